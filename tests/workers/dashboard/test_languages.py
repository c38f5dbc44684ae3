"""The pages' Polish, checked without a browser."""

import re

from workers.dashboard.server import STATIC

POLISH = (STATIC / "polish.js").read_text()
SENTENCES = dict(re.findall(r'^  "(.+)":\s+"(.+)",$', POLISH, re.MULTILINE))
SCRIPTS = "".join(path.read_text() for path in STATIC.rglob("*.js") if path.name != "language.js")


def test_every_sentence_has_its_polish_and_no_polish_is_left_over():
    assert set(re.findall(r'\bt\(\s*"([^"]+)"', SCRIPTS)) == set(SENTENCES)
    assert re.findall(r'\bt\((?!\s*").*', SCRIPTS) == []
    assert set(re.findall(r'counted\([^,()]+, "(\w+)"\)', SCRIPTS)) == set(re.findall(r"(\w+): \{ one:", POLISH))


def test_a_translation_keeps_its_placeholders():
    for english, polish in SENTENCES.items():
        assert sorted(re.findall(r"\{\d\}", english)) == sorted(re.findall(r"\{\d\}", polish)), english
