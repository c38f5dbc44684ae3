"""The library's one-line calls, on the default model."""

from collections.abc import Mapping
from functools import cache
from os import PathLike
from pathlib import Path
from threading import Lock

from mianownik.document import Document, Record
from mianownik.extractor import Extractor
from mianownik.layering import Assignment, assign, from_file
from mianownik.phrases.lemmatizer import Inflection
from mianownik.settings import EngineSettings

__all__ = ["Extractor", "extract", "inflect", "lemmatize", "load_settings"]

_lock = Lock()  # Morfeusz is not thread-safe, and these functions share one


@cache
def _default() -> Extractor:
    return Extractor()


def extract(text: Document | str) -> Record:
    """The record of a text: its concepts, best first, as `concepts.scored` carries them."""
    with _lock:
        return _default().extract(text)


def lemmatize(phrase: str, number: str = "auto") -> str:
    """The base form of a phrase: "stóp procentowych" gives "stopa procentowa". `number="keep"` keeps a plural."""
    with _lock:
        return _default().lemmatize(phrase, number)


def inflect(phrase: str) -> Inflection:
    """Every case and number of a phrase."""
    with _lock:
        return _default().inflect(phrase)


def load_settings(
    values: Mapping[str, object] | None = None, file: str | PathLike[str] | None = None
) -> EngineSettings:
    """Settings for an `Extractor`: the defaults, then a TOML file, then `values` such as `{"rules.extra": ["my.ann"]}`.

    The file's sections for the servers are passed over, so one file can serve the workers and a program.
    """
    settings = EngineSettings()
    filed = from_file(Path(file), settings) if file else ()
    ours = (assignment for assignment in filed if hasattr(settings, assignment.name.partition(".")[0]))
    given = (Assignment(name, value, "load_settings") for name, value in (values or {}).items())
    return assign(settings, [*ours, *given])
