"""The index and the sinks against the record's schema and the messages that an aggregator writes."""

import json
from pathlib import Path

import pytest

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
    assert mapping["properties"].keys() == schema["properties"].keys()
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


def test_the_mapping_has_every_field_of_a_record_in_a_type_that_holds_it():
    assert_covers(example("index")["mappings"], SCHEMA)


def test_the_query_uses_fields_of_the_mapping(extractor):
    nested, fields = example("query")["query"]["nested"], example("index")["mappings"]["properties"]
    scoring, concepts = nested["query"]["function_score"], fields[nested["path"]]
    [(field, keys)] = scoring["query"]["terms"].items()
    assert concepts["type"] == "nested"
    assert concepts["properties"][field.removeprefix("concepts.")]["type"] == "keyword"
    assert concepts["properties"][scoring["field_value_factor"]["field"].removeprefix("concepts.")]["type"] == "float"
    assert set(keys) <= {concept["key"] for concept in extractor.extract("stóp procentowych")["concepts"]}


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
