"""Place the chosen candidates in the original text, and note what stands around each, as the flags of events.py.

In "Tzw. ulga podatkowa rośnie" the cue "tzw." makes the phrase NAMED, and its neighbour makes it BEFORE_VERB. It is
ALONE, and "ulga" inside it is not. The score step has no words to look at, so the flags are all that it knows of them.
"""

from typing import Final

from mianownik.concepts import asides, events
from mianownik.concepts.clues import clues_of
from mianownik.concepts.events import ALONE, ASIDE, HEADING, NAMED, OPENING, SUBJECT, WHOLE, SentenceEvent
from mianownik.concepts.neighbours import NEIGHBOURLY
from mianownik.matchers.not_terms import ADJECTIVE_COMPLEMENT, NotTerms
from mianownik.matchers.occurrence import Occurrence
from mianownik.morphology.grid import INSTRUMENTAL
from mianownik.resources import config
from mianownik.tagging.sequences import Anchored, Listed, Sequences
from mianownik.tagging.word import EDGE, Analysed, Note, Word
from mianownik.text.passage import Passage
from mianownik.text.quotes import ANY_QUOTES

# A cue's value is the flag for the phrase beside it or, below zero, the key here of what finds all that it puts aside.
_ASIDES: Final = {-1: asides.credit_at, -2: asides.greeting_at, -3: asides.dateline_at}
_CUES: Final = {
    "naming": NAMED,
    "pointing": events.POINTED,
    "defining": events.DEFINED,
    "describing": events.DESCRIBED,
    "crediting": ASIDE,
    "aside": -1,
    "greeting": -2,
    "dateline": -3,
}
_LEADING: Final = NAMED | events.POINTED | ASIDE
_TRAILING: Final = NAMED | events.DEFINED | events.DESCRIBED
_IN_QUOTES: Final = events.AFTER_QUOTE | events.BEFORE_QUOTE
_LOOSE: Final = 0.45  # a phrase of less weight, such as "wzrost w kraju", does not stop its words from standing alone
_LIKELY: Final = 0.5  # nor does one that the span filter doubts


class Surroundings:
    """Reads the neighbours of candidates: cues of definition, credits, and complements that a phrase lacks."""

    def __init__(self, not_terms: NotTerms) -> None:
        lists = config("rules/cues")
        cues = Sequences([Listed(phrase.split(), flag) for name, flag in _CUES.items() for phrase in lists[name]])
        self._cues: Note[Anchored] = Note("cues", cues.anchored_at)
        self._not_terms = not_terms

    def describe(self, event: SentenceEvent, analysed: Analysed, chosen: list[Occurrence]) -> None:
        """Give each occurrence its flags and its place in the document. They come in order, longer ones first."""
        words = analysed.words
        before, after = self._cue_flags(words)
        sentence = event.first_sentence - 1
        covered = counted = 0  # the word after the last that a phrase covers, and after the last that was looked at
        for one in chosen:
            first, last = one.first, one.last
            while counted < first:
                sentence += words[counted] is EDGE
                counted += 1
            flags = one.flags | before[first] | after[last]
            if flags & OPENING and words[last] is EDGE:
                flags |= HEADING
            elif flags & OPENING and after[last] & _TRAILING:
                flags |= SUBJECT
            if flags & _IN_QUOTES == _IN_QUOTES:
                flags |= events.QUOTED
            if last - first == 1 or flags & events.ATTESTED or self._is_whole(one, words):
                flags |= WHOLE
            if last > covered:
                flags |= ALONE
                if flags & WHOLE and one.forms[0].weight > _LOOSE and one.chance >= _LIKELY:
                    covered = last
            one.flags = flags
            if one.forms[0].kind == "name":
                one.clues = clues_of(words, first, last)
            _place(one, event.passage, analysed, sentence)

    def _is_whole(self, phrase: Occurrence, words: list[Word]) -> bool:
        """Whether it is not cut off from a complement that it needs."""
        lacking = self._not_terms.cut_off(_governor(words, phrase.last), words[phrase.last])
        if not lacking:
            return True
        # A head needs no complement to be a concept: "skuteczne leczenie" stands in "skuteczne leczenie astmy".
        ends_with_head = phrase.last - phrase.first - 1 in phrase.forms[0].inflected
        return ends_with_head and lacking != ADJECTIVE_COMPLEMENT

    def _cue_flags(self, words: list[Word]) -> tuple[list[int], list[int]]:
        """For each position, the flags of a phrase that starts there and of one that ends just before it."""
        before, after = [0] * (len(words) + 1), [0] * len(words)
        opened, has_verb = 0, False
        for index, word in enumerate(words):
            neighbourly = NEIGHBOURLY.of(word)
            before[index + 1] |= neighbourly.to_next
            after[index] |= neighbourly.to_previous
            has_verb |= neighbourly.is_verb
            if word is EDGE:
                if not has_verb:
                    _mark(before, range(opened, index), events.VERBLESS)
                opened, has_verb = index + 1, False
            for cue in self._cues.of(word):
                if not cue.stands_at(words, index):
                    continue
                first, flag = index - cue.anchor, cue.value
                last = first + len(cue.tokens)
                if flag < 0:
                    _mark(before, _ASIDES[flag](words, first), ASIDE)
                elif flag & _LEADING and not (flag == NAMED and _names_what_precedes(words[first - 1], words[last])):
                    before[last + (words[last].text in ANY_QUOTES)] |= flag
                else:
                    after[first - (words[first - 1].text in ANY_QUOTES)] |= flag
        return before, after


def _mark(flags: list[int], places: range, flag: int) -> None:
    for place in places:
        flags[place] |= flag


def _place(one: Occurrence, passage: Passage, analysed: Analysed, sentence: int) -> None:
    final = analysed.words[one.last - 1].text
    start, end = analysed.starts[one.first], analysed.starts[one.last - 1] + len(final)
    if passage.verbatim:
        # A word's own text is shared by all its occurrences, which saves a copy for each.
        shared = one.last == one.first + 1 and analysed.text.startswith(final, start)
        one.place(start + passage.offset, end + passage.offset, final if shared else analysed.text[start:end], sentence)
    else:
        start, end, quoted = passage.locate(start, end)
        one.place(start, end, quoted, sentence)


def _governor(words: list[Word], last: int) -> Word:
    """The word that a complement after a phrase would belong to: "zajmująca" in "osoba zajmująca się"."""
    final = words[last - 1]
    return words[last - 2] if final.text == "się" and words[last - 2].readings[0].pos == "pact" else final


def _names_what_precedes(before: Word, after: Word) -> bool:
    """The name is the word in the instrumental, on either side: "Pyłem zawieszonym nazywamy mieszaninę"."""
    left, right = (any(r.cells & INSTRUMENTAL for r in word.readings[:1]) for word in (before, after))
    return left and not right and after.type == "word"
