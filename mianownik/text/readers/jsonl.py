"""JSON Lines, streamed; or one JSON value, such as an array of documents, laid out over the whole file."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from mianownik.errors import InputError
from mianownik.text.lines import Line, lines_of
from mianownik.text.message import change_from_json, most_json_bytes, parse_json
from mianownik.text.readers.source import Item, Source
from mianownik.text.settings import TextSettings

_OPEN_ARRAY = re.compile(r"\s*+\[\s*+(?:\{|$)")


def read(source: Source) -> Iterator[Item]:
    """The file's documents, and the deletions that a database's log has among them."""
    lines = lines_of(source.stream, source.label, source.encoding, most_json_bytes(source.settings))
    return _JsonReader(source.label, source.settings).read(lines)


class _JsonReader:
    """Reads one JSON value a line, or one value laid out over all the lines. An array is a list of documents."""

    def __init__(self, name: str, settings: TextSettings) -> None:
        self._name = name
        self._settings = settings

    def read(self, lines: Iterator[Line]) -> Iterator[Item]:
        """The documents of a file's lines."""
        lines = (line for line in lines if isinstance(line[1], InputError) or line[1].strip("\0\x1a \t\xa0"))
        for number, line in lines:
            if isinstance(line, str) and line.lstrip()[:1] in "[{" and self._is_unfinished(line):
                return self._laid_out([(number, line)], lines)
            return self._one_a_line(chain([(number, line)], lines))
        return iter(())

    def _is_unfinished(self, line: str) -> bool:
        try:
            parse_json(line, self._settings)
        except InputError as error:
            return error.reason == "broken_json"
        return False

    def _one_a_line(self, lines: Iterable[Line]) -> Iterator[Item]:
        for number, line in lines:
            if isinstance(line, InputError):
                yield line
            else:
                yield from self._documents(line, f"{self._name}:{number}")

    def _laid_out(self, held: list[Line], lines: Iterator[Line]) -> Iterator[Item]:
        """Hold lines until they end, or until one that is a whole document shows JSON Lines with a broken start."""
        in_array = _OPEN_ARRAY.match(str(held[0][1]))
        size = 0
        for number, line in lines:
            held.append((number, line))
            if isinstance(line, str) and not in_array and line[0] == "{" and not self._is_unfinished(line):
                yield from self._one_a_line(chain(held, lines))
                return
            size += len(str(line))
            if size > most_json_bytes(self._settings):
                advice = "write it as JSON Lines, as in: jq -c '.[]' FILE"
                raise InputError(f"{self._name}: the JSON is too large to read as one value; {advice}", "too_large")
        # Blank lines are put back, so that an error names the right line.
        pieces, last = [], held[0][0]
        for number, line in held:
            if isinstance(line, InputError):
                raise line
            pieces.append("\n" * (number - last) + line)
            last = number
        yield from self._documents("".join(pieces), self._name if len(held) > 1 else f"{self._name}:{last}")

    def _documents(self, text: str, place: str) -> Iterator[Item]:
        try:
            value = parse_json(text, self._settings)
        except InputError as error:
            yield InputError(f"{place}: {error}", error.reason)
            return
        if value is None and self._settings.fields:
            return  # the tombstone that follows a deleted row in a dump of Debezium's topic
        listed = isinstance(value, list)
        for number, item in enumerate(value if listed else [value], 1):
            try:
                yield change_from_json(item, self._settings)
            except InputError as error:
                yield InputError(f"{place}: item {number}: {error}" if listed else f"{place}: {error}", error.reason)
