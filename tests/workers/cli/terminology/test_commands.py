import gzip
import json
import os
import pty
import select
import subprocess
import sys

import pytest

from mianownik.concepts.decisions import HEADER

TEXTS = [
    "Bank martwi się stopą procentową. Nie znamy stopy procentowej. Stopa procentowa rośnie.",
    "Mówimy o rynku pracy. Rynek pracy słabnie. Kupiono papier wartościowy.",
]
PHRASES = ["stopa procentowa", "rynek pracy", "papier wartościowy"]


def lines(values):
    return "".join(json.dumps(value) + "\n" for value in values)


def lemmas(ran):
    return [json.loads(line)["lemma"] for line in ran.out.splitlines()]


def decided(path):
    header, *rest = path.read_text().splitlines()
    assert header == HEADER
    return [tuple(filter(None, line.split("\t")[:3])) for line in rest]


@pytest.fixture
def corpus(tmp_path):
    path = tmp_path / "corpus.jsonl"
    path.write_text(lines({"id": n, "text": text} for n, text in enumerate(TEXTS)))
    return path


@pytest.fixture
def records(extractor):
    return [{**extractor.extract(text), "id": n} for n, text in enumerate(TEXTS)]


@pytest.fixture
def listed(tmp_path):
    path = tmp_path / "terms.jsonl"
    example = {"document": "d", "before": "Mowa o \x1b[2J", "mention": "tym", "after": "."}
    path.write_text(lines({"lemma": lemma, "key": lemma, "examples": [example]} for lemma in PHRASES))
    return path


def test_documents_and_their_records_rank_alike(cli, corpus, records):
    ran = cli("terms", "rank", corpus, "--format", "jsonl", "--by", "t-score", "--min-words", 2)
    assert (ran.status, lemmas(ran)) == (0, PHRASES)
    assert "2 documents, 22 words" in ran.err
    first = json.loads(ran.out.splitlines()[0])
    assert (first["key"], first["count"], first["structure"]) == ("stopa procentowa", 3, "noun-adjective")
    assert sorted(first["forms"]) == ["stopa procentowa", "stopy procentowej", "stopą procentową"]
    packed = gzip.compress(lines(records).encode())
    assert cli("terms", "rank", "-", "--format", "jsonl", "--by", "t-score", "--min-words", 2, stdin=packed) == ran


def test_bad_records_are_reported_and_the_rest_counted(cli, records, tmp_path):
    decisions = tmp_path / "d.tsv"
    decisions.write_text("reject\tpapier wartościowy\ncorrect\trynek pracy\trynek zatrudnienia\n")
    broken = [{**records[0], "schema": 2}, {"id": 5, "words": 1, "concepts": [{}]}]
    saved = lines([*records, {"topic": "t", "key": "0", "ts": 5, "payload": None}, *broken]) + "{"
    ran = cli("terms", "rank", "-", "--format", "jsonl", "--min-words", 2, "--decisions", decisions, stdin=saved)
    assert (ran.status, lemmas(ran)) == (2, ["rynek zatrudnienia"])
    for message in (":4: a record of schema 2 needs a newer", ':5: a concept lacks "key"', ":6: not JSON"):
        assert message in ran.err


@pytest.mark.parametrize(
    ("name", "content"),
    [("r.txt", "Stopa procentowa rośnie. Bank zna stopę procentową."), ("r.tsv", "stopa procentowa\t2\ndom\t7\n")],
)
def test_a_reference_of_the_users(cli, corpus, tmp_path, name, content):
    (tmp_path / name).write_text(content)
    flags = "--by", "keyness", "--reference", tmp_path / name, "--structure", "noun-adjective"
    ran = cli("terms", "rank", corpus, "--format", "jsonl", *flags)
    assert lemmas(ran) == ["papier wartościowy", "stopa procentowa"]
    assert json.loads(ran.out.splitlines()[1])["score"] == pytest.approx((3 / 22) / (2 / 7), rel=1e-4)


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["rank", "CORPUS", "--reference", "x"], "uses no reference"),
        (["rank", "CORPUS", "--structure", "noun-verb"], 'no term has the structure "noun-verb"'),
        (["rank", "missing.jsonl"], "No such file"),
        (["review"], "name either"),
        (["export"], "no term to export"),
        (["export", "CORPUS"], "not a corpus"),
    ],
)
def test_mistakes_are_explained(cli, corpus, args, message):
    ran = cli("terms", *(corpus if arg == "CORPUS" else arg for arg in args))
    assert ran.status == 2
    assert message in ran.err


def test_a_review_from_a_pipe_is_undone_and_resumed(cli, corpus, tmp_path):
    path = tmp_path / "d.tsv"
    command = "terms", "review", corpus, "--decisions", path, "--min-words", 2
    ran = cli(*command, stdin="r\nu\na\ns\n")
    assert "Bank martwi się [stopą procentową]." in ran.out
    assert decided(path) == [("accept", "stopa procentowa")]
    ran = cli(*command, stdin="c rynek zatrudnienia\nco?\nr\n")
    assert (ran.status, ran.out.split("  (")[0].strip()) == (2, "1. rynek pracy")
    assert "standard input:2" in ran.err
    assert decided(path) == [("accept", "stopa procentowa"), ("correct", "rynek pracy", "rynek zatrudnienia")]


def test_a_review_in_a_terminal(listed, tmp_path):
    path = tmp_path / "d.tsv"
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "workers", "terms", "review", listed, "--decisions", path]
    environment = {**os.environ, "TERM": "dumb", "LC_ALL": "C.UTF-8"}
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment)
    screen = b""
    try:
        # The arrow up ends in "A", which must not accept; Ctrl-U clears the base form that is offered.
        steps = [("[q]uit", "\x1b[Ar"), ("[q]uit", "c"), ("form: ", "\x15łódź\n"), ("[q]uit", "r"), ("[q]uit", "uaq")]
        for prompt, keys in steps:
            start = len(screen)
            while prompt.encode() not in screen[start:]:
                assert select.select([ours], [], [], 60)[0], screen
                screen += os.read(ours, 4096)
            os.write(ours, keys.encode())
        assert process.wait(60) == 0
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
    assert decided(path) == [("reject", PHRASES[0]), ("correct", PHRASES[1], "łódź"), ("accept", PHRASES[2])]
    assert b"\x1b[2J" not in screen


def test_from_a_sheet_to_a_dictionary(cli, corpus, listed, tmp_path):
    sheet, path, dictionary = tmp_path / "sheet.csv", tmp_path / "d.tsv", tmp_path / "terms.dic"
    text = cli("terms", "rank", corpus, "--format", "csv", "--min-words", 2).out
    sheet.write_text(text.replace('"";""', "tak;", 1).replace('"";""', "nie;", 1), encoding="utf-16", newline="")
    for _ in range(2):
        assert cli("terms", "review", "--import", sheet, "--decisions", path).status == 0
    assert decided(path) == [("accept", "stopa procentowa"), ("reject", "rynek pracy")]
    exported = cli("terms", "export", "-", "--decisions", path, "--format", "synonyms", stdin=listed.read_text())
    assert [line.split(",")[0] for line in exported.out.splitlines()] == ["stopa procentowa", "papier wartościowy"]
    dictionary.write_text(cli("terms", "export", path).out)
    ran = cli("extract", "-", "--format", "jsonl", "--dictionary", dictionary, stdin="Mowa o stopach procentowych.")
    assert [c["lemma"] for c in json.loads(ran.out)["concepts"] if "dictionary" in c["sources"]] == [PHRASES[0]]
