"""Use the compiled copies of the engine's busiest modules, where the install could build them.

They are the same source put through Cython. A copy's file name holds a checksum of its source, so a module that has
been edited since is simply run as Python. MIANOWNIK_PURE=1 runs them all as Python.
"""

import os
import sys
from collections.abc import Sequence
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader, ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path
from zlib import crc32

PACKAGE = Path(__file__).parent
MODULES = tuple(
    f"mianownik.{name}"
    for names in (
        "cache",
        "concepts.candidate concepts.choice concepts.events concepts.hierarchy concepts.occurrences",
        "concepts.parasites concepts.ranking concepts.scoring concepts.sequences",
        "morphology.context morphology.lexeme morphology.lexicon morphology.phrase morphology.prior morphology.sgjp",
        "morphology.synthesis morphology.guessing.endings morphology.guessing.rivals",
        "mwe.patterns mwe.runs names.parser names.parses names.runs",
        "rules.automaton rules.firing rules.matcher text.layout text.sentences",
    )
    for name in names.split()
)


def source_of(module: str) -> Path:
    """A module's Python file."""
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


def copy_of(module: str) -> Path:
    """Where the compiled copy of a module's present source would be."""
    return PACKAGE / "native" / f"{module}.{crc32(source_of(module).read_bytes()):08x}{EXTENSION_SUFFIXES[0]}"


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if name in MODULES and (copy := copy_of(name)).exists():
            return spec_from_file_location(name, copy, loader=ExtensionFileLoader(name, str(copy)))
        return None


def install() -> None:
    """Prefer the compiled copies from now on."""
    if not os.environ.get("MIANOWNIK_PURE"):
        sys.meta_path.insert(0, _Finder())
