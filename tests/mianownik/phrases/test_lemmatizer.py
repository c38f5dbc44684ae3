import random

import pytest

from mianownik.errors import InputError
from mianownik.morphology.grid import PLURAL, SINGULAR
from mianownik.phrases.phrase import reinflect

BASE_FORMS = [
    # Agreement, and complements that keep their case and number
    ("stóp procentowych", "stopa procentowa"),
    ("zawodowym sportowcom", "zawodowy sportowiec"),
    ("hurtowniami danych", "hurtownia danych"),
    ("baz danych", "baza danych"),
    ("krzywa podaży", "krzywa podaży"),
    ("polityka zatrudnienia", "polityka zatrudnienia"),
    ("dochodem podlegającym opodatkowaniu", "dochód podlegający opodatkowaniu"),
    ("kodeksu postępowania cywilnego", "kodeks postępowania cywilnego"),
    ("podatkiem dochodowym od osób fizycznych", "podatek dochodowy od osób fizycznych"),
    ("regulacją cen opartą na kosztach", "regulacja cen oparta na kosztach"),
    ("zarządzaniu projektami", "zarządzanie projektami"),
    ("zdalnie sterowanego modelu", "zdalnie sterowany model"),
    ("pompy sodowo-potasowej", "pompa sodowo-potasowa"),
    ("polityko pieniężna", "polityka pieniężna"),
    # Apposition, eponyms, reflexives, coordination
    ("CD Projektem", "CD Projekt"),
    ("systemu Linux", "system Linux"),
    ("zespołu Aspergera", "zespół Aspergera"),
    ("prawem Yerkesa-Dodsona", "prawo Yerkesa-Dodsona"),
    ("fazie REM", "faza REM"),
    ("uczenia się", "uczenie się"),
    ("popytem i podażą", "popyt i podaż"),
    ("prawem cywilnym i procedurą karną", "prawo cywilne i procedura karna"),
    ("kanadyjskim", "kanadyjski"),
    ("kanadyjskiej", "kanadyjski"),
    ("drzwiami obrotowymi", "drzwi obrotowe"),
    ("glikokortykosteroidami wziewnymi", "glikokortykosteroid wziewny"),
    # People
    ("Anną Kowalską", "Anna Kowalska"),
    ("Annie Nowak", "Anna Nowak"),
    ("Janowi Nowakowi", "Jan Nowak"),
    ("Kowalskiej", "Kowalska"),
    ("Januszem Steinhoffem", "Janusz Steinhoff"),
    ("Johna Kennedy'ego", "John Kennedy"),
    ("Johna Kennedy’ego", "John Kennedy"),
    ("Marii Skłodowskiej-Curie", "Maria Skłodowska-Curie"),
    ("Tadeusza Boya-Żeleńskiego", "Tadeusz Boy-Żeleński"),
    ("Ludwiga van Beethovena", "Ludwig van Beethoven"),
    ("prof. Adamowi Nowakowi", "prof. Adam Nowak"),
    ("premierem Donaldem Tuskiem", "premier Donald Tusk"),
    ("Jana Pawła II", "Jan Paweł II"),
    # Other names
    ("Organizacji Narodów Zjednoczonych", "Organizacja Narodów Zjednoczonych"),
    ("Międzynarodowych Targach Poznańskich", "Międzynarodowe Targi Poznańskie"),
    ("Stanów Zjednoczonych", "Stany Zjednoczone"),
    ("Alejach Jerozolimskich", "Aleje Jerozolimskie"),
    ("Ministerstwem Nauki i Szkolnictwa Wyższego", "Ministerstwo Nauki i Szkolnictwa Wyższego"),
    ("Bielsku-Białej", "Bielsko-Biała"),
    ("Sankt Petersburgu", "Sankt Petersburg"),
    ("PiS-u", "PiS"),
    # Letter case, spacing and punctuation
    ("Stopy procentowej", "stopa procentowa"),
    ("Łodzi", "Łódź"),
    ("łodzią", "łódź"),
    ("RZECZYPOSPOLITEJ POLSKIEJ", "RZECZPOSPOLITA POLSKA"),
    ("reakcją  „walcz lub uciekaj”", "reakcja  „walcz lub uciekaj”"),
    ("poli\u00adtyki pie\u00adniężnej", "polityka pieniężna"),
]


@pytest.mark.parametrize(("phrase", "base"), BASE_FORMS)
def test_base_form(lemmatizer, phrase, base):
    assert lemmatizer.lemmatize(phrase) == base


@pytest.mark.parametrize(
    "phrase",
    ["", "?!", "123", "w lesie", "Z ostatniej ławki", "siedmioma grzechami", "biegnie szybko", "Тенгиз", "🚀"],
)
def test_what_is_no_noun_phrase_comes_back_unchanged(lemmatizer, phrase):
    assert lemmatizer.lemmatize(phrase) == phrase


@pytest.mark.parametrize(
    ("phrase", "auto", "keep"),
    [
        ("stopami procentowymi", "stopa procentowa", "stopy procentowe"),
        ("zawodowym sportowcom", "zawodowy sportowiec", "zawodowi sportowcy"),
        ("Polakami", "Polak", "Polacy"),
        ("Tatrach", "Tatry", "Tatry"),
    ],
)
def test_number(lemmatizer, phrase, auto, keep):
    assert (lemmatizer.lemmatize(phrase, "auto"), lemmatizer.lemmatize(phrase, "keep")) == (auto, keep)


@pytest.mark.parametrize(
    ("marked", "base"),
    [
        ("Wrócił z [Włoch] wczoraj.", "Włochy"),
        ("Wygrał młody [Włoch] z Turynu.", "Włoch"),
        ("To list od [Stanisława] Nowaka.", "Stanisław"),
        ("Mamy dowody. [Zasada domknięcia] to wyjaśnia.", "zasada domknięcia"),
        ("[Komórki glejowe] odżywiają neurony.", "komórka glejowa"),
        ("[Warszawa] leży nad Wisłą.", "Warszawa"),
        ("Posłowie wrócili do [Sejmu].", "Sejm"),
    ],
)
def test_span_in_its_paragraph(lemmatizer, marked, base):
    start, end = marked.index("["), marked.index("]") - 1
    assert lemmatizer.lemmatize_span(marked.replace("[", "").replace("]", ""), start, end) == base


def test_bad_arguments_are_input_errors(lemmatizer):
    with pytest.raises(InputError, match="does not lie within"):
        lemmatizer.lemmatize_span("kot", 2, 9)
    with pytest.raises(InputError, match='"auto" or "keep"'):
        lemmatizer.lemmatize("kota", "plural")


@pytest.mark.parametrize(
    ("phrase", "number", "case", "form"),
    [
        ("stopa procentowa", "pl", "gen", "stóp procentowych"),
        ("stóp procentowych", "sg", "inst", "stopą procentową"),
        ("podatek od nieruchomości", "sg", "loc", "podatku od nieruchomości"),
        ("hurtownia danych", "pl", "dat", "hurtowniom danych"),
        ("zawodowy sportowiec", "sg", "acc", "zawodowego sportowca"),
        ("uczenie się", "sg", "inst", "uczeniem się"),
        ("wartość dobra", "sg", "inst", "wartością dobra"),
        ("sen", "sg", "gen", "snu"),
        ("Anna Nowak", "sg", "dat", "Annie Nowak"),
        ("Jan Nowak", "sg", "dat", "Janowi Nowakowi"),
        ("Alior Bank", "sg", "inst", "Alior Bankiem"),
        ("Bank Pocztowy Spółka Akcyjna", "sg", "inst", "Bankiem Pocztowym Spółką Akcyjną"),
    ],
)
def test_inflect(lemmatizer, phrase, number, case, form):
    assert {"form": form, "number": number, "case": case} in lemmatizer.inflect(phrase)["forms"]


@pytest.mark.parametrize(
    ("phrase", "numbers"), [("drzwi obrotowe", {"pl"}), ("Aleje Jerozolimskie", {"pl"}), ("w lesie", set())]
)
def test_inflect_gives_only_the_numbers_that_exist(lemmatizer, phrase, numbers):
    inflection = lemmatizer.inflect(phrase)
    assert (inflection["lemma"], {form["number"] for form in inflection["forms"]}) == (phrase, numbers)


@pytest.mark.parametrize(
    ("text", "inflected", "singular", "plural"),
    [
        ("drogi oddechowe", (0, 1), "droga oddechowa", "drogi oddechowe"),
        ("krajowy rejestr długów", (0, 1), "krajowy rejestr długów", "krajowe rejestry długów"),
        ("zaburzenia ze spektrum autyzmu", (0,), "zaburzenie ze spektrum autyzmu", "zaburzenia ze spektrum autyzmu"),
    ],
)
def test_base_phrase(extractor, lemmatizer, text, inflected, singular, plural):
    phrase = lemmatizer.base_phrase(text)
    forms = [reinflect(phrase, extractor.lexicon.morphology, number) for number in (SINGULAR, PLURAL)]
    assert (phrase.inflected, forms) == (inflected, [singular, plural])


def test_an_inflected_phrase_is_no_base_phrase(lemmatizer):
    assert lemmatizer.base_phrase("stopą procentową") is None


def test_any_string_of_words_keeps_its_marks_and_its_length(lemmatizer):
    words = " ".join(phrase for phrase, _ in BASE_FORMS[:40]).split() + list('(),."-7WI')
    chooser = random.Random(5)
    for size in [*range(1, 9)] * 20 + [500]:
        phrase = chooser.choices(words, k=size)
        base = lemmatizer.lemmatize(" ".join(phrase)).split(" ")
        assert [word for word in base if not word[0].isalpha()] == [word for word in phrase if not word[0].isalpha()]
        assert len(base) == size


@pytest.mark.parametrize(
    ("phrase", "genitive"), [("opcja swapowa", "opcji swapowej"), ("punkt swapowy", "punktu swapowego")]
)
def test_an_unknown_adjective_inflects_with_its_noun(lemmatizer, phrase, genitive):
    assert {"form": genitive, "number": "sg", "case": "gen"} in lemmatizer.inflect(phrase)["forms"]


@pytest.mark.parametrize(
    ("phrase", "number", "forms"),
    [
        ("ZUS", "sg", "ZUS, ZUS-u, ZUS-owi, ZUS, ZUS-em, ZUS-ie, ZUS-ie"),
        ("SMS", "sg", "SMS, SMS-a, SMS-owi, SMS-a, SMS-em, SMS-ie, SMS-ie"),
        ("VAT", "sg", "VAT, VAT-u, VAT-owi, VAT, VAT-em, VAT-cie, VAT-cie"),
        ("PIT", "sg", "PIT, PIT-u, PIT-owi, PIT, PIT-em, PIT-cie, PIT-cie"),
        ("PIN", "pl", "PIN-y, PIN-ów, PIN-om, PIN-y, PIN-ami, PIN-ach, PIN-y"),
        ("NASA", "sg", "NASA, NASA, NASA, NASA, NASA, NASA, NASA"),
        ("UEFA", "sg", "UEFA, UEFA, UEFA, UEFA, UEFA, UEFA, UEFA"),
        ("DOM", "sg", "DOM, DOMU, DOMOWI, DOM, DOMEM, DOMU, DOMU"),
        ("oko", "pl", "oczy, oczu, oczom, oczy, oczami, oczach, oczy"),
        ("sędzia", "sg", "sędzia, sędziego, sędziemu, sędziego, sędzią, sędzim, sędzio"),
        ("margrabia", "sg", "margrabia, margrabiego, margrabiemu, margrabiego, margrabią, margrabim, margrabio"),
        ("kakao", "sg", "kakao, kakao, kakao, kakao, kakao, kakao, kakao"),
    ],
)
def test_paradigms(lemmatizer, phrase, number, forms):
    assert ", ".join(form["form"] for form in lemmatizer.inflect(phrase)["forms"] if form["number"] == number) == forms


@pytest.mark.parametrize(
    ("phrase", "number", "case", "form"),
    [
        ("PIT roczny", "sg", "loc", "PIT-cie rocznym"),
        ("PIT ROCZNY", "sg", "gen", "PIT-U ROCZNEGO"),
        ("PIT ZA 2024", "sg", "gen", "PIT-U ZA 2024"),
        ("STOPA PROCENTOWA", "pl", "gen", "STÓP PROCENTOWYCH"),
        ("podatek VAT", "sg", "gen", "podatku VAT"),
        ("ucho środkowe", "pl", "gen", "uszu środkowych"),
        ("oko ludzkie", "pl", "nom", "oczy ludzkie"),
        ("endpoint publiczny", "sg", "gen", "endpointu publicznego"),
        ("publiczny endpoint", "pl", "nom", "publiczne endpointy"),
        ("pipeline produkcyjny", "sg", "inst", "pipeline'em produkcyjnym"),
        ("machine learning", "sg", "gen", "machine learningu"),
        ("menu główne", "sg", "gen", "menu głównego"),
        ("leczenie szpitalne", "sg", "voc", "leczenie szpitalne"),
        ("uczenie się", "pl", "voc", "uczenia się"),
    ],
)
def test_the_usual_form_is_chosen(lemmatizer, phrase, number, case, form):
    assert {"form": form, "number": number, "case": case} in lemmatizer.inflect(phrase)["forms"]
