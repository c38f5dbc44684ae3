import json
import re
import shlex
from pathlib import Path

import pytest

from tests.mianownik.tools.rules.glossed import gold_documents

INVERSION = "@(jeziorem słonym = słone @jezioro)\n"
TEXT = "Pije wodę mineralną z ceną hurtową."
DOCS = Path(__file__).parents[3] / "docs" / "rules.md"


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def extract(cli, *flags):
    record = json.loads(cli("extract", "-", "--format", "jsonl", *flags, stdin=TEXT).out)
    return record.pop("model"), record


def test_a_users_file_extends_or_replaces_the_defaults_and_changes_the_model(cli, extractor):
    runs = [extract(cli, flag, write("my.ann", INVERSION)) for flag in ("--add-rules", "--rules")]
    extended, replaced = ({concept["lemma"] for concept in record["concepts"]} for _, record in runs)
    assert replaced == {"mineralna woda", "hurtowa cena"}
    assert extended >= replaced | {"woda mineralna", "woda"}
    edited, _ = extract(cli, "--rules", write("my.ann", INVERSION + "@(stopą = @stopa)"))
    assert len({extractor.model, edited, *(model for model, _ in runs)}) == 4


@pytest.mark.parametrize("flags", [[], ["--literal"]])
def test_compiled_rules_give_the_same_record(cli, flags):
    write("my.ann", INVERSION + "@(stopą procentową = @stopa procentowa)")
    assert cli("rules", "compile", "my.ann", "-o", "my.xml", *flags) == (0, "", "my.xml: 2 rules\n")
    record = extract(cli, "--rules", "my.xml")[1]
    assert record == extract(cli, "--rules", "my.ann", *flags)[1]
    assert "cena hurtowa" in [concept["lemma"] for concept in record["concepts"]]


def test_all_mistakes_of_all_files_are_reported_in_one_run(cli):
    write("a.ann", f"@(danym danym = dane @dane)\n{INVERSION}@(stopą = @stopa\n@(stpoą = @stopa)")
    status, out, err = cli("rules", "compile", "a.ann", "missing.ann", write("b.ann", "(kotem = @kot)"), "-o", "my.xml")
    assert (status, out, Path("my.xml").exists()) == (2, "", False)
    assert re.findall(r"\w+\.ann(?::\d)?", err) == ["a.ann:1", "a.ann:3", "a.ann:4", "missing.ann", "b.ann:1"]


def test_compile_does_not_overwrite_annotations(cli):
    assert cli("rules", "compile", write("my.ann", INVERSION), "-o", "./my.ann").status == 2
    assert Path("my.ann").read_text(encoding="utf-8") == INVERSION


def test_check_names_an_annotation_that_does_not_reproduce_itself(cli):
    status, out, err = cli("rules", "check", write("my.ann", INVERSION + "@(tym samochodem = ten @samochód)"))
    assert (status, out) == (2, "1 of 2 examples reproduced, by 2 rules\n")
    assert 'my.ann:2: "tym samochodem" does not give "ten samochód": "tym" is kept out of terms; write $tym' in err
    assert "warning: my.ann:2" in cli("rules", "compile", "my.ann").err


@pytest.mark.parametrize(
    ("annotation", "sentence", "flags", "shown"),
    [
        (INVERSION, "Pije wodę mineralną.", [], "wodę mineralną → mineralna woda: weight 1\n      my.ann:1  @(jez"),
        (INVERSION, "Pije wodę mineralny.", [], 'does not agree with "wodę" (sg:acc:f) in gender'),
        (INVERSION, "Pije wodę szybko.", [], '"szybko" is not an adjective'),
        ("@(ceną ropy = @cena ropy)", "Dał cenę klientom.", [], '"klientom" is not in the genitive'),
        ("@(ulgą $od zysku = @ulga od zysku)", "Ma prawo do urlopu.", [], '"do" is not exactly "od"'),
        ("@(stopą = @stopa)", "Padł w związku z burzą.", [], '"związku" belongs to a set phrase'),
        (
            "@(informacji czytaniu = @czytanie informacji)",
            "książek oknu",
            ["--literal"],
            "oknu 1/2 × 0.1, książek 1/4 × 1",
        ),
    ],
)
def test_explain(cli, annotation, sentence, flags, shown):
    status, out, _ = cli("rules", "explain", sentence, "--rules", write("my.ann", annotation), *flags)
    assert status == 0
    assert shown in out


def test_prune_removes_annotations_and_leaves_the_rest_of_the_file(cli):
    write("my.ann", f"# Moje\n{INVERSION}  @(wodą mineralną = mineralna @woda)\nZ @(kotem = @kot) i @(psem = @pies).\n")
    status, out, _ = cli("rules", "prune", "my.ann", "-o", "less.ann")
    assert (status, out.split("\n")[-2]) == (0, "2 of 4 rules can go")
    assert Path("less.ann").read_text(encoding="utf-8") == f"# Moje\n{INVERSION}Z @(kotem = @kot) i .\n"
    assert cli("rules", "prune", "my.ann", "-o", "less.xml").status == 0
    assert cli("rules", "prune", "less.xml").out == "0 of 2 rules can go\n"


def test_tune_writes_rules_and_settings_that_extract_takes(cli):
    write("gold.jsonl", "\n".join(map(json.dumps, gold_documents(6))))
    write("my.ann", "@(stopą = @stopa)\n@structure term 0.05\n@(stopą procentową = @stopa procentowa)")
    flags = ["--rules", "my.ann", "--trials", "8", "-o", "tuned.xml", "--save-settings", "tuned.toml"]
    status, out, _ = cli("rules", "tune", "gold.jsonl", *flags)
    before, after = (float(line.split()[-1]) for line in out.split("\n") if line.startswith("held aside (2)"))
    assert status == 0
    assert after > before
    heaviest = max(extract(cli, "--config", "tuned.toml")[1]["concepts"], key=lambda concept: concept["weight"])
    assert heaviest["structure"] == "term"


@pytest.mark.parametrize(
    ("gold", "message"),
    [
        ('{"text": "Kot."}\n{"text": ', "gold.jsonl:1: give the base forms of its terms"),
        ('{"text": "Kot.", "terms": ["kot"]}', "at least 3 documents with terms"),
    ],
)
def test_tune_refuses_bad_gold(cli, gold, message):
    status, _, err = cli("rules", "tune", write("gold.jsonl", gold))
    assert status == 2
    assert message in err


def test_the_tutorial(cli):
    """Its files are written and its commands run. Each line shown must be printed; "…" is any text."""
    tutorial = DOCS.read_text(encoding="utf-8").partition("\n## Annotations")[0]
    commands = 0
    for name, kind, body in re.findall(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", tutorial, re.S):
        if kind != "console":
            write(name, body)
            continue
        for command, shown in re.findall(r"^\$ mianownik (.*)\n((?:(?!\$ ).*\n)*)", body, re.M):
            ran = cli(*shlex.split(command))
            printed = (ran.out + ran.err).splitlines()
            for line in shown.splitlines():
                pattern = ".*".join(map(re.escape, line.split("…")))
                assert any(re.fullmatch(pattern, one) for one in printed), f"{command}\n{ran.out}{ran.err}"
            commands += 1
    assert commands == tutorial.count("$ mianownik") > 0


@pytest.mark.parametrize(
    ("annotation", "remedy"),
    [
        ("@(ulgą w związku z chorobą = @ulga w związku z chorobą)", "choose an example with another word"),
        ("@(mam = @mama)", "try a less ambiguous example"),
    ],
)
def test_check_gives_the_remedy_for_the_cause(cli, annotation, remedy):
    assert cli("rules", "check", write("my.ann", annotation)).err.rstrip().endswith(remedy)
