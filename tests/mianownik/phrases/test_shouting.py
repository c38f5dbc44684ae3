import pytest

from mianownik.phrases.shouting import is_ordinary_among_capitals, is_shouted
from mianownik.tagging.numerals import is_roman, may_be_roman


@pytest.mark.parametrize(
    ("text", "shouted"),
    [("PODATEK VAT", True), ("PODATEK OD GIER", True), ("PKO BP", False), ("GROM", False), ("podatek VAT", False)],
)
def test_capitals_are_a_shout_unless_they_are_acronyms(extractor, text, shouted):
    assert is_shouted(extractor.lexicon.read(text).words[1:-1]) == shouted


@pytest.mark.parametrize(
    ("text", "ordinary"),
    [("PLAN DO ROKU", True), ("Oddział GROM ruszył", False), ("XX LAT później", False), ("RAPORT NBP DZIŚ", False)],
)
def test_a_word_in_capitals_is_ordinary_only_beside_others(extractor, text, ordinary):
    assert is_ordinary_among_capitals(extractor.lexicon.read(text).words, 2) == ordinary


@pytest.mark.parametrize(
    ("text", "anywhere", "in_its_place"),
    [("XIX", True, True), ("XLV", True, False), ("I", False, True), ("CD", False, False), ("", False, False)],
)
def test_roman_numerals(text, anywhere, in_its_place):
    assert (is_roman(text), may_be_roman(text)) == (anywhere, in_its_place)
