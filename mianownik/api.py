"""The library's one-line calls, on the default model."""

from collections.abc import Mapping, Sequence
from functools import cache
from os import PathLike
from pathlib import Path
from threading import Lock
from typing import Any

from mianownik.document import Document, Record
from mianownik.extractor import Extractor, require_text
from mianownik.layering import Assignment, assign, from_file
from mianownik.phrases.lemmatizer import Inflection
from mianownik.search.query import Filters, filter_clauses, search_body
from mianownik.search.question import read_question
from mianownik.settings import EngineSettings
from mianownik.tagging.lemmas import WordLemmas, located
from mianownik.text.markup import format_of

__all__ = ["Extractor", "extract", "inflect", "lemmas", "lemmatize", "load_settings", "search_query"]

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


def lemmas(text: str) -> list[WordLemmas]:
    """Every word of a text: its `start`, `end` and `text`, and the `lemmas` that are likely where it stands."""
    require_text("the text", text)
    with _lock:
        extractor = _default()
        passages = [event.passage for event in extractor.split(Document("", text, format=format_of(text)))]
        return [word for one in passages for word in located(one, extractor.read(one))]


def search_query(
    text: str,
    *,
    top: int = 10,
    sources: Sequence[str] = (),
    since: object = None,
    until: object = None,
    concepts: Sequence[str] = (),
) -> dict[str, Any]:
    """The body that `mianownik search` sends to an index's `_search`. The filters are those of its flags."""
    require_text("the query", text)
    sources, concepts = ([names] if isinstance(names, str) else names for names in (sources, concepts))
    with _lock:
        filters = filter_clauses(Filters(sources, since, until, concepts), _default())
        return search_body(read_question(text, _default()), filters, top)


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
