"""A review in progress: every decision is in the file as soon as it is made, so it can stop anywhere."""

import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from mianownik.concepts.decisions import HEADER, Decision, Decisions, parse_decisions
from mianownik.text.decoding import read_text
from mianownik.tools.terms.term import Term


class DecisionFile:
    """Adds lines to a file of decisions and takes them back, keeping whatever else the user wrote there."""

    def __init__(self, path: Path) -> None:
        self.path = path
        if not path.exists():
            self._write([HEADER])

    def decisions(self) -> list[Decision]:
        """All that the file holds."""
        return list(parse_decisions(read_text(self.path), str(self.path)))

    def add(self, decisions: Sequence[Decision]) -> None:
        """Put decisions at the end."""
        self._write([*self._lines(), *(decision.line() for decision in decisions)])

    def remove(self, decision: Decision) -> None:
        """Take back the last line that says so."""
        lines = self._lines()[::-1]
        if decision.line() in lines:
            lines.remove(decision.line())
            self._write(lines[::-1])

    def _lines(self) -> list[str]:
        return read_text(self.path).splitlines() or [HEADER]

    def _write(self, lines: Sequence[str]) -> None:
        """A worker that reads the file, or a crash, finds the old one or the new one and never half of it."""
        target = self.path.resolve()
        draft = target.with_name(f".{target.name}.{os.getpid()}")
        try:
            with draft.open("w", encoding="utf-8", newline="\n") as file:
                file.write("\n".join(lines) + "\n")
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(self.path)) from None
        finally:
            draft.unlink(missing_ok=True)


def undecided(terms: Iterable[Term], decisions: Decisions) -> Iterator[Term]:
    """The terms that nobody has decided on."""
    accepted = set(decisions.accepted)
    for term in terms:
        key = term.key or term.lemma
        if key not in decisions.rejected and key not in decisions.base_forms and term.lemma not in accepted:
            yield term


class Review:
    """Walks through the candidates. `current` is None after the last."""

    def __init__(self, terms: Iterable[Term], file: DecisionFile) -> None:
        self.file = file
        self._ahead = iter(terms)
        self._undone: list[Term] = []
        self._behind: list[tuple[Term, Decision | None]] = []
        self.current = next(self._ahead, None)

    @property
    def position(self) -> int:
        """The current candidate's number, from 1."""
        return len(self._behind) + 1

    @property
    def made(self) -> list[Decision]:
        """The decisions of this sitting."""
        return [decision for _, decision in self._behind if decision]

    def decide(self, verdict: str, correction: str = "") -> None:
        """Save a decision on the current candidate and go on."""
        assert self.current is not None
        decision = Decision(verdict, self.current.lemma, correction, tuple(filter(None, self.current.keys)))
        self.file.add([decision])
        self._advance(decision)

    def skip(self) -> None:
        """Leave the current candidate for another time."""
        self._advance(None)

    def undo(self) -> bool:
        """Go back to the candidate before, and take back what was decided on it. False at the first."""
        if not self._behind:
            return False
        term, decision = self._behind.pop()
        if decision:
            self.file.remove(decision)
        if self.current:
            self._undone.append(self.current)
        self.current = term
        return True

    def _advance(self, decision: Decision | None) -> None:
        assert self.current is not None
        self._behind.append((self.current, decision))
        self.current = self._undone.pop() if self._undone else next(self._ahead, None)
