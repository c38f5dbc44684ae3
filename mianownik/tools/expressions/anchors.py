"""What the links to a title tell about it: which of its words inflect, and whether the first has a capital."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from mianownik.matchers.dictionary.declension import Declension, Decliner, folded
from mianownik.matchers.dictionary.entry import Entry
from mianownik.matchers.dictionary.matcher import agreement
from mianownik.tagging.word import Analysed

_SUFFIX = re.compile(r"\s+\([^()]*\)$")
_MOST_CHANGES = 8


class Anchor(NamedTuple):
    """The text of a link."""

    text: str
    opening: bool  # it starts a sentence, so its capital tells nothing


class Inference(NamedTuple):
    """A title as a dictionary entry, and the anchors that bear it out."""

    entry: Entry
    inflected: tuple[int, ...]
    anchors: list[Anchor]


def headword(title: str) -> str:
    """A title without what tells it from its namesakes: "Panna młoda (film)"."""
    return _SUFFIX.sub("", title)


def infer(title: str, anchors: Mapping[Anchor, int], decliner: Decliner) -> Inference | None:
    """The inflection that most anchors are consistent with; None when no anchor is a form of the title.

    Trying every set of words would be exponential. A word inflects either because some anchor changes it or because
    the lemmatizer expects it to, so only the unions of such sets are tried. The lemmatizer's guess breaks ties.
    """
    tokens = decliner.tokens(title)
    own = [folded(word.text) for word in tokens.words]
    forms = {anchor: _folded_tokens(anchor.text, decliner) for anchor in anchors}
    forms = {anchor: texts for anchor, texts in forms.items() if len(texts) == len(own)}
    if not forms:
        return None
    guess = frozenset(decliner.decline(Entry(title, title)).phrase.inflected)
    changes = dict.fromkeys(
        frozenset(place for place, text in enumerate(forms[anchor]) if text != own[place])
        for anchor in sorted(forms, key=lambda anchor: -anchors[anchor])
    )
    seen = [guess, *list(changes)[:_MOST_CHANGES]]
    hypotheses = {*seen, *(one | other for one, other in combinations(seen, 2))}
    best, support = None, 0
    for inflected in sorted(hypotheses, key=lambda places: (len(places ^ guess), sorted(places))):
        entry = marked_entry(tokens, sorted(inflected))
        declension = decliner.decline(entry)
        if set(declension.phrase.inflected) != inflected:  # those words cannot all be in the nominative
            continue
        tables = [slot.forms(decliner.lexicon) for slot in declension.slots]
        consistent = [anchor for anchor, texts in forms.items() if texts == own or _fits(texts, tables, declension)]
        if (count := sum([anchors[anchor] for anchor in consistent])) > support:
            support = count
            best = Inference(entry, declension.phrase.inflected, consistent)
        if len(consistent) == len(forms):
            break
    return best and best._replace(entry=_with_case(best.entry, best.anchors, anchors, decliner)._replace(score=support))


def marked_entry(tokens: Analysed, inflected: Sequence[int]) -> Entry:
    """An entry whose words at those places inflect."""
    spans = [(tokens.starts[place], tokens.starts[place] + len(tokens.words[place].text)) for place in inflected]
    return Entry(tokens.text, tokens.text, inflecting=tuple(spans), cased=True)


def unlinked_mentions(title: str, texts: Sequence[str], decliner: Decliner) -> Iterator[tuple[int, int]]:
    """The runs of an article's tokens that may be forms of its title."""
    declension = decliner.decline(Entry(title, title))
    tables = [slot.forms(decliner.lexicon) for slot in declension.slots]
    texts = list(map(folded, texts))
    for start in range(len(texts) - len(tables)):
        if texts[start] in tables[0] and _fits(texts[start : start + len(tables)], tables, declension):
            yield start, start + len(tables)


def as_headword(title: str, decliner: Decliner) -> str:
    """With no anchor to tell, the first word keeps its capital only if the title looks like a name."""
    term = decliner.decline(Entry(title, title)).kind == "term"
    return _lowered(title) if term else title


def _folded_tokens(text: str, decliner: Decliner) -> list[str]:
    return list(map(folded, decliner.lexicon.tokeniser.scan(text, [(0, len(text))])[0][1:-1]))


def _fits(texts: Sequence[str], tables: Sequence[Mapping[str, int]], declension: Declension) -> bool:
    cells = [table.get(text, 0) for text, table in zip(texts, tables, strict=True)]
    return all(cells) and bool(agreement(declension.roles, cells))


def _with_case(entry: Entry, consistent: Sequence[Anchor], anchors: Mapping[Anchor, int], decliner: Decliner) -> Entry:
    lower = sum([anchors[anchor] for anchor in consistent if anchor.text[0].islower()])
    upper = sum([anchors[anchor] for anchor in consistent if anchor.text[0].isupper() and not anchor.opening])
    label = (
        entry.label if lower < upper else _lowered(entry.label) if lower > upper else as_headword(entry.label, decliner)
    )
    return entry._replace(lemma=label, label=label)


def _lowered(title: str) -> str:
    return title if title[1:2].isupper() or len(title[0].lower()) > 1 else title[0].lower() + title[1:]
