"""Settings of the analyser chain."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class MorphologySettings:
    """The [morphology] section."""

    patches: tuple[str, ...] = setting((), "patch dictionaries, asked before Morfeusz", file=True)
    dictionaries: tuple[str, ...] = setting(
        (), "Morfologik dictionaries, as text or compiled, asked after Morfeusz", file=True
    )
    chain: str = setting(
        "", "a file that says which analysers see each type of token; empty for the default", file=True
    )
    endings: str = setting("", "the guesser's statistics, from `morphology learn`; empty for the default", file=True)
    context: bool = setting(True, "narrow readings by their neighbours")
    cache_size: int = setting(
        12_000, "how many word forms, phrases and states of the rules are kept", minimum=1, model=False
    )
