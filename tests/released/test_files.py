"""Version 1 of every stored format still opens. `files/` was written by commit 64ff5a5: never write it again."""

import json
import re
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from mianownik import Extractor, load_settings

FILES = Path(__file__).with_name("files")


def concepts(text, settings):
    files = {name: [str(FILES / each) for each in value] if type(value) is list else str(FILES / value)
             for name, value in settings.items()}  # fmt: skip
    return Extractor(load_settings(files)).extract(text)["concepts"]


@pytest.mark.parametrize(
    ("settings", "text", "lemma"),
    [
        ({"rules.files": ["rules.ann"]}, "Rozmawiał z kobietami pilotami.", "kobieta pilot"),
        ({"rules.files": ["rules.xml"]}, "Rozmawiał z kobietami pilotami.", "kobieta pilot"),
        ({"rules.files": ["default.ann"]}, "Nie zmienił stóp procentowych.", "stopa procentowa"),
        ({"mwe.dictionaries": ["glossary.csv"]}, "Mówił o cenie pieniądza.", "stopa procentowa"),
        ({"mwe.dictionaries": ["glossary.mwd"]}, "Mówił o cenie pieniądza.", "stopa procentowa"),
        ({"morphology.dictionaries": ["words.dict"]}, "Nie ma tu glampingów.", "glampingus"),
        ({"morphology.patches": ["patch.txt"]}, "Pracuje w fintechu.", "fintech"),
        ({"morphology.endings": "endings.json"}, "Mówił o zelkotrampach.", "zelkotrampa"),
        ({"morphology.chain": "chain.toml"}, "Nie zmienił stóp procentowych.", "stopa procentowa"),
        ({"text.tokeniser": "tokeniser.toml"}, "Nie zmienił stóp procentowych.", "stopa procentowa"),
        ({"names.files": ["names.json"]}, "Mieszka w Kwercie Dolnej.", "Kwerta Dolna"),
        ({"terms.decisions": ["decisions.tsv"]}, "To dalszy kierunek polityki pieniężnej.", "kredyt mieszkaniowy"),
    ],
    ids=lambda value: str(*value.values()) if type(value) is dict else "",
)
def test_a_file_of_the_model_has_its_effect(settings, text, lemma):
    assert lemma in [concept["lemma"] for concept in concepts(text, settings)]


@pytest.mark.parametrize(
    ("name", "text", "lemma"),
    [
        ("built.tsv", "Nie dostał kredytu hipotecznego.", "kredyt hipoteczny"),
        ("entries.dic", "Nie zmienił stóp procentowych.", "stopa procentowa"),
    ],
)
def test_what_was_exported_is_read_as_a_glossary(name, text, lemma):
    listed = [each["lemma"] for each in concepts(text, {"mwe.dictionaries": [name]}) if "dictionary" in each["sources"]]
    assert listed == [lemma]


def test_weights_rank_as_they_did():
    text = "Bank obniżył stopy procentowe. Deflacją nazywamy trwały spadek cen."
    assert concepts(text, {"concepts.ranking": "ranking.json"})[0]["lemma"] == "deflacja"


def test_a_settings_file_finds_the_files_beside_it():
    record = Extractor(load_settings(file=FILES / "settings.toml")).extract("Kobiety piloci znają PKB.")
    assert "E-1" in [concept.get("id") for concept in record["concepts"]]


@pytest.mark.parametrize(("model", "method"), [("wiki.model", "sm-dm"), ("wiki.model", "dm"), ("patterns.json", "sm0")])
def test_a_model_of_expressions_matches(cli, model, method):
    flags = ("--model", FILES / model, "--method", method, "--threshold", 0, "--format", "jsonl")
    ran = cli("mwe", "match", "-", *flags, stdin="Pisał o gwieździe neutronowej i o czarnej dziurze.")
    assert "czarna dziura" in [match["lemma"] for match in json.loads(ran.out)["matches"]]


def test_saved_records_are_ranked(cli):
    ran = cli("terms", "rank", FILES / "records.jsonl", "--min-words", 2, "--top", 1, "--format", "jsonl")
    assert (json.loads(ran.out)["lemma"], json.loads(ran.out)["count"]) == ("stopa procentowa", 5)


def test_a_ranked_list_is_exported(cli):
    assert "stopami procentowymi" in cli("terms", "export", FILES / "ranked.jsonl", "--format", "forms").out


def test_a_review_sheet_is_imported(cli, tmp_path):
    assert cli("terms", "review", "--import", FILES / "sheet.csv", "--decisions", tmp_path / "d.tsv").status == 0
    decided = [line.split("\t")[:2] for line in (tmp_path / "d.tsv").read_text("utf-8").splitlines()[1:]]
    assert decided == [["accept", "stopa procentowa"], ["reject", "druga obniżka stóp procentowych"]]


def test_the_folder_of_up_keeps_its_records_and_takes_more(cli, tmp_path):
    with tarfile.open(FILES / "up.tar.gz") as archive:
        archive.extractall(tmp_path, filter="data")
    ports = ["--kafka-port", "0", "--redis-port", "0", "--http-port", "0"]
    command = [sys.executable, "-m", "workers", "up", "--data-dir", tmp_path, *ports]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as up:
        try:
            ready = next(line for line in up.stdout if line.startswith("ready"))
            _, kafka, redis = re.findall(r"127\.0\.0\.1:\d+", ready)
            servers = ("--set", f"kafka.bootstrap={kafka}", "--set", f"redis.url=redis://{redis}/0")
            new = json.dumps({"id": "nowy", "text": "Rosną ceny energii."})
            assert cli("publish", "-", "--wait", *servers, stdin=new).status == 0
            ran = cli("tail", "--from-beginning", "--no-follow", "--format", "jsonl", *servers)
        finally:
            up.terminate()
    assert sorted(json.loads(line)["id"] for line in ran.out.splitlines()) == ["nowy", "stopy-procentowe"]
