import pytest

from mianownik.errors import InputError
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import cells_of
from mianownik.morphology.settings import MorphologySettings

ENTRIES = [
    ("glorpię", "glorpię", "subst:sg:nom.acc:n1+subst:sg:voc:n1"),
    ("glorpiąt", "glorpię", "subst:pl:gen:n1"),
    ("najglorpszy", "glorpy", "adj:sg:nom:m1.m2.m3:sup"),
    ("glorpnąłem", "glorpnąć", "verb:praet:sg:m1.m2.m3:pri:perf:nonrefl"),
    ("kot", "kotować", "verb:impt:sg:sec:imperf"),
]
TABS = "".join(f"{form}\t{lemma}\t{tags}\n" for form, lemma, tags in ENTRIES)
SEMICOLONS = "".join(f"{lemma};{form};{tags}\n" for form, lemma, tags in ENTRIES)


def load(path):
    return Morphology(MorphologySettings(dictionaries=(str(path),)))


@pytest.fixture
def compiled(tmp_path, cli):
    (tmp_path / "words.txt").write_text(TABS, encoding="utf-8")
    assert cli("morphology", "compile", tmp_path / "words.txt", "-o", tmp_path / "words.dict").status == 0
    return tmp_path / "words.dict"


@pytest.mark.parametrize("content", [TABS, SEMICOLONS, None], ids=["tabs", "semicolons", "compiled"])
def test_analysis_and_synthesis(compiled, content):
    if content:
        compiled.write_text(content, encoding="utf-8")
    morphology = load(compiled)
    for form, expected in [
        ("Glorpiąt", ("glorpię", "subst:pl:gen:n:col", "dictionary")),
        ("najglorpszy", ("glorpy", "adj:sg:nom:m1.m2.m3:sup", "dictionary")),
        ("glorpnąłem", ("glorpnąć", "praet:sg:m1.m2.m3:pri:perf", "dictionary")),
    ]:
        [reading] = morphology.analyse(form)
        assert (reading.lemma, morphology.tagset.format(reading.tags[0]), reading.source) == expected
    assert morphology.synthesize(morphology.analyse("glorpiąt")[0], cells_of("x:sg:voc")) == "glorpię"
    assert {reading.source for reading in morphology.analyse("kot")} == {"morfeusz"}


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[:-9], "damaged"),
        (lambda data: data[:30], "damaged"),
        (lambda data: data.replace(b'"version":1', b'"version":2'), "needs a newer mianownik"),
        (lambda data: b"kota;kot;subst:sg:gen:m2\nkotu;kot;subst:sg:dat:m2\n", "the lemma comes first"),
        (lambda data: b"kot\tkot\n", r"words.dict:1: expected form, lemma and tags"),
    ],
)
def test_a_bad_file(compiled, damage, message):
    compiled.write_bytes(damage(compiled.read_bytes()))
    with pytest.raises(InputError, match=message):
        load(compiled)
