import pytest

from mianownik import Extractor, InputError, load_settings

STRUCTURES = [
    ("noun-adjective", "Płacimy kartami kredytowymi.", "karta kredytowa"),
    ("noun-adjective", "Chodzi o terapię poznawczo-behawioralną.", "terapia poznawczo-behawioralna"),
    ("noun-adjective", "Nie ma wartości dodanej.", "wartość dodana"),
    ("adjective-noun", "Mówiono o czarnych dziurach.", "czarna dziura"),
    ("noun-genitive", "Zajmuje się martwicą kości.", "martwica kości"),
    ("eponym", "Choruje na chorobę Parkinsona.", "choroba Parkinsona"),
    ("noun-code", "Brakuje mu witaminy D.", "witamina D"),
    ("noun-greek-letter", "Zmierzono energię cząstek alfa.", "cząstka alfa"),
    ("reflexive", "Zapobiegają starzeniu się.", "starzenie się"),
    ("noun-instrumental", "Uczą kierowania zespołem.", "kierowanie zespołem"),
    ("noun-dative", "Służy przeciwdziałaniu bezrobociu.", "przeciwdziałanie bezrobociu"),
    ("noun-genitive-adjective", "Kupił za pomocą funduszu rynku pieniężnego.", "fundusz rynku pieniężnego"),
    ("adjective-noun-adjective", "Boi się ostrej białaczki szpikowej.", "ostra białaczka szpikowa"),
    ("adjective-noun-genitive", "Liczą wewnętrzną stopę zwrotu.", "wewnętrzna stopa zwrotu"),
    ("noun-adjective-genitive", "Liczą masę atomową pierwiastka.", "masa atomowa pierwiastka"),
    ("noun-genitive-phrase", "Znają teorię wielkiego wybuchu.", "teoria wielkiego wybuchu"),
    ("noun-genitive-genitive", "Mierzą tempem wzrostu cen.", "tempo wzrostu cen"),
    ("adverb-participle", "Żyje z rodzicem samotnie wychowującym.", "rodzic samotnie wychowujący"),
    ("noun-preposition-noun", "Nie płaci podatku od spadków.", "podatek od spadków"),
    ("noun-preposition-phrase", "Walczą o dostęp do informacji publicznej.", "dostęp do informacji publicznej"),
    ("coordinated-genitives", "Czyta z rachunku zysków i strat.", "rachunek zysków i strat"),
    ("noun-numeral-genitive", "Uczą teorii dwóch czynników.", "teoria dwóch czynników"),
    ("noun-code", "Zakażono je wirusem typu 16.", "wirus typu 16"),
    ("noun-code", "Chorują na wrodzoną łamliwość kości typu III.", "wrodzona łamliwość kości typu III"),
    ("two-eponyms", "Uczą o twierdzeniu Bolzana i Weierstrassa.", "twierdzenie Bolzana i Weierstrassa"),
    ("two-eponyms", "Bada się ciałka Vatera–Paciniego.", "ciałko Vatera–Paciniego"),
    ("numbered", "Uczą o III zasadzie termodynamiki.", "III zasada termodynamiki"),
    ("numbered", "Zginął na I wojnie światowej.", "I wojna światowa"),
    ("noun-numbered-genitive", "Odwołał się do organu I instancji.", "organ I instancji"),
    ("noun-numbered-genitive", "Leczy się z oparzeń III stopnia.", "oparzenie III stopnia"),
    ("reflexive-participle", "Inwestują na rynkach rozwijających się.", "rynek rozwijający się"),
    ("reflexive-participle", "Boi się samospełniającej się przepowiedni.", "samospełniająca się przepowiednia"),
    ("two-adjectives-noun-genitive", "Ma przewlekłą obturacyjną chorobę płuc.", "przewlekła obturacyjna choroba płuc"),
    ("noun-quotation", "Kierują się zasadą „zanieczyszczający płaci”.", "zasada „zanieczyszczający płaci”"),
    ("noun-quotation", 'Kierują się zasadą "zanieczyszczający płaci".', "zasada „zanieczyszczający płaci”"),
    ("noun-quotation", "Nie ma wyborów typu «coś za coś».", "wybór typu „coś za coś”"),
    ("five-words", "Mówią o podatku dochodowym od osób prawnych.", "podatek dochodowy od osób prawnych"),
]


@pytest.mark.parametrize(("structure", "text", "lemma"), STRUCTURES)
def test_each_structure_works_on_words_other_than_its_example(extractor, structure, text, lemma):
    assert (lemma, structure) in {(c["lemma"], c["structure"]) for c in extractor.extract(text)["concepts"]}


def test_the_user_chooses_among_structures():
    chosen = Extractor(load_settings({"rules.structures": ["noun-adjective"], "mwe.patterns": False}))
    assert [c["lemma"] for c in chosen.extract("Bank obniżył stopy procentowe.")["concepts"]] == ["stopa procentowa"]


def test_an_unknown_structure_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r"noun-adverb.*noun-adjective"):
        Extractor(load_settings({"rules.structures": ["noun-adverb"]}))
