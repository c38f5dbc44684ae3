"""Small inputs that other extractors get wrong."""

import json
from pathlib import Path

import pytest

FILES = [Path(__file__).with_name(name) for name in ("mentions.jsonl", "terms.jsonl")]
CASES = [json.loads(line) for file in FILES for line in file.read_text("utf-8").splitlines()]


@pytest.mark.parametrize("case", CASES, ids=[case["text"][:40] for case in CASES])
def test_the_right_concepts_are_found_and_the_wrong_ones_are_not(extractor, case):
    concepts = extractor.extract(case["text"])["concepts"]
    lemmas = {concept["lemma"] for concept in concepts}
    assert set(case["expect"]) <= lemmas
    assert not set(case["reject"]) & lemmas
    for mention in (mention for concept in concepts for mention in concept["mentions"]):
        assert case["text"][mention["start"] : mention["end"]] == mention["text"]
