import random

import pytest

from mianownik.errors import InputError
from mianownik.text.settings import TextSettings
from mianownik.text.tokens import Tokeniser
from tests.mianownik.text.reading import TOKENISER

WHOLE = {
    "word": "stopa Łódź PODATKOWYM poznawczo-behawioralnej Yerkesa-Dodsona Kennedy'ego 20-letni 2,5-krotny "
    "mRNA w Ω Москва",
    "number": "3 3,14 1.000.000 2020",
    "datetime": "12:30 9:05:59 2020-05-17 2020-05-17T12:30:00Z 17.05.2020 17.V.2020",
    "url": "https://nbp.pl/a?b=1&c=2#d www.nbp.pl stat.gov.pl/dane https://pl.wikipedia.org/wiki/Zamek_(budowla)",
    "email": "jan.kowalski+a@nbp.gov.pl",
    "acronym": "NBP COVID-19 SQL-a MP3 H2O R&D C++ ŁKS ASP.NET Node.js",
    "punctuation": ". , ... … – - „ ” ( ? /",
    "symbol": "% § € + 🚀 ²",
}


@pytest.mark.parametrize(("token", "type"), [(token, type) for type, row in WHOLE.items() for token in row.split()])
def test_a_token_stays_whole_and_has_its_type(token, type):
    assert TOKENISER.type_of(token) == type
    assert [found.text for found in TOKENISER.tokens(f"to ({token}), {token}")] == ["to", "(", token, ")", ",", token]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("prof. J. Nowak m.in.", "prof . J . Nowak m . in ."),
        ("Zob. www.nbp.pl. Albo a@b.pl.", "Zob . www.nbp.pl . Albo a@b.pl ."),
        ("w 3. Brygadzie o 12:30.", "w 3 . Brygadzie o 12:30 ."),
        ("1939-1945, 5%, 10kg, 2020r., nr5", "1939 - 1945 , 5 % , 10 kg , 2020 r . , nr 5"),
        ("dwu- i trzyletni 'cytat' i/lub", "dwu - i trzyletni ' cytat ' i / lub"),
        ("🚀Stacja inflacja¹ Kraków–Łódź", "🚀 Stacja inflacja ¹ Kraków – Łódź"),
    ],
)
def test_cuts(text, tokens):
    assert [token.text for token in TOKENISER.tokens(text)] == tokens.split()


def test_scan_marks_the_edges_of_sentences():
    assert TOKENISER.scan("Raz. Dwa trzy", [(0, 4), (5, 13)]) == (
        ["", "Raz", ".", "", "Dwa", "trzy", ""],
        [0, 0, 3, 4, 5, 9, 13],
    )


def test_the_text_can_be_rebuilt():
    for seed in range(300):
        text = "".join(random.Random(seed).choices("aąZ1.,:-'@/ \n\xa0²🚀_", k=40)).rstrip()
        tokens = TOKENISER.tokens(text)
        assert "".join(token.space + token.text for token in tokens) == text
        assert all(not token.space.strip() and token.text.split() == [token.text] for token in tokens)


def test_a_token_past_the_limit_is_a_symbol():
    assert [TOKENISER.type_of("a" * length) for length in (200, 201)] == ["word", "symbol"]


def own(tmp_path, content):
    path = tmp_path / "own.toml"
    path.write_text(content, encoding="utf-8")
    return Tokeniser(TextSettings(tokeniser=str(path)))


def test_a_users_layers_replace_the_default_ones(tmp_path):
    tokeniser = own(
        tmp_path,
        """
        define = {letter = '[a-ząęł]'}
        layer = [
            {type = "acronym", words = ["k.p.c."]},
            {type = "word", prefixes = ["eks-"]},
            {type = "word", suffixes = ["śmy", "by"]},
            {type = "word", pattern = '(?i){letter}+'},
            {type = "number", pattern = '(?=!)'},
        ]""",
    )
    tokens = tokeniser.tokens("Mały-las k.p.c. eks-lider byliśmy!")
    assert [token.text for token in tokens] == ["Mały", "-", "las", "k.p.c.", "eks-", "lider", "byli", "śmy", "!"]
    assert [token.type for token in tokens[:5]] == ["word", "symbol", "word", "acronym", "word"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("layer = [", "not valid TOML"),
        ("version = 2", "version 2 need a newer mianownik"),
        ("version = 1", r"no \[\[layer\]\]"),
        ("layer = [{type = 'slowo', pattern = 'a'}]", "layer 1: the type 'slowo'"),
        ("layer = [{type = 'word', patern = 'a'}]", "layer 1: unknown key 'patern'"),
        ("layer = [{type = 'word', pattern = 'a'}, {type = 'word', pattern = '[a'}]", "layer 2: unterminated"),
        ("layer = [{type = 'word', pattern = '(a)'}]", "without capturing"),
        ("layer = [{type = 'word', pattern = 'a*'}]", "matches empty text"),
        ("layer = [{type = 'word', pattern = '{litera}'}]", "{litera} is not in"),
        ("layer = [{type = 'word', words = 'a'}]", "words must be a list"),
    ],
)
def test_a_bad_file_is_explained(tmp_path, content, message):
    with pytest.raises(InputError, match=f"own.toml: .*{message}"):
        own(tmp_path, content)
