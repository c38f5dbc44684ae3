import json
import subprocess
import sys

from tests.samples import SAMPLE_TEXTS


def test_the_table_lists_concepts_and_keeps_control_characters_from_the_terminal(cli):
    document = json.dumps({"id": "a", "title": "\x1b[2JBank", "text": "Bank obniżył stopy procentowe."})
    status, out, _ = cli("extract", "-", "--input", "jsonl", stdin=document)
    assert status == 0
    assert "term  stopa procentowa\n" in out
    assert "\x1b" not in out


def test_top_cuts_each_record(cli):
    record = json.loads(
        cli("extract", "-", "--format", "jsonl", "--top", "1", stdin="Bank obniżył stopy procentowe.").out
    )
    assert (len(record["concepts"]), record["total_concepts"], record["time"]) == (1, 3, None)


def test_two_jobs_give_the_same_lines_in_the_same_order(tmp_path):
    texts = SAMPLE_TEXTS * 20
    (tmp_path / "in.jsonl").write_text("".join(json.dumps({"id": i, "text": t}) + "\n" for i, t in enumerate(texts)))
    command = [sys.executable, "-m", "workers", "extract", tmp_path / "in.jsonl", "--format", "jsonl", "--jobs"]
    one, two = (subprocess.run([*command, jobs], capture_output=True, check=True).stdout for jobs in "12")
    assert one == two
    assert [json.loads(line)["id"] for line in two.splitlines()] == list(range(len(texts)))
