"""Settings of dictionaries and syntactic patterns."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class MweSettings:
    """The [mwe] section."""

    dictionaries: tuple[str, ...] = setting(
        (), "Glossaries to find in any inflected form: a list, CSV, SKOS, SEJF or a compiled dictionary", file=True
    )
    model: str = setting("", "What `mwe learn` wrote, to use in place of the default patterns", file=True)
    patterns: bool = setting(True, "Run the syntactic patterns beside the rules")
    threshold: float = setting(0.7, "The score, from 0 to 1, that a pattern's match needs to be a concept", minimum=0)
    cache_size: int = setting(25_000, "Words and phrases that each matcher remembers", minimum=1, model=False)
