"""Clean-up with an offset map."""

from mianownik.text.passage import Passage


def clean(text: str) -> Passage:
    """One string, cleaned, as a passage of one sentence."""
    return Passage(text, [(0, len(text))])
