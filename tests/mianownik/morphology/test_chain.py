import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mianownik.errors import InputError
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import ANY, NOMINATIVE, SINGULAR
from mianownik.morphology.settings import MorphologySettings

MORPHOLOGY = Morphology()
PLUG_IN = """
from mianownik.morphology.analyser import Analyser
from mianownik.morphology.grid import cells_of
from mianownik.morphology.lexeme import make_readings

class Drugs(Analyser):
    option_types = {"stem": str}
    version = "7"

    def analyse(self, form):
        stem = self.options["stem"]
        return make_readings([(stem + "um", "subst:pl:gen:n")] if form == stem + "ów" else [], self.name)

    def paradigm(self, lexeme):
        return [(lexeme.lemma, cells_of("subst:sg:nom:n"))] if lexeme.lemma == self.options["stem"] + "um" else []
"""


def chain(tmp_path, content):
    (tmp_path / "chain.toml").write_text(content)
    return Morphology(MorphologySettings(chain=str(tmp_path / "chain.toml")))


def described(morphology, form, token_type="word"):
    readings = morphology.analyse(form, token_type)
    return {f"{one.lemma} {morphology.tagset.format(tag)} {one.source}" for one in readings for tag in one.tags}


@pytest.mark.parametrize(
    ("form", "token_type", "reading"),
    [
        ("stóp", "word", "stopa subst:pl:gen:f morfeusz"),
        ("miałem", "word", "mieć praet:sg:m1.m2.m3:pri:imperf morfeusz"),
        ("miałem", "word", "miał subst:sg:inst:m3 morfeusz"),
        ("dajże", "word", "dać impt:sg:sec:perf morfeusz"),
        ("art", "word", "artykuł brev:pun morfeusz"),
        ("ust", "word", "ustęp brev:pun morfeusz"),
        ("ust", "word", "usta subst:pl:gen:n:pt morfeusz"),
        ("Kennedy'ego", "word", "Kennedy subst:sg:gen.acc:m1 morfeusz"),
        ("polsce", "word", "Polska subst:sg:dat.loc:f morfeusz"),
        ("metamfetaminą", "word", "metamfetamina subst:sg:inst:f guesser"),
        ("12:30", "datetime", "12:30 dig digits"),
        ("12-15", "number", "12-15 dig digits"),
        (":", "punctuation", ": interp punctuation"),
        ("%", "symbol", "procent brev:npun morfeusz"),
        ("https://example.org/" + "a" * 200, "url", "https://example.org/" + "a" * 200 + " sym symbol"),
        ("stóp", "a type of the user's", "stopa subst:pl:gen:f morfeusz"),
    ],
)
def test_readings(form, token_type, reading):
    assert reading in described(MORPHOLOGY, form, token_type)


@pytest.mark.parametrize(("form", "first"), [("GAD", "GAD"), ("PRAWO", "prawo"), ("USTAWY", "ustawa")])
def test_a_short_rare_word_in_capitals_is_an_acronym(form, first):
    assert MORPHOLOGY.analyse(form, "acronym")[0].lemma == first


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.one_of(
        st.text(st.characters(), max_size=8),
        st.lists(
            st.sampled_from(
                ["-", "-", "'", "’", ".", ":", "a", "ów", "SQL", "Nowak", "klubu", "biało", "nowej", "İ", "7"]
            ),
            max_size=8,
        ).map("".join),
    )
)
def test_any_string_has_readings_that_can_be_inflected(form):
    for readings in (MORPHOLOGY.analyse(form), MORPHOLOGY.guess(form)):
        assert readings
        for reading in readings:
            assert 0 < reading.chance <= 1
            forms = [own for own, cells in MORPHOLOGY.paradigm(reading) if cells]
            assert MORPHOLOGY.synthesize(reading, ANY) in (forms or [None])


def test_the_first_that_answers_wins(tmp_path):
    morphology = chain(tmp_path, '[chains]\ndefault = ["morfeusz"]\nacronym = ["guesser", "morfeusz"]')
    assert described(morphology, "metamfetaminą") == {"metamfetaminą ign none"}
    assert {reading.source for reading in morphology.analyse("PAN", "acronym")} == {"guesser"}


def test_shortest_path(tmp_path):
    morphology = chain(tmp_path, '[chains]\ndefault = ["morfeusz"]\n[analysers]\nmorfeusz.segmentation = "shortest"')
    assert described(morphology, "miałem") == {"miał subst:sg:inst:m3 morfeusz"}


def test_a_package_adds_an_analyser_through_an_entry_point(tmp_path, monkeypatch):
    (tmp_path / "drug_names.py").write_text(PLUG_IN, encoding="utf-8")
    (info := tmp_path / "drug_names-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Name: drug-names\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[mianownik.analysers]\ndrugs = drug_names:Drugs\nlost = drug_names:Lost\n")
    monkeypatch.syspath_prepend(tmp_path)
    morphology = chain(tmp_path, '[chains]\ndefault = ["drugs", "morfeusz"]\n[analysers]\ndrugs.stem = "xyz"')
    assert described(morphology, "xyzów") == {"xyzum subst:pl:gen:n drugs"}
    assert morphology.synthesize(morphology.analyse("xyzów")[0], SINGULAR & NOMINATIVE) == "xyzum"
    assert morphology.versions["drugs"] == "7"
    with pytest.raises(InputError, match='"lost" cannot be loaded'):
        chain(tmp_path, '[chains]\ndefault = ["lost"]')


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('[chains]\nword = ["morfeusz"]', 'needs a "default"'),
        ('[chains]\ndefault = ["morfeus"]', 'there is no analyser "morfeus"'),
        ('[chains]\ndefault = ["morfeusz"]\n[analysers]\nmorfeusz.segments = "fold"', 'unknown key "segments"'),
        ('[chains]\ndefault = ["morfeusz"]\n[analysers]\nmorfeusz.segmentation = "long"', 'no conversion "long"'),
        ('[chains]\ndefault = ["x"]\n[analysers]\nx = { use = "constant", tag = "digit" }', '"digit" is not a class'),
    ],
)
def test_a_bad_chain_file(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        chain(tmp_path, content)
