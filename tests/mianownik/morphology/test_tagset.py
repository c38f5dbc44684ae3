import pytest

from mianownik.errors import InputError
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.tagset import Tagset

TAGSET = Tagset.load()


@pytest.mark.parametrize(
    ("shorthand", "tags"),
    [
        ("subst:_:nom.acc:f", "subst:sg:nom:f subst:sg:acc:f subst:pl:nom:f subst:pl:acc:f"),
        ("prep:gen", "prep:gen"),
        ("prep:gen:_", "prep:gen:nwok prep:gen:wok"),
        ("praet:sg:f:perf:nagl", "praet:sg:f:perf:nagl"),
        ("praet:sg:f:pri:imperf.perf", "praet:sg:f:pri:imperf praet:sg:f:pri:perf"),
        ("interp", "interp"),
    ],
)
def test_shorthand_expands(shorthand, tags):
    assert [TAGSET.format(tag) for tag in TAGSET.expand(TAGSET.parse(shorthand))] == tags.split()


@pytest.mark.parametrize(
    ("tag", "message"),
    [
        ("noun:sg", '"noun" is not a class'),
        ("subst:sg:nim:f", '"nim" is not a value of case'),
        ("subst:sg:nom.pl:f", '"pl" is not a value of case'),
        ("subst:sg:nom", "needs a value of gender"),
        ("subst:sg::f", '"" is not a value of case'),
        ("prep:gen:m1", '"m1" has no place'),
        ("", '"" is not a class'),
    ],
)
def test_a_bad_tag_names_its_fault(tag, message):
    with pytest.raises(InputError, match=message):
        TAGSET.parse(tag)


def test_every_tag_of_morfeusz_is_valid_and_survives_formatting():
    tags = [tag for tag in shared_sgjp().tags().values() if tag != "sp"]
    assert len(tags) > 500
    for tag in tags:
        written = TAGSET.format(TAGSET.parse(tag))
        assert [set(field.split(".")) for field in written.split(":")] == [set(f.split(".")) for f in tag.split(":")]


def test_a_tagset_of_ones_own(tmp_path):
    path = tmp_path / "tiny.toml"
    path.write_text('[attributes]\nliczba = ["poj", "mn"]\n[classes]\nrzecz = "liczba"\ninne = "[liczba]"\n')
    tiny = Tagset.load(path)
    assert [tiny.format(tiny.parse(tag)) for tag in ("rzecz:_", "inne")] == ["rzecz:poj.mn", "inne"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("version = 2", "need a newer mianownik"),
        ("[classes", "not valid TOML"),
        ("[clases]", 'unknown key "clases"'),
        ('[classes]\nn = "case"', '"case", which is not under'),
        ('[attributes]\na = "x"\nb = "x"', '"x" is a value of both a and b'),
        ('[attributes]\na = "x.y"', "cannot be a name"),
        ("[attributes]\na = 3", "array of strings"),
        ("", "at least one class"),
    ],
)
def test_a_bad_definition(tmp_path, content, message):
    (tmp_path / "bad.toml").write_text(content)
    with pytest.raises(InputError, match=message):
        Tagset.load(tmp_path / "bad.toml")
