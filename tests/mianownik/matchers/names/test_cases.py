"""Names in sentences of the kinds that news is made of. The cases are model-labelled."""

import json
from pathlib import Path

import pytest

CASES = [json.loads(line) for line in Path(__file__).with_name("cases.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("case", CASES, ids=[case["text"][:40] for case in CASES])
def test_a_name_is_whole_and_in_its_base_form(extractor, case):
    lemmas = {concept["lemma"] for concept in extractor.extract(case["text"])["concepts"]}
    assert set(case["expect"]) <= lemmas
    assert not set(case["reject"]) & lemmas
