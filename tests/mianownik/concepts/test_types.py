import pytest


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Rozmawiano z Anną Kowalską.", "person"),
        ("Mówił o tym senator Wyrwidąbek.", "person"),
        ("Pisano do Ministerstwa Zdrowia.", "organisation"),
        ("Akcje Orlenu zdrożały.", "organisation"),
        ("Zyski podała firma Kamax.", "organisation"),
        ("Mieszka w Gdańsku.", "place"),
        ("Trzęsła się ziemia w prowincji Zabulistan.", "place"),
        ("Czyta o tym w Gazecie Wyborczej.", "product"),
        ("Wystąpił na Festiwalu Piosenki Polskiej.", "event"),
        ("Pytano o to Polaków.", "other"),
    ],
)
def test_a_name_has_a_type(extractor, text, kind):
    assert [concept["type"] for concept in extractor.extract(text)["concepts"] if concept["kind"] == "name"] == [kind]


def test_a_term_has_none(extractor):
    assert not any("type" in concept for concept in extractor.extract("Stopy procentowe rosną.")["concepts"])
