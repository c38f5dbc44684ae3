"""`names learn`: attested base forms and rules, from raw text or from pairs."""

import csv
import io
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from mianownik.errors import InputError
from mianownik.morphology.grid import NOMINATIVE, NUMBERS, genders_of
from mianownik.phrases.cascade import rules
from mianownik.phrases.cascade.knowledge import Knowledge
from mianownik.phrases.parsing.parser import Parser
from mianownik.phrases.parsing.tokens import ParserToken
from mianownik.text.cleanup import clean
from mianownik.text.decoding import decode

_HEADINGS = frozenset({"base", "base form", "lemma", "lemat", "forma podstawowa", "mianownik"})


def read_pairs(data: bytes, name: str, encoding: str = "auto") -> Iterator[tuple[str, str]]:
    """Inflected forms and base forms, from lines that hold a base form and then an inflected one."""
    text = decode(data, name, encoding)
    first = next((line for line in text.splitlines() if line.strip() and not line.startswith("#")), "")
    delimiter = next((mark for mark in "\t;," if mark in first), "\t")
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        if line.startswith("#"):
            continue
        try:
            cells = next(csv.reader([line], delimiter=delimiter, strict=True))
        except csv.Error:
            cells = line.split(delimiter)  # a name that starts with a quote, written by no spreadsheet
        cells = [" ".join(clean(cell).text.split()) for cell in cells[:2]]
        if any(cells) and not (line.rstrip("\n") == first and cells[0].lower() in _HEADINGS):
            if len(cells) < 2 or not all(cells):
                raise InputError(f"{name}:{number}: write a base form, a tab and an inflected form", "bad_pairs")
            yield cells[1], cells[0]


def learn_pairs(parser: Parser, pairs: Iterable[tuple[str, str]]) -> Knowledge:
    """Learn from inflected forms whose base forms are given."""
    knowledge = Knowledge()
    for (form, base), count in Counter(pairs).items():
        knowledge.names[base] += count
        _learn_pair(parser, knowledge, form, base, count)
    return knowledge


def learn_names(parser: Parser, names: Mapping[str, int], nominatives: Mapping[str, int]) -> Knowledge:
    """Pair each inflected name with a nominative whose words have the same lemmas, and learn from the pairs.

    `names` counts all the mentions of a corpus, and `nominatives` those that were taken for base forms.
    """
    knowledge = Knowledge(Counter({name: count for name, count in nominatives.items() if 2 * count > names[name]}))
    by_lemma: dict[tuple[int, str], list[tuple[str, Sequence[ParserToken]]]] = {}
    for name, _ in knowledge.names.most_common():
        tokens = parser.read(name).tokens
        for lemma in _lemmas(tokens[0]):
            by_lemma.setdefault((len(tokens), lemma), []).append((name, tokens))
    for form, count in names.items():
        if form not in knowledge.names:
            tokens = parser.read(form).tokens
            kin = (entry for lemma in sorted(_lemmas(tokens[0])) for entry in by_lemma.get((len(tokens), lemma), ()))
            bases = [name for name, theirs in kin if _is_form_of(tokens, theirs)]
            if bases:
                _learn_pair(parser, knowledge, form, max(bases, key=knowledge.names.__getitem__), count)
    return knowledge


def _lemmas(token: ParserToken) -> set[str]:
    return {token.text.lower(), *(option.reading.lemma.lower() for option in token.options)}


def _is_form_of(tokens: Sequence[ParserToken], base: Sequence[ParserToken]) -> bool:
    """Whether every word is the same, or another case of the same word in the same number."""
    for token, theirs in zip(tokens, base, strict=True):
        if token.text != theirs.text and not any(
            ours.reading.lemma == other.reading.lemma
            and genders_of(ours.reading.cells & number) & number & other.reading.cells & NOMINATIVE
            for ours in token.options
            for other in theirs.options
            for number in NUMBERS.values()
        ):
            return False
    return True


def _learn_pair(parser: Parser, knowledge: Knowledge, form: str, base: str, count: int) -> None:
    if form != base:
        knowledge.pairs[form, base] += count
    tokens, base_tokens = parser.read(form).tokens, parser.read(base).tokens
    if tokens and len(tokens) == len(base_tokens):
        tagged = rules.tag(tokens, parser.answers(tokens, parser.weigh(tokens))[0].parse)
        right = rules.right_side(tagged, [token.text for token in tokens], [token.text for token in base_tokens])
        if right:
            knowledge.rules[tuple(one.tag for one in tagged), right] += count
