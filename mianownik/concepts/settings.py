"""Settings of base forms, of reviewed terms and of the document score."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class ConceptSettings:
    """The [concepts] section."""

    plural_mentions: int = setting(
        3, "A phrase used this many times in a document, and only in the plural, is given in the plural.", minimum=2
    )
    ranking: str = setting("", "A file of weights for the document score; the built-in ones when empty.", file=True)


@dataclass(frozen=True)
class TermSettings:
    """The [terms] section."""

    decisions: tuple[str, ...] = setting(
        (), "Files from `terms review`: a rejected term disappears, an accepted one is a dictionary entry.", file=True
    )
