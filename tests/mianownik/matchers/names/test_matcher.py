import pytest

from mianownik.matchers.names.matcher import NameMatcher
from mianownik.phrases.settings import NameSettings


@pytest.fixture(scope="module")
def find(extractor, lemmatizer):
    matcher = NameMatcher(extractor.lexicon, lemmatizer, NameSettings())
    return lambda text: [one.forms for one in matcher.match(extractor.lexicon.read(text))]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Czytamy wiersze Adama Mickiewicza.", ["Adam Mickiewicz"]),
        ("Przed Euro 2012 zbudowano stadiony.", ["Euro 2012"]),
        ("Wygrała z Coco Gauff 6:3, 7:5.", ["Coco Gauff"]),
        ("Był remis z Arsenalem 0:0.", ["Arsenal"]),
        ("Tak było na Euro 2012: 16 drużyn.", ["Euro 2012"]),
        ("Spółka Energia Północ zapłaci.", ["Energia Północ"]),
        ("Spółka Restrukturyzacji Kopalń zapłaci.", ["Spółka Restrukturyzacji Kopalń"]),
        ("Leśnicy zwabili go sianem.", []),
        ("Mieszka w Leśnicy.", ["Leśnica"]),
        ("Zginęło w Polsce 20 osób.", ["Polska"]),
        ("Ministerstwo Nauki i Szkolnictwa Wyższego milczy.", ["Ministerstwo Nauki i Szkolnictwa Wyższego"]),
        ("Rada Ministrów milczy.", ["Rada Ministrów"]),
        ("Decyzja Rady Ministrów zapadła.", ["Rada Ministrów"]),
        ("Narodowy Bank Polski obniżył stopy.", ["Narodowy Bank Polski"]),
        ("Obecna Rada Ministrów milczy.", ["Rada Ministrów"]),
        ("To opinia Rady Ministrów i Ministra Finansów.", ["Rada Ministrów", "Minister Finansów"]),
        ("Jedziemy do Francji i Niemiec.", ["Francja", "Niemcy"]),
        ("Pisze do Agencji do Spraw Cudzoziemców.", ["Agencja do Spraw Cudzoziemców"]),
        ("Uczy w Szkole Podstawowej nr 5.", ["Szkoła Podstawowa nr 5"]),
        ("Pracuje w Fabryce Urządzeń „Kamax” od lat.", ["Fabryka Urządzeń „Kamax”"]),
        ("Mieszka w Kostrzynie nad Odrą.", ["Kostrzyn nad Odrą"]),
        ("To książka J. R. Nowaka.", ["J. R. Nowak"]),
        ("Słuchamy Ludwiga van Beethovena.", ["Ludwig van Beethoven"]),
        ("Żyjemy w III Rzeczypospolitej.", ["III Rzeczpospolita"]),
        ("Premier Jarosław Kaczyński wyjechał.", ["Jarosław Kaczyński"]),
        ("Wygrał w Polsce Adam Nowak.", ["Polska", "Adam Nowak"]),
        ("Stosuje się przepisy Kodeksu postępowania karnego.", ["Kodeks postępowania karnego"]),
        ("Według NBP ceny rosną.", ["NBP"]),
        ("Teoria Lazarusa to wyjaśnia.", ["Lazarus"]),
        ("Freud to opisał.", ["Freud"]),
        ("Warszawa leży nad Wisłą.", ["Warszawa", "Wisła"]),
        ("Polska przystąpiła do traktatu.", ["Polska"]),
        ("ZMIANY W POLSCE", ["Polska"]),
        ("JAN KOWALSKI SPOTKAŁ DONALDA TUSKA", ["Jan Kowalski", "Donald Tusk"]),
        ("POWÓDŹ W NOWYM SĄCZU", ["Nowy Sącz"]),
        ("Prezes Orlenu milczy.", ["Orlen"]),
        ("Postawiono Janowi K. zarzuty.", ["Jan K."]),
        ("Rozmawiano z Janem i Marią Kowalskimi.", ["Jan", "Maria", "Kowalscy"]),
        ("Dał Janowi Kowalskiemu Nagrodę Nobla.", ["Jan Kowalski", "Nagroda Nobla"]),
        ("Pisał to Carl Gustav Jung.", ["Carl Gustav Jung"]),
        ("Rząd Czech podał się do dymisji.", ["Czechy"]),
        ("Młody Czech wygrał turniej.", ["Czech"]),
        ("Niemcy zamknęły granice.", ["Niemcy"]),
        ("Nie ma wizyty bez Poznania.", ["Poznań"]),
        ("Szef Tesli Satya Nadella milczy.", ["Tesla", "Satya Nadella"]),
        ("Według Bloomberga Europejski Bank Centralny obniży stopy.", ["Bloomberg", "Europejski Bank Centralny"]),
        ("W Krakowie Andrzej Duda złożył kwiaty.", ["Kraków", "Andrzej Duda"]),
        ("Po wyjściu z Unii Europejskiej Wielka Brytania zbiednieje.", ["Unia Europejska", "Wielka Brytania"]),
        ("To słowa szefa Komisji Europejskiej Jeana Junckera.", ["Komisja Europejska", "Jean Juncker"]),
        ("Pytano dyrektora Instytutu Adama Mickiewicza.", ["Instytut Adama Mickiewicza"]),
        ("Napisał to na Twitterze Tusk.", ["Twitter", "Tusk"]),
        ("Prawo i Sprawiedliwość wygrało wybory.", ["Prawo i Sprawiedliwość"]),
        ("Wygrały Platforma i Lewica.", ["Platforma", "Lewica"]),
        ("Posłowie Koalicji Obywatelskiej i Trzeciej Drogi głosowali.", ["Koalicja Obywatelska", "Trzecia Droga"]),
        ("Sprawa trafiła do Sądu Rejonowego w Nowym Sączu.", ["Sąd Rejonowy w Nowym Sączu"]),
        ("Orzekł Sąd Najwyższy w Warszawie.", ["Sąd Najwyższy", "Warszawa"]),
        ("Wróciła z Korei Płd. wczoraj.", ["Korea Płd."]),
        ("Pisał o Marku Zuckerbergu i Marku Belce.", ["Mark Zuckerberg", "Marek Belka"]),
        ("Czytał to w Washington Poście.", ["Washington Post"]),
        ("Kupił to w Lidlu.", ["Lidl"]),
        ("Wejście do Nato odroczono.", ["NATO"]),
        ("Czyta tygodnik „Polityka” od lat.", ["Polityka"]),
        ("Sejm przyjął ustawę.", ["Sejm"]),
        ("Kowalska milczała.", ["Kowalska"]),
        ("Opole rośnie.", ["Opole"]),
        ("Mistrzostwa Świata ruszyły.", ["Mistrzostwa Świata"]),
        ("Raport Najwyższej Izby Kontroli jest gotowy.", ["Najwyższa Izba Kontroli"]),
        ("Brytyjska Izba Gmin głosuje.", ["Izba Gmin"]),
        ("Amerykańskie Towarzystwo Psychologiczne milczy.", ["Amerykańskie Towarzystwo Psychologiczne"]),
        ("TUSK W BERLINIE", ["Tusk", "Berlin"]),
        ("Kosztuje 100 USD.", []),
        # A capital that its place explains
        ("Kapela ludowa zagrała.", []),
        ("Polska gospodarka rośnie.", []),
        ("Marka samochodu się liczy.", []),
        ("Skutki są poważne.", []),
        ("Ponieważ pada, zostajemy.", []),
        ("Zapytał: „Dlaczego tak?”", []),
        ("1) Koszty rosną", []),
        ("ZMIANY W PRAWIE PODATKOWYM", []),
        ("Zob. Art. 5, Dz.U. Nr 12 i Tabela 2, typ A oraz wiek XIX.", []),
        ("Dziękuję Panu za Twój list.", []),
    ],
)
def test_names_of_a_sentence(find, text, names):
    assert [forms[0].lemma for forms in find(text)] == names


@pytest.mark.parametrize(
    "mentions",
    [
        ["to Unia Europejska", "dla Unii Europejskiej", "z Unią Europejską"],
        ["to Anna Nowak", "o Annie Nowak", "z Anną\nNowak"],
        ["to Stany Zjednoczone", "ze Stanów Zjednoczonych", "w Stanach Zjednoczonych"],
    ],
)
def test_a_name_has_one_key_in_every_case(find, mentions):
    assert {find(text)[0][0].key for text in mentions} == {mentions[0].removeprefix("to ")}


def test_a_name_is_a_whole_base_form(find):
    [(form,)] = find("o Narodowym Banku Polskim")
    assert (form.kind, form.source, form.head, form.inflected, form.weight) == ("name", "names", "Bank", (0, 1, 2), 1.0)


def test_an_unsure_name_has_rivals_with_chances(find):
    [forms] = find("o Chlebowie")
    assert {form.lemma for form in forms} == {"Chlebów", "Chlebowo"}
    assert forms[0].chance >= forms[1].chance > 0


def test_the_matcher_can_be_turned_off(extractor, lemmatizer):
    matcher = NameMatcher(extractor.lexicon, lemmatizer, NameSettings(enabled=False))
    assert not list(matcher.match(extractor.lexicon.read("w Łodzi")))
