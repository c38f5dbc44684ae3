"""Whether a glossary means its capitals: "Biedronka" is a shop, but "Inflacja" is only how a headword is written.

The entry alone cannot tell, so the file does. One that starts every entry with a capital, terms and all, means nothing
by it. In any other, an ordinary word with a capital is a name, and matches no word in lower case.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from mianownik.matchers.dictionary.entry import Entry
from mianownik.morphology.sgjp import shared_sgjp

_SAMPLE = 200  # entries that show a file's habit
_FEW_IN_LOWER_CASE = 0.2  # "pH" and "e-mail" keep their spelling in any list
_MANY_ORDINARY = 5
_ABSTRACT = ("cja", "sja", "zja", "ość", "nie", "cie", "izm", "yzm", "stwo", "logia", "yka", "ika")


def with_own_capitals(entries: Iterable[Entry]) -> Iterator[Entry]:
    """One file's entries, with the ordinary words marked whose capital is their own."""
    rest = iter(entries)
    headwords: list[str] = []
    for entry in rest:
        if _is_ordinary(entry.label) or _is_ordinary(entry.lemma):  # only now need the file be read ahead
            ahead = [entry, *islice(rest, _SAMPLE)]
            by_habit = _capitalises_terms(headwords + [one.lemma for one in ahead if _shows_habit(one)])
            yield from (one if by_habit and not one.type else _marked(one) for one in chain(ahead, rest))
            return
        if len(headwords) < _SAMPLE and _shows_habit(entry):
            headwords.append(entry.lemma)
        yield entry


def _shows_habit(entry: Entry) -> bool:
    return entry.label == entry.lemma and not entry.type


def _marked(entry: Entry) -> Entry:
    return entry._replace(cased=entry.cased or _is_ordinary(entry.label), named=_is_ordinary(entry.lemma))


def _capitalises_terms(headwords: Sequence[str]) -> bool:
    if sum(headword[:1].islower() for headword in headwords) > _FEW_IN_LOWER_CASE * len(headwords):
        return False
    if any(map(_is_capitalised_term, headwords)):
        return True
    ordinary = [headword for headword in headwords if _is_ordinary(headword)]
    abstract = sum(headword.endswith(_ABSTRACT) for headword in ordinary)
    most = 3 * len(ordinary) > 2 * len(headwords)
    return most and (len(ordinary) >= _MANY_ORDINARY or 3 * abstract >= len(ordinary))


def _is_capitalised_term(headword: str) -> bool:
    """As "Stopa procentowa" is."""
    first, _, rest = headword.partition(" ")
    return rest.islower() and _is_ordinary(first)


def _is_ordinary(phrase: str) -> bool:
    """Whether it is one capitalised word that the dictionary has in lower case."""
    if not (phrase.istitle() and phrase.isalpha()):
        return False
    return any(lemma[0].islower() for lemma, _, _ in shared_sgjp().analyse(phrase.lower()) or ())
