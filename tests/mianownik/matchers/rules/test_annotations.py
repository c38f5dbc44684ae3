import unicodedata

import pytest

from mianownik.errors import InputError

GOOD = "@(stopą procentową = @stopa procentowa)"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("@(danym danym = dane @dane)", 'ambiguous: "dane" matches both input words; use two different words'),
        ("@(stopą procentową = @stopa procentowa", "not closed"),
        ("(stopą procentową = @stopa procentowa)", "does not begin with @("),
        ("(stopą procentową = stopa procentowa)", "does not begin with @("),
        ("@stopą procentową = stopa procentowa)", "does not begin with @("),
        ("@ (stopą = stopa)", "does not begin with @("),
        ("@[stopą = stopa]", "does not begin with @("),
        ("stopą procentową = stopa procentowa", "does not begin with @("),
        ("@(stopą procentową @stopa procentowa)", "needs one ="),
        ("@(stopą = @stopa = @stopa)", "needs one ="),
        ("@(stopą | stopy = @stopa)", "needs one ="),
        ("@(stopą = )", "is empty"),
        ("@(stopą = @stopa |)", "is empty"),
        ("@(@stopą = stopa)", "move it to the right of ="),
        ("@(stopą = @ stopa)", "@ stands alone"),
        ("@(lekarzem ortopedą = @lekarz @ortopeda)", "two keys"),
        ("@(małe $, zielone ludziki = mały @ludzik zielony ludzik)", "separate outputs with |"),
        ("@(stopą procentowaa = @stopa procentowaa)", '"procentowaa" is an unknown word; check its spelling'),
        ("@(stopą procentową = @stopa procentwa)", '"procentwa" is an unknown word'),
        ("@(glikokortykosteroidem = @glikokortykosteroid)", "write $glikokortykosteroidem"),
        ("@(stawką 5% = @stawka 5%)", "write $%"),
        ("@(stopą = @stopa procentowa)", '"procentowa" is not a form of any input word'),
        ("@(stopą procentową = @stopą procentową)", "the key must be a noun in the nominative"),
        ("@(stopą procentową = stopa @procentowa)", "the key must be a noun in the nominative"),
        ("@(stopą procentową = @stopa procentową)", '"procentową" does not agree with its noun'),
        ("@(stopą procentowy = @stopa procentowy)", '"procentowy" does not agree with its noun'),
        ("@(czyta książkę = czytana @książka)", '"czyta" changes, but'),
        ("@(stopą" + " i" * 12 + " = @stopa)", "shorten it to 12"),
        ("@strucutre noun 0.5", "means nothing; write @structure NAME"),
        ("@structure noun 2", "above 0 and up to 1"),
        ("@structure 0.5", "write @structure NAME"),
        ("@version 2", "version 1 only"),
    ],
)
def test_a_mistake_is_reported_with_its_line_and_remedy(pupil, line, message):
    with pytest.raises(InputError) as raised:
        pupil.learn(f"# Komentarz\n{GOOD}\n{line}\n{GOOD}\n")
    (error,) = str(raised.value).split("\n")
    assert "my.ann:3: " in error
    assert message in error


@pytest.mark.parametrize("text", ["", "# @(stopą = @stopa)\n", "Zwykły tekst bez adnotacji.", "@structure noun"])
def test_a_file_with_no_annotations_is_refused(pupil, text):
    with pytest.raises(InputError, match=r"my\.ann: the file has no rules"):
        pupil.learn(text)


def test_annotations_may_stand_in_running_text(pupil):
    text = (
        "Pisz na jan@example.org albo do @jan (jeśli x = 2). Jeżdżę @(szybkim\n"
        "samochodem = szybki @samochód), bo Y = C + I.\n\n"
        "Opracowałem @(architekturę systemu = @architektura systemu). # dawniej @(kotem = @kot)\n"
    )
    assert [rule.origin.line for rule in pupil.learn(text).rules] == [1, 4]
    assert pupil.finds(text, "Mówił o nowych domach i cenie ropy.") == {"nowy dom", "cena ropy"}


TYPED = "@version 1 # uwaga\n@structure para 0,5\n\n@(stopą\xa0procentową\t=@stopa procentowa)\n"


@pytest.mark.parametrize(
    "data",
    [
        TYPED.encode("utf-8-sig"),
        TYPED.encode("utf-16"),
        TYPED.encode("cp1250"),
        TYPED.replace("\n", "\r\n"),
        TYPED.replace("\n", "\r"),
        unicodedata.normalize("NFD", TYPED),
    ],
    ids=["bom", "utf-16", "cp1250", "crlf", "cr", "decomposed"],
)
def test_a_file_as_people_save_it(pupil, data):
    (rule,) = pupil.learn(data).rules
    assert (rule.structure, rule.weight, rule.origin.line) == ("para", 0.5, 4)
    assert rule.places == pupil.learn(GOOD).rules[0].places
