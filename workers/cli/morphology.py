"""`morphology compile` and `morphology learn`: the files that the dictionary and the guesser read."""

import argparse
import sys
from pathlib import Path
from typing import IO

import orjson

from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.morphology.compiled import DEFAULT_CONVERSION, CompiledDictionary
from mianownik.morphology.conversion import load_conversion
from mianownik.morphology.tagset import Tagset
from mianownik.morphology.word_frequencies import listed_forms
from mianownik.text.decoding import read_text
from mianownik.tools.guesser import known_words, learn_endings
from workers.cli.outputs import replacing, setting_files
from workers.settings import Settings

_SHOWN = 10


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    compiler = actions.add_parser("compile", help="compile Morfologik text dictionaries, so that they load at once")
    compiler.add_argument("paths", metavar="FILE", nargs="+", type=Path, help="lines of form, lemma and tags")
    compiler.add_argument(
        "--conversion",
        metavar="RULES",
        default=DEFAULT_CONVERSION,
        help="how its tags become Morfeusz's (default: %(default)s; `fold` if they already are)",
    )
    compiler.add_argument("--skip-invalid", action="store_true", help="leave out bad lines instead of stopping")
    learner = actions.add_parser("learn", help="learn the guesser's statistics of endings from Morfeusz")
    learner.add_argument("--words", metavar="FILE", type=Path, help="the forms to learn from (default: wordfreq's)")
    for action in (compiler, learner):
        action.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help="the file to write")


def run(args: argparse.Namespace, settings: Settings) -> int:
    sources = [*args.paths, args.conversion] if args.action == "compile" else [args.words] * bool(args.words)
    with replacing(args.output, [*sources, *setting_files(args, settings)]) as stream:
        summary = (_compile if args.action == "compile" else _learn)(args, stream)
    print(f"{args.output}: {summary}", file=sys.stderr)
    return 0


def _compile(args: argparse.Namespace, stream: IO[bytes]) -> str:
    conversion = load_conversion(args.conversion)
    if conversion.target is not Tagset.load():
        raise InputError(f"--conversion {args.conversion}: it gives {conversion.target.name} tags, not morfeusz tags")
    skipped = 0

    def skip(error: InputError) -> None:
        nonlocal skipped
        skipped += 1
        if skipped <= _SHOWN:
            print(f"mianownik: {printable(error)}", file=sys.stderr)

    dictionary = CompiledDictionary.from_text(args.paths, conversion, skip if args.skip_invalid else None)
    if not len(dictionary):
        raise InputError(f"{args.paths[0]}: no line is an entry of a dictionary")
    dictionary.save(stream)
    return f"{len(dictionary):,} entries" + f", {skipped:,} lines left out" * bool(skipped)


def _learn(args: argparse.Namespace, stream: IO[bytes]) -> str:
    words = list(known_words(read_text(args.words).lower().split() if args.words else listed_forms()))
    content = learn_endings(words)
    if not content["patterns"]:
        raise InputError(f"{args.words}: too few words that Morfeusz knows; a pattern needs three")
    stream.write(orjson.dumps(content, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE))
    return f"{len(content['patterns']):,} patterns from {len(words):,} words"
