"""Text and Markdown: the file is one document, and offsets count in it as it is."""

from collections.abc import Iterator

from mianownik.text.readers.source import Item, Source


def read(source: Source) -> Iterator[Item]:
    """The file's one document."""
    yield source.document({"text": source.text(), "format": source.kind})
