import pytest

from mianownik.errors import InputError
from mianownik.matchers.dictionary.entry import with_stars
from mianownik.matchers.dictionary.glossary import read_glossary
from mianownik.matchers.dictionary.sejf import parse_sejf

TURTLE = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<http://example.org/7> a skos:Concept ; skos:prefLabel "interest rate"@en, "stopa procentowa"@pl ;
    skos:altLabel "cena pieniądza"@pl .
<http://example.org/8> a skos:Concept ; skos:prefLabel "bond"@en .
<http://example.org/all> a skos:ConceptScheme ; skos:prefLabel "ekonomia"@pl .
"""
RDF_XML = """<?xml version="1.0" encoding="utf-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:skos="http://www.w3.org/2004/02/skos/core#">
<skos:Concept rdf:about="http://example.org/7"><skos:prefLabel>stopa procentowa</skos:prefLabel>
<skos:hiddenLabel xml:lang="pl-PL">cena pieniądza</skos:hiddenLabel></skos:Concept></rdf:RDF>
"""
SEJF = """\
stopa(subst:$n:$c:f) procentowy(adj:$n:$c:f:pos)\tstopa procentowa(subst:$n:$c:f)
realny(adj:sg:$c:f:pos) {stopa procentowa}(subst:sg:$c:f)\trealna stopa procentowa(subst:sg:$c:f)
obniżka(subst:$n:$c:f) {stopa procentowa}(subst:$n:gen:f)\tobniżka stopy procentowej(subst:$n:$c:f)
polityka(subst:sg:$c:f) społeczno - gospodarczy(adj:sg:$c:f:pos)\tpolityka społeczno-gospodarcza(subst:sg:$c:f)
kredyt(subst:$n:$c:m3) swap ów(adj:$n:$c:m3:pos)\tkredyt swapowy(subst:$n:$c:m3)
zawodowo czynny(adj:$n:$c:$g:pos)\tzawodowo czynny(subst:$n:$c:$g)
RSP\trealna stopa procentowa(subst:sg:$c:f)
"""


@pytest.mark.parametrize(
    ("name", "content", "id"),
    [
        ("a.csv", "id,term,synonyms\n7,stopa procentowa,odsetki|cena pieniądza\n", "7"),
        ("a.csv", 'Synonimy;Hasło;Kod\r\n"odsetki; cena pieniądza";stopa procentowa;007\r\n'.encode("cp1250"), "007"),
        ("a.csv", "sep=;\nid;label;synonym 1;synonym 2\n\n7;stopa procentowa;;cena pieniądza\n;;;\n", "7"),
        ("a.txt", "ID\tTermin\tSynonimy\n7\tstopa\u00a0procentowa\todsetki, cena pieniądza\n".encode("utf-16"), "7"),
        ("a.csv", "T-7,stopa procentowa,odsetki;cena pieniądza\nT-8,obligacja,\n", "T-7"),
        ("a.csv", "term,synonyms\nstopa procentowa,odsetki,cena pieniądza\n", ""),
        ("a.ttl", TURTLE, "http://example.org/7"),
        ("thesaurus", RDF_XML, "http://example.org/7"),
    ],
    ids=["csv", "excel", "columns", "tabs", "no header", "no id", "turtle", "xml"],
)
def test_a_synonym_comes_out_under_the_base_form(glossary, found, name, content, id):
    forms = found(glossary(content, name), "o stopach procentowych i cenie pieniądza")
    assert [(form.lemma, form.key, form.entry) for form in forms] == [("stopa procentowa", "stopa procentowa", id)] * 2


@pytest.mark.parametrize(
    ("name", "content", "places"),
    [
        ("a.txt", "# uwaga\n\n---\nobligacja\n7\tbank\n", [":3", ":5"]),
        ("a.csv", 'Słownik\nid,term\n1,\n2,a,b\n3,"bank\n4,obligacja\n5,obligacja\n', [":1", ":3", ":4", ":5", ":7"]),
        ("a.dic", "bank centralny\nobligacja(subst:$n:$c:f)\tobligacja(subst:$n:$c:f)\n", [":1"]),
        ("a.tsv", "# mianownik scored dictionary, version 1\n*bank\tdużo\n*obligacja\t2,5\n", [":2"]),
        ("a.ttl", TURTLE.replace("stopa procentowa", "obligacja"), [": <http://example.org/8>"]),
    ],
    ids=["list", "csv", "sejf", "scored", "skos"],
)
def test_an_unusable_line_is_reported_and_the_rest_are_used(glossary, caplog, name, content, places):
    assert glossary(content, name).base_form("obligacjami").lemma == "obligacja"
    assert [message.split(name)[1].rsplit(": ", 1)[0] for message in caplog.messages] == places


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "\n\n", "no entry"),
        ("a.csv", "id,uwagi\n1,bank\n", "no column holds the base form"),
        ("a.csv", "bank,kasa\nakcja,udział\n", "add a header"),
        ("a.ttl", TURTLE.replace('"@pl .', '"@pl', 1), r"a\.ttl:\d+: not valid Turtle"),
        ("a.rdf", RDF_XML[:-12], "not valid RDF/XML"),
        ("a.json", "[]", "cannot be JSON"),
        ("a.tsv", "# mianownik scored dictionary, version 2\n", "newer"),
    ],
    ids=["empty", "no term", "no header", "turtle", "xml", "json", "newer"],
)
def test_a_file_that_cannot_be_used_says_why(glossary, name, content, message):
    with pytest.raises(InputError, match=message):
        glossary(content, name)


def test_a_synonym_does_not_take_another_entrys_base_form(glossary):
    assert glossary("id,term,synonyms\n1,kredyt,pożyczka\n2,pożyczka,\n", "a.csv").base_form("pożyczki").entry == "2"


def test_sejf_marks_reach_into_nested_entries():
    assert [with_stars(entry.label, entry.inflecting or ()) for entry in parse_sejf(SEJF, "a.dic")] == [
        "*stopa *procentowa",
        "*realna *stopa *procentowa",
        "*obniżka stopy procentowej",
        "*polityka *społeczno-gospodarcza",
        "*kredyt *swapowy",
        "zawodowo *czynny",
        "RSP",
    ]


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("realną stopą procentową", "realna stopa procentowa"),
        ("realnymi stopami procentowymi", None),  # it is marked as singular
        ("obniżkami stóp procentowych", "obniżka stopy procentowej"),
        ("obniżkami stopami procentowymi", None),
        ("kredytów swapowych", "kredyt swapowy"),
        ("zawodowo czynnej", "zawodowo czynny"),
        ("RSP", "realna stopa procentowa"),
    ],
)
def test_sejf_entries_inflect_as_marked(glossary, text, lemma):
    form = glossary(SEJF, "a.dic").base_form(text)
    assert (form and form.lemma) == lemma


def labels(tmp_path, name, lines):
    (tmp_path / name).write_text(lines.replace(" | ", "\n"), encoding="utf-8")
    return " | ".join(entry.label for entry in read_glossary(tmp_path / name))


@pytest.mark.parametrize(
    ("lines", "entries", "warnings"),
    [
        (
            "wyrok zaoczny, | odpowiedzialność deliktowa; | jama ust.",
            "wyrok zaoczny | odpowiedzialność deliktowa | jama ust",
            0,
        ),
        ("witamina C. | podatek VAT. | cukrzyca typu 2.", "witamina C | podatek VAT | cukrzyca typu 2", 0),
        ("1. zawał serca | 2.\tUnia Europejska | 3.udar mózgu", "zawał serca | Unia Europejska | udar mózgu", 0),
        ("1. astma | 4. udar | 9. 2. wojna światowa", "astma | udar | 2. wojna światowa", 0),
        ("1) astma | (b) udar | 2.1. zawał", "astma | udar | zawał", 0),
        ("a. astma | b. udar | I. zawał | II. grypa", "astma | udar | zawał | grypa", 0),
        ("1. zawał serca", "zawał serca", 1),
        ("2. wojna światowa | astma", "2. wojna światowa | astma", 1),
        ("1. Armia | 2. Armia", "1. Armia | 2. Armia", 2),
        ("- 1. liga", "1. liga", 0),
        ("3 Maja | 5-fluorouracyl | 1,2-dichloroetan | E. coli | .NET", None, 0),
        ("sp. z o.o. | Orlen S.A. | Nowak sp. j. | Apple Inc. | 100 proc. | art. 415 k.c. | rok 2020 r.", None, 0),
        ("astma | I21;zawał serca", "astma", 1),
    ],
)
def test_a_list_loses_its_numbers_and_closing_marks(tmp_path, caplog, lines, entries, warnings):
    assert (labels(tmp_path, "a.txt", lines), len(caplog.messages)) == (entries or lines, warnings)


@pytest.mark.parametrize(
    ("lines", "entries", "warning"),
    [
        ("Kod ICD;Rozpoznanie;Inne nazwy | I21;zawał;atak serca | J45;astma;", "zawał | astma | atak serca", "header"),
        ("Rozpoznanie;ICD-10 | zawał;I21 | astma;J45", "zawał | astma", "read as term, id, synonyms"),
        (";Rozpoznanie | 0;zawał | 1;astma", "zawał | astma", "header"),
        ("Rozpoznanie | zawał | astma", "Rozpoznanie | zawał | astma", "if it is a header"),
        ("A00;Cholera | I21;zawał | J45;astma", "Cholera | zawał | astma", ""),
        ("1. zawał | 2. astma.", "zawał | astma", ""),
    ],
)
def test_a_header_with_unknown_names_is_not_taken_silently(tmp_path, caplog, lines, entries, warning):
    assert labels(tmp_path, "a.csv", lines) == entries
    assert [warning in message for message in caplog.messages] == [True] * bool(warning)
