"""Read annotations such as `@(stopą procentową = @stopa procentowa)`, from a file of them or from running text."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mianownik.matchers.rules.rule import Origin, RuleError

VERSION = 1
_ITEM = re.compile(
    r"""
      ^[ \t]*@(?P<directive>structure|version)\b(?P<arguments>[^\n\#]*)
    | (?:^[ \t]*\#|(?<=\s)\#\s).*?$
    | @\((?P<body>(?:\$[^\w\s]|[^()@\n]|@(?!\()|\n(?![ \t]*(?:$|\#|@structure|@version)))*+)(?P<end>\)?)
    """,
    re.M | re.X,
)
_TOKEN = re.compile(r"\$[^\w\s]|[=|]|\$?[^\s=|$]+|\$")
# Running text has brackets, equations and @ signs of its own, so only these are taken for a slip of the hand.
_MISTYPED = re.compile(
    r"""
      =[^=]{0,300}(?<![^\s=|])@\w                   # (stopą = @stopa)
    | (?<!\w)@\s*[\[{(<]?[\w$][^=()]{0,300}=        # @stopą = stopa)
    | ^\s*\(?(?:[^\W\d]|[\s$,])+=(?:[^\W\d]|[\s|,])+\)?\s*$   # stopą = stopa
    """,
    re.X,
)
_DIRECTIVE = re.compile(r"\s*(@\s*\w+(?:\s+[\w-]+)?(?:\s+[\d.,]+)?)\s*$")


class AnnotatedToken(NamedTuple):
    """A word of an annotation, without its mark."""

    text: str
    marked: bool  # with $ in the input: this exact token; with @ in an output: the key


class Annotation(NamedTuple):
    """An example phrase and the concepts that it should give."""

    phrase: tuple[AnnotatedToken, ...]
    outputs: tuple[tuple[AnnotatedToken, ...], ...]
    structure: str
    weight: float
    origin: Origin


def plain_lines(text: str) -> str:
    """The text with one kind of line end. `Origin.start` counts in it."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_annotations(text: str, file: str) -> Iterator[Annotation | RuleError]:
    """Each annotation of a text, or what is wrong with it. `@structure NAME [WEIGHT]` names the ones after it."""
    text = plain_lines(text)
    structure, weight, line, end = "", 1.0, 1, 0
    for item in _ITEM.finditer(text):
        between = text[end : item.start()]
        yield from _slips(between, file, line)
        line += between.count("\n")
        origin = Origin(file, line, item[0].strip(), item.start())
        line, end = line + item[0].count("\n"), item.end()
        try:
            if item["directive"] == "structure":
                structure, weight = _structure(item["arguments"].split(), origin)
            elif item["directive"] and item["arguments"].strip() != str(VERSION):
                yield RuleError(origin, f"this mianownik reads annotations of version {VERSION} only; upgrade it")
                return
            elif item["body"] is not None:
                if not item["end"]:
                    raise RuleError(origin, "the annotation is not closed; end it with ), and write $( for a bracket")
                yield Annotation(*_sides(item["body"], origin), structure, weight, origin)
        except RuleError as error:
            yield error
    yield from _slips(text[end:], file, line)


def without(text: str, unwanted: Sequence[Origin]) -> str:
    """A file's text less some of its annotations, and less the lines that held nothing else."""
    text = plain_lines(text)
    for origin in sorted(unwanted, key=lambda origin: -origin.start):
        before, after = text[: origin.start], text[origin.start + len(origin.text) :]
        if not before.rpartition("\n")[2].strip() and not after.partition("\n")[0].strip():
            before, after = before.rstrip(" \t"), after.partition("\n")[2]
        text = before + after
    return text


def _slips(text: str, file: str, first_line: int) -> Iterator[RuleError]:
    for number, line in enumerate(text.split("\n"), first_line):
        origin = Origin(file, number, line)
        if "=" in line and _MISTYPED.search(line):
            remedy = "write @(phrase = base form), or put # before the line"
            yield RuleError(origin, f"this looks like an annotation but does not begin with @( ; {remedy}")
        elif found := _DIRECTIVE.match(line):
            yield RuleError(origin, f'"{found[1]}" means nothing; write @structure NAME or @(phrase = base form)')


def _structure(arguments: list[str], origin: Origin) -> tuple[str, float]:
    try:
        name, written = arguments if len(arguments) != 1 else (*arguments, "1")
        if 0 < (weight := float(written.replace(",", "."))) <= 1 and re.fullmatch(r"[^\W\d][\w-]*", name):
            return name, weight
    except ValueError:
        pass
    raise RuleError(origin, "write @structure NAME, or @structure NAME WEIGHT with a weight above 0 and up to 1")


def _sides(body: str, origin: Origin) -> tuple[tuple[AnnotatedToken, ...], tuple[tuple[AnnotatedToken, ...], ...]]:
    sides: list[list[str]] = [[]]
    signs = ""
    for word in _TOKEN.findall(body):
        if word in ("=", "|"):
            signs += word
            sides.append([])
        else:
            sides[-1].append(word)
    if signs.rstrip("|") != "=":
        raise RuleError(origin, "an annotation needs one = after its phrase, and | only between base forms")
    if not all(sides):
        raise RuleError(origin, "a side of the annotation is empty; write words before = and after every = and |")
    phrase = tuple(AnnotatedToken(_unmarked(word), word[0] == "$" and word != "$") for word in sides[0])
    if any(word[0] == "@" for word in sides[0]):
        raise RuleError(origin, "@ marks the key of a base form; move it to the right of =")
    return phrase, tuple(_output(side, origin) for side in sides[1:])


def _output(words: Sequence[str], origin: Origin) -> tuple[AnnotatedToken, ...]:
    if "@" in words:
        raise RuleError(origin, "@ stands alone; put it straight before the key, as in @stopa")
    if sum(word[0] == "@" for word in words) > 1:
        raise RuleError(origin, "an output has two keys; put @ before its head word only, and | between outputs")
    return tuple(AnnotatedToken(_unmarked(word.removeprefix("@")), word[0] == "@") for word in words)


def _unmarked(word: str) -> str:
    return word.removeprefix("$") or word
