import pytest

from mianownik.errors import InputError
from mianownik.mwe.entry import with_stars
from mianownik.mwe.sejf import parse_sejf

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
