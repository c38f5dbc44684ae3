"""The matchers that this package adds to the extractor."""

from collections.abc import Sequence
from typing import Any

from mianownik.concepts.candidate import Matcher
from mianownik.mwe.settings import MweSettings


def build_matchers(lexicon: Any, lemmatizer: Any, settings: MweSettings, accepted: Sequence[str] = ()) -> list[Matcher]:
    """The dictionary matcher, if there is a dictionary, and the pattern matcher, if it is on."""
    return []
