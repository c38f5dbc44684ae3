import random
import textwrap

import pytest
from choppa import SrxDocument, SrxTextIterator

from mianownik.errors import InputError
from mianownik.text.sentences import default_breaks, languagetool_srx
from mianownik.text.srx import Rules, read_rules
from tests.mianownik.text.reading import passages, sentences

# A bar stands between two sentences.
CASES = [
    "J. Nowak służył w 3. Brygadzie do 2020 r. | Potem wyjechał.",
    "Rzecznik ds. Równości przybył.",
    "Prof. dr hab. Ł. Żak mieszka przy ul. Długiej. | Uczy m.in. Polaków.",
    "Czy to prawda? | Tak! | Niestety… | Koniec.",
    "„Kto tam?” – spytała. | Nikt nie odpowiedział.",
    "Powiedział: „Stopy spadną.” | Nie spadły.",
    "Wzrost wyniósł 3.5 proc. rocznie. | Zob. art. 5 ust. 2 ustawy.",
    "Pisz na jan.Kowalski@nbp.pl lub wejdź na www.nbp.pl. | Odpowiemy.",
    "W maju 1926 r. Piłsudski wrócił do Warszawy.",
    "W V w. p.n.e. Ateny kwitły.",
    "Miasto założono w V wieku p.n.e. | Potem upadło.",
    "Wynik wzrósł do 3. | Potem spadł.",
    "1. Ustawa określa zasady. | Wchodzi w życie jutro.",
    "Art. 3. | 1. Związki zawodowe działają.",
    "Opisali to Kahneman i in. (2010) oraz J.R.R. Tolkien.",
    "Podano witaminę C. | Sok też pomaga.",
    "Kod jest w języku C. | Kompilator działa.",
    "Zatrzymano Annę W. | Policja szuka świadków.",
    "Pisał o tym J. Wilk w liście.",
    "Orzekł sędzia w st. spocz. Jan Nowak.",
    "RZECZNIK DS. RÓWNOŚCI PRZYBYŁ. | POTEM WYSZEDŁ.",
]


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("space", [" ", "  ", "\xa0", "\t"])
def test_sentences(case, space):
    expected = case.split(" | ")
    assert sentences(" ".join(expected).replace(" ", space)) == expected


@pytest.mark.parametrize("width", range(36, 100, 7))
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", " \n    "])
def test_a_hard_wrap_changes_no_sentence(width, line_end):
    text = " ".join(case.replace(" | ", " ") for case in CASES[:12])
    assert sentences(line_end.join(textwrap.wrap(text, width))) == sentences(text)


def test_the_quick_evaluator_agrees_with_choppa():
    listed = read_rules(languagetool_srx(), "pl_two")
    ours, theirs = Rules(listed), SrxDocument(ruleset=languagetool_srx())
    # Every abbreviation that the rules name, so that each rule in the index is reached.
    abbreviations = [word + "." for known in ours._by_word for word in (known, known.capitalize(), known.upper())]
    others = (
        "bank Bank NBP stopy Łódź w W i o od XIX II 3. 12 2020 1,5 r. w. p.n.e. m.in. J. K.J. Dz.U. nbp.pl. www.nbp.pl "
        'a@b.pl koniec. Koniec.Nowy tak! nie? (tak!) no... „stop.” "stop". (zob. (od tys. proc.) – — : mówi: '
        "… cit. kot.¹"
    )
    generator = random.Random(7)
    words = [word for short in abbreviations for word in (short, *generator.choices(others.split(), k=3))]
    breaks = 0
    for first in range(0, len(words), 40):
        text = " ".join(words[first : first + 40])
        pieces = list(SrxTextIterator(theirs, "pl_two", text))
        expected = [len("".join(pieces[:count])) for count in range(1, len(pieces))]
        assert [following for _, following in default_breaks(text, ours)] == expected, text
        breaks += len(expected)
    assert breaks > 500


def srx(tmp_path, rules, pattern=".*"):
    path = tmp_path / "own.srx"
    path.write_text(
        '<srx xmlns="http://www.lisa.org/srx20" version="2.0"><header cascade="yes"/><body><languagerules>'
        f'<languagerule languagerulename="A">{rules}</languagerule></languagerules><maprules>'
        f'<languagemap languagepattern="{pattern}" languagerulename="A"/></maprules></body></srx>',
        encoding="utf-8",
    )
    return str(path)


def rule(breaks, before, after=""):
    return f'<rule break="{breaks}"><beforebreak>{before}</beforebreak><afterbreak>{after}</afterbreak></rule>'


@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        (rule("yes", ";", r"\s"), "Raz. Dwa;   trzy; cztery", ["Raz. Dwa;", "trzy;", "cztery"]),
        (rule("no", r"\bzob\.\s") + rule("yes", r"\.\s"), "Tu  zob.  Tam.  Dalej", ["Tu zob. Tam.", "Dalej"]),
        (rule("yes", r"\.\s") + rule("no", r"\bzob\.\s"), "Tu zob. Tam", ["Tu zob.", "Tam"]),
        (rule("yes", "a\u0328d"), "Sąd orzekł", ["Sąd", "orzekł"]),
        (rule("yes", r"\.+"), "Raz...dwa...", ["Raz...", "dwa..."]),
        (rule("yes", r"\n"), "stopa\r\nprocentowa rośnie", ["stopa", "procentowa rośnie"]),
        (rule("yes", "", r"\Q(+)\E"), "(+) raz (+) dwa", ["(+) raz", "(+) dwa"]),
        (rule("no", "!", r"\s(\w)\1") + rule("yes", "!"), "raz! oo! dwa", ["raz! oo!", "dwa"]),
    ],
)
def test_a_users_rules_replace_the_default_ones(tmp_path, rules, text, expected):
    assert sentences(text, srx=srx(tmp_path, rules)) == expected


@pytest.mark.parametrize(
    ("rules", "pattern", "message"),
    [
        ("<rule", ".*", "not an SRX file"),
        (rule("yes", "[a-"), ".*", r"\[a- is not a regular expression"),
        (rule("yes", ";"), "en.*", "no rules for the language"),
    ],
)
def test_a_bad_srx_file_is_explained(tmp_path, rules, pattern, message):
    with pytest.raises(InputError, match=f"own.srx: .*{message}"):
        sentences("Tekst.", srx=srx(tmp_path, rules, pattern))


def test_a_long_sentence_is_cut_at_punctuation_and_loses_nothing():
    text = "rośnie stopa procentowa banku centralnego, " * 30 + "koniec"
    pieces = sentences(text, max_sentence_chars=200)
    assert " ".join(pieces) == text
    assert all(len(piece) <= 200 and piece.endswith(",") for piece in pieces[:-1])


@pytest.mark.parametrize("text", ["słowo " * 5000, "7" * 30_000, "a." * 15_000, "a" + " " * 30_000 + "b"])
def test_no_sentence_is_longer_than_the_limit(text):
    found = [passage.text[start:end] for passage in passages(text) for start, end in passage.sentences]
    assert max(map(len, found)) <= 5000
    assert "".join("".join(found).split()) == "".join(text.split())
