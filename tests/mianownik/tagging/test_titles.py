import pytest

from tests.mianownik.found import lemmas


@pytest.mark.parametrize(
    ("title", "ordinary"),
    [
        ("Nowe Stopy Procentowe Uderzą W Kredyty Hipoteczne", "Nowe stopy procentowe uderzą w kredyty hipoteczne"),
        ("Jak Obliczyć Zdolność Kredytową w Warszawie", "Jak obliczyć zdolność kredytową w Warszawie"),
    ],
)
def test_title_case_gives_the_concepts_of_ordinary_text(extractor, title, ordinary):
    assert lemmas(extractor, title) == lemmas(extractor, ordinary)
    mentions = [mention for concept in extractor.extract(title)["concepts"] for mention in concept["mentions"]]
    assert [mention["text"] for mention in mentions] == [title[each["start"] : each["end"]] for each in mentions]


@pytest.mark.parametrize("name", ["Ministerstwo Nauki i Szkolnictwa Wyższego", "Narodowy Bank Polski"])
def test_a_name_alone_on_its_line_is_no_title(extractor, name):
    assert name in lemmas(extractor, name)


def test_the_body_decides_whether_a_heading_has_a_name(extractor):
    concepts = extractor.extract("UNIA EUROPEJSKA MILCZY\n\nOd wczoraj Unia Europejska milczy.")["concepts"]
    assert [(c["lemma"], c["count"]) for c in concepts if " " in c["lemma"]] == [("Unia Europejska", 2)]
