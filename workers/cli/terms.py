"""`terms`: rank a corpus's terms, review them, and export them as dictionary entries."""

import argparse
import sqlite3
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import chain, islice
from math import isfinite
from pathlib import Path

from mianownik.concepts.decisions import ACCEPT, CORRECT, REJECT, Decision, load_decisions
from mianownik.errors import InputError, MianownikError
from mianownik.export.ranked import term_lines, term_table
from mianownik.extractor import Extractor
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.text.decoding import read_text
from mianownik.text.files import KINDS, STANDARD_INPUT
from mianownik.tools.terms.corpus import Corpus
from mianownik.tools.terms.ranking import COMPARING, MEASURES, Query, rank
from mianownik.tools.terms.review import DecisionFile, Review, undecided
from mianownik.tools.terms.sheet import parse_sheet, sheet_lines
from mianownik.tools.terms.tally import MOST_EXAMPLES
from mianownik.tools.terms.term import Term
from workers.cli.options import add_fields, add_model, positive
from workers.cli.terminology.counting import Counting, read_reference
from workers.cli.terminology.prompt import converse
from workers.settings import Settings

_TABLE_ROWS = 50
_DECISIONS = "decisions.tsv"
_EXAMPLES = {"table": 0, "jsonl": 0, "csv": 2, "review": 3}
_WRITERS = {"table": term_table, "jsonl": term_lines, "csv": sheet_lines}


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)

    ranking = _action(actions, "rank", "list the terms of a corpus, best first")
    ranking.add_argument("paths", metavar="PATH", nargs="+", help="documents or saved records: a file, a folder or -")
    ranking.add_argument("--format", choices=tuple(_WRITERS), default="table", help="csv is a sheet for review")
    _add_ranking(ranking)

    review = _action(actions, "review", "accept, reject or correct terms, one key each")
    review.add_argument("paths", metavar="PATH", nargs="*", help="a corpus, or a list from `terms rank --format jsonl`")
    review.add_argument(
        "--import", dest="sheet", metavar="FILE", help="take the decisions of a sheet from `terms rank --format csv`"
    )
    review.set_defaults(format="review")
    _add_ranking(review)

    export = _action(actions, "export", "write terms as dictionary entries")
    export.add_argument(
        "paths", metavar="PATH", nargs="*", help="decisions, a ranked list or a glossary (default: the accepted terms)"
    )
    export.add_argument("--format", choices=("delac", "forms", "tbx", "tbx3", "csv", "synonyms"), default="delac")
    export.add_argument("--accepted", action="store_true", help="the accepted terms only, with what PATH says of them")
    export.add_argument(
        "--decisions", dest="terms.decisions", metavar="FILE", action="append", help="from `terms review`"
    )
    export.add_argument("--patch", dest="morphology.patches", metavar="FILE", action="append", help="more word forms")


def _action(
    actions: "argparse._SubParsersAction[argparse.ArgumentParser]", name: str, summary: str
) -> argparse.ArgumentParser:
    return actions.add_parser(name, help=summary, description=f"{summary.capitalize()}.")


def _add_ranking(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--input", choices=KINDS, default="auto", help="how to read it (default: by its extension, else by its start)")
    add("--encoding", default="auto", help="its encoding, such as cp1250 (default: detected)")
    add_fields(parser)
    add("--jobs", type=positive, default=1, metavar="N", help="processes to use (default: 1)")
    add("--quiet", action="store_true", help="show no progress")
    add("--examples", type=int, choices=range(MOST_EXAMPLES + 1), metavar="N", help="mentions in context, up to 5")
    add = parser.add_argument_group("order").add_argument
    add("--by", choices=MEASURES, default=Query.by, help="the measure (default: %(default)s)")
    add("--reference", metavar="PATH", action="append", help="a corpus or a frequency list (default: general Polish)")
    add("--reference-words", type=positive, metavar="N", help="how many words the list was counted from")
    add(
        "--smoothing", type=_above_zero, default=Query.smoothing, metavar="K", help="added to keyness's frequencies (1)"
    )
    add = parser.add_argument_group("filters").add_argument
    add("--top", type=positive, metavar="N", help=f"only the best N (a table shows {_TABLE_ROWS})")
    add("--kind", choices=("term", "name"), help="only terms, or only names")
    add("--structure", action="append", default=[], metavar="NAME", help="only this structure; may be repeated")
    add("--min-words", type=positive, default=1, metavar="N", help="only terms of N words or more")
    add("--max-words", type=positive, metavar="N", help="only terms of up to N words")
    add("--min-count", type=positive, default=1, metavar="N", help="only terms with N mentions or more")
    add("--fragments", action="store_true", help="keep phrases that the corpus nearly always continues")
    add_model(parser)


def _above_zero(text: str) -> float:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = 0.0
    if not (isfinite(value) and value >= 1e-9):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
    return value


def run(args: argparse.Namespace, settings: Settings) -> int:
    if args.action == "export":
        return _export(args, settings)
    try:
        with ExitStack() as stack:
            return (_rank if args.action == "rank" else _review)(args, settings, stack)
    except sqlite3.OperationalError as error:
        raise MianownikError(
            f"the temporary file of counts failed: {error}; set TMPDIR to a folder with room"
        ) from None


def _rank(args: argparse.Namespace, settings: Settings, stack: ExitStack) -> int:
    top = args.top or (_TABLE_ROWS if args.format == "table" else None)
    terms, status = _ranked(args, _query(args, top), Extractor(settings), settings, stack)
    _write(_WRITERS[args.format](terms))
    return status


def _query(args: argparse.Namespace, top: int | None) -> Query:
    if args.reference and args.by not in COMPARING:
        raise InputError(f"--by {args.by} uses no reference; choose --by {' or '.join(COMPARING)}")
    if args.reference_words and not args.reference:
        raise InputError("--reference-words needs --reference")
    if args.max_words and args.max_words < args.min_words:
        raise InputError("--max-words is less than --min-words")
    return Query(
        by=args.by,
        smoothing=args.smoothing,
        kind=args.kind,
        structures=frozenset(name.strip() for names in args.structure for name in names.split(",")),
        min_words=args.min_words,
        max_words=args.max_words,
        min_count=args.min_count,
        top=top,
        examples=_EXAMPLES[args.format] if args.examples is None else args.examples,
        fragments=args.fragments,
    )


def _ranked(
    args: argparse.Namespace, query: Query, extractor: Extractor, settings: Settings, stack: ExitStack
) -> tuple[Iterator[Term], int]:
    """The terms behind the paths, and the exit status. For a review they may be a list that is ranked already."""
    reference, status = None, 0
    if args.reference:
        reference, status = read_reference(args, settings, extractor, stack.enter_context(closing(Corpus(extractor))))
    corpus = stack.enter_context(closing(Corpus(extractor, query.examples)))
    listed: list[Term] = []
    counting = Counting(corpus, args, settings)
    counting.read(args.paths, listed.append if args.action == "review" else None)
    if listed and not listed[0].examples:
        print("mianownik: the list has no examples; make it with `terms rank --examples 3`", file=sys.stderr)
    if corpus.documents and (missing := query.structures - (found := corpus.structures()).keys()):
        problem = f'no term has the structure "{min(missing)}"; the corpus has: {", ".join(sorted(found))}'
        if missing == query.structures:
            raise InputError(problem)
        print(f"mianownik: {problem}", file=sys.stderr)
    return chain(filter(query.admits, listed), rank(corpus, query, reference)), max(status, counting.status)


def _review(args: argparse.Namespace, settings: Settings, stack: ExitStack) -> int:
    if bool(args.paths) == bool(args.sheet):
        raise InputError("name either the terms to review or a sheet to --import")
    if STANDARD_INPUT in args.paths:
        raise InputError("the answers come on standard input, so the terms must be in a file")
    if sheets := [path for path in args.paths if path.lower().endswith((".csv", ".tsv"))]:
        raise InputError(f"{sheets[0]}: to read a sheet's decisions, write --import before it")
    query = _query(args, None)
    paths = settings.terms.decisions or (_DECISIONS,)
    file = DecisionFile(Path(paths[-1]))
    if args.sheet:
        return _import(args.sheet, file)
    # Candidates are found without the decisions, so that a review that is resumed has the same list.
    settings = replace(settings, terms=replace(settings.terms, decisions=()))
    extractor = Extractor(settings)
    decisions = load_decisions(paths, Lemmatizer(extractor.lexicon, settings.names))
    terms, status = _ranked(args, query, extractor, settings, stack)
    review = Review(undecided(islice(terms, args.top), decisions), file)
    try:
        converse(review)
    finally:
        left = "run it again to go on" if review.current or review.position > len(review.made) + 1 else "none is left"
        print(f"{_summary(review.made, file)}; {left}", file=sys.stderr)
    return status


def _import(sheet: str, file: DecisionFile) -> int:
    """Take every row that can be understood. Reading a sheet twice adds nothing."""
    rows = list(parse_sheet(read_text(Path(sheet)), sheet))
    errors = [row for row in rows if isinstance(row, InputError)]
    for error in errors:
        print(f"mianownik: {error}", file=sys.stderr)
    known = {decision.lemma: decision for decision in file.decisions()}
    decided = {row.lemma: row for row in rows if isinstance(row, Decision)}
    new = [decision for lemma, decision in decided.items() if known.get(lemma) != decision]
    file.add(new)
    print(_summary(new, file), file=sys.stderr)
    return 2 if errors else 0


def _summary(decisions: Iterable[Decision], file: DecisionFile) -> str:
    made = Counter(decision.verdict for decision in decisions)
    return f"{file.path}: {made[ACCEPT]} accepted, {made[REJECT]} rejected, {made[CORRECT]} corrected"


def _export(args: argparse.Namespace, settings: Settings) -> int:
    from workers.cli.terminology.exporting import export_lines

    lines, status = export_lines(args, settings)
    _write(lines)
    return status


def _write(lines: Iterable[str]) -> None:
    sys.stdout.buffer.writelines(line.encode(errors="replace") for line in lines)
