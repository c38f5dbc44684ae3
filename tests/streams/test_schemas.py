import orjson
import pytest
from jsonschema import Draft202012Validator

from mianownik.resources import resource
from streams.schemas import topic_schemas
from tests.pipeline import expected, samples


@pytest.mark.parametrize(("name", "content"), topic_schemas().items(), ids=topic_schemas())
def test_the_shipped_schemas_are_those_of_the_types(name, content):
    assert resource(f"schemas/{name}").read_bytes() == content, "run `python -m streams.schemas`"
    Draft202012Validator.check_schema(orjson.loads(content))


def test_the_schema_of_a_record_tells_right_from_wrong(extractor):
    validator = Draft202012Validator(orjson.loads(topic_schemas()["concepts.scored.json"]))
    record = expected(extractor, samples()[0])
    concept = record["concepts"][0]
    assert validator.is_valid(record | {"added_later": 1})
    for damage in ({"kind": "verb"}, {"score": "7"}, {"mentions": [{"start": 0}]}):
        assert not validator.is_valid(record | {"concepts": [concept | damage]})
    assert not validator.is_valid({name: value for name, value in record.items() if name != "model"})
