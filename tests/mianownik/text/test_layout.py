import pytest

from tests.mianownik.text.reading import sentences

STATUTE = """\
                                Dział I
                            Przepisy ogólne
  Art. 1. Ustawa określa zasady ochrony granicy oraz zadania Straży|
          Granicznej, a także organów, o których mowa w art. 7 ust.|
          2 ustawy o Policji:
    1) wzór odznak resortowych oraz szczegółowe zasady i tryb ich|
       nadawania funkcjonariuszom,
    2) rodzaje środków przymusu bezpośredniego
    a) pałki służbowe"""

# A bar before a line end marks a wrap; every other line end is a boundary.
LAYOUTS = [
    "Ustawa dotyczy restrukturyzacji finansowej i ochrony|\nśrodowiska.",
    "Bezsenność\n\nLeczenia wymaga co dziesiąta osoba.",
    "Bezsenność\n \t\nleczenia wymaga co dziesiąta osoba.",
    "Bezsenność\nLeczenia wymaga co dziesiąta osoba.",
    "Polityka pieniężna banku centralnego\nInflacja rośnie.",
    "Narodowy Bank Polski\nInflacja rośnie.",
    "ZMIANY W PRAWIE PODATKOWYM\nPodatki wzrosną.",
    "ZMIANY W PRAWIE|\nPODATKOWYM",
    "Czytamy wiersze Adama|\nMickiewicza.",
    "Stopy ustala Narodowy Bank|\nPolski.",
    "Decyzja o|\nStraży Granicznej zapadła na wczorajszym posiedzeniu.",
    "Wykład wygłosił prof.|\nNowak z Krakowa.",
    "2. Minister|\nObrony Narodowej określi, w drodze rozporządzenia, warunki i tryb|\nprzyznawania dodatku.",
    "Wzrosły:\n- stopa procentowa\n- podatek dochodowy\n- ceny",
    "Wzrosły\n• stopa procentowa\n• podatek dochodowy",
    "1. stopa procentowa\n2. podatek dochodowy",
    "a) stopa procentowa\nb) podatek dochodowy",
    "inflacja\nbezrobocie\nstopa procentowa\npolityka",
    "Do rodzajów działań bojowych zaliczamy:\nnatarcie\nobronę przeciwlotniczą wojsk lądowych i baz.",
    "Inflacja w tym roku znowu wzrosła (zob. tabela|\n2) i nie widać końca tego wzrostu.",
    "Stopy procentowe pozostaną w tym roku bez zmian|\n– powiedział prezes banku centralnego podczas|\nkonferencji.",
    "Akapit bez kropki " + "bardzo " * 30 + "długi\nNastępny akapit",
    STATUTE,
]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n", "\u2028", "\x85"])
def test_wraps_and_boundaries(layout, line_end):
    blocks = layout.replace("|\n", " ").replace("Art. 1. ", "Art. 1.\n").split("\n")
    expected = [" ".join(block.split()) for block in blocks if block.strip()]
    assert sentences(layout.replace("|", "").replace("\n", line_end)) == expected


@pytest.mark.parametrize("separator", ["\f", "\u2029", "\n\f"])
def test_a_page_or_paragraph_separator_ends_a_block(separator):
    assert sentences(f"ochrona{separator}Środowisko") == ["ochrona", "Środowisko"]
    assert sentences(f"Ochrona.{separator}środowisko") == ["Ochrona.", "środowisko"]


@pytest.mark.parametrize("text", ["ochrona\fśrodowiska", "ochrona\n\n\fśrodowiska", "ochrona środo-\r\n\fwiska"])
def test_a_sentence_goes_on_over_a_page_break(text):
    assert sentences(text) == ["ochrona środowiska"]


def test_the_setting_overrides_the_guess():
    assert sentences("ochrona\nśrodowiska", line_breaks="always") == ["ochrona", "środowiska"]
    assert sentences("Tytuł\nDługa treść akapitu\n\nDalej", line_breaks="never") == [
        "Tytuł Długa treść akapitu",
        "Dalej",
    ]
