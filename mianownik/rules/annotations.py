"""Read annotations such as `@(stopą procentową = @stopa procentowa)`, from a file of them or from running text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mianownik.errors import InputError
from mianownik.rules.rule import Origin

VERSION = 1
_ITEM = re.compile(
    r"^[ \t]*(?:#.*|@(?P<directive>structure|version)\b(?P<arguments>.*))|@\((?P<body>(?:\$\S|[^()@\n]|@(?!\())*)(?P<end>\)?)",
    re.M,
)


class Token(NamedTuple):
    """A word of an annotation, without its mark."""

    text: str
    marked: bool  # with $ in the input: this exact token; with @ in an output: the key


class Annotation(NamedTuple):
    """An example phrase and the concepts that it should give."""

    phrase: tuple[Token, ...]
    outputs: tuple[tuple[Token, ...], ...]
    structure: str
    weight: float
    origin: Origin


class RuleError(InputError):
    """A mistake in one annotation."""

    def __init__(self, origin: Origin, problem: str) -> None:
        super().__init__(f"{origin.file}:{origin.line}: {problem}", "bad_rules")


def read_annotations(text: str, file: str) -> Iterator[Annotation | RuleError]:
    """Each annotation of a text, or what is wrong with it. `@structure NAME [WEIGHT]` names the ones after it."""
    structure, weight, line, counted = "", 1.0, 1, 0
    for item in _ITEM.finditer(text):
        line, counted = line + text.count("\n", counted, item.start()), item.start()
        origin = Origin(file, line, item[0].strip())
        try:
            if item["directive"] == "structure":
                structure, weight = _structure(item["arguments"].partition("#")[0].split(), origin)
            elif item["directive"] and item["arguments"].strip() != str(VERSION):
                raise RuleError(origin, f"this mianownik reads annotations of version {VERSION} only")
            elif item["body"] is not None:
                if not item["end"]:
                    raise RuleError(origin, "the annotation is not closed; add ) at its end")
                yield Annotation(*_sides(item["body"], origin), structure, weight, origin)
        except RuleError as error:
            yield error


def _structure(arguments: list[str], origin: Origin) -> tuple[str, float]:
    try:
        name, weight = arguments if len(arguments) != 1 else (*arguments, "1")
        if 0 < float(weight) <= 1:
            return name, float(weight)
    except ValueError:
        pass
    raise RuleError(origin, "write @structure NAME, or @structure NAME WEIGHT with a weight above 0 and up to 1")


def _sides(body: str, origin: Origin) -> tuple[tuple[Token, ...], tuple[tuple[Token, ...], ...]]:
    if body.count("=") != 1:
        raise RuleError(origin, "an annotation needs one = between the phrase and its base form")
    left, right = body.split("=")
    phrase, outputs = _tokens(left, "$"), tuple(_tokens(output, "@") for output in right.split("|"))
    if not phrase or not all(outputs):
        raise RuleError(origin, "a side of the annotation is empty; write words before = and after every = and |")
    if any(sum(token.marked for token in output) > 1 for output in outputs):
        raise RuleError(origin, "an output has two keys; put @ before its head word only")
    return phrase, outputs


def _tokens(side: str, mark: str) -> tuple[Token, ...]:
    return tuple(
        Token(word.removeprefix(mark) or word, word.startswith(mark) and word != mark) for word in side.split()
    )
