"""Settings of base forms, of reviewed terms and of the document score."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class ConceptSettings:
    """The [concepts] section."""

    plural_mentions: int = setting(
        3, "A phrase used this many times in a document, and only in the plural, is given in the plural.", minimum=2
    )
    profile: str = setting(
        "auto",
        "What `score` stands for: an editor's tags, an author's index terms, or a mixture that the document decides.",
        choices=("auto", "topics", "terms"),
    )
    ranking: str = setting("", "A file of weights, as from `ranking fit`, in place of the profiles.", file=True)
    explain: bool = setting(False, "Give each concept `why`: what raised and what lowered its score.")


@dataclass(frozen=True)
class TermSettings:
    """The [terms] section."""

    decisions: tuple[str, ...] = setting(
        (), "Files from `terms review`: a rejected term disappears, an accepted one is a dictionary entry.", file=True
    )
