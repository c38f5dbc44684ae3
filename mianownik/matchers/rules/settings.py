"""Settings of the rules and of their weights."""

from dataclasses import dataclass

from mianownik.matchers.rules.norms import NORMS
from mianownik.setting import setting

_NORMS = tuple(NORMS)


@dataclass(frozen=True)
class RuleSettings:
    """The [rules] section."""

    files: tuple[str, ...] = setting(
        (), "Annotations or compiled rules to use instead of the default rules.", file=True
    )
    extra: tuple[str, ...] = setting((), "Annotations or compiled rules to use beside them.", file=True)
    verbs: bool = setting(False, "Add the shipped verb patterns: czyta książkę gives czytanie książki.")
    structures: tuple[str, ...] = setting((), "Use only the rules of these named structures; all when empty.")
    filter_threshold: float = setting(
        0.6, "The chance of being one noun phrase that a default rule's match needs; 0 keeps them all.", minimum=0
    )
    place_norm: str = setting("sum", "Joins the weights of equal words in one output place.", choices=_NORMS)
    rule_norm: str = setting("min", "Joins the weights of a rule's output places.", choices=_NORMS)
    sentence_norm: str = setting("max", "Joins the weights of a concept within a sentence.", choices=_NORMS)
    document_norm: str = setting("sum", "Joins the weights of a concept's sentences.", choices=_NORMS)
    single_word_weight: float = setting(0.3, "The weight of rules that match one word.", minimum=0)
    literal: bool = setting(False, "Compile annotations to their own tags, not to their whole structure.")
    conflict_weight: float = setting(
        0.9, "In a literal rule, the weight of an adjective or verbal noun that could be a noun too.", minimum=0
    )
    conflict_noun_weight: float = setting(0.1, "The weight of that noun.", minimum=0)
