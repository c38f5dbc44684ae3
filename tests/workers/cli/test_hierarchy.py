import csv
import io

import pytest
from rdflib import RDFS, SKOS, Graph, URIRef

TEXT = (
    "Małe zielone ludziki przyszły. Mały ludzik usiadł. Z zielonym ludzikiem rozmawiał kot. O zielonym ludziku cisza."
)
TREE = """\
ludzik (4)
├── zielony ludzik (3)
│   └── mały zielony ludzik (1)
└── mały ludzik (1)
    └── mały zielony ludzik (1)
"""


@pytest.mark.parametrize(
    ("concept", "printed"),
    [
        ("ludzikami", TREE),
        ("Małych  ludzików", "Broader: ludzik (4)\nmały ludzik (1)\n└── mały zielony ludzik (1)\n"),
    ],
)
def test_the_tree_of_a_concept_in_any_form(cli, concept, printed):
    assert cli("hierarchy", concept, "-", stdin=TEXT) == (0, printed, "")


def test_a_concept_that_is_not_there(cli):
    status, out, err = cli("hierarchy", "zielony guzik", "-", stdin=TEXT)
    assert (status, out) == (2, "")
    assert "did you mean zielony ludzik" in err


@pytest.mark.parametrize(
    ("vocabulary", "syntax", "link"), [("owl", "xml", RDFS.subClassOf), ("skos", "turtle", SKOS.broader)]
)
def test_extract_writes_an_ontology(cli, vocabulary, syntax, link):
    ran = cli("extract", "-", "--format", vocabulary, "--syntax", syntax, "--base-iri", "urn:x:", stdin=TEXT)
    broader = Graph().parse(data=ran.out, format=syntax).objects(URIRef("urn:x:mały_zielony_ludzik"), link)
    assert set(map(str, broader)) == {"urn:x:mały_ludzik", "urn:x:zielony_ludzik"}


def test_extract_writes_csv_for_a_polish_excel(cli):
    out = cli("extract", "-", "--format", "csv", stdin='{"id": "=1+1", "text": "Mówiono o złej książce."}').out
    assert out.startswith('\ufeff"document";')
    rows = {row["lemma"]: row for row in csv.DictReader(io.StringIO(out[1:], newline=""), delimiter=";")}
    assert (rows["książka"]["document"], rows["książka"]["weight"]) == ("'=1+1", "0,3")
    assert rows["zła książka"]["broader"] == "książka"
