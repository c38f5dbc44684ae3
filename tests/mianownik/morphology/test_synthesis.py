import orjson
import pytest

from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import GENITIVE, NOMINATIVE, PLURAL, SINGULAR, cells_of
from mianownik.morphology.settings import MorphologySettings

MORPHOLOGY = Morphology()


@pytest.mark.parametrize(
    ("form", "lemma", "cell", "expected"),
    [
        ("stóp", "stopa", "sg:inst", "stopą"),
        ("najlepszego", "dobry", "sg:nom:m3", "najlepszy"),
        ("wyższych", "wysoki", "sg:nom:f", "wyższa"),
        ("nieuczenia", "uczyć", "sg:nom", "nieuczenie"),
        ("niezapłaconych", "zapłacić", "sg:acc:f", "niezapłaconą"),
        ("funkcja", "funkcja", "pl:gen", "funkcji"),
        ("mecz", "mecz", "pl:gen", "meczów"),
        ("lat", "rok", "pl:inst", "latami"),
        ("eurosierot", "eurosierota", "sg:nom", "eurosierota"),
        ("superszybkiego", "superszybki", "pl:nom:m1", "superszybcy"),
        ("20-letniego", "20-letni", "sg:nom:f", "20-letnia"),
        ("e-maila", "e-mail", "pl:nom", "e-maile"),
        ("profesory", "profesor", "sg:gen", "profesora"),
        ("ręku", "ręka", "sg:nom", "ręka"),
        ("drzwiach", "drzwi", "sg:nom", None),
    ],
)
def test_forms(form, lemma, cell, expected):
    readings = [reading for reading in MORPHOLOGY.analyse(form) if reading.lemma == lemma]
    assert {MORPHOLOGY.synthesize(reading, cells_of(f"x:{cell}")) for reading in readings} == {expected}


@pytest.mark.parametrize("form", ["procentowej", "lepszymi", "uczeniu", "zamkniętych", "płynącego"])
def test_the_quick_way_agrees_with_the_paradigm(form):
    for reading in MORPHOLOGY.analyse(form):
        for cell in (1 << bit for bit in range(70)):
            usual = next((own for own, cells in MORPHOLOGY.paradigm(reading) if cells & cell), None)
            assert MORPHOLOGY.synthesize(reading, cell) == usual


def test_one_lemma_with_two_genders_is_two_words():
    assert len({reading.lexeme for reading in MORPHOLOGY.analyse("e-maila")}) == 2


def test_answers_pass_from_one_process_to_another():
    giver, taker = Morphology(), Morphology()
    giver.answers.drain(room=100)
    questions = [(giver.analyse("drzwi")[0], SINGULAR & NOMINATIVE), (giver.analyse("SQL-a")[0], PLURAL & GENITIVE)]
    assert [giver.synthesize(*question) for question in questions] == [None, "SQL-ów"]
    taker.answers.preload(orjson.loads(orjson.dumps(giver.answers.drain(100))) | {"damaged": 1, "zz a b": "c"})
    assert [taker.synthesize(*question) for question in questions] == [None, "SQL-ów"]
    assert (taker.synthesis.hits, taker.synthesis.misses) == (2, 0)
    assert giver.answers.drain(0) == taker.answers.drain(0) == {}


def test_a_tiny_cache_changes_no_answer():
    tiny = Morphology(MorphologySettings(cache_size=1))
    for form in ["klubu-kawiarni", "metamfetaminą", "stóp"] * 2:
        reading = tiny.analyse(form)[0]
        assert tiny.synthesize(reading, PLURAL & NOMINATIVE) == MORPHOLOGY.synthesize(reading, PLURAL & NOMINATIVE)
