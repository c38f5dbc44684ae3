import pytest

TEXT = "Rząd przyjął {}tarczę antykryzysową{} dla firm. Tygodnik {}Wprost{} pisze o cenach {}czystej energii{} w kraju."


def ranked(extractor, marks):
    return [(concept["key"], concept["score"]) for concept in extractor.extract(TEXT.format(*marks * 3))["concepts"]]


@pytest.mark.parametrize("marks", ["«»", "“”", '""', "„“"])
def test_the_style_of_quotation_marks_changes_no_concept_and_no_score(extractor, marks):
    assert ranked(extractor, marks) == ranked(extractor, "„”")
