"""Where the names of a sentence begin and end: runs of capitalised words, with what may stand between them.

For each capitalised word, `starts` asks whether a name can begin there. The name then takes words while they belong to
it: `breaks` judges the next capitalised word, and `joints` the lower-case words, marks and numbers that lead on to one,
as in "Ministerstwo Nauki i Szkolnictwa Wyższego". A name of one word must also be able to stand alone.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Final

from mianownik.cache import Cache
from mianownik.matchers.names.breaks import continues
from mianownik.matchers.names.joints import after_initials, after_joint, after_tail, after_title
from mianownik.matchers.names.run import Run
from mianownik.matchers.names.starts import NameStarts, is_opening
from mianownik.matchers.names.traits import Trait, trait_of
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import EDGE, Word

_LONGEST: Final = 16


class NameRuns:
    """Finds the runs. `attested` tells whether the user's own text has a word as a name."""

    def __init__(
        self, lexicon: Lexicon, proper_chances: Cache[str, float], attested: Callable[[str], bool], cache_size: int
    ) -> None:
        self.traits: Cache[str, Trait] = Cache(partial(trait_of, lexicon, proper_chances), cache_size)
        self._starts = NameStarts(self.traits, attested)

    def find(self, words: list[Word]) -> Iterator[tuple[int, int]]:
        """The first word of each run and the word after its last, among words with EDGE round every sentence."""
        done = 0
        for start in [index for index, word in enumerate(words) if word.casing != "lower"]:
            if start < done or (trait := self.traits[words[start].text]).kind == "none":
                continue
            opening = is_opening(words, start)
            if self._starts.starts_name(words, start, trait, opening):
                done = self._end(words, start, trait)
                if done == start + 1 and trait.kind == "noun" and not opening:
                    done = after_title(words, start, trait)
                if done > start + 1 or self._starts.stands_alone(words, start, trait, opening):
                    yield start, done

    def _end(self, words: list[Word], start: int, first: Trait) -> int:
        """The place after the last word of the name that starts at `start`."""
        shortened = first.kind in ("initial", "word")
        run = Run(words, self.traits, start, (after_initials(words, self.traits, start) if shortened else start) + 1)
        while run.length < _LONGEST and words[run.end] is not EDGE:
            if tail := after_tail(run):
                return tail
            place = after_joint(run) if words[run.end].casing == "lower" else self._next_word(run)
            if not place:
                break
            run.take(place)
        return run.end

    def _next_word(self, run: Run) -> int:
        """The place of the capitalised word that the name goes on with, past any initials; 0 if it does not."""
        place = after_initials(run.words, self.traits, run.end)
        takes_initials = bool(run.last.given) or run.last.kind == "foreign"  # "George W. Bush"
        return place if (place == run.end or takes_initials) and continues(run, place) else 0
