"""Write rules as the XML of Szwed's paper, with attributes added for agreement."""

from collections.abc import Iterable, Sequence
from pathlib import PurePath
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mianownik.matchers.rules.rule import Place, Rule, Transition
from mianownik.matchers.rules.tags import cells_pattern
from mianownik.morphology.grid import NOMINATIVE
from mianownik.morphology.tagset import Tagset

VERSION = 1


def write_xml(rules: Sequence[Rule]) -> bytes:
    """A file that gives the same records as the rules themselves."""
    root = Element("rules", version=str(VERSION), tagset=Tagset.load().name)
    root.extend(_rule(number, rule) for number, rule in enumerate(rules, 1))
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"


def _rule(number: int, rule: Rule) -> Element:
    element = Element("rule", id=f"r:{number}", weight=repr(rule.weight), structure=rule.structure)
    element.set("agreement", _truth(not rule.literal))
    if rule.variant:
        element.set("variant", str(rule.variant))
    source = SubElement(element, "source", file=_printable(PurePath(rule.origin.file).name))
    source.text = f"{_printable(rule.origin.text)} @line:{rule.origin.line}"
    inputs, outputs = SubElement(element, "inputPlaces"), SubElement(element, "outputPlaces")
    inputs.extend(_place(index, rule, f"op:{number}.{place.target}") for index, place in enumerate(rule.places))
    for target, index in enumerate(rule.order):
        SubElement(outputs, "outputplace", id=f"op:{number}.{target}", ord=str(target), isKey=_truth(index == rule.key))
    return element


def _place(index: int, rule: Rule, target: str) -> Element:
    place = rule.places[index]
    guard, dropped = place.guard, place.target is None
    element = Element("inputplace", isExact=_truth(bool(guard.exact)), ord=str(index))
    optional = {
        "token": guard.exact,
        "spelling": place.spelling,
        "target": "" if guard.transitions or dropped else target,
    }
    if not rule.literal:
        optional |= {"look": guard.appearance, "group": str(place.group), "sameGender": _truth(place.same_gender)}
    element.attrib |= {name: value for name, value in optional.items() if value}
    transitions = SubElement(element, "transitions")
    for transition in guard.transitions:
        attributes = {"target": "nil" if dropped else target, "isGuard": _truth(dropped)}
        child = SubElement(transitions, "transition", attributes, weight=repr(transition.weight))
        inputs, outputs = _tags(transition) if rule.literal else _patterns(transition, place, rule)
        _list(SubElement(child, "inputTags"), "intag", inputs)
        _list(SubElement(child, "outputTags"), "outtag", outputs)
    return element


def _tags(transition: Transition) -> tuple[list[str], list[str]]:
    written = Tagset.load().format
    return sorted(map(written, transition.input_tags)), sorted(map(written, transition.output_tags))


def _patterns(transition: Transition, place: Place, rule: Rule) -> tuple[list[str], list[str]]:
    pos = transition.pos
    inputs = [f"{pos}:{cells_pattern(transition.cells)}" if transition.cells else pos]
    key = rule.places[rule.key]
    if place.nominalised:
        return inputs, ["ger:sg:nom:n"]
    inflects = place.group == key.group and place.target is not None and not key.nominalised
    cells = NOMINATIVE if inflects else place.recast
    return inputs, [f"{pos}:{cells_pattern(cells)}"] if cells else []


def _list(parent: Element, name: str, texts: Iterable[str]) -> None:
    for text in texts:
        SubElement(parent, name).text = text


def _truth(value: bool) -> str:
    return "true" if value else "false"


def _printable(text: str) -> str:
    """XML cannot hold control characters."""
    return "".join(character if character.isprintable() else " " for character in text)
