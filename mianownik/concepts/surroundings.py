"""Place the chosen candidates in the original text, and note what stands around each."""

import tomllib
from typing import Final

from mianownik.concepts import events
from mianownik.concepts.choice import Chosen
from mianownik.concepts.events import ALONE, HEADING, NAMED, OPENING, SUBJECT, WHOLE, Occurrence, SentenceEvent
from mianownik.matchers.not_terms import ADJECTIVE_COMPLEMENT, NotTerms
from mianownik.morphology.grid import INSTRUMENTAL
from mianownik.resources import resource
from mianownik.tagging.sequences import Listed, Sequences
from mianownik.tagging.word import EDGE, Analysed, Word

_CUES: Final = {"naming": NAMED, "pointing": events.POINTED, "defining": events.DEFINED, "describing": events.DESCRIBED}
_LEADING: Final = NAMED | events.POINTED
_QUOTES: Final = frozenset("„”“\"«»'‚’")
_LOOSE: Final = 0.45  # a phrase of less weight, such as "wzrost w kraju", does not stop its words from standing alone


class Surroundings:
    """Reads the neighbours of candidates: cues of definition, and complements that a phrase was cut off from."""

    def __init__(self, not_terms: NotTerms) -> None:
        lists = tomllib.loads(resource("config/rules/cues.toml").read_text(encoding="utf-8"))
        self._cues = Sequences([Listed(phrase.split(), flag) for name, flag in _CUES.items() for phrase in lists[name]])
        self._not_terms = not_terms

    def occurrences(self, event: SentenceEvent, analysed: Analysed, chosen: list[Chosen]) -> list[Occurrence]:
        """Each candidate as a mention of the document."""
        text, words, starts = analysed
        passage = event.passage
        verbatim, offset, sentence = passage.verbatim, passage.offset, event.first_sentence - 1
        before, after = self._cue_flags(words)
        found = []
        covered = counted = 0
        for first, last, flags, forms in chosen:
            last = -last
            while counted < first:
                sentence += words[counted] is EDGE
                counted += 1
            final = words[last - 1]
            flags |= before[first] | after[last]
            if flags & OPENING:
                flags |= HEADING if words[last] is EDGE else SUBJECT if after[last] else 0
            cut = self._not_terms.cut_off(_governor(words, last), words[last]) if last - first > 1 else 0
            # A head needs no complement to be a concept: "skuteczne leczenie" stands in "skuteczne leczenie astmy".
            if (
                not cut
                or flags & events.ATTESTED
                or (cut != ADJECTIVE_COMPLEMENT and last - first - 1 in forms[0].inflected)
            ):
                flags |= WHOLE
            if last > covered:
                flags |= ALONE
                if flags & WHOLE and forms[0].weight > _LOOSE:
                    covered = last
            start, end = starts[first], starts[last - 1] + len(final.text)
            if verbatim:
                shared = last == first + 1 and text.startswith(final.text, start)
                start, end, quoted = start + offset, end + offset, final.text if shared else text[start:end]
            else:
                start, end, quoted = passage.locate(start, end)
            found.append(Occurrence(start, end, quoted, sentence, flags, forms))
        return found

    def _cue_flags(self, words: list[Word]) -> tuple[list[int], list[int]]:
        """For each position, the flags of a phrase that starts there and of one that ends just before it."""
        before, after = [0] * (len(words) + 1), [0] * len(words)
        for index, word in enumerate(words):
            if word is EDGE:
                before[index + 1] |= OPENING
            anchored = word.cues
            if anchored is None:
                anchored = word.cues = self._cues.anchored_at(word)
            for cue in anchored:
                if not cue.stands_at(words, index):
                    continue
                first, flag = index - cue.anchor, cue.value
                last = first + len(cue.tokens)
                if flag & _LEADING and not (flag == NAMED and _names_what_precedes(words[first - 1], words[last])):
                    before[last + (words[last].text in _QUOTES)] |= flag
                else:
                    after[first - (words[first - 1].text in _QUOTES)] |= flag
        return before, after


def _governor(words: list[Word], last: int) -> Word:
    """The word that a complement after a phrase would belong to: "zajmująca" in "osoba zajmująca się"."""
    final = words[last - 1]
    return words[last - 2] if final.text == "się" and words[last - 2].readings[0].pos == "pact" else final


def _names_what_precedes(before: Word, after: Word) -> bool:
    """The name is the word in the instrumental, on either side: "Pyłem zawieszonym nazywamy mieszaninę"."""
    left, right = (any(r.cells & INSTRUMENTAL for r in word.readings[:1]) for word in (before, after))
    return left and not right and after.type == "word"
