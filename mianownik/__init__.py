"""Concepts of Polish text, in their dictionary form.

The names in `__all__` are the public interface. The modules beneath them may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mianownik import speedups
from mianownik.document import Concept, Document, Mention, Record
from mianownik.errors import InputError, MianownikError
from mianownik.version import __version__

if TYPE_CHECKING:
    from mianownik.api import extract, inflect, lemmas, lemmatize, load_settings, search_query
    from mianownik.extractor import Extractor

speedups.install()

__all__ = [
    "Concept",
    "Document",
    "Extractor",
    "InputError",
    "Mention",
    "MianownikError",
    "Record",
    "__version__",
    "extract",
    "inflect",
    "lemmas",
    "lemmatize",
    "load_settings",
    "search_query",
]


def __getattr__(name: str) -> Any:
    # The engine loads on first use, so that `publish` or `--help` does not wait for Morfeusz.
    if name in __all__:
        return getattr(import_module("mianownik.api"), name)
    raise AttributeError(f"module 'mianownik' has no attribute {name!r}")
