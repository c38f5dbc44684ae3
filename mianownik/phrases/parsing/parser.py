"""Weighs the parses of a phrase and gives its possible base forms, likeliest first."""

from collections.abc import Sequence
from math import exp, inf
from operator import itemgetter
from typing import Final, NamedTuple

from mianownik.morphology.grid import NOMINATIVE, SINGULAR, agree
from mianownik.phrases.parsing.companies import with_company_nouns
from mianownik.phrases.parsing.context import ALONE, BASE, Context, capital_factors, context_factors, mention_factors
from mianownik.phrases.parsing.foreign import foreign_lemmas, foreign_score
from mianownik.phrases.parsing.grammar import UNPARSED, Parse, possible_parses
from mianownik.phrases.parsing.homelands import country_score, may_be_country
from mianownik.phrases.parsing.spelling import Spelling, phrase_of, spell
from mianownik.phrases.parsing.tokens import ParserToken, Vocabulary
from mianownik.phrases.phrase import reinflect_words
from mianownik.resources import resource
from mianownik.tagging.factors import WEIGHTS, Scores
from mianownik.tagging.kinds import gender_of
from mianownik.tagging.lexicon import Lexicon
from mianownik.weights import load_weights

_LONGEST: Final = 40  # words; what follows them cannot change the head or its adjectives
_LONGEST_TEXT: Final = 2000
_MARGIN: Final = 5.0  # a parse that scores this much below the best has no say
_BASE_MARGIN: Final = 4.0  # how much better another case must score before a phrase is not taken for a base form
_MOST_PARSES: Final = 12
_AGREEMENT: Final = 2.0  # for a parse that agrees with the adjective before it: "wygrał młody [Włoch]"


class Answer(NamedTuple):
    """A base form in the number that was found, with the best of the parses that give it."""

    words: tuple[str, ...]
    parse: Parse
    chance: float


class Parser:
    """The learned model over the parses."""

    def __init__(self, lexicon: Lexicon, cache_size: int) -> None:
        self.morphology = lexicon.morphology
        self._tokeniser = lexicon.tokeniser
        self._scores = Scores(load_weights(resource(WEIGHTS)), 2 * cache_size)
        self.vocabulary = Vocabulary(lexicon, self._scores, cache_size)

    def words(self, text: str) -> list[str]:
        """The words and marks of a text."""
        return self._tokeniser.scan(text, [(0, len(text))])[0][1:-1]

    def read(self, text: str) -> Spelling:
        """A clean phrase as tokens."""
        texts, starts = self._tokeniser.scan(text, [(0, min(len(text), _LONGEST_TEXT))])
        words, gaps, end = texts[1:-1][:_LONGEST], [], 0
        for word, start in zip(words, starts[1:], strict=False):
            gaps.append(text[end:start])
            end = start + len(word)
        return spell(self.vocabulary, words, gaps, text[end:])

    def weigh(self, tokens: Sequence[ParserToken]) -> list[tuple[float, Parse]]:
        """Every parse with its score before any context."""
        parses = possible_parses(tokens)
        weighed = list(zip(self._scores.totals([parse.factors for parse in parses]), parses, strict=True))
        if lemmas := foreign_lemmas(tokens):
            return [(own + foreign_score(lemmas, parse), parse) for own, parse in weighed]
        return weighed

    def answers(
        self,
        tokens: Sequence[ParserToken],
        weighed: Sequence[tuple[float, Parse]],
        context: Context = ALONE,
        others: Sequence[ParserToken] = (),
    ) -> list[Answer]:
        """The base forms that the likely parses give; `others` are the tokens of the rest of the paragraph."""
        scores, first = self._scores, tokens[0]
        floor = max([own for own, _ in weighed]) - 2 * _MARGIN
        ranked, country = [], may_be_country(tokens)
        for own, parse in weighed:
            if (own > floor or not parse.links) and _may_stand(tokens, parse, context):
                own += scores.total(context_factors(context, first, parse))
                own += _AGREEMENT if context.attribute & parse.cells else 0
                own += country_score(first, parse, context) if country else 0
                own += scores.total(mention_factors(tokens, parse, others)) if others else 0
                ranked.append((own, parse))
        ranked.sort(key=lambda pair: -pair[0])
        odds: dict[tuple[str, ...], float] = {}
        best: dict[tuple[str, ...], Parse] = {}
        top = 0.0
        for rank, (total, parse) in enumerate(ranked):
            if odds and (total < top - _MARGIN or rank >= _MOST_PARSES):
                break
            words = self.base_words(tokens, parse)
            if words is not None:
                top = top if odds else total
                odds[words] = odds.get(words, 0.0) + exp(total - top)
                if words not in best or not best[words].links:
                    best[words] = parse
        whole = sum(odds.values())
        return sorted([Answer(words, best[words], odd / whole) for words, odd in odds.items()], key=lambda a: -a.chance)

    def base_parse(self, tokens: Sequence[ParserToken], *, one_gender: bool = False) -> Parse | None:
        """The best parse in the nominative; None if the phrase is more likely in another case, or has no parse."""
        weighed = [
            (own + self._scores.total(context_factors(BASE, tokens[0], parse)), parse)
            for own, parse in self.weigh(tokens)
            if parse.links and not parse.lone
            if not (one_gender and any(link.own for link in parse.links))
        ]
        if may_be_country(tokens):
            weighed = [(own + country_score(tokens[0], parse, BASE), parse) for own, parse in weighed]
        nominative = [pair for pair in weighed if pair[1].cells & NOMINATIVE]
        total, best = max(nominative, key=itemgetter(0), default=(-inf, UNPARSED))
        if nominative and total < max([other for other, _ in weighed]) - _BASE_MARGIN:
            best = UNPARSED
        if len(tokens) > 1 and (nominative or not weighed):
            company = with_company_nouns(tokens, best)
            best = best if one_gender and any(link.own for link in company.links) else company
        return best if best.links else None

    def base_words(self, tokens: Sequence[ParserToken], parse: Parse) -> tuple[str, ...] | None:
        """The tokens in the nominative, in the number that was found."""
        if parse.cells & NOMINATIVE and not parse.lone:
            return tuple([token.text for token in tokens])
        phrase = phrase_of(tokens, parse)
        words = reinflect_words(phrase, self.morphology, phrase.number)
        return None if words is None else tuple(words)

    def loses_capital(self, tokens: Sequence[ParserToken], parse: Parse, position: str, seen: str = "") -> bool:
        """Whether the first word has its capital only from its place."""
        if not capital_in_doubt(tokens, parse, position):
            return False
        return self._scores.total(capital_factors(tokens, parse, position, seen)) > 0


def _may_stand(tokens: Sequence[ParserToken], parse: Parse, context: Context) -> bool:
    """An adjective alone is cited in the masculine if it has no capital, and keeps its gender if it is a surname."""
    if parse.lone:
        return not _is_surname(tokens, parse, context)
    if len(tokens) > 1 or tokens[0].shape != "lower" or not parse.links or parse.links[0].option.noun:
        return True
    return bool(parse.cells & SINGULAR) and gender_of(parse.cells)[0] == "m"


def _is_surname(tokens: Sequence[ParserToken], parse: Parse, context: Context) -> bool:
    """ "Kowalskiej" is a woman, unless it agrees with a common noun beside it, as "Polskiej" in "Akademii Polskiej"."""
    if tokens[0].shape != "title" or all(option.kind != "surname" for option in tokens[0].options):
        return False
    beside = [token for token in (context.before, context.after) if token and token.kind in ("common", "landmark")]
    return not any(agree(token.cells, parse.cells) for token in beside)


def capital_in_doubt(tokens: Sequence[ParserToken], parse: Parse, position: str) -> bool:
    """A proper noun's capital is its own, and so is any inside a sentence, but for an adjective cut out of a name."""
    first = tokens[0]
    if first.shape != "title" or first.text[1:] != first.text[1:].lower():
        return False
    if first.proper == 4 and first.role != "unknown":
        return False
    return (position != "inside" or parse.lone) and bool(first.options)
