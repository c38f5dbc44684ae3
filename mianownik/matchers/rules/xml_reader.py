"""Read rules from XML: our own files, and rules in the paper's form with Morfologik's tags."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from xml.etree.ElementTree import Element, TreeBuilder
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException
from defusedxml.sax import parseString

from mianownik.errors import InputError
from mianownik.matchers.rules.rule import APPEARANCES, MOST_PLACES, Guard, Origin, Place, Rule, RuleError, Transition
from mianownik.matchers.rules.tags import AXES, VERBS, single_tags, union
from mianownik.matchers.rules.xml_writer import VERSION
from mianownik.morphology.conversion import load_conversion
from mianownik.morphology.grid import ANY, CASES, NOMINATIVE
from mianownik.morphology.reading import NOUNS, PARTICIPLES
from mianownik.morphology.tagset import Tagset

# Each element's attributes and children.
_GRAMMAR = {
    "rule": ("id weight structure agreement variant", "source inputPlaces outputPlaces"),
    "source": ("file", ""),
    "inputPlaces": ("", "inputplace"),
    "inputplace": ("isExact ord token spelling target look group sameGender", "transitions"),
    "transitions": ("", "transition"),
    "transition": ("target isGuard weight", "inputTags outputTags"),
    "inputTags": ("", "intag"),
    "outputTags": ("", "outtag"),
    "outputPlaces": ("", "outputplace"),
    "outputplace": ("id ord isKey", ""),
}
_CASE = "|".join(CASES)
_MISPRINT = re.compile(rf"\b({_CASE}):(?=(?:{_CASE})\b)")  # the paper prints "dat:loc" for "dat.loc"
_DECLARATION = re.compile(r"\A(\s*)<\?xml[^>\n]*\?>")  # the text is decoded by now, whatever it says of itself


def read_xml(text: str, file: str) -> Iterator[Rule | RuleError]:
    """Each rule of a file, or what is wrong with it. A document type is refused, so no entity is ever resolved."""
    tree = _Tree(file)
    try:
        root = tree.parse(_DECLARATION.sub(r"\1", text))
        if root.tag not in ("rules", "rule"):
            raise tree.mistake(root, f"<{root.tag}> is not a file of rules; it should begin with <rules> or <rule>")
        if root.get("version", str(VERSION)) != str(VERSION):
            raise tree.mistake(root, f"this mianownik reads rules of version {VERSION} only; upgrade it")
        reader = _Reader(tree, root)
    except RuleError as error:
        yield error
        return
    for element in root if root.tag == "rules" else [root]:
        try:
            yield reader.rule(element)
        except RuleError as error:
            yield error


class _Tree(ContentHandler):
    """Elements that remember their lines."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.lines: dict[Element, int] = {}
        self._builder = TreeBuilder()
        self._position = Locator()

    def parse(self, text: str) -> Element:
        try:
            parseString(text.encode(errors="replace"), self, forbid_dtd=True)
        except SAXParseException as error:
            origin = Origin(self.file, error.getLineNumber() or 1, "")
            raise RuleError(origin, f"not well-formed XML: {error.getMessage()}; mend it or compile it again") from None
        except DefusedXmlException:
            origin = Origin(self.file, self._position.getLineNumber() or 1, "")
            raise RuleError(origin, "rules may not declare a document type or entities; remove <!DOCTYPE>") from None
        return self._builder.close()

    def mistake(self, element: Element, problem: str) -> RuleError:
        return RuleError(Origin(self.file, self.lines[element], ""), problem)

    def setDocumentLocator(self, locator: Locator) -> None:
        self._position = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self.lines[self._builder.start(name, dict(attrs.items()))] = self._position.getLineNumber() or 1

    def endElement(self, name: str) -> None:
        self._builder.end(name)

    def characters(self, content: str) -> None:
        self._builder.data(content)


class _Reader:
    """Builds rules from their elements, and lets none through that could not fire."""

    def __init__(self, tree: _Tree, root: Element) -> None:
        self._tree, self._mistake, self._tagset = tree, tree.mistake, Tagset.load()
        self._old_tags = self._choice(root, "tagset", ("morfologik", self._tagset.name)) == "morfologik"

    def rule(self, element: Element) -> Rule:
        if element.tag != "rule":
            raise self._mistake(element, f"<{element.tag}> has no place here; write <rule>")
        self._check_grammar(element)
        literal = not self._flag(element, "agreement")
        inputs, outputs = (self._ordered(element, path) for path in ("*/inputplace", "*/outputplace"))
        targets = {output.get("id", ""): index for index, output in enumerate(outputs)}
        places = [self._place(index, place, targets, literal) for index, place in enumerate(inputs)]
        if sorted(place.target for place in places if place.target is not None) != list(range(len(outputs))):
            raise self._mistake(element, "each output place must be the target of exactly one input place")
        keys = [index for index, output in enumerate(outputs) if self._flag(output, "isKey")]
        if len(keys) != 1:
            raise self._mistake(element, 'exactly one output place must have isKey="true"')
        key = [place.target for place in places].index(keys[0])
        if not literal:
            places = self._agreeing(places, key, element)
        weight, variant = self._weight(element), self._number(element, "variant", 0)
        if not 0 < weight <= 1:
            raise self._mistake(element, "a rule's weight must be above 0 and up to 1")
        structure = element.get("structure") or f"custom-{len(places)}"
        return Rule(tuple(places), key, weight, structure, self._origin(element), literal, variant)

    def _check_grammar(self, rule: Element) -> None:
        for element in rule.iter():
            attributes, children = (names.split() for names in _GRAMMAR.get(element.tag, ("", "")))
            for name in sorted(element.attrib.keys() - attributes):
                raise self._mistake(element, f"<{element.tag}> has no attribute {name}; it has {attributes or 'none'}")
            for child in element:
                if child.tag not in children:
                    raise self._mistake(child, f"<{element.tag}> holds no <{child.tag}>; it holds {children or 'text'}")

    def _origin(self, rule: Element) -> Origin:
        source = rule.find("source")
        text, _, line = (rule.findtext("source") or "").strip().partition(" @line:")
        if source is not None and "file" in source.attrib and re.fullmatch(r"\d{1,9}", line):
            return Origin(source.attrib["file"], int(line), text)
        return Origin(self._tree.file, self._tree.lines[rule], text)

    def _ordered(self, rule: Element, path: str) -> list[Element]:
        found = rule.findall(path)
        by_ord = {self._number(place, "ord", index): place for index, place in enumerate(found)}
        if not 0 < len(found) <= MOST_PLACES or sorted(by_ord) != list(range(len(found))):
            raise self._mistake(rule, f"a rule needs 1 to {MOST_PLACES} <{path[2:]}>, with ord counting from 0")
        return [by_ord[index] for index in range(len(found))]

    def _place(self, index: int, element: Element, targets: Mapping[str, int], literal: bool) -> Place:
        children = element.findall("transitions/transition")
        named = {"nil" if self._flag(one, "isGuard") else one.get("target", "nil") for one in children or [element]}
        if len(kept := named - {"nil"}) > 1 or not kept <= targets.keys():
            raise self._mistake(element, "all transitions of a place must have one output place's id as their target")
        target = targets[kept.pop()] if kept else None
        token = element.get("token", "")
        if self._flag(element, "isExact") != bool(token):
            raise self._mistake(element, 'isExact="true" and token="…" go together; give both or neither')
        appearance = APPEARANCES[APPEARANCES.index(self._choice(element, "look", APPEARANCES))]
        if not children and not token and (literal or appearance == "plain"):
            raise self._mistake(element, "the place asks for nothing; give it a transition or a token")
        spelling = element.get("spelling", token) if target is not None and not children else ""
        if literal:
            transitions = tuple(map(self._literal_transition, children))
            return Place(Guard(transitions, exact=token.lower()), index, True, target, 0, spelling)
        transitions = tuple(
            Transition(*self._pattern(tag), self._weight(child)) for child in children for tag in self._intags(child)
        )
        outputs = list(map(self._pattern, element.iter("outtag")))
        nominalised = any(t.pos in VERBS | PARTICIPLES for t in transitions) and {pos for pos, _ in outputs} == {"ger"}
        recast = 0 if nominalised or target is None else union(cells for _, cells in outputs)
        group, same_gender = self._number(element, "group", -1 - index), self._flag(element, "sameGender", "true")
        return Place(
            Guard(transitions, appearance, token.lower()), group, same_gender, target, recast, spelling, nominalised
        )

    def _agreeing(self, places: Sequence[Place], key: int, element: Element) -> list[Place]:
        """Groups are numbered as they appear. The key's group needs no recasting: it is inflected as a whole."""
        head = places[key]
        classes = {transition.pos for transition in head.guard.transitions}
        if not classes or not classes <= (VERBS | PARTICIPLES if head.nominalised else NOUNS):
            raise self._mistake(element, "the key must be a noun, or a verb whose outtag is ger:sg:nom:n")
        if sum(place.nominalised for place in places) > head.nominalised:
            raise self._mistake(element, "only the key can become a verbal noun")
        groups, numbered = list(dict.fromkeys(place.group for place in places)), []
        for place in places:
            inflects = place.group == head.group and not head.nominalised
            if inflects and place.recast not in (0, NOMINATIVE):
                raise self._mistake(element, "the key's group goes into the nominative; end its outtags with :_:nom:_")
            numbered.append(place._replace(group=groups.index(place.group), recast=0 if inflects else place.recast))
        return numbered

    def _intags(self, transition: Element) -> list[Element]:
        if not (tags := transition.findall("inputTags/intag")):
            raise self._mistake(transition, "the transition lets nothing through; give it an <intag>")
        return tags

    def _literal_transition(self, element: Element) -> Transition:
        inputs, outputs = (
            single_tags(tuple(mask for tag in tags for mask in self._tag(tag)))
            for tags in (self._intags(element), element.findall("outputTags/outtag"))
        )
        if self._flag(element, "isGuard") or element.get("target", "nil") == "nil":
            outputs = frozenset()
        elif not outputs:
            raise self._mistake(element, 'the transition gives nothing; give it an <outtag>, or isGuard="true"')
        return Transition(self._tagset.class_of(min(inputs)), 0, self._weight(element), inputs, outputs)

    def _tag(self, element: Element) -> list[int]:
        text = _MISPRINT.sub(r"\1.", (element.text or "").strip())
        try:
            return list(map(self._tagset.parse, _from_morfologik()(text) if self._old_tags else [text]))
        except InputError as error:
            raise self._mistake(element, str(error)) from None

    def _pattern(self, element: Element) -> tuple[str, int]:
        """A class alone, or with number, case and gender: "adv", "subst:_:gen:_"."""
        pos, *fields = (element.text or "").strip().split(":")
        cells = ANY if fields else 0
        for field, axis in zip(fields, AXES, strict=False):
            names = axis.keys() if field == "_" else set(field.split("."))
            cells &= union(axis[name] for name in names) if names <= axis.keys() else 0
        if pos not in self._tagset.classes or (fields and (len(fields) != len(AXES) or not cells)):
            raise self._mistake(element, "write a class alone or class:number:case:gender, as in subst:_:gen:_")
        return pos, cells or (ANY if pos in NOUNS | PARTICIPLES | {"adj"} else 0)

    def _weight(self, element: Element) -> float:
        text = element.get("weight", "1").strip()
        if not re.fullmatch(r"\d{1,9}(\.\d+)?(e-\d+)?", text):
            raise self._mistake(element, f'weight="{text}" is not a number such as 0.5')
        return float(text)

    def _number(self, element: Element, name: str, default: int) -> int:
        if name in element.attrib and not re.fullmatch(r"\d{1,9}", element.attrib[name]):
            raise self._mistake(element, f"{name} must be a whole number from 0 up")
        return int(element.get(name, default))

    def _flag(self, element: Element, name: str, default: str = "false") -> bool:
        return self._choice(element, name, list(dict.fromkeys([default, "true", "false"]))) == "true"

    def _choice(self, element: Element, name: str, choices: Sequence[str]) -> str:
        """An attribute's value; the first choice is the default."""
        if (value := element.get(name, choices[0])) not in choices:
            raise self._mistake(element, f'{name} must be one of {", ".join(choices)}, not "{value}"')
        return value


@cache
def _from_morfologik() -> Callable[[str], list[str]]:
    return load_conversion("morfologik-to-morfeusz").convert_tag
