import pytest

from mianownik.document import Document
from mianownik.tools.expressions.builder import build_dictionary
from mianownik.tools.expressions.choice import choose_method


@pytest.fixture(scope="module")
def method(workbench):
    return choose_method("sm", workbench)._replace(threshold=0.03)


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("Sieci Wi-Fi są szybkie.", ["sieć Wi-Fi"]),
        ("Chorobę Leśniowskiego-Crohna leczy się długo.", ["choroba Leśniowskiego-Crohna"]),
        ("1) Prawo Ohma działa.", ["prawo Ohma"]),
        ("Gmina Teresin leży blisko.", ["gmina Teresin"]),
        ("Decyzja Rady Ministrów zapadła.", ["decyzja Rady Ministrów"]),
        ("Unia Europejska rośnie.", ["Unia Europejska"]),
        ("Uniwersytet Warszawski uczy.", ["Uniwersytet Warszawski"]),
        ("Rada Ministrów milczy.", ["Rada Ministrów"]),
        ("Puszcza Białowieska rośnie.", ["Puszcza Białowieska"]),
        ("Pałac Kultury stoi.", ["Pałac Kultury"]),
        ("Stocznia Gdańsk upadła.", ["Stocznia Gdańsk"]),
        ("Nowy Jork śpi.", ["Nowy Jork"]),
        ("Róża Luksemburg pisała.", ["Róża Luksemburg"]),
        ("Konstytucja Rzeczypospolitej Polskiej obowiązuje.", ["Konstytucja Rzeczypospolitej Polskiej"]),
        ("Ruch Palikota wygrał. Wierzy w Ruch Palikota.", ["Ruch Palikota"] * 2),
    ],
)
def test_a_capital_stays_only_if_it_is_the_names(workbench, method, text, lemmas):
    assert [match["lemma"] for match in workbench.matches(Document("d", text), method)] == lemmas


def test_mentions_within_sentences_decide_an_entrys_capital(workbench, method):
    texts = ["Ruch Palikota wygrał. Sieci Wi-Fi są szybkie."] * 5 + ["Wierzy w Ruch Palikota."]
    documents = [workbench.analyse(workbench.splitter.split(Document("d", text))) for text in texts]
    entries = build_dictionary(documents, method, workbench.decliner)
    assert [entry.lemma for entry in entries] == ["Ruch Palikota", "sieć Wi-Fi"]
