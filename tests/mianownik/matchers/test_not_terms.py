import pytest

from tests.mianownik.found import lemmas


@pytest.mark.parametrize(
    ("text", "kept", "dropped"),
    [
        ("Ten sposób zna każdy człowiek.", {"sposób", "człowiek"}, {"ten sposób", "każdy człowiek"}),
        ("Niektóre firmy mają swoje magazyny.", {"firma", "magazyn"}, {"niektóra firma", "swój magazyn"}),
        ("W związku z awarią zamknięto most.", {"awaria", "most"}, {"związek", "związek z awarią"}),
        ("Wyrok wydano na podstawie zeznań.", {"wyrok", "zeznanie"}, {"podstawa", "podstawa zeznań"}),
        ("Podstawa trójkąta jest długa.", {"podstawa trójkąta"}, set()),
        ("Ustawę uchwalono 8 października 1999 roku.", {"ustawa"}, {"październik", "rok"}),
        ("Zmieniono ust. 2 i poz. 414 (Smith et al., 2004).", set(), {"usta", "poza", "et", "al"}),
        ("Zamknął usta.", {"usta"}, set()),
        ("Zbadano ryzyko utraty wzroku.", {"ryzyko utraty wzroku", "utrata wzroku", "ryzyko"}, {"ryzyko utraty"}),
        ("Przyjęto osoby zdolne do pracy.", {"osoba"}, {"osoba zdolna"}),
        ("Wezwano osobę prowadzącą działalność.", {"działalność"}, {"osoba prowadząca"}),
        ("Cenią skuteczne leczenie astmy.", {"skuteczne leczenie", "leczenie astmy"}, set()),
        ("Zna ryzyko cukrzycy typu 2.", {"cukrzyca typu 2"}, {"cukrzyca typu", "ryzyko cukrzycy typu"}),
        ("Zna wyrok sądu I instancji.", {"sąd I instancji"}, {"sąd I", "wyrok sądu I", "wyrok sądu i instancji"}),
        ("MODEL POPYTU I PODAŻY", {"model popytu i podaży"}, {"popyt I podaży", "popyt I"}),
        ("I wojna domowa się skończyła.", {"wojna domowa"}, {"I wojna domowa"}),
        ("Zmienia się rozdział II ustawy budżetowej.", {"ustawa budżetowa"}, {"II ustawa budżetowa"}),
        ("To firma zajmująca się handlem.", {"firma"}, {"firma zajmująca się"}),
        ("Skreśla się wyrazy „ciężka praca”.", {"ciężka praca"}, {"wyraz", "wyraz „ciężka praca”"}),
        ('Jest "kot" oraz czarny pies "Burek".', {"kot"}, {"kot „oraz czarny pies”"}),
        ("Stosują zapłodnienie in vitro.", {"zapłodnienie in vitro"}, {"zapłodnienie in", "in", "vitro"}),
        ("To wskaźnik (ang. body mass index).", {"body mass index"}, {"body mass", "mass", "index"}),
        ("Ustawa (z późn. zm.), sygn. akt 5, op. cit. obowiązuje.", {"ustawa"}, {"późno", "akt", "op", "cit"}),
        ("Pisano o tym na łamach prasy, pod rygorem kary.", {"prasa", "kara"}, {"łam prasy", "rygor"}),
        ("Ten system działa poprawnie.", {"system"}, {"system działa", "działo"}),
        ("To raport Organizacji Narodów Zjednoczonych.", {"raport"}, {"naród", "raport Organizacji"}),
    ],
)
def test_what_is_no_term_is_dropped(extractor, text, kept, dropped):
    found = lemmas(extractor, text)
    assert kept <= found
    assert not dropped & found


def test_a_phrase_cut_off_in_one_place_stays_if_it_stands_whole_in_another(extractor):
    assert "proces uczenia" in lemmas(extractor, "Opisano proces uczenia sieci. Proces uczenia trwa.")
    assert "proces uczenia" not in lemmas(extractor, "Opisano proces uczenia sieci.")
