import pytest

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.text.message import document_from_json, encode_document, parse_message
from mianownik.text.settings import TextSettings

SETTINGS = TextSettings(max_document_chars=1000)


@pytest.mark.parametrize(
    ("value", "key", "expected"),
    [
        (
            '{"id": "a", "text": "Sąd", "title": "T", "format": "HTML", "meta": {"a": 1}, "b": 2}',
            b"k",
            Document("a", "Sąd", "T", "html", {"a": 1}),
        ),
        ('\ufeff \n{"id": 0, "text": "", "title": null, "format": null}', b"k", Document(0, "")),
        ('{"id": null, "text": "a", "meta": 1e30}', "ż".encode(), Document("ż", "a", meta=1e30)),
        ('{"text": "\\ud83d\\ude80", "other": 123456789012345678901234567890}', b"\xff", Document("\\xff", "🚀")),
        ("[PAP] Bank obniżył", b"k", Document("k", "[PAP] Bank obniżył")),
        ("[1] Przypis", b"k", Document("k", "[1] Przypis")),
        ("null", b"k", Document("k", "null")),
        ("", b"k", Document("k", "")),
    ],
)
def test_good_messages(value, key, expected):
    assert parse_message(value.encode(), key, SETTINGS) == expected
    assert parse_message(encode_document(expected), None, SETTINGS) == expected


@pytest.mark.parametrize("encoding", ["utf-16", "cp1250", "iso-8859-2"])
def test_a_message_in_another_encoding(encoding):
    assert parse_message('{"text": "Sąd orzekł"}'.encode(encoding), None, SETTINGS).text == "Sąd orzekł"


def test_with_no_id_and_no_key_the_text_gives_the_id():
    first, same, other = (parse_message(value, b"", SETTINGS).id for value in (b"Bank", b'{"text": "Bank"}', b"Kasa"))
    assert first == same != other


@pytest.mark.parametrize(
    ("value", "reason", "detail"),
    [
        (b'{"text": "uci', "broken_json", "column 14"),
        (b'{"text": "a"} {"text": "b"}', "broken_json", "column 15"),
        (b'[{"text": "a"}]', "not_object", "an array"),
        (b'["a"]', "not_object", "an array"),
        (b'{"body": "a"}', "no_text", "'body'"),
        (b'{"text": 5}', "wrong_type", '"text" must be a string'),
        (b'{"text": null}', "wrong_type", "it is null"),
        (b'{"text": "a", "title": []}', "wrong_type", '"title"'),
        (b'{"text": "a", "id": true}', "wrong_type", '"id"'),
        (b'{"text": "a", "id": 1.5}', "wrong_type", '"id"'),
        (b'{"text": "a", "format": 1}', "wrong_type", '"format"'),
        (b'{"text": "a", "format": "pdf"}', "bad_format", "text, html, markdown"),
        (b'{"text": "a", "id": " "}', "bad_id", "empty"),
        (b'{"text": "a", "id": "' + b"a" * 5000 + b'"}', "bad_id", "4,096"),
        (b'{"text": "a \\ud83d"}', "lone_surrogate", "emoji"),
        (b'{"text": "a \\ude80 b"}', "lone_surrogate", "emoji"),
        (b'{"text": "a", "id": 123456789012345678901234567890}', "huge_number", '"id"'),
        (b'{"text": "a", "meta": [-9223372036854775809]}', "huge_number", '"meta"'),
        (b'{"text": "a", "meta": ' + b"9" * 5000 + b"}", "huge_number", "as a string"),
        (b'{"text": "a", "meta": ' + b"[" * 70 + b"]" * 70 + b"}", "too_deep", "text.max_depth"),
        (b"[" * 100_000, "too_deep", "text.max_depth"),
        (b'{"a":' * 5000 + b"1" + b"}" * 5000, "too_deep", "text.max_depth"),
        (b'{"text": "\xff\xfe\x81"}', "not_text", "UTF-8"),
        (b"%PDF-1.4", "not_text", "PDF"),
        (b"a" * 1001, "too_large", "text.max_document_chars"),
        (b" " * 2_000_000, "too_large", "text.max_document_chars"),
        (b'{"text": "a", "title": "' + b"a" * 6000 + b'"}', "too_large", '"title"'),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_message_names_its_cause(value, reason, detail):
    with pytest.raises(InputError) as refusal:
        parse_message(value, None, SETTINGS)
    assert refusal.value.reason == reason
    assert detail in str(refusal.value)


def test_a_value_from_another_parser_is_checked_too():
    with pytest.raises(InputError) as refusal:
        document_from_json({"text": "a\ud83d"}, SETTINGS)
    assert refusal.value.reason == "lone_surrogate"
