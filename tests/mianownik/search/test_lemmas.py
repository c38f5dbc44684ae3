import json

import pytest

import mianownik


def test_every_word_has_its_place_and_lemmas():
    text = "<p>Lu\xaddzie czekali&nbsp;na <b>Wałęsę</b>, 3 dni.</p>"
    words = mianownik.lemmas(text)
    assert [word["lemmas"][0] for word in words] == ["człowiek", "czekać", "na", "Wałęsa", "3", "dzień"]
    assert [text[word["start"] : word["end"]] for word in words] == [word["text"] for word in words]
    assert words[0]["text"] == "Lu\xaddzie"


@pytest.mark.parametrize("text", ["", " ", "?!"])
def test_no_words(text):
    assert mianownik.lemmas(text) == []
    assert mianownik.search_query(text)["query"] == {"match_none": {}}


@pytest.mark.parametrize("call", ["lemmas", "search_query"])
def test_bytes_are_refused(call):
    with pytest.raises(mianownik.InputError, match="decode it first"):
        getattr(mianownik, call)(b"kot")


def test_a_record_has_the_field_on_request_however_it_is_cut(cli):
    text = "Dzieci wysłały e-mail. Ludzie czekali, bo ZUS-u nie było."
    for cut in (1, 4000):
        ran = cli(
            "extract", "-", "--format", "jsonl", "--with", "lemmas", "--set", f"text.event_chars={cut}", stdin=text
        )
        assert json.loads(ran.out)["lemmas"] == "dziecko wysłać e-mail|email człowiek czekać bo zus nie być"
    assert "lemmas" not in mianownik.extract(text)
