import pytest

import mianownik
from mianownik.search.question import read_question
from mianownik.search.snippet import Snippets


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("Jak mogę zmienić hasło do mojego konta?", "zmienić hasło konta"),
        ("gdzie moge zaplacic", "zaplacic"),
        ("witamina A a PO", "witamina A PO"),
        ("JAK ZMIENIĆ HASŁO", "ZMIENIĆ HASŁO"),
        ("być albo nie być", "być albo nie być"),
    ],
)
def test_function_words_are_left_out_if_there_are_others(extractor, query, words):
    assert [word.typed for word in read_question(query, extractor).words] == words.split()


@pytest.mark.parametrize(
    ("query", "has", "lacks"),
    [
        ("sadu", {"sąd", "sad"}, set()),
        ("sadu wiśniowego", {"sad"}, {"sąd"}),
        ("ksiazek żółtych", {"książka", "ksiazek"}, set()),
        ("walesy", {"wałęsa"}, set()),
        ("tuskiem", {"tusk"}, set()),
        ("zwrócenie", {"zwrócić"}, set()),
        ("Wi-Fi", {"wi-fi", "wifi"}, set()),
    ],
)
def test_what_a_word_may_mean(extractor, query, has, lacks):
    terms = set(read_question(query, extractor).words[0].terms)
    assert (has - terms, lacks & terms) == (set(), set())


@pytest.mark.parametrize("filters", [{"since": "wczoraj"}, {"until": "2026-02-30"}, {"top": 10_001}])
def test_a_filter_that_cannot_be_read_is_refused(filters):
    with pytest.raises(mianownik.InputError):
        mianownik.search_query("kot", **filters)


FILLER = "Nic się tu nie dzieje. " * 20


@pytest.mark.parametrize(
    ("query", "text", "marked"),
    [
        ("stopa procentowa", f"Boli stopa. {FILLER}Mowa o stopach\nprocentowych. {FILLER}", ["stopach procentowych"]),
        ("czlowiek", "  🙂 Ludzie i lu\xaddziom.", ["Ludzie", "lu\xaddziom"]),
        ("żółta", "zolta koszulka", ["zolta"]),
        ("C# 12,5 jan@example.org", "W c# jest 12,5, pisz: jan@example.org.", ["c#", "12,5", "jan@example.org"]),
        ("kot", FILLER, []),
        ("kot", "", []),
        ("kot", "x" * 500 + ",kotem," + "y" * 500, ["kotem"]),
    ],
)
def test_a_snippet_marks_inflected_forms(extractor, query, text, marked):
    snippet = Snippets(extractor.lexicon).cut(text, read_question(query, extractor))
    assert [snippet.text[start:end] for start, end in snippet.marks] == marked
    assert len(snippet.text) <= 202
    assert snippet.text.strip("…") in " ".join(text.split())
