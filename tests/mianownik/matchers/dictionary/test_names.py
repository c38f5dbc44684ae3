"""Names in a glossary: their capitals, types and aliases."""

import io

import pytest

from mianownik import Extractor
from mianownik.matchers.dictionary.automaton import compile_entries, read_automaton
from mianownik.matchers.dictionary.declension import Decliner
from mianownik.matchers.dictionary.glossary import read_glossary
from mianownik.matchers.settings import MweSettings
from mianownik.settings import EngineSettings

WATCHED = """id;nazwa;typ;aliases
1;Prawo i Sprawiedliwość;partia;PiS
2;Biedronka;firma;
3;Donald Tusk;;
4;stopa procentowa;termin;cena pieniądza
5;Rynek pracy;;
6;mWizja;produkt;
"""


@pytest.fixture(scope="module")
def find(tmp_path_factory):
    path = tmp_path_factory.mktemp("glossary") / "watched.csv"
    path.write_text(WATCHED, encoding="utf-8")
    extractor = Extractor(EngineSettings(mwe=MweSettings(dictionaries=(str(path),))))
    return lambda text: [
        (concept["key"], concept.get("type"), concept.get("aliases"), concept["count"])
        for concept in extractor.extract(text)["concepts"]
        if "id" in concept
    ]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Politycy PiS-u milczą.", [("Prawo i Sprawiedliwość", "organisation", ["PiS"], 1)]),
        ("Głosują na Prawo i Sprawiedliwość.", [("Prawo i Sprawiedliwość", "organisation", [], 1)]),
        ("Kupił to w Biedronce, gdzie widział biedronkę.", [("Biedronka", "organisation", [], 1)]),
        ("Mówił Donald Tusk. Pytano Tuska.", [("Donald Tusk", "person", ["Tusk"], 2)]),
        ("Rośnie cena pieniądza.", [("stopa procentowa", None, ["cena pieniądza"], 1)]),
        ("Mówią o rynku pracy.", [("rynek pracy", None, None, 1)]),
        ("Ruszyła mWizja.", [("mWizja", "product", [], 1)]),
    ],
)
def test_an_entry_has_its_type_and_one_key_for_all_its_aliases(find, text, found):
    assert find(text) == found


@pytest.mark.parametrize(
    ("lines", "own"),
    [
        ("Biedronka", True),
        ("Biedronka\nLidl\nOrlen\nŻabka", True),
        ("Biedronka\ninflacja\nstopa procentowa", True),
        ("Inflacja", False),
        ("Biedronka\nMszyca jabłoniowa", False),
        ("Biedronka\nMszyca\nMrówka\nPszczoła\nTrzmiel", False),
    ],
)
def test_the_file_tells_whether_a_capital_is_meant(tmp_path, lines, own):
    (tmp_path / "list.txt").write_text(lines, encoding="utf-8")
    assert next(read_glossary(tmp_path / "list.txt")).cased == own


def test_a_strange_type_is_reported_once_and_its_entries_stay(tmp_path, caplog):
    (tmp_path / "a.csv").write_text("term,type\nkot,noun\npies,noun\n", encoding="utf-8")
    assert [(entry.lemma, entry.type) for entry in read_glossary(tmp_path / "a.csv")] == [("kot", None), ("pies", None)]
    assert caplog.text.count('"noun" is none of the types') == 1


def test_a_thesaurus_states_a_type_by_a_class(tmp_path):
    label = "<http://www.w3.org/2004/02/skos/core#prefLabel>"
    (tmp_path / "a.ttl").write_text(f'<urn:1> a <http://schema.org/Place>; {label} "Rynek".', encoding="utf-8")
    assert [entry.type for entry in read_glossary(tmp_path / "a.ttl")] == ["place"]


def test_a_compiled_dictionary_keeps_its_types(tmp_path, extractor, lemmatizer):
    (tmp_path / "a.csv").write_text("term;type\nŻabka;firma\nkot;\n", encoding="utf-8")
    file = io.BytesIO()
    compile_entries(read_glossary(tmp_path / "a.csv"), Decliner(extractor.lexicon, lemmatizer)).write(file)
    assert read_automaton(io.BytesIO(file.getvalue()), "a").types == {"Żabka": "organisation"}
