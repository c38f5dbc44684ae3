"""The user's own words and corrections."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from mianownik.errors import InputError
from mianownik.morphology.analogy import inflect_like
from mianownik.morphology.analyser import Analyser, Paradigm
from mianownik.morphology.dictionary_lines import fields_of, numbered_lines, spellings
from mianownik.morphology.lexeme import NO_LABELS, Entry, Lexeme, facts_of, lemma_of, readings_of
from mianownik.morphology.reading import Reading
from mianownik.morphology.variants import usual_first

_ANALOGY = re.compile(r"(\S+)\s+inflects\s+like\s+(\S+)(?:\s+\((\w+)\))?[;,]*", re.IGNORECASE).fullmatch
_COMMENT = re.compile(r"\s+#.*")


class Patch(Analyser):
    """Reads the files of `morphology.patches`. A line is a form, a lemma and a tag, or "X inflects like Y"."""

    partial = True

    def load(self) -> None:
        self._by_form: dict[str, list[Entry]] = defaultdict(list)
        # By lemma and kind of word.
        self._listed: dict[tuple[str, str], list[tuple[str, Entry]]] = defaultdict(list)
        self._derived: dict[tuple[str, str], list[tuple[str, Entry]]] = defaultdict(list)
        if errors := [error for path in self.morphology.settings.patches for error in self._read(Path(path))]:
            raise InputError("\n".join(map(str, errors)), errors[0].reason)
        self.empty = not self._by_form

    def analyse(self, form: str) -> Sequence[Reading]:
        entries = [entry for spelling in spellings(form.replace("’", "'")) for entry in self._by_form.get(spelling, ())]
        return readings_of(entries, self.name) if entries else ()

    def paradigm(self, lexeme: Lexeme) -> Paradigm:
        listed, derived = self._forms(self._listed, lexeme), self._forms(self._derived, lexeme)
        return [(form, facts.cells) for form, (_, facts, _) in listed] + usual_first(derived)

    def completes(self, lexeme: Lexeme) -> bool:
        return bool(self._forms(self._derived, lexeme))

    def _forms(self, table: dict[tuple[str, str], list[tuple[str, Entry]]], lexeme: Lexeme) -> list[tuple[str, Entry]]:
        """With no homonym suffix, a lemma stands for all its homonyms."""
        lemma = lexeme.lemma
        return [
            (form, entry)
            for form, entry in table.get((lemma, lexeme.kind), ())
            if entry[1].pos != "depr" and (entry[0] == lexeme.name or lemma in (entry[0], lexeme.name))
        ]

    def _read(self, path: Path) -> Iterator[InputError]:
        """Take in a file's lines, and give its mistakes."""
        try:
            for number, line in numbered_lines(path):
                try:
                    self._add(_COMMENT.sub("", line))
                except InputError as error:
                    yield InputError(f"{path}:{number}: {error}", error.reason)
        except InputError as error:
            yield error

    def _add(self, line: str) -> None:
        if analogy := _ANALOGY(line):
            table, forms = self._derived, inflect_like(analogy[1], analogy[2], analogy[3] or "")
        elif len(fields := fields_of(line)) == 3:
            form, lemma, tags = fields
            if len(form.split()) > 1:
                raise InputError(f'"{form}" is more than one word; phrases go in a glossary, with --dictionary')
            name = "_".join(lemma.split())
            table, forms = self._listed, [(form, (name, facts_of(tag.strip()), NO_LABELS)) for tag in tags.split("+")]
        else:
            raise InputError(
                'expected a form, a lemma and a tag ("memów mem subst:pl:gen:m3") or "mem inflects like system"'
            )
        for form, entry in forms:
            self._by_form[form.replace("’", "'")].append(entry)
            table[lemma_of(entry[0]), entry[1].kind].append((form, entry))
