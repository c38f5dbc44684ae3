"""Use the compiled copy of the engine's busiest modules, where the install could build it.

It is the same source put through mypyc. Its folder is named by a checksum of the engine's source, so after an edit the
engine simply runs as Python. MIANOWNIK_PURE=1 does the same.
"""

import os
import sys
from collections.abc import Sequence
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES, ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path
from zlib import crc32

PACKAGE = Path(__file__).parent
GROUP = "mianownik_engine"
_LIBRARY = f"{GROUP}__mypyc"
MODULES = tuple(
    f"mianownik{package}.{name}"
    for package, names in {
        "": "cache",
        ".concepts": (
            "asides choice clues doubts events foreign hierarchy neighbours plurals rivals scoring surroundings titles"
            " types"
        ),
        ".concepts.ranking": "evidence features overlap profiles ranker wording",
        ".concepts.aliases": "acronyms bodies entities merging people spellings twins",
        ".matchers": "borrowed not_terms occurrence",
        ".matchers.filter": "evidence likings roles spans",
        ".matchers.names": "breaks joints matcher run runs starts traits",
        ".matchers.patterns": "elements matcher runs scores",
        ".matchers.rules": "appearance automaton matcher outputs symbols",
        ".morphology": "acronyms answers chain foreign_names grid lexeme reading sgjp synthesis variants"
        " word_frequencies",
        ".morphology.analysers": "guesser morfeusz",
        ".morphology.guessing": "endings rivals",
        ".phrases": "base_form capitals countries number phrase roles shouting usual_number",
        ".phrases.parsing": "context foreign grammar homelands obvious parser spelling tokens",
        ".tagging": (
            "context diacritics factors kinds languages lexicon numerals people prior proper_nouns sequences spellings"
            " stored titles word"
        ),
        ".text": "layout passage quotes sentences splitter srx tokens",
    }.items()
    for name in names.split()
)


@cache
def checksum() -> str:
    """Of all the engine's source."""
    total = 0
    for place, folders, names in os.walk(PACKAGE):  # at every start, and pathlib takes twice as long
        folders[:] = sorted(set(folders) - {"__pycache__", "bundled", "native"})
        for name in sorted(names):
            if name.endswith(".py"):
                with open(f"{place}/{name}", "rb", buffering=0) as file:  # noqa: PTH123
                    total = crc32(file.read(), total)
    return f"{total:08x}"


@cache
def folder() -> Path:
    """Where the compiled copy of the present source would be. Any module's types may be built into it."""
    return PACKAGE / "native" / checksum()


def copy_of(module: str) -> Path:
    """A module's file in that folder."""
    return folder() / f"{module}{EXTENSION_SUFFIXES[0]}"


@cache
def compiled() -> bool:
    """Whether the copy is there, whole: its modules call each other directly, and cannot be mixed with Python's."""
    present = {path.name for path in folder().iterdir()} if folder().is_dir() else set()
    return all(module + EXTENSION_SUFFIXES[0] in present for module in (_LIBRARY, *MODULES))


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        wanted = name == _LIBRARY or name in MODULES
        return spec_from_file_location(name, copy_of(name)) if wanted and compiled() else None


def install() -> None:
    """Prefer the compiled copy from now on."""
    if not os.environ.get("MIANOWNIK_PURE"):
        sys.meta_path.insert(0, _Finder())
