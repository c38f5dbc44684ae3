import json
from xml.etree import ElementTree

import pytest

from mianownik.matchers.model import METHODS
from tests.mianownik.tools.expressions.wiki import DUMP
from workers.cli import main

TEXT = "Czytam o czarnej dziurze. Myślę o białym karle. Śnię o energii jądrowej. Wiem o materii międzygwiazdowej."


@pytest.fixture(autouse=True)
def _keep_the_collector(monkeypatch):
    monkeypatch.setattr("workers.cli.mwe.relax_collector", lambda: None)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    (folder / "dump.xml").write_text(DUMP, encoding="utf-8")
    assert main(["mwe", "learn", str(folder / "dump.xml"), "-o", str(folder / "model")]) == 0
    return folder / "model"


def matches(cli, text, *flags):
    ran = cli("mwe", "match", "-", "--input", "jsonl", "--format", "jsonl", *flags, stdin=json.dumps({"text": text}))
    assert ran.status == 0, ran.err
    return json.loads(ran.out)["matches"]


def test_the_defaults_need_no_set_up_and_offsets_are_the_originals(cli):
    text = "Roz\u00admawiał z\u00a0Janem Kowal\u00adskim o Europejskim Banku Centralnym. Potem wyszedł."
    assert [(text[m["start"] : m["end"]], m["lemma"], m["inflected"]) for m in matches(cli, text)] == [
        ("Janem Kowal\u00adskim", "Jan Kowalski", [0, 1]),
        ("Europejskim Banku Centralnym", "Europejski Bank Centralny", [0, 1, 2]),
    ]


def test_a_glossarys_multiword_entries_win(cli, tmp_path):
    (tmp_path / "a.csv").write_text("id,term\n7,bank centralny\n8,raport\n", encoding="utf-8")
    found = matches(cli, "Czytam raport o Europejskim Banku Centralnym.", "--dictionary", tmp_path / "a.csv")
    assert [(m["lemma"], m["id"], m["source"]) for m in found] == [("bank centralny", "7", "dictionary")]


@pytest.mark.parametrize(
    ("method", "lemmas"),
    [
        ("dm", ["czarna dziura", "biały karzeł"]),  # any title
        ("pDM", ["czarna dziura"]),  # a title that was seen in a text, here unlinked in its own article
        ("sm", ["czarna dziura", "biały karzeł", "energia jądrowa", "materia międzygwiazdowa"]),
        ("sm-dm", ["czarna dziura", "materia międzygwiazdowa"]),  # and what the patterns found in the dump
    ],
)
def test_each_method_reaches_as_far_as_it_should(cli, model, method, lemmas):
    flags = ["--threshold", "0.1"] * (method == "sm")
    assert [match["lemma"] for match in matches(cli, TEXT, "--model", model, "--method", method, *flags)] == lemmas


def test_redirects_are_learned_but_not_dates_templates_or_suffixes(cli, model):
    text = "Z gwiazdą zamrożoną, z panną młodą, z pasem planetoid, we wrześniu 2011, w tych obiektach."
    found = matches(cli, text, "--model", model, "--method", "pdm")
    assert [match["lemma"] for match in found] == ["gwiazda zamrożona", "panna młoda"]


def test_learning_gives_the_same_bytes_and_keeps_the_old_model_when_it_fails(cli, model, tmp_path):
    assert cli("mwe", "learn", "-", "-o", tmp_path / "again", stdin=DUMP).status == 0
    ran = cli("mwe", "learn", "-", "-o", tmp_path / "again", stdin=DUMP[:-50])
    assert (ran.status, "cut short" in ran.err) == (2, True)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [model.read_bytes()]


def test_learning_from_marked_spans_reports_a_bad_line(cli, tmp_path):
    good = {"text": "Mieszka w gminie Teresin.", "spans": [{"start": 10, "end": 24, "lemma": "gmina Teresin"}]}
    lines = "\n".join(map(json.dumps, [good, {"text": "Ala", "spans": [{"start": 0, "end": 9}]}]))
    ran = cli("mwe", "learn", "-", "-o", tmp_path / "m", "--method", "pdm", stdin=lines)
    assert (ran.status, "-:2: the span 0..9" in ran.err) == (2, True)
    [match] = matches(cli, "Wójt gminy Teresin.", "--model", tmp_path / "m", "--method", "pdm")
    assert (match["lemma"], match["inflected"]) == ("gmina Teresin", [0])


def test_a_built_dictionary_compiles_and_inflects(cli, model, tmp_path):
    built, compiled = tmp_path / "built.tsv", tmp_path / "built.mwd"
    text = "Śnię o energii jądrowej. Wiem o energii jądrowej. Myślę o białym karle."
    flags = "--model", model, "--method", "sm", "--threshold", "0.1"
    assert cli("mwe", "build", "-", *flags, "-o", built, stdin=text).status == 0
    scores = dict(line.split("\t") for line in built.read_text(encoding="utf-8").splitlines()[1:])
    assert list(scores) == ["*biały *karzeł", "*energia *jądrowa"]
    assert float(scores["*energia *jądrowa"]) > 1 > float(scores["*biały *karzeł"])
    assert cli("mwe", "compile", built, "-o", compiled).status == 0
    [match] = matches(cli, "Bez energii jądrowej.", "--dictionary", compiled, "--method", "dm")
    assert match["score"] == float(scores["*energia *jądrowa"])
    forms = json.loads(cli("inflect", "biały karzeł", "--dictionary", built, "--format", "jsonl").out)["forms"]
    assert {"form": "białym karłem", "number": "sg", "case": "inst"} in forms


def test_the_two_tests_and_the_plot(cli, model, tmp_path):
    gold = "Wiem o [*czarnej *dziurze], o [*białym karle] i o [*Lesie *Kabackim].\nNie ma tu panny młodej.\n"
    plot = tmp_path / "plot.svg"
    ran = cli(
        "mwe", "evaluate", "-", "--model", model, "--method", "all", "--format", "jsonl", "--plot", plot, stdin=gold
    )
    rows = {row["method"]: row for row in map(json.loads, ran.out.splitlines())}
    assert list(rows) == [*METHODS, "combined"]
    assert rows["dm"]["structural"] == {"precision": 66.7, "recall": 66.7, "f1": 66.7}
    assert rows["dm"]["syntactic"] == {"precision": 33.3, "recall": 33.3, "f1": 33.3}
    assert rows["dm"]["lower_case"]["recall"] == 100
    assert len(ElementTree.parse(plot).findall(".//{*}polyline")) == 2 * len(rows)


@pytest.mark.parametrize(
    ("args", "stdin", "message"),
    [
        (["match", "-", "--method", "sm-dm"], "Tekst.", "mwe learn CORPUS -o MODEL --method sm-dm"),
        (["match", "-", "--model", "missing"], "Tekst.", "missing: cannot read the model"),
        (["match", "-", "--dictionary", "missing"], "Tekst.", "missing: cannot read the dictionary"),
        (["evaluate", "-"], "Tekst bez fraz.", "no multiword phrase is marked"),
        (["evaluate", "-"], "[*czarna *dziura]\n[*biały karzeł", "-:2: its square brackets"),
        (["learn", "-", "-o", "model"], "Tekst bez fraz.", "nothing to learn from"),
    ],
)
def test_mistakes_get_a_message(cli, tmp_path, monkeypatch, args, stdin, message):
    monkeypatch.chdir(tmp_path)
    ran = cli("mwe", *args, stdin=stdin)
    assert (ran.status, message in ran.err) == (2, True), ran.err
