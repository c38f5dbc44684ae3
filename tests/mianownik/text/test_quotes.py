import pytest

from mianownik.text.cleanup import clean

TEXT = "Rząd przyjął {}tarczę antykryzysową{} dla firm. Tygodnik {}Wprost{} pisze o cenach {}czystej energii{} w kraju."
STYLES = ["«»", "»«", "“”", '""', "„“", "””", (",,", "''"), (",,", "”"), (",,", '"'), ("„", "’’"), ("''", "''")]


def ranked(extractor, marks):
    return [(concept["key"], concept["score"]) for concept in extractor.extract(TEXT.format(*marks * 3))["concepts"]]


@pytest.mark.parametrize("marks", STYLES)
def test_the_style_of_quotation_marks_changes_no_concept_and_no_score(extractor, marks):
    assert ranked(extractor, marks) == ranked(extractor, "„”")


@pytest.mark.parametrize("marks", ["„”", *STYLES])
@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("Zapytał: {}Kto za to zapłaci?{} Minister milczał.", 2),
        ("{}Kto za to zapłaci?{} – zapytał poseł.", 1),
        ("Powiedział: {}Ceny rosną.{}\nMinister milczał.", 2),
    ],
)
def test_the_style_of_quotation_marks_changes_no_sentence(extractor, marks, text, sentences):
    assert extractor.extract(text.format(*marks))["sentences"] == sentences


def test_a_mention_keeps_the_marks_that_were_typed(extractor):
    text = "Wybrano Fabrykę Urządzeń ,,Kamax'' z Kańczugi."
    [factory] = [each for each in extractor.extract(text)["concepts"] if each["lemma"] == "Fabryka Urządzeń „Kamax”"]
    assert factory["mentions"] == [{"start": 8, "end": 34, "text": "Fabrykę Urządzeń ,,Kamax''"}]


@pytest.mark.parametrize(
    "text",
    ['Jan,,Kraków,"dom"', "ekran 15'' albo 17''", "„tak”,”nie", "tak,, a potem „nie”", "x = '' + y + ''", "„a »b« c”"],
)
def test_what_only_looks_like_a_makeshift_quotation_stays(text):
    assert clean(text).text == text


def test_the_items_of_a_menu_are_not_quoted(extractor):
    def scores(mark):
        text = f"Start {mark} Gospodarka {mark} Rynek pracy\n\nBezrobocie rośnie, a pracodawcy zgłaszają mniej ofert."
        return {concept["key"]: concept["score"] for concept in extractor.extract(text)["concepts"]}

    assert scores("»") == scores("•")
    assert clean("pismo « Le Monde » podaje »").text == "pismo « Le Monde » podaje •"
