"""Settings of clean-up, sentences and tokens, and the limits on input."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TextSettings:
    """The [text] section."""
