"""Settings of the name matcher and the lemmatization cascade."""

from dataclasses import dataclass

from mianownik.setting import setting

STEPS = (
    "attested",
    "agreement",
    "guesser",
    "complete",
    "partial",
    "caseless-complete",
    "caseless-partial",
    "likeliest",
)


@dataclass(frozen=True)
class NameSettings:
    """The [names] section."""

    enabled: bool = setting(True, "find names as runs of capitalised words")
    merge: bool = setting(True, "make one concept of a name and its short forms in a document")
    files: tuple[str, ...] = setting((), "attested names and rules from `names learn`", file=True)
    steps: tuple[str, ...] = setting(STEPS, "the steps of the cascade, in the order in which they are tried")
    cache_size: int = setting(3_000, "names and words whose analysis is kept", minimum=1, model=False)
