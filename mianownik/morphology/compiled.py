"""A Morfologik dictionary in a trie, and the file that holds it.

The file is MAGIC, a line of JSON (version, tags, checksum) and a marisa trie. Each line of the dictionary gives two
keys, one from the form to the lemma and one back. The other word is written as a change to the first, so that
thousands of keys end alike and the trie stores that end once.
"""

import zlib
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import IO

import marisa_trie
import orjson

from mianownik.errors import InputError
from mianownik.morphology.conversion import Conversion
from mianownik.morphology.dictionary_lines import fields_of, numbered_lines
from mianownik.morphology.lexeme import facts_of

MAGIC = b"mianownik dictionary\n"
VERSION = 1
DEFAULT_CONVERSION = "morfologik-to-morfeusz"
_SAMPLE = 5000
_BY_FORM, _BY_LEMMA = ">", "<"


class CompiledDictionary:
    """Forms, lemmas and tags of the engine's tagset."""

    def __init__(self, trie: marisa_trie.Trie, tags: list[list[str]], packed: bytes = b"") -> None:
        self._trie = trie
        self._packed = packed  # a loaded trie points into these bytes, and does not keep them alive
        self._tags = tags

    def __len__(self) -> int:
        return len(self._trie) // 2

    @classmethod
    def from_text(
        cls, paths: Iterable[Path], conversion: Conversion, skip: Callable[[InputError], None] | None = None
    ) -> "CompiledDictionary":
        """Compile text dictionaries. A bad line raises InputError, or is handed to `skip` and left out."""
        tags: list[list[str]] = []
        return cls(marisa_trie.Trie(_keys(paths, conversion, tags, skip)), tags)

    @classmethod
    def load(cls, path: Path) -> "CompiledDictionary | None":
        """The dictionary in a compiled file; None if the file is of another kind."""
        damaged = InputError(f"{path}: the compiled dictionary is damaged; compile it again")
        try:
            with path.open("rb") as stream:
                if stream.read(len(MAGIC)) != MAGIC:
                    return None
                header = orjson.loads(stream.readline())
                if header["version"] != VERSION:
                    raise InputError(f"{path}: a dictionary of version {header['version']} needs a newer mianownik")
                packed = stream.read(path.stat().st_size - stream.tell())
            # The trie's library trusts what it is given.
            if _checksum(header["tags"], packed) != header["checksum"]:
                raise damaged
            return cls(marisa_trie.Trie().map(packed), header["tags"], packed)
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}", "unreadable") from None
        except (ValueError, KeyError, TypeError, RuntimeError):
            raise damaged from None

    def save(self, stream: IO[bytes]) -> None:
        """Write the compiled file."""
        packed = self._trie.tobytes()
        header = {"version": VERSION, "tags": self._tags, "checksum": _checksum(self._tags, packed)}
        stream.writelines([MAGIC, orjson.dumps(header), b"\n", packed])

    def lemmas(self, form: str) -> list[tuple[str, str]]:
        """Each (lemma, tag) of a form."""
        return self._find(_BY_FORM, form)

    def forms(self, lemma: str) -> list[tuple[str, str]]:
        """Each (form, tag) of a lemma."""
        return self._find(_BY_LEMMA, lemma)

    def _find(self, direction: str, word: str) -> list[tuple[str, str]]:
        found = []
        for key in sorted(self._trie.keys(f"{direction}{word}\t")):
            _, cut, added, tags = key.split("\t")
            found += [(word[: len(word) - int(cut)] + added, tag) for tag in self._tags[int(tags)]]
        return found


def _keys(
    paths: Iterable[Path], conversion: Conversion, tags: list[list[str]], skip: Callable[[InputError], None] | None
) -> Iterator[str]:
    numbers: dict[str, int] = {}
    for path in paths:
        lines = numbered_lines(path)
        sample = list(islice(lines, _SAMPLE))
        _check_order(path, [line for _, line in sample])
        for line_number, line in chain(sample, lines):
            try:
                form, lemma, written = _columns(line)
                if written not in numbers:
                    converted = [tag for one in written.split("+") for tag in conversion.convert_tag(one.strip())]
                    for tag in converted:
                        facts_of(tag)
                    numbers[written] = len(tags)
                    tags.append(converted)
            except InputError as error:
                placed = InputError(f"{path}:{line_number}: {error}", error.reason)
                if skip is None:
                    raise InputError(f"{placed}; `morphology compile --skip-invalid` leaves such lines out") from None
                skip(placed)
                continue
            shared = min(len(form), len(lemma))
            while form[:shared] != lemma[:shared]:
                shared -= 1
            yield f"{_BY_FORM}{form}\t{len(form) - shared}\t{lemma[shared:]}\t{numbers[written]}"
            yield f"{_BY_LEMMA}{lemma}\t{len(lemma) - shared}\t{form[shared:]}\t{numbers[written]}"


def _columns(line: str) -> tuple[str, str, str]:
    """The form, lemma and tags. Morfologik 2.1 sets its columns off by semicolons, and has the lemma first."""
    fields = fields_of(line)
    if len(fields) != 3 or "\0" in line or "\t" in fields[0] + fields[1]:
        raise InputError("expected form, lemma and tags between tabs, or lemma;form;tags")
    form, lemma = (fields[1], fields[0]) if _lemma_first(line) else fields[:2]
    return form, lemma.replace(" ", "_"), fields[2]


def _lemma_first(line: str) -> bool:
    return line.count(";") >= 2 and "\t" not in line


def _check_order(path: Path, lines: list[str]) -> None:
    """A word has more forms than lemmas, so a spreadsheet's form;lemma;tags gives itself away."""
    rows = [line.split(";") for line in lines if _lemma_first(line)]
    if len({row[0] for row in rows}) > 1.5 * len({row[1] for row in rows}):
        raise InputError(f"{path}: between semicolons the lemma comes first, but here forms seem to; use tabs instead")


def _checksum(tags: list[list[str]], packed: bytes) -> int:
    return zlib.crc32(packed, zlib.crc32(orjson.dumps(tags)))
