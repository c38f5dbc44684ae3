"""A term of a corpus, and its line in a ranked list."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from mianownik.concepts.decisions import one_line
from mianownik.document import Kind
from mianownik.errors import InputError

LIST_SCHEMA = 1


class Example(NamedTuple):
    """A mention with the words round it."""

    document: str
    before: str
    mention: str
    after: str


@dataclass(slots=True)
class Term:
    """One line of a ranked list."""

    lemma: str
    key: str
    count: int = 0
    score: float = 0.0
    structure: str = ""
    forms: list[str] = field(default_factory=list)  # the commonest first
    kind: Kind = "term"
    documents: int = 0
    parasites: list[str] = field(default_factory=list)  # the keys of rival base forms that were merged into it
    examples: list[Example] = field(default_factory=list)

    @property
    def keys(self) -> tuple[str, ...]:
        """Every key that documents gave it."""
        return self.key, *self.parasites

    def to_json(self) -> dict[str, Any]:
        """The term as JSON values."""
        value = {name: getattr(self, name) for name in _TYPES}
        return {**value, "examples": [example._asdict() for example in self.examples], "schema": LIST_SCHEMA}

    @classmethod
    def from_json(cls, value: Any) -> "Term":
        """The term that `to_json` gave. Only the lemma is required."""
        if not isinstance(value, dict) or not isinstance(value.get("lemma"), str) or not one_line(value["lemma"]):
            raise InputError('expected a term with a "lemma", as `terms rank --format jsonl` writes it')
        if value.get("schema", LIST_SCHEMA) != LIST_SCHEMA:
            raise InputError(f"a list of schema {value['schema']} needs a newer mianownik")
        given = {name: value[name] for name in _TYPES if value.get(name) is not None}
        for name, item in given.items():
            if not isinstance(item, _TYPES[name]) or (isinstance(item, list) and not _all_text(item)):
                raise InputError(f'"{name}" is not as `terms rank --format jsonl` writes it')
        try:
            examples = [Example(*(str(seen[name]) for name in Example._fields)) for seen in value.get("examples", ())]
        except (KeyError, TypeError):
            raise InputError(f"each example must have: {', '.join(Example._fields)}") from None
        return cls(**{"key": "", **given, "lemma": one_line(value["lemma"])}, examples=examples)


_TYPES: dict[str, Any] = {
    "lemma": str,
    "key": str,
    "count": int,
    "score": (int, float),
    "structure": str,
    "forms": list,
    "kind": str,
    "documents": int,
    "parasites": list,
}


def _all_text(items: list[Any]) -> bool:
    return all(isinstance(item, str) for item in items)
