"""`lemmatize`: one base form for each line."""

import argparse
import sys

import orjson

from mianownik.errors import InputError
from mianownik.phrases.lemmatizer import Explanation, Lemmatizer
from mianownik.tagging.lexicon import Lexicon
from workers.cli.inputs import read_lines
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    add_phrases(parser)
    parser.add_argument("--number", choices=("auto", "keep"), default="auto", help="singular where usual, or as found")
    parser.add_argument("--spans", action="store_true", help='read {"text", "start", "end"} lines')
    parser.add_argument("--explain", action="store_true", help="add the step that answered, its chance and its rule")


def add_phrases(parser: argparse.ArgumentParser) -> None:
    """PHRASE... and the files that change what is known about a phrase."""
    parser.add_argument("phrases", metavar="PHRASE", nargs="*", help="default: the lines of standard input")
    parser.add_argument("--names", dest="names.files", metavar="FILE", action="append", help="from `names learn`")
    parser.add_argument("--dictionary", dest="mwe.dictionaries", metavar="FILE", action="append", help="a glossary")
    parser.add_argument("--patch", dest="morphology.patches", metavar="FILE", action="append", help="word forms")


def load_lemmatizer(settings: Settings) -> Lemmatizer:
    """A lemmatizer that knows the user's dictionaries."""
    lexicon = Lexicon(settings)
    lemmatizer = Lemmatizer(lexicon, settings.names)
    if settings.mwe.dictionaries:
        from mianownik.matchers.expressions import load_dictionary

        lemmatizer.glossary = load_dictionary(lexicon, lemmatizer, settings.mwe)
    return lemmatizer


def run(args: argparse.Namespace, settings: Settings) -> int:
    lemmatizer = load_lemmatizer(settings)
    status = 0
    for number, line in enumerate(read_lines(args.phrases), 1):
        try:
            if args.spans and line.strip():
                found = lemmatizer.explain_span(*_span(line), args.number)
            else:
                found = lemmatizer.explain(line, args.number)
        except InputError as error:
            print(f"mianownik: line {number}: {error}", file=sys.stderr)
            found, status = Explanation("", "error"), 2
        lemma = " ".join(found.lemma.splitlines())
        columns = (lemma.replace("\t", " "), found.step, f"{found.chance:.2f}", found.rule)
        print("\t".join(columns).rstrip("\t") if args.explain else lemma, flush=not args.phrases)
    return status


def _span(line: str) -> tuple[str, int, int]:
    try:
        span = orjson.loads(line)
        text, start, end = span["text"], span["start"], span["end"]
        if isinstance(text, str) and type(start) is int and type(end) is int:
            return text, start, end
    except (ValueError, KeyError, TypeError):
        pass
    raise InputError('write one JSON object such as {"text": "w Łodzi", "start": 2, "end": 7}')
