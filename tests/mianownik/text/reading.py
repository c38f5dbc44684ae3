"""What the text layer makes of a document, in forms that are easy to compare."""

import io
from functools import cache

from mianownik.document import Document
from mianownik.text.files import read_documents
from mianownik.text.settings import TextSettings
from mianownik.text.splitter import Splitter
from mianownik.text.tokens import Tokeniser

TOKENISER = Tokeniser(TextSettings())


@cache
def splitter(**settings):
    return Splitter(TextSettings(**settings))


def passages(text, format="text", **settings):
    return splitter(**settings).split(Document("d", text, format=format))


def sentences(text, format="text", **settings):
    """The clean sentences, with single spaces."""
    found = passages(text, format, **settings)
    return [" ".join(passage.text[start:end].split()) for passage in found for start, end in passage.sentences]


def read_file(data, name, **settings):
    """The documents and errors that a file gives."""
    stream = io.BufferedReader(io.BytesIO(data.encode() if isinstance(data, str) else data))
    return list(read_documents(stream, name, TextSettings(**settings)))
