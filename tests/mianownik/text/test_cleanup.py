import unicodedata

import pytest

from mianownik.text.cleanup import clean


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (unicodedata.normalize("NFD", "Zażółć gęślą JAŹŃ"), "Zażółć gęślą JAŹŃ"),
        ("poli\xadtyki pie\xadniężnej", "polityki pieniężnej"),
        ("poli\xad\r\n  tyki", "polityki"),
        ("\ufeffsto\u200bpa \u2060pro\u200dcentowa\u200b", "stopa procentowa"),
        ("stopa\u200bprocentowa", "stopa procentowa"),
        ("stopa\0procentowa ro\0śnie\0", "stopa procentowa rośnie"),
        ("deﬁcyt i inﬂacja", "deficyt i inflacja"),
        ("𝐢𝐧𝐟𝐥𝐚𝐜𝐣𝐚 ＮＢＰ", "inflacja NBP"),
        ("Kennedy’ego i Joyce`a, ‘cytat’", "Kennedy'ego i Joyce'a, ‘cytat’"),
        ("\x1b[1;32mSąd\x1b[0m orzekł", "Sąd orzekł"),
        ("COVID\u201119", "COVID-19"),
        ("stopy ❤️ procentowe🔥🔥rosną", "stopy procentowe rosną"),
        ("Promocja 🔥 Nowe buty\n✓ tanio", "Promocja 🔥 Nowe buty\n✓ tanio"),
        ("a\ud83d", "a\ufffd"),
        ("polity-\nki pie- \r\n   niężnej", "polityki pieniężnej"),
        ("POLITY-\nKI", "POLITYKI"),
        ("gliko-\nkortykosteroidy", "glikokortykosteroidy"),
        ("mikro-\nekonomia, długo-\nterminowy", "mikroekonomia, długoterminowy"),
        ("poznawczo-\nbehawioralnej", "poznawczo-behawioralnej"),
        ("polsko-\n-niemiecki", "polsko-niemiecki"),
        ("Bielsko-\nBiała, COVID-\n19, SQL-\na, e-\nmail", "Bielsko-Biała, COVID-19, SQL-a, e-mail"),
        ("know-how to know-\nhow", "know-how to know-how"),
        ("dwu-\ni trzyletni", "dwu-\ni trzyletni"),
        ("koniec-\n\nakapitu, myśl -\nnowa", "koniec-\n\nakapitu, myśl -\nnowa"),
    ],
)
def test_clean_up(typed, expected):
    assert clean(typed).text == expected


def test_ordinary_text_needs_no_map():
    assert clean("„Stopa\xa0procentowa” – 5%…\r\n  rośnie 🚀").verbatim


def test_offsets_map_both_ways():
    passage = clean("\u200bO deﬁcycie bu\xaddżetu\u200b.")
    assert passage.text == "O deficycie budżetu."
    assert passage.locate(2, 19) == (3, 20, "deﬁcycie bu\xaddżetu")
    assert passage.from_original(3, 20) == (2, 19)
    assert passage.from_original(0, 22) == (0, 20)


def test_a_span_takes_the_whole_of_a_character_that_it_enters():
    assert clean("deﬁcyt").locate(3, 5) == (2, 4, "ﬁc")
    assert clean("kra\u0328g").from_original(3, 5) == (2, 4)
