"""The files that a new user tries first. Their concepts are model-labelled."""

import gzip
import json
from pathlib import Path

import pytest

from tests.mianownik.text.reading import read_file

FILES = Path(__file__).parent / "files"
CASES = [json.loads(line) for line in (FILES / "cases.jsonl").read_text(encoding="utf-8").splitlines()]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_a_file_gives_its_own_concepts(case, extractor):
    documents = read_file((FILES / case["file"]).read_bytes(), case["file"], fields=tuple(case["flags"][1::2]))
    for document, expected in zip(documents, case["expect"], strict=True):
        concepts = extractor.extract(document)["concepts"]
        found = {concept["lemma"].lower() for concept in concepts}
        assert found >= set(expected)
        assert found.isdisjoint(case["reject"])
        mentions = [mention for concept in concepts for mention in concept["mentions"]]
        assert all(document.text[each["start"] : each["end"]] == each["text"] for each in mentions)


@pytest.mark.parametrize("name", [case["file"] for case in CASES if not case["flags"]])
def test_a_file_is_known_without_its_name_and_through_gzip(name):
    data = (FILES / name).read_bytes()
    texts = [document.text for document in read_file(data, name)]
    assert [document.text for document in read_file(gzip.compress(data), "-")] == texts


@pytest.mark.parametrize("name", ["article.docx", "article.pdf", "table.xlsx"])
def test_a_file_that_is_cut_short_is_refused(name):
    (error,) = read_file((FILES / name).read_bytes()[:900], name)
    assert str(error).startswith(f"{name}: ")
    assert "damaged or cut short" in str(error)
