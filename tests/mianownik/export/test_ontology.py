import subprocess
import sys

import pytest
from rdflib import OWL, RDF, RDFS, SKOS, Graph, Literal, Namespace

from mianownik.errors import InputError
from mianownik.export.ontology import concept_iri, write_ontology

BASE = "https://example.org/pojecia#"
N = Namespace(BASE)
LINKS = {
    (N["mały_zielony_ludzik"], N["mały_ludzik"]),
    (N["mały_zielony_ludzik"], N["zielony_ludzik"]),
    (N["mały_ludzik"], N.ludzik),
    (N.zielony_ludzik, N.ludzik),
}


def record(*concepts):
    """Each concept as (key, head), with its lemma and kind if they are not the usual ones."""

    def concept(key, head, lemma=None, kind="term"):
        return {"key": key, "lemma": lemma or key, "head": head, "kind": kind, "count": 1}

    return {"concepts": [concept(*fields) for fields in concepts]}


# The links run across documents, and "ludzik" never stands alone.
LUDZIKI = [record(("mały zielony ludzik", "ludzik")), record(("mały ludzik", "ludzik"), ("zielony ludzik", "ludzik"))]


def parsed(records, vocabulary, syntax="turtle"):
    return Graph().parse(data=write_ontology(records, vocabulary, syntax, BASE), format=syntax)


@pytest.mark.parametrize("syntax", ["turtle", "xml"])
@pytest.mark.parametrize(
    ("vocabulary", "kind", "link", "label"),
    [("owl", OWL.Class, RDFS.subClassOf, RDFS.label), ("skos", SKOS.Concept, SKOS.broader, SKOS.prefLabel)],
)
def test_the_hierarchy(syntax, vocabulary, kind, link, label):
    graph = parsed(LUDZIKI, vocabulary, syntax)
    assert set(graph.subject_objects(link)) == LINKS
    assert set(graph.subjects(RDF.type, kind)) == {concept for pair in LINKS for concept in pair}
    assert list(graph.objects(N["mały_ludzik"], label)) == [Literal("mały ludzik", lang="pl")]


def test_a_scheme_has_its_top_concepts_and_links_both_ways():
    graph = parsed(LUDZIKI, "skos")
    assert list(graph.objects(graph.value(None, RDF.type, SKOS.ConceptScheme), SKOS.hasTopConcept)) == [N.ludzik]
    assert {(narrow, broad) for broad, narrow in graph.subject_objects(SKOS.narrower)} == LINKS


def test_a_plural_is_a_label_of_the_same_concept():
    plural = record(("droga oddechowa", "drogi", "drogi oddechowe"))
    graph = parsed([plural, plural, record(("droga oddechowa", "droga"))], "skos")
    labels = [str(graph.value(N.droga_oddechowa, kind)) for kind in (SKOS.prefLabel, SKOS.altLabel)]
    assert labels == ["drogi oddechowe", "droga oddechowa"]
    assert graph.value(N.droga_oddechowa, SKOS.broader) == N.droga


def test_a_name_is_an_individual():
    names = record(("Uniwersytet Łódzki", "Uniwersytet", None, "name"), ("Łódź", "Łódź", None, "name"))
    graph = parsed([names, record(("uniwersytet", "uniwersytet"), ("łódź", "łódź"))], "owl")
    assert set(graph.objects(N["Uniwersytet_Łódzki"], RDF.type)) == {OWL.NamedIndividual, N.uniwersytet}
    assert set(graph.objects(N["Łódź"], RDF.type)) == {OWL.NamedIndividual}


@pytest.mark.parametrize("syntax", ["turtle", "xml"])
def test_any_key_makes_an_iri_of_its_own_and_stays_text(syntax):
    keys = ["a b", "a_b", "a%5Fb", 'a"<b>&', "a/b#c", "a\\", "..", "β-bloker", "-a.", "3d"]
    graph = parsed([record(*((key, key) for key in keys))], "skos", syntax)
    assert dict(graph.subject_objects(SKOS.prefLabel)) == {concept_iri(k, BASE): Literal(k, lang="pl") for k in keys}
    assert len(set(graph.subjects(RDF.type, SKOS.Concept))) == len(keys)


def test_the_bytes_depend_on_neither_order_nor_hash_seed():
    script = f"""import sys
from mianownik.export.ontology import write_ontology
sys.stdout.buffer.write(write_ontology({LUDZIKI[::-1]}, "skos", "xml") + write_ontology({LUDZIKI[::-1]}, "owl"))"""
    written = subprocess.run(
        [sys.executable, "-c", script], env={"PYTHONHASHSEED": "7"}, capture_output=True, check=True
    )
    assert written.stdout == write_ontology(LUDZIKI, "skos", "xml") + write_ontology(LUDZIKI, "owl")


@pytest.mark.parametrize("base", ["pojecia", "https://example.org/moje pojecia", "https://example.org/<a>", "a:b#c#"])
def test_a_bad_base_is_refused(base):
    with pytest.raises(InputError, match="cannot be a base IRI"):
        write_ontology(LUDZIKI, "owl", "turtle", base)
