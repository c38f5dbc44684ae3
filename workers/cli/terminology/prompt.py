"""The review's dialogue: one key for each decision in a terminal, one line for each from a pipe."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from mianownik.concepts.decisions import ACCEPT, CORRECT, REJECT, one_line
from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.tools.terms.review import Review
from mianownik.tools.terms.term import Term
from workers.cli.inputs import read_lines

_KEYS = "[a]ccept  [r]eject  [c]orrect  [s]kip  [u]ndo  [q]uit"
_ANSWERS = {word: word[0] for word in ("accept", "reject", "correct", "skip", "undo", "quit")}
_ANSWERS |= {key: key for key in _ANSWERS.values()} | {"y": "a", "n": "r", "e": "c", "": "s"}
_MOST_FORMS = 8
_BOLD, _PLAIN = "\x1b[1m", "\x1b[0m"

Answer = tuple[str, str]  # a key, and for "c" the base form


def converse(review: Review) -> None:
    """Show candidates and take decisions until the user quits or the answers end."""
    with ExitStack() as stack:
        terminal = sys.stdin is not None and sys.stdin.isatty()
        keyboard = stack.enter_context(_keyboard()) if terminal else None
        lines = enumerate(read_lines(()), 1)
        # After the last candidate a terminal still waits, as that decision too may have been a slip.
        while review.current or (terminal and review.position > 1):
            print(card(review.current, review.position) if review.current else "\nThat was the last.", flush=True)
            key, correction = keyboard.answer(review.current) if keyboard else _piped(lines)
            if key == "q" or (key != "u" and not review.current):
                return
            print(f"  -> {printable(_act(review, key, correction))}")


def card(term: Term, position: int) -> str:
    """A candidate with its forms and examples."""
    bold, plain = (_BOLD, _PLAIN) if sys.stdout.isatty() and not os.environ.get("NO_COLOR") else ("", "")
    width = max(min(shutil.get_terminal_size().columns, 120), 30)
    facts = f"count {term.count}, documents {term.documents}, score {term.score:.6g}, {term.structure or term.kind}"
    lines = [f"\n{position}. {bold}{printable(term.lemma)}{plain}  ({printable(facts)})"]
    paragraphs = [f"forms: {', '.join(term.forms[:_MOST_FORMS])}"] if term.forms else []
    paragraphs += [f"- {before}⟦{mention}⟧{after} ({document})" for document, before, mention, after in term.examples]
    for paragraph in paragraphs:
        text = textwrap.fill(printable(paragraph), width - 1, initial_indent="  ", subsequent_indent="    ")
        lines.append(text.replace("⟦", f"{bold}[").replace("⟧", f"]{plain}"))
    return "\n".join(lines)


def _act(review: Review, key: str, correction: str) -> str:
    if key == "u":
        return "undone" if review.undo() else "nothing to undo"
    assert review.current is not None
    if key == "s":
        review.skip()
        return "skipped"
    if key == "c" and correction != review.current.lemma:
        review.decide(CORRECT, correction)
        return f"corrected to {correction}"
    review.decide(REJECT if key == "r" else ACCEPT)
    return "rejected" if key == "r" else "accepted"


def _piped(lines: Iterator[tuple[int, str]]) -> Answer:
    """A wrong answer stops the review, or every later one would fall on the wrong term."""
    number, line = next(lines, (0, "q"))
    word, _, rest = one_line(line).partition(" ")
    key = _ANSWERS.get(word.lower())
    if key == "c" and not rest:
        rest = one_line(next(lines, (0, ""))[1])
    if key is None or (key == "c") != bool(rest):
        advice = 'write a, r, s, u, q or "c BASE FORM"; the earlier answers are saved'
        raise InputError(f'standard input:{number}: "{printable(line[:60])}" is no answer; {advice}')
    return key, rest


class _Keyboard:
    """Reads single keys. `cooked` are the terminal's own modes, for typing a line."""

    def __init__(self, cooked: list[object]) -> None:
        self._cooked = cooked

    def answer(self, term: Term | None) -> Answer:
        while True:
            print(f"  {_KEYS if term else '[u]ndo  [q]uit'} ", end="", flush=True)
            try:
                key = self._key()
            finally:
                print("\r\x1b[K" if sys.stdout.isatty() else "\n", end="", flush=True)
            if key != "c" or term is None:
                return key, ""
            if correction := self._edit(term.lemma):
                return key, correction

    def _key(self) -> str:
        while True:
            pressed = os.read(sys.stdin.fileno(), 1)
            if pressed in (b"", b"\x04"):
                return "q"
            if pressed == b"\x1b":
                _skip_sequence()
            elif key := _ANSWERS.get(pressed.decode("latin-1").lower()):
                return key

    def _edit(self, lemma: str) -> str:
        """Let the user change the base form in place. An empty line means that they thought better of it."""
        import termios
        import tty

        with suppress(ImportError):
            import readline

            readline.set_startup_hook(lambda: readline.insert_text(printable(lemma)))
        termios.tcsetattr(sys.stdin, termios.TCSANOW, self._cooked)  # type: ignore[arg-type]
        try:
            return one_line(printable(input("  base form: ")))
        except (EOFError, UnicodeError):
            print()
            return ""
        finally:
            tty.setcbreak(sys.stdin, termios.TCSANOW)


def _skip_sequence() -> None:
    """The arrow up is Escape, [ and A, and must not accept a term."""
    import select

    opened = False
    while select.select([sys.stdin], [], [], 0.05)[0] and (byte := os.read(sys.stdin.fileno(), 1)):
        if byte >= b"@" and (opened or byte not in b"[O"):
            return
        opened = True


@contextmanager
def _keyboard() -> Iterator[_Keyboard]:
    import termios
    import tty

    cooked = termios.tcgetattr(sys.stdin)
    tty.setcbreak(sys.stdin)  # drops what was typed while the corpus was read
    try:
        yield _Keyboard(cooked)
    finally:
        termios.tcsetattr(sys.stdin, termios.TCSADRAIN, cooked)
