import pytest


@pytest.mark.parametrize(
    ("name", "instrumental"),
    [
        ("Nord Stream 2", "Nord Streamem 2"),
        ("Wall Street Journal", "Wall Street Journalem"),
        ("Microsoft Word", "Microsoft Wordem"),
        ("Google Maps", None),
        ("Bill Gates", "Billem Gatesem"),
        ("Tiger Woods", "Tigerem Woodsem"),
        ("Sigmund Freud", "Sigmundem Freudem"),
        ("Manchester United", "Manchesterem United"),
        ("Bank Millennium", "Bankiem Millennium"),
    ],
)
def test_only_the_last_word_of_an_english_name_inflects(extractor, name, instrumental):
    assert (
        next((one["form"] for one in extractor.inflect(name)["forms"] if one["case"] == "inst"), None) == instrumental
    )
