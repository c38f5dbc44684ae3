import orjson
import pytest

from mianownik import Document, Extractor
from mianownik.concepts.events import Found
from mianownik.phrases.settings import NameSettings
from mianownik.settings import EngineSettings


def aliases_of(record):
    return {concept["lemma"]: concept["aliases"] for concept in record["concepts"] if "aliases" in concept}


@pytest.mark.parametrize(
    ("text", "full", "aliases"),
    [
        ("Donald Tusk zabrał głos. Pytano o to Tuska.", "Donald Tusk", ["Tusk"]),
        ("Tusk zabrał głos. Potem Donald Tusk wyjechał.", "Donald Tusk", ["Tusk"]),
        ("Mówił Donald Tusk. Pisał D. Tusk, a Tuskowi odpisano.", "Donald Tusk", ["D. Tusk", "Tusk"]),
        ("Mówiła Anna Zielińska. Zielińskiej nie przerwano.", "Anna Zielińska", ["Zielińska"]),
        ("Mówił Władysław Kosiniak-Kamysz. Pytano Kosiniaka.", "Władysław Kosiniak-Kamysz", ["Kosiniak"]),
        ("Mówiła Ursula von der Leyen. Pytano Leyen.", "Ursula von der Leyen", ["Leyen"]),
        ("Narodowy Bank Polski obniżył stopy. Według NBP ceny spadną.", "Narodowy Bank Polski", ["NBP"]),
        ("Pisze Ministerstwo Spraw Wewnętrznych i Administracji. MSWiA milczy.", None, ["MSWiA"]),
        ("Orzekł Trybunał Sprawiedliwości UE. Wyrok TSUE jest jasny.", "Trybunał Sprawiedliwości UE", ["TSUE"]),
        ("Mówi o tym Światowa Organizacja Handlu (WTO).", "Światowa Organizacja Handlu", ["WTO"]),
        ("Rośnie produkt krajowy brutto (PKB). Wzrost PKB cieszy.", "produkt krajowy brutto", ["PKB"]),
        ("Decyduje Unia Europejska. W Unii trwa spór.", "Unia Europejska", ["Unia"]),
        ("Zyski podał Ryanair Holdings. Akcje Ryanaira zdrożały.", "Ryanair Holdings", ["Ryanair"]),
        ("Mówił Viktor Orbán. Potem Viktor Orbán wyszedł, a Viktor Orban wrócił.", "Viktor Orbán", ["Viktor Orban"]),
        ("Obraduje Rada Ministrów. Pisano do rady ministrów.", "Rada Ministrów", ["rada ministrów"]),
        ("Mówił Andrzej Duda. Duda podpisał ustawę.", "Andrzej Duda", ["Duda"]),
        ("Pytano Zorbana Gruffera. Potem Gruffer wyszedł.", "Zorban Gruffer", ["Gruffer"]),
        ("Rząd Wlk. Brytanii milczy. Wielka Brytania czeka.", "Wielka Brytania", ["Wlk. Brytania"]),
        ("Spór o Brexit trwa. Skutki brexitu są znane.", "Brexit", ["brexit"]),
    ],
)
def test_short_forms_are_merged(extractor, text, full, aliases):
    found = aliases_of(extractor.extract(text))
    assert (found[full] if full else next(iter(found.values()))) == aliases
    assert not found.keys() & set(aliases)


@pytest.mark.parametrize(
    ("text", "apart"),
    [
        ("Przyszli Lech Kaczyński i Jarosław Kaczyński. Kaczyński milczał.", "Kaczyński"),
        ("Mówił Jan Kowalski. Obok stała Kowalska.", "Kowalska"),
        ("Mówiła Anna Kowalska. Obok stał Kowalski.", "Kowalski"),
        ("Mówił Jan Nowak. Obok stała pani Nowak.", "Nowak"),
        ("Mówiła Anna Nowak. Nie zaproszono Nowaka.", "Nowak"),
        ("Mówił Jan Nowak. Zatrzymano Jana N. wieczorem.", "Jan N."),
        ("Mówił Piotr Ostrowski. Pytano w PO.", "PO"),
        ("Śledztwo prowadzi Prokuratura Okręgowa. Pytano w PO.", "PO"),
        ("Wygrała Irlandia Północna. Do Irlandii nikt nie pojechał.", "Irlandia"),
        ("Mówił Jerzy Waszyngton. W Waszyngtonie padało.", "Waszyngton"),
        ("Obraduje Rada Europejska oraz Rada Ministrów. W Radzie trwa spór.", "Rada"),
        ("Na liściu siedzi biedronka. Zakupy robi w Biedronce.", "biedronka"),
        ("Kupił łódź w Łodzi.", "łódź"),
    ],
)
def test_what_may_be_another_stays_apart(extractor, text, apart):
    assert apart in [concept["lemma"] for concept in extractor.extract(text)["concepts"]]


def test_a_man_and_his_wife_each_get_their_own_mentions(extractor):
    text = "Przyszli Donald Tusk i Małgorzata Tusk. Pytano Tuska. Tusk odpowiedziała za męża."
    mentions = {c["lemma"]: [m["text"] for m in c["mentions"]] for c in extractor.extract(text)["concepts"]}
    assert mentions["Donald Tusk"] == ["Donald Tusk", "Tuska"]
    assert mentions["Małgorzata Tusk"] == ["Małgorzata Tusk", "Tusk"]


def test_a_contracts_defined_terms_are_their_lower_case_forms(extractor):
    text = (
        "Jan Nowak, zwany dalej „Kupującym”, odbierze towar. Za Towar płaci Kupujący. Sejm wie, że kupujący zapłacił. "
        "Strony podpiszą Umowę, a każda strona dostanie umowę."
    )
    found = {c["key"]: (c["kind"], c["count"]) for c in extractor.extract(text)["concepts"]}
    assert [found[key] for key in ("kupujący", "towar", "umowa")] == [("term", 3), ("term", 2), ("term", 2)]
    assert [key for key, (kind, _) in found.items() if kind == "name"] in (["Jan Nowak", "Sejm"], ["Sejm", "Jan Nowak"])


@pytest.mark.parametrize(("text", "lemma"), [("Pytano Polaków.", "Polacy"), ("Pytano Polaka.", "Polak")])
def test_a_nation_is_shown_in_the_plural_under_the_singulars_key(extractor, text, lemma):
    [concept] = extractor.extract(text)["concepts"]
    assert (concept["key"], concept["lemma"]) == ("Polak", lemma)


def test_merging_can_be_turned_off():
    extractor = Extractor(EngineSettings(names=NameSettings(merge=False)))
    assert aliases_of(extractor.extract("Mówił Donald Tusk. Pytano Tuska.")) == {"Donald Tusk": [], "Tusk": []}


def test_a_name_in_the_title_alone_is_not_lost(extractor):
    title = "Spór\u00ad o ceny w Orlenie"
    record = extractor.extract(Document(1, "Ceny rosną.", title))
    in_title = {concept["lemma"]: concept for concept in record["title_concepts"]}
    [mention] = in_title["Orlen"]["mentions"]
    assert title[mention["start"] : mention["end"]] == mention["text"] == "Orlenie"
    assert in_title["Orlen"]["type"] == "organisation"
    assert "cena" not in in_title
    assert [(c["lemma"], c["count"]) for c in record["concepts"]] == [("cena", 1)]
    assert record["total_concepts"] == 1


@pytest.mark.parametrize(
    ("title", "text"), [("Tusk wraca", "Wraca Donald Tusk."), ("Donald Tusk wraca", "Wraca Tusk.")]
)
def test_the_title_and_the_text_share_their_names(extractor, title, text):
    record = extractor.extract(Document(1, text, title))
    [concept] = record["concepts"]
    assert (concept["lemma"], concept["aliases"], concept["count"]) == ("Donald Tusk", ["Tusk"], 1)
    assert record["title_concepts"] == []


def test_types_aliases_and_the_title_survive_the_wire(extractor):
    document = Document(1, "Mówił prezes Jan Nowak. Pytano Nowaka o Lahaur.", "Kłopoty Orlenu")
    found = [
        Found.from_wire(orjson.loads(orjson.dumps(extractor.match(event).to_wire())))
        for event in extractor.split(document)
    ]
    assert extractor.score({"id": 1, "title": document.title, "meta": None}, found) == extractor.extract(document)
