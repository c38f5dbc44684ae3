"""Settings of term review."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class TermSettings:
    """The [terms] section."""

    decisions: tuple[str, ...] = setting(
        (), "Files from `terms review`: a rejected term disappears, an accepted one is a dictionary entry.", file=True
    )
