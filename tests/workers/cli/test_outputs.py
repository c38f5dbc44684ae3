import os
import subprocess
import sys
from pathlib import Path

import pytest

FILES = {
    "pairs.tsv": "Łódź\tŁodzi\n",
    "gold.jsonl": '{"text": "Kot.", "terms": ["kot"]}\n',
    "gold.svg": "Wiem o [*czarnej *dziurze].\n",
    "my.toml": 'version = 1\n[morphology]\npatches = ["patch.txt"]\n',
    "patch.txt": "glorp inflects like sklep\n",
    "my.ann": "@(stopą = @stopa)\n",
    "terms.txt": "czarna dziura\n",
    "words.txt": "glorp\tglorp\tsubst:sg:nom:m3\n",
    "corpus/a.txt": "Rada Gminy obradowała.\n",
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("corpus").mkdir()
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    Path("link.tsv").symlink_to("pairs.tsv")


def contents():
    return {str(path): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "command",
    [
        "names learn pairs.tsv -o pairs.tsv",
        "names learn pairs.tsv -o link.tsv",
        "names learn corpus -o corpus/a.txt",
        "names learn pairs.tsv --config my.toml -o my.toml",
        "names learn pairs.tsv --config my.toml -o patch.txt",
        "rules compile my.ann --patch patch.txt -o patch.txt",
        "rules prune my.ann -o my.ann",
        "rules tune gold.jsonl -o gold.jsonl",
        "rules tune gold.jsonl -o tuned.xml --save-settings gold.jsonl",
        "rules tune gold.jsonl -o tuned.xml --config my.toml --save-settings my.toml",
        "rules tune gold.jsonl --dictionary terms.txt -o terms.txt",
        "mwe learn gold.svg -o gold.svg",
        "mwe build corpus -o corpus/a.txt",
        "mwe build corpus --dictionary terms.txt -o terms.txt",
        "mwe evaluate gold.svg --plot gold.svg",
        "mwe compile terms.txt --config my.toml -o my.toml",
        "morphology compile words.txt -o words.txt",
        "morphology learn --words terms.txt -o terms.txt",
    ],
)
def test_no_command_overwrites_what_it_reads(cli, command):
    before = contents()
    ran = cli(*command.split())
    assert (ran.status, contents()) == (2, before)
    assert "is also an input" in ran.err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("rules tune gold.jsonl -o tuned.xml --save-settings ./tuned.xml", "need a file each"),
        ("rules tune gold.jsonl -o missing/tuned.xml", "cannot be written"),
        ("terms review terms.txt --decisions terms.txt", "terms.txt:1"),
        ("mwe evaluate gold.svg --plot curves.png", "SVG only; call it curves.svg"),
    ],
)
def test_an_output_that_cannot_be_right_is_refused(cli, command, message):
    before = contents()
    ran = cli(*command.split())
    assert (ran.status, contents()) == (2, before)
    assert message in ran.err


def test_a_file_on_standard_input_is_an_input():
    command = [sys.executable, "-m", "workers", "names", "learn", "--pairs", "-", "-o", "pairs.tsv"]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[3])}
    with Path("pairs.tsv").open("rb") as pairs:
        ran = subprocess.run(command, stdin=pairs, capture_output=True, env=environment, check=False)
    assert (ran.returncode, Path("pairs.tsv").read_text(encoding="utf-8")) == (2, FILES["pairs.tsv"])


def test_a_dictionary_that_the_settings_name_can_be_compiled_again(cli):
    Path("terms.mwd").write_text("old")
    Path("terms.mwd").chmod(0o640)
    assert cli("mwe", "compile", "terms.txt", "-o", "terms.mwd", "--set", "mwe.dictionaries=terms.mwd").status == 0
    assert Path("terms.mwd").read_bytes() != b"old"
    assert Path("terms.mwd").stat().st_mode & 0o777 == 0o640
