import pytest

from mianownik import Extractor, InputError, load_settings
from tests.mianownik.found import lemmas


@pytest.mark.parametrize(
    ("text", "concept"),
    [
        ("Stopa procentowa rośnie.", "stopa procentowa"),
        ("Nie znam stopy procentowej.", "stopa procentowa"),
        ("Przyjrzyj się stopie procentowej.", "stopa procentowa"),
        ("Obniżono stopę procentową.", "stopa procentowa"),
        ("Steruje się stopą procentową.", "stopa procentowa"),
        ("Mówiono o kartach kredytowych.", "karta kredytowa"),
        ("Pomaga pracownikom socjalnym.", "pracownik socjalny"),
        ("Chodzi o prawa wyborcze.", "prawo wyborcze"),
        ("Widzę zielone ludziki.", "zielony ludzik"),
        ("Zajmuje się przetwarzaniem informacji.", "przetwarzanie informacji"),
        ("Mówiono o czynnikach hamujących.", "czynnik hamujący"),
        ("Mówiono o wyuczonej bezradności.", "wyuczona bezradność"),
        ("Zajął się oceną ryzyka utraty wzroku.", "ocena ryzyka utraty wzroku"),
        (
            "Leczono selektywnymi inhibitorami wychwytu zwrotnego serotoniny.",
            "selektywny inhibitor wychwytu zwrotnego serotoniny",
        ),
        ("Krzywa podaży jest rosnąca.", "krzywa podaży"),
        ("To kodeks postępowania karnego.", "postępowanie karne"),
        ("Wykryto zmiany w DNA.", "zmiana w DNA"),
        ("Zbadano próbki DNA matki.", "DNA matki"),
        ("To ostatni SMS.", "ostatni SMS"),
        ("Pracuje przy bazach danych.", "baza danych"),
    ],
)
def test_any_case_number_and_gender(extractor, text, concept):
    assert concept in lemmas(extractor, text)


def test_words_are_never_reordered(extractor):
    found = lemmas(extractor, "Zielonym ludzikom nie w smak stopy procentowe ani jeziora słone.")
    assert {"zielony ludzik", "stopa procentowa", "jezioro słone"} <= found
    assert not found & {"ludzik zielony", "procentowa stopa", "słone jezioro"}


# The four errors that Szwed's paper names in its own results.
@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        ("Astma zaczyna się w młodym wieku.", "wiek", "wieko"),
        ("Dawka zależy od wieku i wagi.", "wiek", "wieko"),
        ("Ryzyko rośnie z wiekiem.", "wiek", "wieko"),
        ("Rozdział dotyczy ekonomiki wdrażania.", "ekonomika wdrażania", "ekonomiki wdrażania"),
        ("Ekonomiki wdrażania nikt nie badał.", "ekonomika wdrażania", "ekonomiki wdrażania"),
        ("To kwestionariusz służący do oceny astmy.", "kwestionariusz", "służący"),
        ("Używa się przyrządów służących ocenie oddechu.", "przyrząd", "służący"),
        ("Inhalator, służący do podawania leku, jest tani.", "inhalator", "służący"),
        ("Ten lek jest nieodpowiedni dla dzieci.", "lek", "nieodpowiedni"),
        ("Nieodpowiedni dobór leku szkodzi.", "dobór leku", "nieodpowiedni"),
        ("Inhalator uznano za nieodpowiedni.", "inhalator", "nieodpowiedni"),
    ],
)
def test_the_papers_errors_do_not_occur(extractor, text, right, wrong):
    found = lemmas(extractor, text)
    assert right in found
    assert wrong not in found


def test_two_forms_of_an_unknown_word_give_one_concept(extractor):
    concepts = extractor.extract("Podawano pembrolizumab. Po pembrolizumabie wystąpiła wysypka.")["concepts"]
    assert {c["lemma"]: c["count"] for c in concepts} == {"pembrolizumab": 2, "wysypka": 1}


def test_a_subject_after_its_verb_is_not_its_object():
    verbs = Extractor(load_settings({"rules.verbs": True}))
    assert lemmas(verbs, "Ustawę podpisał prezydent.") == {"ustawa", "prezydent"}
    assert "podpisanie ustawy" in lemmas(verbs, "Prezydent podpisał ustawę.")


def test_compiling_them_does_not_load_the_guesser(monkeypatch):
    monkeypatch.setattr("mianownik.morphology.guessing.endings.orjson", None)
    extractor = Extractor()
    with pytest.raises(InputError, match="endings"):
        extractor.extract("Maslowskinowa")
