import pytest

from mianownik import Document
from mianownik.tagging.diacritics import Diacritics
from mianownik.tagging.spellings import fold


@pytest.fixture(scope="module")
def diacritics(extractor):
    return Diacritics(extractor.lexicon.word, 1000)


@pytest.mark.parametrize(
    "meant",
    [
        "Rząd przyjął ustawę o ochronie środowiska.",
        "Proszę o zwrot pieniędzy, bo przesyłka kurierska nie dotarła.",
        "Zgodnie z ustawą sąd może uchylić decyzję.",
        "Wczoraj byłem w Łodzi i zgubiłem dowód osobisty.",
        "PROSZĘ O PILNĄ ODPOWIEDŹ",
        "jak złożyć wniosek o zasiłek",
        "Już wysłałem, szczegóły są na www.zus.pl/skladki i w moj_plik.txt",
    ],
)
def test_text_typed_without_diacritics_is_restored(diacritics, meant):
    assert diacritics.restore(fold(meant)) == meant


@pytest.mark.parametrize(
    "text",
    [
        "Za domem jest stary sad.",
        "Ta laska jest z drewna.",
        "stopy procentowe",
        "Rzecznik Kremla Dmitrij Pieskow zaprzeczył.",
        "Sie sagt, dass sie ja nicht kommt, weil sie krank ist.",
        "Sąd uznał, że sad nalezy do gminy.",
        "The board said that sales rose and the cost of a loan was low.",
        "",
    ],
)
def test_other_text_stays(diacritics, text):
    assert diacritics.restore(text) == text


def test_a_word_alone_gives_all_that_it_may_stand_for(diacritics):
    assert diacritics.spellings("sad") == ["sąd", "sad"]


def test_a_mention_quotes_what_was_typed(extractor):
    text = "<p>Prosze o zwrot pieniedzy, bo przesylka&nbsp;kurierska nie dotarla.</p>"
    concepts = extractor.extract(Document("", text, format="html"))["concepts"]
    [mention] = next(concept["mentions"] for concept in concepts if concept["key"] == "przesyłka kurierska")
    assert mention["text"] == text[mention["start"] : mention["end"]] == "przesylka&nbsp;kurierska"


def test_only_the_passage_with_no_diacritics_is_restored(extractor):
    text = "Za domem rośnie stary sad. Sąsiad napisał:\n\nJuz wyslalem pieniadze, prosze sprawdzic rachunek biezacy."
    keys = {concept["key"] for concept in extractor.extract(text)["concepts"]}
    assert {"stary sad", "rachunek bieżący"} <= keys
