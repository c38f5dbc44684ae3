"""One fixed tag, for tokens whose type says it all."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from mianownik.errors import InputError
from mianownik.morphology.analyser import Analyser
from mianownik.morphology.lexeme import facts_of
from mianownik.morphology.reading import Reading


class Constant(Analyser):
    """Gives every form the option `tag`, with the form itself as its lemma."""

    option_types: ClassVar[Mapping[str, type]] = {"tag": str}

    def load(self) -> None:
        try:
            self._facts = facts_of(self.options["tag"])
        except InputError as error:
            raise InputError(f"{self.morphology.settings.chain}: analyser {self.name}: {error}", error.reason) from None

    def analyse(self, form: str) -> Sequence[Reading]:
        pos, mask, cells, _, suffix = self._facts
        return (Reading(form, "_".join(form.split()) + suffix, pos, (mask,), cells, self.name),)
