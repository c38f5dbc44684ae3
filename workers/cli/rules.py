"""`rules`: the tools of a person who writes annotations."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import fields, replace
from itertools import groupby
from pathlib import Path

import orjson

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.extractor import Extractor
from mianownik.matchers.rules.annotations import without
from mianownik.matchers.rules.redundancy import redundant_rules
from mianownik.matchers.rules.rule import Origin, Rule
from mianownik.matchers.rules.ruleset import is_xml, load_rules, rule_files
from mianownik.matchers.rules.xml_writer import write_xml
from mianownik.settings import EngineSettings
from mianownik.tagging.lexicon import Lexicon
from mianownik.text.decoding import read_text
from mianownik.tools.rules.checking import check_rules
from mianownik.tools.rules.explaining import explain
from mianownik.tools.rules.gold import read_gold
from mianownik.tools.rules.tuning import TUNED_SETTINGS, Bench, RuleModel, Tuned, tune
from workers.cli.inputs import read_lines
from workers.cli.options import add_model, positive
from workers.cli.outputs import replacing, setting_files
from workers.jobs import relax_collector
from workers.settings import Settings

_LONGEST_EXPLAINED = 2000
_ACTIONS = {
    "compile": "write annotations as rules in XML",
    "check": "see that each annotation reproduces its own example",
    "explain": "show a sentence's readings, the rules that fired and the near misses",
    "prune": "find duplicate and subsumed rules, and remove them",
    "tune": "fit rule weights and norms to documents with known terms",
}


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    made = {name: actions.add_parser(name, help=summary, description=summary) for name, summary in _ACTIONS.items()}
    for name in ("compile", "check", "prune"):
        made[name].add_argument(
            "files", metavar="FILE", nargs="*", help="annotations or XML (default: the rules in use)"
        )
    made["explain"].add_argument("sentence", metavar="SENTENCE", nargs="*", help="(default: standard input)")
    made["explain"].add_argument("--all", action="store_true", help="show every near miss")
    made["tune"].add_argument("gold", metavar="GOLD", nargs="+", type=Path, help='JSON Lines with "text" and "terms"')
    made["tune"].add_argument("--trials", type=positive, default=60, metavar="N", help="models to try (default: 60)")
    made["tune"].add_argument("--save-settings", metavar="FILE", type=Path, help="write a TOML file for --config")
    for name, summary in (
        ("compile", "the XML file to write (default: standard output)"),
        ("prune", "write the rules that stay: as XML if FILE ends in .xml, else as annotations"),
        ("tune", "write the tuned rules, as XML"),
    ):
        made[name].add_argument("-o", "--output", metavar="FILE", type=Path, help=summary)
    for action in made.values():
        add_model(action)


def run(args: argparse.Namespace, settings: Settings) -> int:
    if files := getattr(args, "files", None):
        given = (*files, *(vars(args)["rules.files"] or ()))
        settings = replace(settings, rules=replace(settings.rules, files=given))
    return {"compile": _compile, "check": _check, "explain": _explain, "prune": _prune, "tune": _tune}[args.action](
        args, settings
    )


def _compile(args: argparse.Namespace, settings: Settings) -> int:
    lexicon = Lexicon(settings)
    rules = load_rules(settings.rules, lexicon)
    for error in filter(None, check_rules(rules, lexicon, settings.rules)):
        print(printable(f"mianownik: warning: {error}"), file=sys.stderr)
    if args.output:
        with replacing(args.output, _sources(args, settings)) as output:
            output.write(write_xml(rules))
        print(f"{args.output}: {_counted(len(rules), 'rule')}", file=sys.stderr)
    else:
        sys.stdout.buffer.write(write_xml(rules))
    return 0


def _check(args: argparse.Namespace, settings: Settings) -> int:
    lexicon = Lexicon(settings)
    rules = load_rules(settings.rules, lexicon)
    results = list(check_rules(rules, lexicon, settings.rules))
    errors = [printable(error) for error in results if error]
    examples, by = _counted(len(results), "example"), _counted(len(rules), "rule")
    print(f"{len(results) - len(errors)} of {examples} reproduced, by {by}")
    if errors:
        raise InputError("\n".join(errors), "bad_rules")
    return 0


def _explain(args: argparse.Namespace, settings: Settings) -> int:
    text = " ".join(read_lines([] if args.sentence == ["-"] else args.sentence))
    if not text.strip() or len(text) > _LONGEST_EXPLAINED:
        raise InputError(f"give a sentence to explain, of at most {_LONGEST_EXPLAINED:,} characters")
    extractor = Extractor(replace(settings, text=replace(settings.text, event_chars=2 * _LONGEST_EXPLAINED)))
    passage = extractor.split(Document("", text))[0].passage
    for line in explain(passage, extractor.extract(text), extractor, args.all):
        print(printable(line))
    return 0


def _prune(args: argparse.Namespace, settings: Settings) -> int:
    as_annotations = args.output and args.output.suffix.lower() != ".xml"
    source, *others = rule_files(settings.rules)
    rules = load_rules(settings.rules, Lexicon(settings))
    if as_annotations and (others or is_xml(source, read_text(source))):
        raise InputError(f"{args.output}: only one file of annotations can be pruned into another; end it in .xml")
    redundant = redundant_rules(rules, settings.rules)
    for index, kept, duplicate in redundant:
        relation = "repeats" if duplicate else "is subsumed by"
        print(printable(f"{_cited(rules[index].origin)} {relation} {_cited(rules[kept].origin)}"))
    gone = {found.rule for found in redundant}
    print(f"{len(gone)} of {_counted(len(rules), 'rule')} can go")
    if args.output:
        with replacing(args.output, _sources(args, settings)) as output:
            if as_annotations:
                output.write(without(read_text(source), _emptied(rules, gone)).encode())
            else:
                output.write(write_xml([rule for index, rule in enumerate(rules) if index not in gone]))
    return 0


def _emptied(rules: Sequence[Rule], gone: set[int]) -> list[Origin]:
    """The annotations none of whose rules is needed."""
    by_annotation = groupby(range(len(rules)), key=lambda index: rules[index].origin)
    return [origin for origin, indices in by_annotation if gone.issuperset(indices)]


def _tune(args: argparse.Namespace, settings: Settings) -> int:
    if args.save_settings and not args.output:
        raise InputError("--save-settings names the tuned rules, so give their file too, with -o")
    if args.save_settings and args.save_settings.resolve() == args.output.resolve():
        raise InputError(f"{args.output}: -o and --save-settings need a file each")
    sources = [*args.gold, *_sources(args, settings)]
    with ExitStack() as stack:
        rules_file, settings_file = (
            stack.enter_context(replacing(path, sources)) if path else None
            for path in (args.output, args.save_settings)
        )
        model = _tuned(args, settings)
        lines = [f"{name} = {_toml(getattr(model.settings, name))}" for name in TUNED_SETTINGS]
        print("\n[rules]", *lines, sep="\n")
        if rules_file:
            rules_file.write(write_xml(model.rules))
        else:
            print("mianownik: nothing was saved; -o FILE writes the tuned rules", file=sys.stderr)
        if settings_file:
            files = [os.path.relpath(args.output, args.save_settings.parent)]
            settings_file.write(
                "\n".join(["version = 1", "", "[rules]", f"files = {_toml(files)}", *lines, ""]).encode()
            )
    return 0


def _tuned(args: argparse.Namespace, settings: Settings) -> RuleModel:
    from tqdm import tqdm

    gold = [one for path in args.gold for one in read_gold(path, settings.text)]
    relax_collector()
    extractor = Extractor(settings)
    start = RuleModel(tuple(load_rules(settings.rules, extractor.lexicon)), settings.rules)
    with tqdm(total=args.trials, unit="trial", disable=None, leave=False) as bar:

        def after_trial() -> None:
            # Each trial leaves its automaton behind, in cycles that the relaxed collector would let pile up.
            gc.collect()
            gc.freeze()
            bar.update()

        tuned = tune(start, gold, Bench(extractor), args.trials, after_trial)
    _report(start, tuned)
    return tuned.model


def _report(start: RuleModel, tuned: Tuned) -> None:
    print(f"Mean average precision after {_counted(tuned.trials, 'trial')}")
    print(f"{'':<28}{'by weight':>10}{'by score':>10}{'both':>8}")
    for name, (documents, *qualities) in (("fitted", tuned.fitted), ("held aside", tuned.aside)):
        for when, found in zip(("before", "after"), qualities, strict=True):
            label = f"{name} ({documents}), {when}"
            print(f"{label:<28}{found.by_weight:10.1f}{found.by_score:10.1f}{found.both:8.1f}")
    changed = [(old, new) for old, new in zip(start.rules, tuned.model.rules, strict=True) if old != new]
    print(f"\n{_counted(len(changed), 'weight')} changed")
    for old, new in changed:
        print(printable(f"{old.weight:6g} → {new.weight:<6g}{_cited(old.origin)}"))


def _sources(args: argparse.Namespace, settings: Settings) -> list[str | Path]:
    sections = [section.name for section in fields(EngineSettings)]
    return [*rule_files(settings.rules), *setting_files(args, settings, sections)]


def _cited(origin: Origin) -> str:
    return f"{Path(origin.file).name}:{origin.line} {origin.text}"


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _toml(value: object) -> str:
    """Strings, numbers and their lists are written the same in JSON."""
    return orjson.dumps(value).decode()
