"""Which matchers and which parts of a model make up the method of a given name."""

from mianownik.matchers.dictionary.sources import load_automata
from mianownik.matchers.model import COMBINED, PATTERN_METHODS, ExpressionModel
from mianownik.tools.expressions.combined import by_combination
from mianownik.tools.expressions.methods import Method, Workbench


def choose_method(name: str, workbench: Workbench) -> Method:
    """One of METHODS or COMBINED, over the model and the dictionaries that the settings name."""
    settings = workbench.settings.mwe
    model = ExpressionModel(settings.model)
    if name in PATTERN_METHODS:
        return workbench.by_patterns(model.patterns(name), context=name != "sm0")
    own = load_automata(settings.dictionaries, workbench.decliner)
    if name == COMBINED:
        return by_combination(workbench, model.patterns(), own, [model.dictionary("pdm")] if model.has("pdm") else [])
    if own and not settings.model:
        return workbench.by_dictionary(own)
    if name == "sm-dm":
        built = model.dictionary(name)
        return workbench.by_dictionary([*own, model.dictionary("pdm"), built], model.patterns().thresholds.get(name, 0))
    return workbench.by_dictionary([*own, model.dictionary(name)])
