"""The features of a concept. Its score comes from the sum of each one's value times its weight.

`describe` is their only definition: scoring, explaining and fitting all listen to it through a `Tally`.
"""

from math import log
from typing import Final

from mianownik.concepts import events
from mianownik.concepts.ranking.evidence import Evidence, Survey
from mianownik.concepts.ranking.wording import FAMILY, WORDINGS

_KINDS: Final = ("empty", "broad", "time", "unit", "role", "page", "medium")  # of config/ranking-words.toml
_TYPES: Final = ("person", "organisation", "place", "product", "event")
_CUES: Final = (
    ("named", events.NAMED),
    ("defined", events.DEFINED),
    ("described", events.DESCRIBED),
    ("pointed at", events.POINTED),
    ("subject of a definition", events.SUBJECT),
    ("is a heading", events.HEADING),
    ("quoted", events.QUOTED),
)
_ANY_CUE: Final = sum([flag for _, flag in _CUES])

# Features that overlap, such as two ways of counting, mean little one by one. An explanation adds them up by reason.
REASONS: Final[dict[str, tuple[str, ...]]] = {
    "base": ("bias", "length of the text", "level", "room", "competition"),
    "frequency": (
        *("frequency", "frequency of a phrase", "frequency of a name", "mentioned once", "rank by count"),
        *("sentences", "spread", "forms", "times alone", "once in a long text"),
        *("word elsewhere", "last word elsewhere", "commonest word", "least common word", "related words"),
    ),
    "position": ("position", "order", "order if repeated", "order in a long text", "first sentence"),
    "title": ("in the title", "in the title and once", "words in the title", "only in the title"),
    "wording": (
        *("rarity", "rarity of a word", "rarity of a phrase", "length of the head", "verbal noun", "learned noun"),
        *("name of a quality", "rarity of the head", "vague adjective", "digit"),
        *[f"{kind} word" for kind in _KINDS],
        *[f"{kind} head" for kind in _KINDS],
    ),
    "shape": (
        *("phrase", "structure", "noun and adjective", "three words", "four words", "plural"),
        *("pattern", "span filter"),
    ),
    "name": (
        *("name", "full name", "long name", "acronym", "name among many", "name in a long text", "has aliases"),
        *(*_TYPES, "person in one word"),
    ),
    "nesting": ("stands alone", "share alone", "part of a repeated phrase", "runs on", "name runs on", "complement"),
    "syntax": ("opens a sentence", "subject", "in brackets", "in a list", "after a number"),
    "definition": tuple([name for name, _ in _CUES]),
    "credit": ("only in credits", "byline", "name outside sentences"),
    "habit": ("own weight",),
    "overlap": ("inside a better one", "extends a better one", "name extends a better one", "variant of a better one"),
}
ABSOLUTE: Final = ("credit", "habit", "overlap")  # most concepts have none of these, so they are compared with 0
FEATURES: Final = tuple([feature for features in REASONS.values() for feature in features])


class Tally:
    """Adds up a concept's features by their weights. With `noting` it also keeps their values."""

    def __init__(self, weights: dict[str, float], noting: bool) -> None:
        self._weights = weights
        self._noting = noting
        self.total = 0.0
        self.values: dict[str, float] = {}

    def add(self, feature: str, value: float = 1.0) -> None:
        """Count one feature."""
        self.total += self._weights[feature] * value
        if self._noting:
            self.values[feature] = self.values.get(feature, 0.0) + value


def describe(concept: Evidence, survey: Survey, tally: Tally) -> None:
    """Add every feature that does not depend on the scores of other concepts."""
    tally.add("bias")
    tally.add("length of the text", survey.length)
    _frequency(concept, survey, tally)
    _related_words(concept, survey, tally)
    _wording(concept, tally)
    if concept.is_name:
        _name(concept, survey, tally)
    if len(concept.words) > 1:
        _phrase(concept, tally)
    if concept.titled:
        tally.add("in the title")
        if concept.count == 1:
            tally.add("in the title and once")
    if not concept.in_text:
        tally.add("only in the title")
    _position(concept, survey, tally)
    _syntax(concept, tally)
    _cues(concept, tally)


def _frequency(concept: Evidence, survey: Survey, tally: Tally) -> None:
    tally.add("rank by count", log(1 + survey.ahead[concept.count]))
    if len(concept.mentions) > 1:
        frequency = log(len(concept.mentions))
        tally.add("frequency", frequency)
        if len(concept.words) > 1:
            tally.add("frequency of a phrase", frequency)
        if concept.is_name:
            tally.add("frequency of a name", frequency)
    if concept.count == 1:
        tally.add("mentioned once")
        tally.add("once in a long text", survey.length)
        return
    body = concept.body
    tally.add("sentences", log(len({mention.sentence for mention in body})))
    tally.add("spread", (body[-1].sentence - body[0].sentence) / survey.sentences)
    tally.add("forms", log(len({mention.text.lower() for mention in body})))
    if (longer := survey.in_phrases.get(" ".join(concept.stems), 0)) > 0:
        tally.add("part of a repeated phrase", min(longer / concept.count, 1.0))


def _related_words(concept: Evidence, survey: Survey, tally: Tally) -> None:
    """What other concepts with its words say: "podatek rolny" matters more in a text that is full of "podatek"."""
    most = titled = uses = 0
    least = survey.mentions
    for stem in concept.stems:
        uses = survey.uses[stem]
        most, least = max(most, uses), min(least, uses)
        titled += stem in survey.in_title
    if titled:
        tally.add("words in the title", titled / len(concept.stems))
    if len(concept.stems) == 1 and (related := survey.families[concept.stems[0][:FAMILY]] - uses):
        tally.add("related words", log(1 + related))
    own = 1 + concept.alone
    if concept.is_name:
        tally.add("last word elsewhere", log((1 + uses) / own))
    elif len(concept.words) == 1:
        tally.add("word elsewhere", log((1 + uses) / own))
    else:
        tally.add("commonest word", log((1 + most) / own))
        tally.add("least common word", log(1 + least))


def _wording(concept: Evidence, tally: Tally) -> None:
    words = concept.words
    rarity = words[0].rarity
    has_digit = False
    for word in words:
        rarity = max(rarity, word.rarity)
        has_digit |= word.has_digit
    tally.add("rarity", rarity)
    if has_digit:
        tally.add("digit")
    if len(words) == 1 and words[0].alone:
        tally.add(words[0].alone)
    if concept.is_name:
        return
    head = words[0] if len(words) == 1 else WORDINGS[concept.form.head]
    tally.add("rarity of a word" if len(words) == 1 else "rarity of a phrase", rarity)
    tally.add("length of the head", head.length)
    if head.suffix:
        tally.add(head.suffix)
    if len(words) > 1:
        tally.add("rarity of the head", head.rarity)
        if head.as_head:
            tally.add(head.as_head)


def _name(concept: Evidence, survey: Survey, tally: Tally) -> None:
    tally.add("name")
    tally.add("name among many", survey.names)
    tally.add("name in a long text", survey.length)
    type = concept.entity.type if concept.entity else ""
    if len(concept.words) > 1:
        tally.add("long name" if len(concept.words) > 3 else "full name")
    elif concept.form.key.isupper():
        tally.add("acronym")
    elif type == "person":
        tally.add("person in one word")
    if type in _TYPES:
        tally.add(type)
    if concept.entity and concept.entity.aliases:
        tally.add("has aliases")
    if concept.titled:
        return
    if concept.flags_of_all & events.HEADING and type == "person":
        tally.add("byline")
    if concept.flags_of_all & events.VERBLESS:
        tally.add("name outside sentences")


def _phrase(concept: Evidence, tally: Tally) -> None:
    form, size = concept.form, len(concept.words)
    tally.add("phrase")
    tally.add("structure", min(form.weight, 1.0))
    if concept.is_name:
        return
    pattern = chance = 0.0
    for mention in concept.body:
        pattern, chance = max(pattern, mention.pattern), max(chance, mention.chance)
    tally.add("pattern", pattern)
    tally.add("span filter", chance)
    if size > 2:
        tally.add("three words" if size == 3 else "four words")
    elif len(form.inflected) == 2 and form.lemma.startswith(form.head):
        tally.add("noun and adjective")  # "stopa procentowa" is a kind of thing, and "wysoka stopa" is not
    for word in concept.words:
        if word.is_vague:
            tally.add("vague adjective")
            break


def _position(concept: Evidence, survey: Survey, tally: Tally) -> None:
    tally.add("position", concept.mentions[0].sentence / survey.sentences)
    order = log(1 + concept.order)
    tally.add("order", order)
    tally.add("order in a long text", order * survey.length)
    if concept.count > 1:
        tally.add("order if repeated", order)
    tally.add("first sentence", log(1 + concept.body[0].sentence))
    if concept.alone:
        tally.add("stands alone")
        tally.add("share alone", concept.alone / len(concept.mentions))
        tally.add("times alone", log(concept.alone))
    if concept.flags_of_all & events.ASIDE:
        tally.add("only in credits")


def _syntax(concept: Evidence, tally: Tally) -> None:
    share = 1 / concept.count
    for mention in concept.body:
        flags = mention.flags
        if flags & events.BEFORE_NOUN:
            tally.add("name runs on" if concept.is_name else "runs on", share)
        if flags & events.AFTER_NOUN:
            tally.add("complement", share)
        elif flags & events.BEFORE_VERB and not flags & events.AFTER_PREPOSITION:
            tally.add("subject", share)
        if flags & events.BRACKETED:
            tally.add("in brackets", share)
        if flags & events.AFTER_COMMA and flags & events.BEFORE_COMMA:
            tally.add("in a list", share)
        if flags & events.AFTER_NUMBER:
            tally.add("after a number", share)
        if mention.forms[0].plural:
            tally.add("plural", share)


def _cues(concept: Evidence, tally: Tally) -> None:
    if concept.flags & events.OPENING:
        tally.add("opens a sentence")
    if concept.flags & _ANY_CUE:
        for feature, flag in _CUES:
            if concept.flags & flag:
                tally.add(feature)
