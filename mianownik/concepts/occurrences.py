"""Place the chosen candidates in the original text, and note what stands around each."""

import tomllib
from bisect import bisect
from collections.abc import Sequence
from itertools import compress, count

from mianownik.cache import Cache
from mianownik.concepts import events
from mianownik.concepts.candidate import Analysed
from mianownik.concepts.choice import Chosen
from mianownik.concepts.events import ALONE, HEADING, OPENING, SUBJECT, WHOLE, Occurrence, SentenceEvent
from mianownik.concepts.not_terms import ADJECTIVE_COMPLEMENT, NotTerms
from mianownik.concepts.sequences import Sequences
from mianownik.morphology.grid import INSTRUMENTAL
from mianownik.morphology.word import EDGE, Word
from mianownik.resources import resource

_CUES = {"naming": events.NAMED, "pointing": events.POINTED, "defining": events.DEFINED, "describing": events.DESCRIBED}
_LEADING = events.NAMED | events.POINTED
_QUOTES = frozenset("„”“\"«»'‚’")
_LOOSE = 0.45  # a phrase of less weight, such as "wzrost w kraju", does not stop its words from standing alone


class Surroundings:
    """Reads the neighbours of candidates: cues of definition, and complements that a phrase was cut off from."""

    def __init__(self, not_terms: NotTerms, cache_size: int) -> None:
        lists = tomllib.loads(resource("config/rules/cues.toml").read_text(encoding="utf-8"))
        self._cues = Sequences((phrase.split(), flag) for name, flag in _CUES.items() for phrase in lists[name])
        self._needs: Cache[Word, int] = Cache(not_terms.needs, cache_size // 4 + 1)
        self._offers: Cache[Word, int] = Cache(not_terms.offers, cache_size // 4 + 1)

    def occurrences(self, event: SentenceEvent, analysed: Analysed, chosen: Sequence[Chosen]) -> list[Occurrence]:
        """Each candidate as a mention of the document."""
        text, words, starts = analysed
        passage, needs, offers = event.passage, self._needs, self._offers
        verbatim, offset, before_first = passage.verbatim, passage.offset, event.first_sentence - 1
        edges = list(compress(count(), [word is EDGE for word in words]))
        before, after = self._cue_flags(words, edges)
        found: list[Occurrence] = []
        covered = 0
        for first, last, flags, forms in chosen:
            last = -last
            final = words[last - 1]
            flags |= before[first] | after[last]
            if flags & OPENING:
                flags |= HEADING if words[last] is EDGE else SUBJECT if after[last] else 0
            cut = last - first > 1 and (need := needs[final]) and need & offers[words[last]]
            # A head needs no complement to be a concept: "skuteczne leczenie" stands in "skuteczne leczenie astmy".
            if (
                not cut
                or flags & _ATTESTED
                or (need != ADJECTIVE_COMPLEMENT and last - first - 1 in forms[0].inflected)
            ):
                flags |= WHOLE
            if last > covered:
                flags |= ALONE
                if flags & WHOLE and forms[0].weight > _LOOSE:
                    covered = last
            start, end = starts[first], starts[last - 1] + len(final.text)
            sentence = before_first + bisect(edges, first)
            if verbatim:
                found.append((start + offset, end + offset, text[start:end], sentence, flags, forms))
            else:
                found.append((*passage.locate(start, end), sentence, flags, forms))
        return found

    def _cue_flags(self, words: Sequence[Word], edges: Sequence[int]) -> tuple[list[int], list[int]]:
        """For each position, the flags of a phrase that starts there and of one that ends just before it."""
        before, after = [0] * (len(words) + 1), [0] * len(words)
        for edge in edges:
            before[edge + 1] = OPENING
        for first, last, flag in self._cues.find(words):
            if flag & _LEADING and not (flag == events.NAMED and _names_what_precedes(words[first - 1], words[last])):
                before[last + (words[last].text in _QUOTES)] |= flag
            else:
                after[first - (words[first - 1].text in _QUOTES)] |= flag
        return before, after


def _names_what_precedes(before: Word, after: Word) -> bool:
    """The name is the word in the instrumental, on either side: "Pyłem zawieszonym nazywamy mieszaninę"."""
    left, right = (any(r.cells & INSTRUMENTAL for r in word.readings[:1]) for word in (before, after))
    return left and not right and after.type == "word"


_ATTESTED = events.SOURCES["dictionary"] | events.SOURCES["names"]
