"""`glossary check`."""

import json

import pytest


@pytest.fixture
def check(cli, tmp_path):
    def run(text, *flags, name="slownik.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return cli("glossary", "check", tmp_path / name, *flags)

    return run


def entries(ran):
    return {entry["label"]: entry for entry in map(json.loads, ran.out.splitlines())}


def test_a_table_is_shown_line_by_line(check):
    table = "id;hasło;synonimy\r\nE-1;produkt krajowy brutto;PKB\r\nE-2;źródło światła;\r\n"
    ran = check(table, name="slownik.csv", encoding="cp1250")
    headings = [line.partition("slownik.csv:")[2] for line in ran.out.splitlines() if not line.startswith(" ")]
    assert headings == [
        "2: produkt krajowy brutto (term, id E-1)",
        "2: PKB → produkt krajowy brutto (term, id E-1, with its capitals)",
        "3: źródło światła (term, id E-2)",
    ]
    assert "źródłem światła" in ran.out
    assert (ran.status, ran.err.partition("slownik.csv: ")[2]) == (0, "table; entries: 2, synonyms: 1\n")


def test_every_form_that_it_shows_is_found_in_a_text(check, cli, tmp_path):
    [entry] = entries(check("Rada Polityki Pieniężnej", "--format", "jsonl")).values()
    texts = "\n".join(json.dumps({"text": f"Oto {form}."}) for form in entry["forms"])
    ran = cli("extract", "-", "--dictionary", tmp_path / "slownik.txt", "--format", "jsonl", stdin=texts)
    records = [json.loads(line)["concepts"] for line in ran.out.splitlines()]
    listed = [[each["lemma"] for each in concepts if "dictionary" in each["sources"]] for concepts in records]
    assert len(listed) > 5
    assert listed == [["Rada Polityki Pieniężnej"]] * len(entry["forms"])


def test_a_misspelt_word_and_a_rival_entry_are_pointed_out(check):
    found = entries(check("kredyt hipotczny\nstopa procentowa\nstopy procentowe", "--format", "jsonl"))
    assert [entry["unknown_words"] for entry in found.values()] == [["hipotczny"], [], []]
    assert found["stopa procentowa"]["lost_to"] == ["stopy procentowe"]
    assert "stóp procentowych" not in found["stopa procentowa"]["forms"]


def test_a_skipped_line_is_named_and_sets_the_status(check):
    ran = check("inflacja\n???\ndeflacja", "--format", "jsonl")
    assert (ran.status, list(entries(ran))) == (2, ["inflacja", "deflacja"])
    assert "slownik.txt:2: has no letter or digit; skipped" in ran.err
