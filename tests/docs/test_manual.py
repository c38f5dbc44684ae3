"""The manual's commands. A ```sh block is run; a ```bash block runs for ever or needs a cluster, and is only parsed."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.docs.settings_page import PAGE, page
from workers.cli import COMMANDS, build_parser

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TALKS_TO_SERVERS = re.compile(r"mianownik (publish|tail|top|rebuild|dead|topics(?! --plan))\b|127\.0\.0\.1")
SEARCH_ENGINE = "http://127.0.0.1:9200"


def needs_engine(language, block):
    return language == "sh" and SEARCH_ENGINE in block


def blocks(language):
    return [
        pytest.param(block, id=f"{path.stem}-{number}", marks=[pytest.mark.servers] * needs_engine(language, block))
        for path in PAGES
        for number, block in enumerate(re.findall(rf"^```{language}\n(.*?)^```", path.read_text("utf-8"), re.M | re.S))
    ]


@pytest.fixture(scope="module")
def environment():
    outside = {name: value for name, value in os.environ.items() if not name.startswith("MIANOWNIK_")}
    return outside | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


@pytest.fixture(scope="module")
def stack(environment, tmp_path_factory):
    """`up` on free ports: its addresses, by the default ones that the manual uses."""
    ports = ["--kafka-port", "0", "--redis-port", "0", "--http-port", "0"]
    command = [sys.executable, "-m", "workers", "up", "--data-dir", tmp_path_factory.mktemp("up"), *ports]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as up:
        try:
            ready = next(line for line in up.stdout if line.startswith("ready"))
            defaults = ("127.0.0.1:8080", "127.0.0.1:9092", "127.0.0.1:6379")
            yield dict(zip(defaults, re.findall(r"127\.0\.0\.1:\d+", ready), strict=True))
        finally:
            up.terminate()


@pytest.mark.parametrize("block", blocks("sh"))
def test_a_command_of_the_manual_works(block, environment, tmp_path, request):
    block = block.replace("/tmp/", f"{tmp_path}/")
    searches = SEARCH_ENGINE in block
    if searches:
        block = block.replace(SEARCH_ENGINE, request.getfixturevalue("opensearch").url)
    elif TALKS_TO_SERVERS.search(block):
        addresses = request.getfixturevalue("stack")
        _, kafka, redis = addresses.values()
        environment = environment | {"MIANOWNIK_KAFKA__BOOTSTRAP": kafka, "MIANOWNIK_REDIS__URL": f"redis://{redis}/0"}
        block = re.sub(r"127\.0\.0\.1:\d+", lambda address: addresses[address[0]], block)
    command = ["bash", "-eo", "pipefail", "-c", block]
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, timeout=180)
    assert done.returncode == 0, done.stderr
    assert not searches or "Bilety miesięczne podrożeją" in done.stdout


def test_the_tutorials_glossary_spells_out_the_acronym(cli):
    def names(*flags):
        ran = cli("extract", ROOT / "examples" / "artykuly.csv", "--format", "jsonl", *flags)
        [record] = (record for record in map(json.loads, ran.out.splitlines()) if record["id"] == "a-4")
        return {concept["lemma"] for concept in record["concepts"]} & {"RPP", "Rada Polityki Pieniężnej"}

    assert names() == {"RPP"}
    assert names("--dictionary", ROOT / "examples" / "glossary.csv") == {"Rada Polityki Pieniężnej"}


@pytest.mark.parametrize(
    "block", [block for block in blocks("bash") if re.search(r"^mianownik ", block.values[0], re.M)]
)
def test_a_command_that_cannot_be_run_has_real_flags(block):
    for line in re.findall(r"^mianownik ([^|&#>\n]+)", block.replace("\\\n", " "), re.M):
        words = shlex.split(line)
        assert build_parser(words[:1]).parse_args(words).command in COMMANDS


def test_the_python_example_works(monkeypatch):
    monkeypatch.chdir(ROOT)
    (example,) = re.findall(r"^```python\n(.*?)^```", (ROOT / "docs" / "cli.md").read_text("utf-8"), re.M | re.S)
    names = {}
    exec(example, names)
    assert names["record"]["words"] == 4


def test_the_readme_shows_what_its_command_prints(cli):
    shown = re.search(r'^\$ echo "(.*?)" \| mianownik (.*?)\n(.*?)^```', PAGES[0].read_text("utf-8"), re.M | re.S)
    assert cli(*shown[2].split(), stdin=shown[1] + "\n").out.strip() == shown[3].strip()


def test_the_settings_page_is_current():
    assert PAGE.read_text("utf-8") == page(), "run: python -m tests.docs.settings_page"


def test_every_command_is_in_the_table_of_commands():
    table = (ROOT / "docs" / "cli.md").read_text("utf-8")
    assert [name for name in COMMANDS if not re.search(rf"`{name}\b", table)] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_links_lead_somewhere(path):
    prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", path.read_text("utf-8"), flags=re.M | re.S)
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        linked = path.parent / target if target else path
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
