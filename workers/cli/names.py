"""`names learn`: attested names and lemmatization rules from the user's own text, or from pairs."""

import argparse
import sys
from contextlib import nullcontext
from itertools import chain
from pathlib import Path
from typing import IO

from mianownik.errors import InputError
from mianownik.phrases.cascade.rules import KINDS, TagRules
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.tagging.lexicon import Lexicon
from mianownik.text.splitter import Splitter
from mianownik.tools.names.counting import NameCounts
from mianownik.tools.names.learning import learn_names, learn_pairs, read_pairs
from workers.cli.inputs import Inputs, add_inputs
from workers.cli.outputs import LEMMATIZER, replacing, setting_files
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    summary = "pair the inflected names of a corpus with their nominatives, and derive rules"
    learn = actions.add_parser("learn", help=summary, description=summary.capitalize() + ".")
    add_inputs(learn)
    learn.add_argument(
        "--pairs",
        action="store_true",
        help="each line holds a base form, a tab and an inflected form (default for .tsv)",
    )
    learn.add_argument("-o", "--output", metavar="FILE", type=Path, help="where to write (default: standard output)")


def run(args: argparse.Namespace, settings: Settings) -> int:
    sources = [*args.paths, *setting_files(args, settings, LEMMATIZER)]
    with replacing(args.output, sources) if args.output else nullcontext(sys.stdout.buffer) as output:
        return _learn(args, settings, output)


def _learn(args: argparse.Namespace, settings: Settings, output: IO[bytes]) -> int:
    lexicon = Lexicon(settings)
    lemmatizer = Lemmatizer(lexicon, settings.names)
    tables = [path for path in args.paths if args.pairs or path.lower().endswith(".tsv")]
    args.paths = [path for path in args.paths if path not in tables]
    inputs = Inputs(args, settings)
    knowledge = learn_pairs(
        lemmatizer.parser, chain.from_iterable(_pairs(path, args.encoding, lemmatizer) for path in tables)
    )

    counts, splitter = NameCounts(lexicon, lemmatizer, settings.names), Splitter(settings.text)
    for count, document in enumerate(inputs, 1):
        try:
            for passage in splitter.split(document):
                counts.add(lexicon.read(passage.text, passage.sentences))
        except InputError as error:
            inputs.report(InputError(f"{document.id}: {error}"))
        if sys.stderr.isatty():
            print(f"{count} documents, {len(counts.names)} names", end="\r", file=sys.stderr)
    knowledge.add(learn_names(lemmatizer.parser, counts.names, counts.nominatives))

    if not knowledge.names:
        raise InputError("no name in the nominative was found, so nothing was written; give more text, or pairs")
    output.write(knowledge.to_json())
    rules = TagRules(knowledge.rules)
    kinds = ", ".join(f"{rules.count(kind)} {kind}" for kind in KINDS)
    print(f"{len(knowledge.names)} base forms, {len(knowledge.pairs)} pairs; rules: {kinds}", file=sys.stderr)
    return inputs.status


def _pairs(path: str, encoding: str, lemmatizer: Lemmatizer) -> list[tuple[str, str]]:
    data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    pairs = list(read_pairs(data, path, encoding))
    sample = [(form, base) for form, base in pairs if form != base][:50]
    if 2 * sum(lemmatizer.lemmatize(base, "keep").lower() == form.lower() for form, base in sample) > len(sample):
        raise InputError(f"{path}: the columns seem to be swapped; put the base form first", "bad_pairs")
    return pairs
