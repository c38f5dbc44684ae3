"""Tagset conversion by rule files: tokens are split, tags are rewritten, and tokens are joined, in that order."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from mianownik.errors import InputError
from mianownik.morphology.corpus import Segment
from mianownik.morphology.definitions import checked, locate, read_definition, strings
from mianownik.morphology.tag_rules import Change, TagPattern, masks, singles
from mianownik.morphology.tagset import Tagset
from mianownik.morphology.token_rules import JOIN_FIELDS, SPLIT_FIELDS, Join, Split

CONVERSIONS = "config/morphology/conversions"
_FIELDS = {"source": str, "target": str, "include": str, "tags": list, "join": list, "split": list}
T = TypeVar("T")


class Conversion:
    """From the tagset `source` to the tagset `target`."""

    def __init__(self, path: Path) -> None:
        content = read_definition(path, _FIELDS)
        self.name = path.stem
        self.source = _at(f"{path}: source", Tagset.load, content["source"], path.parent)
        self.target = _at(f"{path}: target", Tagset.load, content["target"], path.parent)
        self._rules: list[tuple[TagPattern, Change]] = []
        self._joins: list[Join] = []
        self._splits: list[Split] = []
        for name in content["include"].split():
            included = _at(f"{path}: include", locate, name, CONVERSIONS, "conversion", path.parent)
            rules = read_definition(included, _FIELDS)
            if rules["include"]:
                raise InputError(f"{path}: {name} includes other files; name those here instead")
            self._add(rules, included)
        self._add(content, path)
        self.convert_mask = lru_cache(maxsize=8192)(self._convert_mask)

    def convert_tag(self, tag: str) -> list[str]:
        """What one tag becomes, in the dot shorthand. InputError if it is not a tag of the source."""
        return [self.target.format(mask) for mask in self.convert_mask(self.source.parse(tag))]

    def convert(self, segments: Iterable[Segment]) -> list[Segment]:
        """A sentence in the target tagset."""
        converted: list[Segment] = []
        for text, interpretations, spaced in (piece for segment in segments for piece in self._split(segment)):
            rewritten = (one._replace(tag=tag) for one in interpretations for tag in self.convert_mask(one.tag))
            segment = Segment(text, tuple(dict.fromkeys(rewritten)), spaced)
            before = converted[-1] if converted and not spaced else None
            if before and (joined := [one for rule in self._joins for one in rule.apply(before, segment)]):
                converted[-1] = Segment(before.text + text, tuple(dict.fromkeys(joined)), before.spaced)
            else:
                converted.append(segment)
        return converted

    def _split(self, segment: Segment) -> Iterator[Segment]:
        endings = []
        while pieces := next(filter(None, (rule.apply(segment) for rule in self._splits)), None):
            segment = pieces[0]
            endings.append(pieces[1])
        yield segment
        yield from reversed(endings)

    def _convert_mask(self, tag: int) -> tuple[int, ...]:
        tags = singles(tag, self.source)
        for pattern, change in self._rules:
            tags = [
                new for old in tags for new in (change.apply(old, pattern.named) if pattern.matches(old) else [old])
            ]
        return _at(f'{self.name}: "{self.source.format(tag)}"', masks, tags, self.target)

    def _add(self, content: dict[str, Any], path: Path) -> None:
        both = [self.source, self.target]
        for rule in strings(content["tags"], f"{path}: tags"):
            pattern, arrow, change = rule.partition("->")
            where = f'{path}: "{rule}"'
            if not arrow:
                raise InputError(f'{where}: write a pattern, "->" and a change, as in "qub -> part"')
            self._rules.append((_at(where, TagPattern, pattern, both), _at(where, Change, change, both)))
        for number, rule in enumerate(content["join"], 1):
            where = f"{path}: join rule {number}"
            self._joins.append(_at(where, Join, checked(rule, JOIN_FIELDS, where), self.target))
        for number, rule in enumerate(content["split"], 1):
            where = f"{path}: split rule {number}"
            self._splits.append(_at(where, Split, checked(rule, SPLIT_FIELDS, where), self.source))


def load_conversion(name_or_path: str | Path) -> Conversion:
    """A shipped conversion by its name, such as "nkjp-to-morfeusz", or the one in a file."""
    return Conversion(locate(name_or_path, CONVERSIONS, "conversion"))


def _at(where: str, build: Callable[..., T], *arguments: Any) -> T:
    """Call `build`, and say where its input came from if it is bad."""
    try:
        return build(*arguments)
    except InputError as error:
        raise InputError(f"{where}: {error}", error.reason) from None
