"""A document becomes passages."""

import re

from mianownik.document import Document
from mianownik.text.passage import Passage
from mianownik.text.settings import TextSettings

_SENTENCE = re.compile(r"\S.*?(?:(?<=\w{4}[.!?])(?=\s+[A-ZĄĆĘŁŃÓŚŹŻ])|(?=\s*\n\s*\n)|(?=\s*\Z))", re.DOTALL)


class Splitter:
    """Cleans a document and cuts it into runs of sentences."""

    def __init__(self, settings: TextSettings) -> None:
        self._settings = settings

    def split(self, document: Document) -> list[Passage]:
        """At least one passage."""
        runs: list[list[tuple[int, int]]] = []
        for match in _SENTENCE.finditer(document.text):
            if not runs or match.end() - runs[-1][0][0] > self._settings.event_chars:
                runs.append([])
            runs[-1].append(match.span())
        return [
            Passage(document.text[r[0][0] : r[-1][1]], [(s - r[0][0], e - r[0][0]) for s, e in r], r[0][0])
            for r in runs
        ] or [Passage("", [])]
