"""`rules check`: does each annotation give its own outputs from its own phrase?"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from mianownik.matchers.not_terms import NotTerms
from mianownik.matchers.rules.annotations import AnnotatedToken, Annotation, read_annotations
from mianownik.matchers.rules.appearance import close_up
from mianownik.matchers.rules.pairing import words_of
from mianownik.matchers.rules.rule import Rule, RuleError
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.tagging.lexicon import Lexicon
from mianownik.tools.rules.tracing import Attempt, attempts

# What to do about an obstacle, by the words that tell it. Any other comes of a word that has several readings.
_REMEDIES = {
    "; write": "",
    "belongs to a set phrase": "no rule can take it there, so choose an example with another word",
    "lacks the form": "choose words that have that form, or add it with --patch",
}
_LESS_AMBIGUOUS = "try a less ambiguous example"


def check_rules(rules: Sequence[Rule], lexicon: Lexicon, settings: RuleSettings) -> Iterator[RuleError | None]:
    """For each annotation behind the rules, what is wrong or None. A rule with no annotation is passed over."""
    not_terms = NotTerms()
    for origin, group in groupby(rules, key=lambda rule: rule.origin):
        annotation = next(read_annotations(origin.text, origin.file), None)
        if not isinstance(annotation, Annotation):
            continue
        phrase, own = _written(annotation.phrase, lexicon), list(group)
        analysed = lexicon.read(phrase)
        tried = [one for rule in own for one in attempts(rule, analysed, lexicon.morphology, not_terms, settings)]
        given = {text.lower() for one in tried for form in one.forms for text in (form.lemma, form.plural)}
        wanted = [close_up(_written(output, lexicon)) for output in annotation.outputs]
        missing = [output for output in wanted if output.lower() not in given]
        # A pruned XML file may have kept only some of an annotation's rules.
        failed = len(missing) > max(len(wanted) - len(own), 0)
        yield RuleError(origin, f'"{close_up(phrase)}" does not give "{missing[0]}": {_why(tried)}') if failed else None


def _written(tokens: Sequence[AnnotatedToken], lexicon: Lexicon) -> str:
    return " ".join(word.text for word, _ in words_of(tokens, lexicon))


def _why(tried: Sequence[Attempt]) -> str:
    if reasons := [obstacle.reason for one in tried for obstacle in one.obstacles]:
        remedy = next((remedy for cause, remedy in _REMEDIES.items() if cause in reasons[0]), _LESS_AMBIGUOUS)
        return f"{reasons[0]}; {remedy}" if remedy else reasons[0]
    given = ", ".join(f'"{form.lemma}"' for one in tried for form in one.forms)
    return f"it gives {given or 'nothing'}; put @ before a singular key, or {_LESS_AMBIGUOUS}"
