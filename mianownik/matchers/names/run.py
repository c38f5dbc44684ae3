"""A name while it is being read, word by word."""

from mianownik.cache import Cache
from mianownik.matchers.names.traits import Trait
from mianownik.tagging.word import Word


class Run:
    """`words[start:end]` are in the name so far. `head` is its first noun, and `last` its latest word."""

    __slots__ = ("end", "head", "last", "start", "traits", "words")

    def __init__(self, words: list[Word], traits: Cache[str, Trait], start: int, end: int) -> None:
        self.words = words
        self.traits = traits
        self.start = start
        self.end = end
        self.head = self.last = traits[words[end - 1].text]

    @property
    def length(self) -> int:
        """How many tokens it has."""
        return self.end - self.start

    def at(self, place: int) -> Trait:
        """The trait of any word of the sentence."""
        return self.traits[self.words[place].text]

    def take(self, place: int) -> None:
        """Grow up to and with that word."""
        self.end, self.last = place + 1, self.at(place)
        if self.head.kind in ("adjective", "roman"):
            self.head = self.last
