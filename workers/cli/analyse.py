"""`analyse`: every token of documents with its readings, best first."""

import argparse
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import orjson

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.morphology.conversion import load_conversion
from mianownik.morphology.tagset import Tagset
from mianownik.tagging.lexicon import Lexicon
from mianownik.text.files import KINDS, Item
from mianownik.text.splitter import Splitter
from mianownik.tools.corpora import xces
from mianownik.tools.corpora.annotation import Placed, tagged_sentences
from mianownik.tools.corpora.conllu import conllu_sentence
from workers.cli.convert import open_xml
from workers.cli.inputs import Inputs, add_inputs
from workers.settings import Settings

Sentences = Iterable[list[Placed]]
_XML = "xml"
_XCES_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:<[?!][^>]*>\s*)*<(?:cesAna|chunkList)\b").match


def configure(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    next(action for action in parser._actions if action.dest == "input").choices = (*KINDS, _XML)
    parser.add_argument("--format", choices=tuple(_WRITERS), default="table", help="how to print it (default: table)")
    parser.add_argument("--convert", metavar="RULES", help="a conversion of the tags, such as morfeusz-to-nkjp")
    parser.add_argument(
        "--patch", dest="morphology.patches", metavar="FILE", action="append", help="a patch dictionary"
    )
    parser.add_argument("--chain", dest="morphology.chain", metavar="FILE", help="a chain file to use instead")


def run(args: argparse.Namespace, settings: Settings) -> int:
    splitter, lexicon = Splitter(settings.text), Lexicon(settings)
    conversion = load_conversion(args.convert) if args.convert else None
    if conversion and conversion.source is not lexicon.morphology.tagset:
        raise InputError(f"--convert {args.convert}: it converts {conversion.source.name} tags, not morfeusz tags")
    tagset = conversion.target if conversion else lexicon.morphology.tagset
    inputs = _InputsWithXml(args, settings)
    choose = args.format in ("xces", "conllu")
    sys.stdout.write(xces.HEADER * (args.format == "xces"))
    for document, passages in inputs.each(splitter.split):
        sentences = (
            one for passage in passages for one in tagged_sentences(passage, lexicon, conversion, choose=choose)
        )
        sys.stdout.writelines(_WRITERS[args.format](document.id, sentences, tagset))
    sys.stdout.write(xces.FOOTER * (args.format == "xces"))
    return inputs.status


class _InputsWithXml(Inputs):
    """Each paragraph of an XML file is a document."""

    def __init__(self, args: argparse.Namespace, settings: Settings) -> None:
        super().__init__(args, settings)
        self._kind: str = args.input
        self._encoding: str | None = None if args.encoding == "auto" else args.encoding

    def _read(self, path: str) -> Iterator[Item]:
        if not (_is_xml(path) if self._kind == "auto" else self._kind == _XML):
            yield from super()._read(path)
            return
        try:
            with open_xml(path) as (stream, name):
                for number, (own, text) in enumerate(xces.read_paragraphs(stream, name, self._encoding), 1):
                    yield Document(f"{name}#{own or number}", text)
        except InputError as error:
            yield error


def _is_xml(path: str) -> bool:
    if path == "-":
        peek = getattr(getattr(sys.stdin, "buffer", None), "peek", None)
        return bool(peek and _XCES_START(peek()))
    return Path(path.lower().removesuffix(".gz")).suffix in (".xml", ".xces")


def _table(name: str | int, sentences: Sentences, tagset: Tagset) -> Iterator[str]:
    yield f"# {printable(name)}\n"
    for sentence in sentences:
        for token in sentence:
            text = token.segment.text
            for one in token.segment.interpretations:
                yield printable(f"{text:<23} {one.lemma:<23} {tagset.format(one.tag):<39} {one.source}") + "\n"
                text = ""
        yield "\n"


def _jsonl(name: str | int, sentences: Sentences, tagset: Tagset) -> Iterator[str]:
    tokens = [
        {
            "start": start,
            "end": end,
            "text": original,
            "type": token_type,
            "readings": [
                {"lemma": one.lemma, "tag": tagset.format(one.tag), "source": one.source}
                for one in segment.interpretations
            ],
        }
        for sentence in sentences
        for start, end, original, token_type, segment in sentence
    ]
    yield orjson.dumps({"id": name, "tokens": tokens}).decode() + "\n"


def _xces(name: str | int, sentences: Sentences, tagset: Tagset) -> Iterator[str]:
    yield xces.open_chunk({"type": "p", "id": str(name)})
    for sentence in sentences:
        tokens = xces.write_tokens((token.segment for token in sentence), tagset)
        yield xces.open_chunk({"type": "s"}) + tokens + xces.CLOSE
    yield xces.CLOSE


def _conllu(name: str | int, sentences: Sentences, tagset: Tagset) -> Iterator[str]:
    name = printable(name)
    for number, sentence in enumerate(sentences, 1):
        yield f"# newdoc id = {name}\n" * (number == 1)
        yield conllu_sentence(f"{name}-{number}", [token.segment for token in sentence], tagset)


_WRITERS: dict[str, Callable[[str | int, Sentences, Tagset], Iterator[str]]] = {
    "table": _table,
    "jsonl": _jsonl,
    "xces": _xces,
    "conllu": _conllu,
}
