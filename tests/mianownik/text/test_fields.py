import orjson
import pytest

from mianownik import Document, Extractor, InputError, load_settings
from mianownik.text.markup import format_of
from mianownik.text.message import Deletion, encode_document, parse_message, read_message
from mianownik.text.settings import TextSettings
from tests.mianownik.text.reading import read_file

TEXT = "Bank obniżył stopy procentowe."
DEBEZIUM = TextSettings(fields=("text=after.tresc", "id=after.id", "published=after.dodano", "source=source.table"))
ROW = {"id": 17, "tresc": TEXT, "dodano": 1797840000000000}


def read(value, settings=DEBEZIUM, key=None):
    return read_message(value and orjson.dumps(value), key, settings)


@pytest.mark.parametrize(
    "wrap",
    [
        lambda envelope: envelope,
        lambda envelope: {"schema": {"type": "struct"}, "payload": envelope},
        lambda envelope: {name: orjson.dumps(row).decode() if row == ROW else row for name, row in envelope.items()},
    ],
)
def test_a_row_is_created_and_deleted(wrap):
    created = wrap({"before": None, "after": ROW, "source": {"table": "artykuly"}, "op": "c"})
    assert read(created) == Document(17, TEXT, published=1797840000000, source="artykuly")
    assert read(wrap({"before": ROW, "after": None, "op": "d"})) == Deletion(17)


@pytest.mark.parametrize("key", [b'{"id":17}', b'{"schema":{},"payload":{"id":17}}'])
def test_a_tombstone_names_the_row_in_its_key(key):
    assert read(None, key=key) == read({"before": None, "after": None, "op": "d"}, key=key) == Deletion(17)


def test_with_no_path_to_the_id_the_key_is_the_id():
    settings, key = TextSettings(fields=("text=after.tresc",)), b'{"id":17}'
    deleted = {"before": ROW, "after": None, "op": "d"}
    assert read({"after": ROW}, settings, key).id == read(deleted, settings, key).id == read(None, settings, key).id
    with pytest.raises(InputError, match="--field id="):
        read(deleted, settings).known_id()


def test_a_flattened_row_is_deleted():
    assert read({**ROW, "__deleted": "true"}, TextSettings(fields=("text=tresc",))) == Deletion(17)


def test_filebeat():
    settings = TextSettings(fields=("text=message", "published=@timestamp", "source=log.file.path", "title=tags.0"))
    event = {"@timestamp": "2026-12-21T08:00:00.000Z", "message": TEXT, "log": {"file.path": "/a"}, "tags": ["pap"]}
    assert read(event | {"url": {"full": "x"}}, settings, b"k") == Document(
        "k", TEXT, "pap", "text", None, 1797840000000, "/a"
    )


def test_what_publish_sends_is_read_whatever_the_paths():
    document = Document("a", "<b>", "Tytuł", "text", {"a": 1}, -86_400_000, "PAP", "https://example.org", ("uwaga",))
    assert parse_message(encode_document(document), None, DEBEZIUM) == document


def test_a_missing_text_names_the_path_and_the_flag():
    with pytest.raises(InputError, match=r'no "after\.tresc".*--field text='):
        read({"after": {"body": TEXT}})


@pytest.mark.parametrize("pair", ["tresc", "body=tresc", "text="])
def test_a_bad_pair_is_refused_at_once(pair):
    with pytest.raises(InputError, match="NAME=PATH"):
        load_settings({"text.fields": [pair]})


@pytest.mark.parametrize("value", [True, 7, [1], {"a": 2**70 * 1.0}, "x" * 5000])
def test_any_value_of_the_optional_fields_is_accepted(value):
    document = read({"text": TEXT, "published": value, "source": value, "url": value, "op": "d"}, TextSettings())
    assert (document.text, document.published, document.source, document.url) == (TEXT, None, None, None)
    assert '"published"' in document.warnings[0]


def test_the_record_has_the_fields_and_on_request_the_text():
    document = Document(
        "a", TEXT, published=1797840000000, source="PAP", url="https://example.org", warnings=("uwaga",)
    )
    record = Extractor(load_settings({"text.include": ["text"]})).extract(document)
    fields = [record[name] for name in ("published", "source", "url", "text", "warnings")]
    assert fields == [1797840000000, "PAP", "https://example.org", TEXT, ["uwaga"]]


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("stopy <b>procentowe</b>", "html"),
        ("stopy<br>procentowe", "html"),
        ("<p>stopy procentowe", "html"),
        ("stopy&nbsp;procentowe", "html"),
        ("inflacja < 3%, a stopy > 5%", "text"),
        ("gdy a<b i c>d", "text"),
        ("Pisz do <jan@example.org>, H&M; AT&T", "text"),
        ("Znacznik <p> otwiera akapit.", "text"),
    ],
)
def test_markup_is_recognised_when_no_format_is_given(text, format):
    assert format_of(text) == read({"text": text}, TextSettings()).format == format
    assert read({"text": text, "format": "text"}, TextSettings()).format == "text"


def test_a_dump_of_a_topic_has_null_for_a_tombstone():
    assert read_file('{"before": {"id": 17}, "op": "d"}\nnull\n', "a.jsonl", fields=DEBEZIUM.fields) == [Deletion(17)]
