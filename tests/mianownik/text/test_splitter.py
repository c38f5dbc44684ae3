import pytest

from mianownik.errors import InputError
from tests.mianownik.text.reading import passages


@pytest.mark.parametrize(
    ("text", "format"), [("", "text"), (" \n\u200b", "text"), ("<p></p>", "html"), ("", "markdown")]
)
def test_an_empty_document_is_one_empty_passage(text, format):
    assert [(passage.text, passage.sentences) for passage in passages(text, format)] == [("", [])]


@pytest.mark.parametrize(("event_chars", "sizes"), [(1, [1] * 7), (50, [3, 3, 1]), (4000, [7])])
def test_passages_are_runs_of_whole_sentences(event_chars, sizes):
    assert [len(passage.sentences) for passage in passages("Stopy spadły. " * 7, event_chars=event_chars)] == sizes


def test_only_a_passage_that_was_changed_has_a_map():
    found = passages("Stopy\r\n   spadły. Ce\xadny wzrosły. Bank czeka.", event_chars=1)
    assert [(passage.offset, passage.verbatim) for passage in found] == [(0, True), (18, False), (33, True)]


def test_a_document_past_the_limit_is_refused():
    assert passages("a" * 10, max_document_chars=10)[0].text == "a" * 10
    with pytest.raises(InputError, match=r"11 characters, and text\.max_document_chars allows 10"):
        passages("a" * 11, max_document_chars=10)


def test_a_document_with_too_much_to_clean_is_refused(monkeypatch):
    monkeypatch.setattr("mianownik.text.edits.MOST_EDITS", 10)
    assert passages("a\xad" * 10)[0].text == "a" * 10
    with pytest.raises(InputError, match="over 10 tags or odd characters"):
        passages("a\xad" * 11)
