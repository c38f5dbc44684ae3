"""The index and the sinks against the record's schema and the messages that an aggregator writes."""

import json
from pathlib import Path

import pytest

import mianownik
from mianownik.resources import resource
from streams.events import Version, scored_message
from streams.settings import KafkaSettings

FOLDER = Path(__file__).parents[2] / "examples" / "search-engine"
SCHEMA = json.loads(resource("schemas/concepts.scored.json").read_bytes())
HOLDS = {
    "keyword": {"string", "integer"},
    "text": {"string"},
    "integer": {"integer"},
    "date": {"integer"},
    "float": {"number"},
    "nested": {"object"},
}


def example(name):
    return json.loads((FOLDER / f"{name}.json").read_bytes())


def assert_covers(mapping, schema):
    assert mapping["properties"].keys() <= schema["properties"].keys()
    for name, field in mapping["properties"].items():
        if field.get("enabled") is False:
            continue  # kept in _source, whatever it holds
        wanted = schema["properties"][name]
        wanted = wanted.get("items", wanted)  # any field may hold a list
        if "$ref" in wanted:
            wanted = SCHEMA["$defs"][wanted["$ref"].rpartition("/")[2]]
            assert_covers(field, wanted)
        types = "string" if "enum" in wanted else wanted["type"]
        assert set([types] if isinstance(types, str) else types) - {"null"} <= HOLDS[field["type"]], name


def test_the_mapping_has_fields_of_a_record_in_types_that_hold_them():
    assert_covers(example("index")["mappings"], SCHEMA)


@pytest.mark.servers
def test_records_written_as_a_sink_would_are_found_by_the_librarys_query(cli, opensearch):
    opensearch.call("PUT", "/sink", example("index"))
    lines = cli("extract", resource("config/samples"), "--format", "jsonl", "--with", "text,lemmas").out.splitlines()
    for record in map(json.loads, lines):
        opensearch.call("PUT", f"/sink/_doc/{record['id']}?refresh", record)
    hits = opensearch.call("POST", "/sink/_search", mianownik.search_query("o farmie wiatrowej"))["hits"]["hits"]
    assert [hit["_id"] for hit in hits] == ["farmy-wiatrowe"]


@pytest.mark.parametrize("deleted", [False, True])
def test_a_record_and_a_tombstone_carry_what_the_sinks_need(extractor, deleted):
    version = Version(1797829200000, 3, 17)
    record = None if deleted else extractor.extract("Bank obniżył stopy procentowe.") | {"time": version.timestamp}
    message = scored_message(KafkaSettings(), 17, version, record)
    assert (message.key, message.value is None) == (b"17", deleted)
    assert dict(message.headers)[example("elasticsearch-sink")["external.version.header"]] == b"1797829200000"
    for sink in map(example, ("elasticsearch-sink", "opensearch-sink")):
        assert (sink["topics"], sink["key.ignore"], sink["behavior.on.null.values"]) == (
            message.topic,
            "false",
            "delete",
        )
