"""From text to words: each form is analysed once, weighed by the prior, and narrowed by its neighbours."""

from collections.abc import Sequence
from typing import Final, Protocol

from mianownik.cache import CLOCK, Cache
from mianownik.morphology.chain import Morphology
from mianownik.morphology.foreign_names import with_foreign_names
from mianownik.morphology.grid import VOCATIVE
from mianownik.morphology.reading import Reading, likeliest_first
from mianownik.morphology.settings import MorphologySettings
from mianownik.resources import resource
from mianownik.tagging.context import POSSIBLE, ContextModel
from mianownik.tagging.prior import Prior
from mianownik.tagging.stored import answers_key, from_values, to_values
from mianownik.tagging.titles import lower_titles
from mianownik.tagging.word import EDGE, Analysed, Word, casing_of
from mianownik.text.settings import TextSettings
from mianownik.text.tokens import Tokeniser
from mianownik.weights import load_weights

READING_WEIGHTS: Final = "config/readings.json"
_WORTH_KEEPING: Final = ("word", "acronym")  # numbers and addresses are cheap, and seldom recur


class LexiconSettings(Protocol):
    """The two sections of the settings that words depend on."""

    @property
    def text(self) -> TextSettings: ...

    @property
    def morphology(self) -> MorphologySettings: ...


class Lexicon:
    """The analysed words that every matcher shares."""

    def __init__(self, settings: LexiconSettings) -> None:
        size = settings.morphology.cache_size
        weights = load_weights(resource(READING_WEIGHTS))
        self.tokeniser = Tokeniser(settings.text)
        self.morphology = Morphology(settings.morphology)
        self._answers = self.morphology.answers
        self._answers.open(answers_key(settings.text, settings.morphology, self.morphology.versions))
        self.prior = Prior(self.morphology, weights["prior"], size)
        self._context = ContextModel(weights["context"]) if settings.morphology.context else None
        self._words: Cache[str, Word] = Cache(self._analyse, size)

    def word(self, text: str) -> Word:
        """One token out of context."""
        return self._words[text]

    def read(
        self, text: str, sentences: Sequence[tuple[int, int]] | None = None, proper: Cache[str, float] | None = None
    ) -> Analysed:
        """The words of clean text, each with the readings that fit its place. By default the text is one sentence.

        With `proper`, the chance that a form owns its capital, a sentence in Title Case is read as an ordinary one.
        """
        texts, starts = self.tokeniser.scan(text, [(0, len(text))] if sentences is None else sentences)
        CLOCK.tokens += len(texts)
        words = [self._words[token] for token in texts]
        if proper is not None:
            lower_titles(words, self._words, proper)
        return Analysed(text, self._context.narrow(words) if self._context and len(words) > 2 else words, starts)

    def _analyse(self, text: str) -> Word:
        if not text:
            return EDGE
        casing, known = casing_of(text), self._answers.get(f"word {text}")
        token_type, readings = self._weigh(text, casing) if known is None else from_values(known)
        possible = readings
        if readings[-1].chance < POSSIBLE:
            possible = tuple([reading for reading in readings if reading.chance >= POSSIBLE]) or readings[:1]
        return Word(text, token_type, casing, _one_verbal_noun(possible) if len(possible) > 1 else possible, readings)

    def _weigh(self, text: str, casing: str) -> tuple[str, tuple[Reading, ...]]:
        """A form's type of token, and its readings with their chances."""
        token_type = self.tokeniser.type_of(text)
        readings = self.prior.weigh(text, casing, self.morphology.analyse(text, token_type))
        if casing == "title" and token_type == "word":
            readings = with_foreign_names(text, readings)
        if self._answers.room and token_type in _WORTH_KEEPING:
            self._answers.keep(f"word {text}", to_values(token_type, readings))
        return token_type, readings


def _one_verbal_noun(readings: tuple[Reading, ...]) -> tuple[Reading, ...]:
    """The dictionary has "uczenie" as a noun and as a form of "uczyć"; they inflect alike, so one stands for both."""
    verbal = next((reading for reading in readings if reading.pos == "ger"), None)
    if verbal is None:
        return readings
    twins = [r for r in readings if r.pos in ("ger", "subst") and r.cells & ~VOCATIVE == verbal.cells & ~VOCATIVE]
    twins = [r for r in twins if r.lemma.islower() and (r.pos == "ger" or r.lemma.endswith(("nie", "cie")))]
    if len(twins) < 2:
        return readings
    # The noun's own paradigm, since a verb may have two: "orzeczeniem" must not become "orzeknięcie".
    noun = next((twin for twin in twins if twin.pos == "subst"), verbal)
    merged = noun._replace(pos="ger", chance=sum([twin.chance for twin in twins]))
    return likeliest_first([merged, *[r for r in readings if r not in twins]])
