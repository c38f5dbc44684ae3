"""The file that `names learn` writes: attested base forms, their inflected forms, and rules."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

import orjson

from mianownik.errors import InputError
from mianownik.phrases.cascade.rules import STAYS, Tags
from mianownik.text.decoding import read_text
from mianownik.version import check_version

VERSION = 1
DEFAULT_RULES = "config/names/rules.json"


@dataclass
class Knowledge:
    """Counts, so that files add up and the commoner answer wins a tie."""

    names: Counter[str] = field(default_factory=Counter)
    pairs: Counter[tuple[str, str]] = field(default_factory=Counter)  # an inflected form and its base form
    rules: Counter[tuple[Tags, Tags]] = field(default_factory=Counter)

    def add(self, other: "Knowledge") -> None:
        """Add other counts to these."""
        self.names += other.names
        self.pairs += other.pairs
        self.rules += other.rules

    def add_file(self, path: Path) -> None:
        """Add the counts of a file."""
        try:
            stored = orjson.loads(read_text(path))
            check_version(stored["version"], VERSION, path, "names")
            for name, count in stored["names"].items():
                self.names[name] += _count(count)
            for form, bases in stored["pairs"].items():
                self.pairs.update({(form, base): _count(count) for base, count in bases.items()})
            for rule, count in stored["rules"].items():
                self.rules[_sides(rule, path)] += _count(count)
        except OSError as error:
            raise InputError(f"{path}: cannot read the names: {error.strerror}") from None
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(f"{path}: not a file of names; write one with `mianownik names learn`") from None

    def to_json(self) -> bytes:
        """The file's content, sorted so that a change shows line by line."""
        pairs: dict[str, dict[str, int]] = {}
        for (form, base), count in self.pairs.items():
            pairs.setdefault(form, {})[base] = count
        rules = {rule_text(*sides): count for sides, count in self.rules.items()}
        stored = {"version": VERSION, "names": self.names, "pairs": pairs, "rules": rules}
        return orjson.dumps(stored, option=orjson.OPT_INDENT_2 | orjson.OPT_SORT_KEYS | orjson.OPT_APPEND_NEWLINE)


def rule_text(left: Tags, right: Tags) -> str:
    """A rule as it is stored and shown."""
    return f"{' '.join(left)} -> {' '.join(right)}"


def _sides(rule: str, path: Path) -> tuple[Tags, Tags]:
    left, _, right = (tuple(side.split()) for side in rule.partition(" -> "))
    if not left or len(left) != len(right):
        raise InputError(f'{path}: the rule "{rule}" needs a tag or "{STAYS}" on the right for each tag on the left')
    return left, right


def _count(value: object) -> int:
    if type(value) is not int or value < 1:
        raise ValueError(value)
    return value
