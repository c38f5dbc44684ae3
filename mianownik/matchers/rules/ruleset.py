"""The rules that the settings ask for, from files of annotations or of XML."""

import re
from collections.abc import Iterator
from pathlib import Path

from mianownik.errors import InputError
from mianownik.matchers.rules.annotations import read_annotations
from mianownik.matchers.rules.compiler import compile_annotation
from mianownik.matchers.rules.rule import DEFAULT_RULES, Rule, RuleError
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.resources import resource
from mianownik.tagging.lexicon import Lexicon
from mianownik.text.decoding import read_text

_XML = re.compile(r"\s*(?:<\?xml|(?:<!--.*?-->\s*)*+<(?:!DOCTYPE\s+)?rules?\b)", re.S)


def rule_files(settings: RuleSettings) -> list[Path]:
    """The default rules or the user's, and then the extra ones."""
    verbs = [resource("config/rules/verbs.ann")] if settings.verbs else []
    return list(map(Path, (*(settings.files or [resource(DEFAULT_RULES)]), *verbs, *settings.extra)))


def load_rules(settings: RuleSettings, lexicon: Lexicon) -> list[Rule]:
    """Read and compile them all. The mistakes of all files are reported together."""
    found = [item for path in rule_files(settings) for item in read_rules(path, settings, lexicon)]
    if errors := [item for item in found if isinstance(item, InputError)]:
        raise InputError("\n".join(map(str, errors)), "bad_rules")
    rules = [item for item in found if isinstance(item, Rule)]
    known = dict.fromkeys(rule.structure for rule in rules)
    if unknown := [name for name in settings.structures if name not in known]:
        raise InputError(f"rules.structures: there is no structure {unknown[0]}; there are {', '.join(known)}")
    return [rule for rule in rules if not settings.structures or rule.structure in settings.structures]


def read_rules(path: Path, settings: RuleSettings, lexicon: Lexicon) -> list[Rule | InputError]:
    """One file's rules and mistakes, in its order."""
    try:
        text = read_text(path)
    except InputError as error:
        return [error]
    if is_xml(path, text):
        from mianownik.matchers.rules.xml_reader import read_xml

        found: list[Rule | InputError] = list(read_xml(text, str(path)))
    else:
        found = list(_compile(text, str(path), settings, lexicon))
    return found or [InputError(f"{path}: the file has no rules; write one such as @(stopą = @stopa)", "bad_rules")]


def is_xml(path: Path, text: str) -> bool:
    """Whether a file holds compiled rules and not annotations."""
    return path.suffix.lower() == ".xml" or bool(_XML.match(text))


def _compile(text: str, file: str, settings: RuleSettings, lexicon: Lexicon) -> Iterator[Rule | RuleError]:
    for annotation in read_annotations(text, file):
        if isinstance(annotation, RuleError):
            yield annotation
            continue
        try:
            yield from compile_annotation(annotation, lexicon, settings)
        except RuleError as error:
            yield error
