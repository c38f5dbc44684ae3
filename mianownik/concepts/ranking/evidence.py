"""What a document shows of each concept, and of all of them together."""

from math import log
from typing import Final

from mianownik.concepts import events
from mianownik.concepts.aliases.entities import Entity
from mianownik.concepts.ranking.wording import FAMILY, WORDINGS, Wording
from mianownik.matchers.occurrence import Occurrence
from mianownik.phrases.base_form import BaseForm

_FEWEST_WORDS: Final = 20  # a shorter text is scored as one of this length
_MOST_WORDS: Final = 5000  # and a longer one as one of this
_USUAL_WORDS: Final = 250
_DEFINING: Final = events.NAMED | events.DEFINED | events.SUBJECT


class Evidence:
    """One concept of a document. A name has an `entity`.

    The `mentions` are those of the text, or of the title if the text has none. `body` leaves out those in credits and
    links, unless there are no others. `flags` are those of all the mentions together.
    """

    def __init__(self, form: BaseForm, mentions: list[Occurrence], titled: bool, entity: Entity | None) -> None:
        self.form = form
        self.mentions = mentions
        self.titled = titled
        self.entity = entity
        self.in_text = mentions[0].start >= 0
        self.is_name = form.kind == "name"
        self.words: list[Wording] = [WORDINGS[word] for word in form.key.split(" ")]
        self.stems: list[str] = [word.stem for word in self.words if not word.is_minor] or [form.key]
        some, every, alone = 0, -1, 0
        for mention in mentions:
            some |= mention.flags
            every &= mention.flags
            alone += mention.flags & events.ALONE
        self.flags = some
        self.flags_of_all = every
        self.alone = alone // events.ALONE
        self.body = mentions
        if some & events.ASIDE and not every & events.ASIDE:
            self.body = [mention for mention in mentions if not mention.flags & events.ASIDE]
        self.count = len(self.body)
        self.order = 0  # how many concepts are mentioned before it


class Survey:
    """The counts over a whole document that each concept is compared with."""

    def __init__(self, concepts: list[Evidence], sentences: int, words: int) -> None:
        self.sentences = max(sentences, 1)
        self.length = log(min(max(words, _FEWEST_WORDS), _MOST_WORDS) / _USUAL_WORDS)
        self.uses: dict[str, int] = {}  # how often each stem stands in a concept that no other covers
        self.in_title: set[str] = set()
        self.in_phrases: dict[str, int] = {}  # for a run of stems, the count of the commonest longer phrase with it
        self.mentions = self.name_mentions = self.definitions = self.descriptions = self.glosses = 0
        names = 0
        for concept in concepts:
            self._add(concept)
            names += concept.is_name
        self.names = log(1 + names)
        self.families: dict[str, int] = {}  # the same as `uses`, for all the stems that begin alike
        for stem, uses in self.uses.items():
            self.families[stem[:FAMILY]] = self.families.get(stem[:FAMILY], 0) + uses
        self.ahead: dict[int, int] = {}  # for a count, how many concepts have a higher one
        for place, count in enumerate(sorted([concept.count for concept in concepts], reverse=True)):
            self.ahead.setdefault(count, place)
        starts = [concept.body[0].start for concept in concepts]
        for place, index in enumerate(sorted(range(len(starts)), key=starts.__getitem__)):
            concepts[index].order = place

    def _add(self, concept: Evidence) -> None:
        stems, count = concept.stems, concept.count
        for stem in stems:
            self.uses[stem] = self.uses.get(stem, 0) + concept.alone
        if concept.titled:
            self.in_title.update(stems)
        self.mentions += count
        if concept.is_name:
            self.name_mentions += count
        else:
            self.definitions += bool(concept.flags & _DEFINING)
            self.descriptions += bool(concept.flags & events.DESCRIBED)
            self.glosses += bool(concept.flags & events.BRACKETED)
        if count > 1:
            for size in range(1, min(len(stems), 5)):
                for first in range(len(stems) - size + 1):
                    run = " ".join(stems[first : first + size])
                    self.in_phrases[run] = max(self.in_phrases.get(run, 0), count)

    def genre(self) -> dict[str, float]:
        """What tells teaching from telling. The shares are smoothed, so that one more sentence moves them little."""
        return {
            "bias": 1.0,
            "length": self.length,
            "definitions": log((self.definitions + 2) / (self.mentions + 150) * 100),
            "descriptions": log((self.descriptions + 4) / (self.mentions + 150) * 30),
            "brackets": log((self.glosses + 1) / (self.mentions + 150) * 100),
            "names": log((self.name_mentions + 5) / (self.mentions + 50) * 10),
        }
