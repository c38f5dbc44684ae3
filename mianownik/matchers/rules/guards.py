"""What each word of an example asks of the word that takes its place in a text: a class, a case and an appearance.

In "zespołem Aspergera" the first word stands for any ordinary noun, and the second for any name in the genitive.
"""

from collections.abc import Collection, Sequence

from mianownik.matchers.rules.appearance import has_appearance
from mianownik.matchers.rules.pairing import Pairing
from mianownik.matchers.rules.rule import Appearance, Guard, Transition
from mianownik.morphology.grid import ANY, DATIVE, GENITIVE, INSTRUMENTAL, NOMINATIVE
from mianownik.morphology.reading import ADJECTIVES, NOUNS, PARTICIPLES


class Guards:
    """Makes the guard for a word of one example. `key` is the index of the example's head."""

    def __init__(self, pairings: Sequence[Pairing], key: int) -> None:
        self._pairings, self._key = pairings, key

    def of(self, index: int, classes: Collection[str], cells: int = ANY) -> Guard:
        """Lets through a word of these classes, in these cells, that looks like the example's."""
        return Guard(tuple(Transition(pos, cells) for pos in sorted(classes)), self.appearance(index))

    def nouns(self, index: int) -> Collection[str]:
        """Any noun; but only a verbal noun takes "się" or a bare instrumental or dative: "zarządzanie projektami"."""
        if not self._pairings[index].readings({"ger"}) or index + 1 == len(self._pairings):
            return NOUNS
        following = self._pairings[index + 1]
        cells = following.cells(NOUNS | ADJECTIVES)
        verbal_case = cells & (INSTRUMENTAL | DATIVE) and not cells & (GENITIVE | NOMINATIVE)
        return {"ger"} if not following.changed and (following.text == "się" or verbal_case) else NOUNS

    def adjectives(self, index: int) -> Collection[str]:
        """Participles and adjectives are one class, except after an adverb and before "się"."""
        if any(following.text == "się" for following in self._pairings[index + 1 : index + 2]):
            return {"pact"} if self._pairings[index].readings({"pact"}) else ADJECTIVES
        modified = index > 0 and self._pairings[index - 1].pos == "adv"
        return PARTICIPLES if modified and self._pairings[index].readings(PARTICIPLES) else ADJECTIVES

    def appearance(self, index: int) -> Appearance:
        """The output shows whether a capital belongs to the word. A dropped word may only open the sentence."""
        pairing = self._pairings[index]
        word = pairing.output or pairing.word
        if has_appearance(word, "number"):
            return "number"
        opens_sentence = index == 0 and pairing.dropped and word.casing == "title"
        if opens_sentence and word.readings[0].lemma.islower():
            return "plain"
        if has_appearance(word, "roman") and index != self._key and len(word.text) > 1:
            return "roman"
        if has_appearance(word, "code") and index != self._key:
            return "code"
        return "name" if has_appearance(word, "name") else "plain"
