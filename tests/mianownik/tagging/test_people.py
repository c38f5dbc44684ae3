import pytest


@pytest.mark.parametrize(
    ("text", "person", "is_noun"),
    [
        ("Sejm chroni kupującego.", "kupujący", True),
        ("Sprzedawca wyda kupującemu rzecz.", "kupujący", True),
        ("To film dla nieletnich.", "nieletni", True),
        ("Sejm chroni kupującego dom klienta.", "kupujący", False),
        ("To film dla nieletnich widzów.", "nieletni", False),
        ("Klient był nieletni.", "nieletni", False),
    ],
)
def test_an_adjective_with_no_noun_names_a_person(extractor, text, person, is_noun):
    assert (person in {concept["key"] for concept in extractor.extract(text)["concepts"]}) == is_noun
