"""One name, in any case and in any sentence, has one key."""

import random

import pytest

SENTENCES = {
    "nom": ["{} budzi emocje.", "Tematem dnia jest {}.", "Jak podano, {} wraca na pierwsze strony."],
    "gen": ["Nie ma dnia bez {}.", "Raport dotyczy {} i niczego więcej.", "Przyszłość {} jest niepewna."],
    "dat": ["Przyglądamy się {} od lat.", "Stało się to dzięki {}."],
    "acc": ["Wszyscy patrzą na {} z uwagą.", "Pytano wczoraj o {}, ale bez skutku."],
    "inst": ["Problem z {} wraca.", "Prasa zajmuje się {} od tygodnia."],
    "loc": ["Pisano o {} w prasie.", "O {} mówi się coraz więcej."],
}
NAMES = """
    Polska; Niemcy; Węgry; Włochy; Czechy; Chiny; Indie; Izrael; Białoruś; Wielka Brytania; Stany Zjednoczone
    Korea Północna; Kraków; Poznań; Łódź; Opole; Kijów; Katowice; Zielona Góra; Nowy Sącz; Bielsko-Biała; Nowy Jork
    Sejm; Unia Europejska; Narodowy Bank Polski; Rada Ministrów; Trybunał Konstytucyjny; Lasy Państwowe; Orlen
    Prawo i Sprawiedliwość; Ministerstwo Rodziny, Pracy i Polityki Społecznej; Sąd Okręgowy w Gdańsku; Alior Bank
    Gazeta Wyborcza; Uniwersytet Jagielloński; ZUS; NATO; Donald Trump; Angela Merkel; Emmanuel Macron; Władimir Putin
"""
MEN = (["Jan", "Piotr", "Marek", "Paweł", "Jerzy", "Tomasz"], ["Nowak", "Kowalski", "Wójcik", "Mazur", "Zawadzki"])
WOMEN = (["Anna", "Maria", "Ewa", "Agnieszka", "Beata"], ["Nowak", "Kowalska", "Wójcik", "Mazur", "Zawadzka"])
# Foreign names as the press declines them: nominative, genitive, dative, accusative, instrumental, locative.
FOREIGN = [
    "Elon Musk, Elona Muska, Elonowi Muskowi, Elona Muska, Elonem Muskiem, Elonie Musku",
    "Tony Blair, Tony'ego Blaira, Tony'emu Blairowi, Tony'ego Blaira, Tonym Blairem, Tonym Blairze",
    "Joe Biden, Joe Bidena, Joe Bidenowi, Joe Bidena, Joe Bidenem, Joe Bidenie",
    "Theresa May, Theresy May, Theresie May, Theresę May, Theresą May, Theresie May",
    "Nord Stream, Nord Streamu, Nord Streamowi, Nord Stream, Nord Streamem, Nord Streamie",
]


def keys_in_sentences(extractor, forms, seed):
    """The keys of the names in two sentences for each case, by the sentence."""
    choose = random.Random(seed)
    texts = [sentence.format(forms[case]) for case in SENTENCES for sentence in choose.sample(SENTENCES[case], 2)]
    return {text: [c["key"] for c in extractor.extract(text)["concepts"] if c["kind"] == "name"] for text in texts}


def people(count):
    choose = random.Random(0)
    return sorted({" ".join(map(choose.choice, choose.choice([MEN, WOMEN]))) for _ in range(count)})


@pytest.mark.parametrize("name", [name.strip() for name in NAMES.strip().replace("\n", ";").split(";")] + people(20))
def test_a_name_keeps_its_key(extractor, name):
    table = extractor.inflect(name)["forms"]
    forms = {form["case"]: form["form"] for form in reversed(table) if form["number"] == table[0]["number"]}
    assert {text: keys for text, keys in keys_in_sentences(extractor, forms, name).items() if keys != [name]} == {}


@pytest.mark.parametrize("row", FOREIGN)
def test_a_foreign_name_keeps_its_key(extractor, row):
    forms = dict(zip(SENTENCES, row.split(", "), strict=True))
    found = keys_in_sentences(extractor, forms, row)
    assert {text: keys for text, keys in found.items() if keys != [forms["nom"]]} == {}
