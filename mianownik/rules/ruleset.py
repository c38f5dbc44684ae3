"""The rules that the settings ask for."""

from pathlib import Path

from mianownik.errors import InputError
from mianownik.morphology.lexicon import Lexicon
from mianownik.resources import resource
from mianownik.rules.annotations import RuleError, read_annotations
from mianownik.rules.compiler import compile_annotation
from mianownik.rules.rule import Rule
from mianownik.rules.settings import RuleSettings
from mianownik.text.decoding import read_text

DEFAULT_RULES = "config/rules/default.ann"


def load_rules(settings: RuleSettings, lexicon: Lexicon) -> list[Rule]:
    """Compile the default rules or the user's. All mistakes are reported together."""
    rules: list[Rule] = []
    errors: list[RuleError] = []
    for path in map(Path, (*(settings.files or [resource(DEFAULT_RULES)]), *settings.extra)):
        for annotation in read_annotations(read_text(path), str(path)):
            try:
                if isinstance(annotation, RuleError):
                    raise annotation
                rules += compile_annotation(annotation, lexicon)
            except RuleError as error:
                errors.append(error)
    if errors:
        raise InputError("\n".join(map(str, errors)), "bad_rules")
    known = dict.fromkeys(rule.structure for rule in rules)
    if unknown := [name for name in settings.structures if name not in known]:
        raise InputError(f"rules.structures: there is no structure {unknown[0]}; there are {', '.join(known)}")
    return [rule for rule in rules if not settings.structures or rule.structure in settings.structures]
