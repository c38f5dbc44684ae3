"""`mwe`: learn, match and evaluate multiword expressions, and build and compile dictionaries."""

import argparse
import io
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path
from typing import Any

import orjson
from tqdm import tqdm

from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.matchers.dictionary.automaton import compile_entries, is_compiled
from mianownik.matchers.dictionary.glossary import read_glossary, write_scored
from mianownik.matchers.model import COMBINED, METHODS, ExpressionModel, write_model
from mianownik.matchers.patterns.counts import PatternCounts
from mianownik.tagging.word import Analysed
from mianownik.tools.expressions.articles import Article
from mianownik.tools.expressions.builder import build_dictionary
from mianownik.tools.expressions.choice import choose_method
from mianownik.tools.expressions.corpus import is_dump, read_corpus
from mianownik.tools.expressions.evaluation import Result, evaluate
from mianownik.tools.expressions.learning import Learner
from mianownik.tools.expressions.methods import Method, Workbench
from mianownik.tools.expressions.plot import plot
from mianownik.tools.expressions.spool import Spool
from workers.cli.inputs import Inputs, add_inputs
from workers.cli.outputs import LEMMATIZER, replacing, setting_files
from workers.jobs import relax_collector
from workers.settings import Settings

_MARKED = "a pages-articles dump, JSON Lines with spans, or text in bracket notation; packed or not"


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)

    def action(name: str, summary: str) -> argparse.ArgumentParser:
        return actions.add_parser(name, help=summary, description=summary.capitalize() + ".")

    learn = action("learn", "learn dictionaries and patterns from a wiki's links or from marked phrases")
    learn.add_argument("paths", metavar="DUMP", nargs="+", help=_MARKED)
    learn.add_argument("-o", "--output", metavar="MODEL", required=True, help="the file to write")
    learn.add_argument("--method", choices=METHODS, type=str.lower, action="append", help="learn only what it needs")
    learn.add_argument("--patterns-only", action="store_true", help="write the patterns alone, as JSON with no word")

    match = action("match", "find the multiword expressions of documents")
    add_inputs(match)
    _add_method(match)
    match.add_argument("--format", choices=("table", "jsonl"), default="table", help="(default: table)")

    build = action("build", "write the scored inflection dictionary of a corpus or a dump")
    add_inputs(build)
    _add_method(build)
    build.add_argument("--min-score", type=_score, default=0.0, metavar="SCORE", help="leave out entries below it")
    build.add_argument("-o", "--output", metavar="FILE", help="the file to write (default: standard output)")

    test = action("evaluate", "score methods against marked phrases")
    test.add_argument("paths", metavar="GOLD", nargs="+", help=_MARKED)
    _add_method(test, several=True)
    test.add_argument("--format", choices=("table", "jsonl"), default="table", help="jsonl has the curves too")
    test.add_argument("--plot", metavar="FILE", type=_svg, help="draw precision against recall as SVG")

    pack = action("compile", "compile glossaries into one dictionary that loads at once")
    pack.add_argument("paths", metavar="GLOSSARY", nargs="+", help="a list, CSV, SKOS, SEJF, or what `mwe build` wrote")
    pack.add_argument("-o", "--output", metavar="FILE", required=True, help="the file to write")


def _add_method(parser: argparse.ArgumentParser, *, several: bool = False) -> None:
    choices = (COMBINED, *METHODS, *["all"] * several)
    summary = f"(default: {COMBINED}: patterns, name runs and dictionaries together)"
    parser.add_argument(
        "--method", choices=choices, type=str.lower, action="append" if several else "store", help=summary
    )
    parser.add_argument("--model", dest="mwe.model", metavar="MODEL", help="what `mwe learn` wrote")
    parser.add_argument("--dictionary", dest="mwe.dictionaries", metavar="FILE", action="append", help="a glossary")
    parser.add_argument("--threshold", type=_score, metavar="SCORE", help="the least score (default: the model's)")


def _score(text: str) -> float:
    try:
        if 0 <= (score := float(text.replace(",", "."))) < float("inf"):
            return score
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 up")


def _svg(name: str) -> str:
    if Path(name).suffix.lower() not in ("", ".svg"):
        raise argparse.ArgumentTypeError(f"the plot is drawn as SVG only; call it {Path(name).with_suffix('.svg')}")
    return name


def run(args: argparse.Namespace, settings: Settings) -> int:
    relax_collector()
    action = {"learn": _learn, "match": _match, "build": _build, "evaluate": _evaluate, "compile": _compile}[
        args.action
    ]
    # Every action reports bad input through `inputs`, but only `match` and `build` read documents from it.
    paths = [path for path in args.paths if args.action != "build" or not is_dump(path)]
    inputs = Inputs(argparse.Namespace(**{"input": "auto", "encoding": "auto", **vars(args), "paths": paths}), settings)
    action(args, Workbench(settings), inputs)
    return inputs.status


def _learn(args: argparse.Namespace, workbench: Workbench, inputs: Inputs) -> None:
    with replacing(args.output, _sources(args, workbench)) as output, closing(Spool(workbench)) as spool:
        for article in _articles(args.paths, workbench, inputs):
            with _reporting(article.document.id, inputs):
                spool.add(article)
        parts = Learner(workbench, spool, _progress).learn(() if args.patterns_only else args.method or METHODS)
        counts = parts["sm"]
        assert isinstance(counts, PatternCounts)
        if args.patterns_only:
            output.write(counts.to_json())
        else:
            write_model(parts, output)
    if spool.stray:
        print(f"mianownik: {spool.stray:,} marked spans cut a word or cross a sentence; not used", file=sys.stderr)
    sizes = (
        f"{name} {sum(map(len, part.patterns.values())):,} patterns"
        if isinstance(part, PatternCounts)
        else f"{name} {part.size:,} entries"
        for name, part in parts.items()
    )
    print(f"{args.output}: {spool.size:,} documents, {spool.words:,} words; {', '.join(sizes)}", file=sys.stderr)


def _match(args: argparse.Namespace, workbench: Workbench, inputs: Inputs) -> None:
    method = _method(args.method, args, workbench)
    for document in inputs:
        with _reporting(document.id, inputs):
            matches = list(workbench.matches(document, method))
            if args.format == "jsonl":
                print(orjson.dumps({"id": document.id, "matches": matches}).decode())
                continue
            print(f"{printable(document.id)}: {len(matches)} expressions")
            for match in matches:
                print(f"{match['score']:7.2f}  {printable(match['text'])} → {printable(match['lemma'])}")


def _build(args: argparse.Namespace, workbench: Workbench, inputs: Inputs) -> None:
    method = _method(args.method, args, workbench)

    def analysed() -> Iterator[list[Analysed]]:
        for documents in (
            (article.document for article in _articles(filter(is_dump, args.paths), workbench, inputs)),
            inputs,
        ):
            for document in documents:
                with _reporting(document.id, inputs):
                    yield workbench.analyse(workbench.splitter.split(document))

    entries = (e for e in build_dictionary(analysed(), method, workbench.decliner) if e.score >= args.min_score)
    if args.output is None:
        write_scored(entries, sys.stdout)
        return
    sources = _sources(args, workbench)
    with replacing(args.output, sources) as output, io.TextIOWrapper(output, "utf-8", newline="\n") as text:
        written = write_scored(entries, text)
    print(f"{args.output}: {written:,} entries", file=sys.stderr)


def _evaluate(args: argparse.Namespace, workbench: Workbench, inputs: Inputs) -> None:
    with replacing(args.plot, _sources(args, workbench)) if args.plot else nullcontext() as output:
        curves = _print_scores(args, workbench, inputs)
        if output:
            output.write(plot(curves).encode())


def _print_scores(
    args: argparse.Namespace, workbench: Workbench, inputs: Inputs
) -> Mapping[str, tuple[Result, Sequence[Result]]]:
    names = args.method or [COMBINED]
    if "all" in names:
        names = [*filter(ExpressionModel(workbench.settings.mwe.model).has, METHODS), COMBINED]
    methods = {name: _method(name, args, workbench) for name in names}
    articles = list(_articles(args.paths, workbench, inputs))
    if not any(" " in article.document.text[mark.start : mark.end] for article in articles for mark in article.marks):
        raise InputError(f'{", ".join(args.paths)}: no multiword phrase is marked, by "spans" or as [*panna *młoda]')
    curves = {}
    if args.format == "table":
        print(f"{'':19}{'structural':^24}{'syntactic':^24}  lower-case")
        print(f"{'method':9}{'threshold':>10}{'  precision recall    F1' * 2}{'recall':>12}")
    for name, method in methods.items():
        own, curve = curves[name] = evaluate(articles, method, workbench)
        if args.format == "jsonl":
            print(orjson.dumps({"method": name, **_figures(own), "curve": list(map(_figures, curve))}).decode())
        else:
            tests = "".join(f"{t.precision:11.1f}{t.recall:7.1f}{t.f1:6.1f}" for t in (own.structural, own.syntactic))
            print(f"{name:9}{own.threshold:10g}{tests}{own.lower_case.recall:12.1f}", flush=True)
    return curves


def _compile(args: argparse.Namespace, workbench: Workbench, _inputs: Inputs) -> None:
    paths = list(map(Path, args.paths))
    for path in filter(is_compiled, paths):
        raise InputError(f"{path}: is compiled already; give the glossary that it was made from", "bad_dictionary")
    with replacing(args.output, _sources(args, workbench)) as output:
        entries = (entry for path in paths for entry in read_glossary(path))
        automaton = compile_entries(_progress(entries, "entries", None), workbench.decliner)
        if not automaton.size:
            raise InputError(f"{', '.join(args.paths)}: no entry can be used", "bad_dictionary")
        automaton.write(output)
    print(f"{args.output}: {automaton.size:,} entries", file=sys.stderr)


def _sources(args: argparse.Namespace, workbench: Workbench) -> list[str]:
    """`learn` and `compile` read no model or dictionary, so they may renew the one that the settings name."""
    sections = LEMMATIZER if args.action in ("learn", "compile") else (*LEMMATIZER, "mwe")
    return [*args.paths, *setting_files(args, workbench.settings, sections)]


def _method(name: str | None, args: argparse.Namespace, workbench: Workbench) -> Method:
    method = choose_method(name or COMBINED, workbench)
    return method if args.threshold is None else method._replace(threshold=args.threshold)


def _figures(result: Result) -> dict[str, Any]:
    tests = {"structural": result.structural, "syntactic": result.syntactic, "lower_case": result.lower_case}
    figures = {
        name: {"precision": round(test.precision, 1), "recall": round(test.recall, 1), "f1": round(test.f1, 1)}
        for name, test in tests.items()
    }
    return {"threshold": result.threshold, **figures}


def _articles(paths: Iterable[str], workbench: Workbench, inputs: Inputs) -> Iterator[Article]:
    for path in paths:
        size = None if path == "-" else Path(path).stat().st_size
        with tqdm(desc=Path(path).name, total=size, unit="B", unit_scale=True, **_bar_options()) as bar:
            yield from read_corpus(path, workbench.settings.text, inputs.report, bar.update)


def _progress(items: Iterable[Any], purpose: str, total: int | None) -> Iterable[Any]:
    bar: Iterable[Any] = tqdm(items, purpose, total, unit="", **_bar_options())
    return bar


def _bar_options() -> dict[str, Any]:
    """A log gets a line now and then, where a terminal gets a moving bar."""
    return {"leave": False, "delay": 0.5} if sys.stderr.isatty() else {"delay": 5, "mininterval": 30, "maxinterval": 60}


@contextmanager
def _reporting(name: object, inputs: Inputs) -> Iterator[None]:
    """A document that is refused is reported, and the rest go on."""
    try:
        yield
    except InputError as error:
        inputs.report(InputError(f"{printable(name)}: {error}", error.reason))
