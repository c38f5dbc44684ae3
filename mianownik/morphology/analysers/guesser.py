"""Unknown words."""

from collections.abc import Sequence

from mianownik.morphology.analyser import Analyser
from mianownik.morphology.reading import Reading


class Guesser(Analyser):
    """Analyses and inflects unknown words."""

    def analyse(self, form: str) -> Sequence[Reading]:
        return ()
