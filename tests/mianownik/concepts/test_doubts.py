import orjson
import pytest

from mianownik import Extractor, load_settings
from mianownik.concepts.events import Found
from mianownik.document import Document

LOOSE = "Położył rękę na ramieniu."


def keys(extractor, text):
    return {concept["key"] for concept in extractor.extract(text)["concepts"]}


@pytest.mark.parametrize(
    ("text", "kept", "dropped"),
    [
        (LOOSE, "ręka", "ręka na ramieniu"),
        ("Spotkał się w lipcu w stolicy z rodziną.", "stolica", "lipiec w stolicy"),
        ("Wrzucił petardę do ogrodu i płaci podatek od gruntów.", "podatek od gruntów", "petarda do ogrodu"),
        ("Czekamy na projekt nowego podziału.", "projekt nowego podziału", "projekt nowego"),
        ("Pliki są wolne od wirusów.", "wirus", "wolne od wirusów"),
        ("Zaśpiewam swoje stare piosenki.", "stara piosenka", "swoje stare"),
        ("Błotne obszary zalane były wodą.", "błotny obszar", "obszar zalany"),
        ("Ma sukcesy w dziedzinie fizyki.", "fizyka", "dziedzina fizyki"),
        ("Przyszły tysiące ludzi.", "człowiek", "tysiąc ludzi"),
    ],
)
def test_words_that_do_not_belong_together_are_no_term(extractor, text, kept, dropped):
    found = keys(extractor, text)
    assert kept in found
    assert dropped not in found


def test_a_doubtful_phrase_stays_if_the_document_repeats_it(extractor):
    once = "Włożył ziemię do doniczek."
    assert "ziemia do doniczek" not in keys(extractor, once)
    record = extractor.extract(f"{once} Ziemia do doniczek jest tania. Ceny ziemi do doniczek rosną.")
    assert [concept["count"] for concept in record["concepts"] if concept["key"] == "ziemia do doniczek"] == [3]


@pytest.mark.parametrize("setting", ["rules.extra", "rules.files", "mwe.dictionaries"])
def test_the_users_own_rules_and_glossary_are_not_filtered(tmp_path, setting):
    own = tmp_path / "own.txt"
    own.write_text("ręka na ramieniu" if "mwe" in setting else "@(równowagą $na rynku = @równowaga na rynku)", "utf-8")
    assert "ręka na ramieniu" in keys(Extractor(load_settings({setting: [str(own)]})), LOOSE)


def test_a_threshold_of_zero_keeps_every_match():
    assert "ręka na ramieniu" in keys(Extractor(load_settings({"rules.filter_threshold": 0})), LOOSE)


def test_the_evidence_on_a_mention_crosses_the_wire(extractor):
    [event] = extractor.split(Document("", "Położył rękę na ramieniu prezesa banku centralnego."))
    sent = extractor.match(event)
    before, after = (
        {one.text: (one.chance, one.pattern) for one in found.occurrences}
        for found in (sent, Found.from_wire(orjson.loads(orjson.dumps(sent.to_wire()))))
    )
    assert before == after
    assert after["rękę na ramieniu"][0] < 0.5 < after["banku centralnego"][0]
    assert after["banku centralnego"][1] > 0
