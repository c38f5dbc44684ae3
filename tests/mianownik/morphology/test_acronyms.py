import pytest

from mianownik.morphology.acronyms import is_acronym


@pytest.mark.parametrize(
    ("text", "acronym"),
    [
        *[(text, True) for text in ("PIT", "GROM", "UNESCO", "NASDAQ", "FAB-500")],
        *[(text, False) for text in ("PRAWO", "PODATEK", "CZAPUTOWICZ", "Pit", "A")],
    ],
)
def test_length_decides_where_the_dictionary_does_not(extractor, text, acronym):
    assert is_acronym(text, extractor.lexicon.word(text).readings[0]) is acronym
