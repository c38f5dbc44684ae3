"""What foreign words do to a passage's candidates.

In a stretch of another language only names and a dictionary's entries stay, and no name is declined as Polish.
A borrowed phrase is taken whole or not at all: there is no "zapłodnienie in" and no "vitro".
"""

from typing import Final

from mianownik.concepts.events import ATTESTED, SOURCES
from mianownik.matchers.borrowed import STRANGE, is_term, phrase_at
from mianownik.matchers.occurrence import Occurrence
from mianownik.phrases.base_form import concept_key
from mianownik.tagging.languages import foreign_stretches, is_foreign_word
from mianownik.tagging.word import EDGE, Analysed, Word

_DICTIONARY: Final = SOURCES["dictionary"]
_RULES: Final = SOURCES["rules"]
_SHORT_SENTENCE: Final = 6  # words and marks; one strange word in so few is worth a look


def mind_foreign_words(analysed: Analysed, chosen: list[Occurrence], propose: bool) -> list[Occurrence]:
    """The candidates, in their order, that foreign words leave. With `propose`, borrowed phrases join them."""
    words = analysed.words
    strange = [index for index, word in enumerate(words) if STRANGE.of(word)]
    if not strange:
        return chosen
    outside = [True] * len(words)
    for first, last in _stretches(words, strange):
        outside[first:last] = [False] * (last - first)
    if not all(outside):
        chosen = [one for one in chosen if all(outside[one.first : one.last]) or _survives(one, analysed)]
    done = 0
    for index in strange:
        if index >= done and outside[index] and (phrase := phrase_at(words, index)):
            done = phrase.last
            chosen = _with_phrase(chosen, phrase, propose and is_term(phrase, words))
    return chosen


def _stretches(words: list[Word], strange: list[int]) -> list[tuple[int, int]]:
    stretches = []
    last = 0
    for place, index in enumerate(strange):
        if index < last:
            continue
        first, last = index, words.index(EDGE, index)
        while words[first - 1] is not EDGE:
            first -= 1
        has_company = place + 1 < len(strange) and strange[place + 1] < last
        if has_company or last - first <= _SHORT_SENTENCE:
            stretches += foreign_stretches(words, first, last)
    return stretches


def _survives(one: Occurrence, analysed: Analysed) -> bool:
    """Whether it may stay in another language's stretch. A name that may is left as it stands."""
    words, form = analysed.words, one.forms[0]
    if one.flags & _DICTIONARY:
        return True
    opens = words[one.first - 1].type != "word" and words[one.first - 1].text != ","
    if not one.flags & ATTESTED or (opens and one.last - one.first == 1 and is_foreign_word(words[one.first].text)):
        return False
    text = "".join([analysed.gap(index) + words[index].text for index in range(one.first, one.last)]).lstrip()
    if text != form.lemma:
        form = form._replace(key=concept_key(text, form.kind), lemma=text, plural="", head=words[one.first].text)
    one.forms = (form,)
    return True


def _with_phrase(chosen: list[Occurrence], phrase: Occurrence, propose: bool) -> list[Occurrence]:
    kept = [one for one in chosen if not _spoils(one, phrase, propose)]
    taken = any(one.first < phrase.last and phrase.first < one.last and one.flags & ATTESTED for one in kept)
    if propose and not taken:
        phrase.flags = _RULES
        kept.append(phrase)
        kept.sort(key=lambda one: (one.first, -one.last))
    return kept


def _spoils(one: Occurrence, phrase: Occurrence, proposed: bool) -> bool:
    """Whether a candidate cuts the phrase, takes its place, or has misread its first word as the head."""
    if one.last <= phrase.first or phrase.last <= one.first or one.flags & _DICTIONARY:
        return False
    inside = phrase.first <= one.first and one.last <= phrase.last
    if one.flags & ATTESTED:
        return inside and proposed  # the genus in "Escherichia coli"
    if one.first > phrase.first or one.last < phrase.last:
        return True
    if inside:
        return proposed or one.doubtful
    return bool(phrase.forms[0].inflected) and phrase.first - one.first in one.forms[0].inflected
