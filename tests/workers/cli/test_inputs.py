"""Users' files, as the `sentences` command sees them, and as `extract` does."""

import gzip
import io
import json
import os
import sys
import textwrap
import unicodedata

import pytest

from workers.cli.inputs import read_lines

DOCUMENTS = [{"id": 1, "text": "Sąd orzekł. Ktoś\u2028wyszedł."}, {"id": "b", "text": ""}]
LINES = "\n\n".join(json.dumps(document, ensure_ascii=False) for document in DOCUMENTS)


def records(ran):
    return [json.loads(line) for line in ran.out.split("\n")[:-1]]


def read(cli, *args, stdin=""):
    ran = cli("sentences", *args, "--format", "jsonl", stdin=stdin)
    return [(row["id"], [sentence["text"] for sentence in row["sentences"]]) for row in records(ran)], ran


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.jsonl", LINES.encode()),
        ("a.JSONL", LINES.replace("\n", "\r\n").encode("utf-8-sig")),
        ("a.ndjson", LINES.replace("\n", "\r").encode()),
        ("a.jsonl", LINES.encode("utf-16")),
        ("a.jsonl.gz", gzip.compress(LINES.encode())),
        ("a.json", json.dumps(DOCUMENTS).encode()),
        ("a.json", json.dumps(DOCUMENTS, indent=2).encode("utf-16")),
        ("a.json", ("[\n" + LINES.replace("\n\n", ",\n") + "\n]").encode()),
        ("a", LINES.encode()),
    ],
    ids=range(9),
)
def test_json_in_every_shape(cli, tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    for found, ran in (read(cli, tmp_path / name), read(cli, "-", stdin=data)):
        assert (found, ran.status) == ([(1, ["Sąd orzekł.", "Ktoś\u2028wyszedł."]), ("b", [])], 0)


@pytest.mark.parametrize("bad", [b'{"text": "uci', b"zwykly tekst", b'{"id": 5}', b"\x80\x81\xfe", b"[1]"])
@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_bad_line_is_reported_and_the_rest_go_on(cli, bad, place):
    lines = [b'{"id": 1, "text": "Raz"}', b'{"id": 2, "text": "Dwa"}']
    lines.insert(place, bad)
    found, ran = read(cli, "-", "--input", "jsonl", stdin=b"\n".join(lines))
    assert (found, ran.status) == ([(1, ["Raz"]), (2, ["Dwa"])], 2)
    assert ran.err.startswith(f"mianownik: standard input:{place + 1}: ")
    assert ran.err.count("\n") == 1


def test_broken_json_over_many_lines_is_one_error(cli):
    _, ran = read(cli, "-", stdin='[\n\n {"text": "a"}\n {"text": "b"}\n]')
    assert ran.err.startswith("mianownik: standard input: broken JSON at line 4")
    assert ran.err.count("\n") == 1


def test_a_folder_goes_on_past_bad_files(cli, tmp_path, monkeypatch):
    files = {
        "a.pdf": b"%PDF-1.7",
        "b.md": b"# Raz",
        "c/d.html.gz": gzip.compress(b"<p>Dwa</p>"),
        "e.txt.gz": gzip.compress(b"Nie")[:-5],
        "f": b"<!DOCTYPE html><p>Trzy",
        os.fsdecode(b"g\xb9.txt"): "Sąd".encode("cp1250"),
        "h.txt": b"",
        ".git/config": b"Nie",
    }
    monkeypatch.chdir(tmp_path)
    for name, data in files.items():
        (tmp_path / "x" / name).parent.mkdir(exist_ok=True)
        (tmp_path / "x" / name).write_bytes(data)
    found, ran = read(cli, "./x/", "missing.txt")
    assert found == [
        ("./x/b.md", ["Raz"]),
        ("./x/c/d.html.gz", ["Dwa"]),
        ("./x/f", ["Trzy"]),
        ("./x/g\\xb9.txt", ["Sąd"]),
        ("./x/h.txt", []),
    ]
    assert [line.split(": ")[1] for line in ran.err.splitlines()] == ["./x/a.pdf", "./x/e.txt.gz", "missing.txt"]
    assert ran.status == 2


@pytest.mark.parametrize("kind", ["text", "jsonl"])
def test_a_small_file_that_unpacks_to_too_much_is_refused(cli, kind):
    packed = gzip.compress(b"a" * 3_000_000)
    found, ran = read(cli, "-", "--input", kind, "--set", "text.max_document_chars=100", stdin=packed)
    assert (found, ran.status) == ([], 2)
    assert "text.max_document_chars" in ran.err


def test_input_and_encoding_can_be_named(cli):
    found, _ = read(cli, "-", "--input", "text", "--encoding", "cp1251", stdin="{Да}".encode("cp1251"))
    assert found[0][1] == ["{Да}"]
    assert "not a known encoding" in cli("sentences", "-", "--encoding", "polski").err


def test_sentences_as_text(cli):
    assert cli("sentences", "-", stdin="Sto\xadpy\nspadły. Ceny rosną.").out == "Stopy spadły.\nCeny rosną.\n\n"


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (b"", []),
        (b"\n", [""]),
        ("\ufeffsąd\r\n\r\na\u2028b\x0cc\x85d\rkoniec".encode(), ["sąd", "", "a\u2028b\x0cc\x85d", "koniec"]),
        ("sąd\n\nĊ\n".encode("utf-16"), ["sąd", "", "Ċ"]),
        ("sąd\nktoś\n".encode("iso-8859-2") + b"\x80\x81\xfe\nkot", ["sąd", "ktoś", "", "kot"]),
    ],
)
def test_read_lines_gives_one_item_for_each_line(monkeypatch, data, expected):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))
    assert list(read_lines([])) == expected


HEADING = "Polityka pieniężna"
BODY = (
    "Rada Polityki Pieniężnej obniżyła stopy procentowe, ponieważ deficyt finansów publicznych zmalał. "
    'Stowarzyszenie "Wiosna" bada źródła inflacji oraz wpływ Johna Kennedy\'ego na ochronę środowiska.'
)
CLEAN = f"{HEADING}\n\n{BODY}"
ORDINARY = {
    "windows.txt": CLEAN.replace("\n", "\r\n").encode("cp1250"),
    "iso.txt": CLEAN.encode("iso-8859-2"),
    "wide.txt.gz": gzip.compress(CLEAN.encode("utf-16")),
    "decomposed.txt": unicodedata.normalize("NFD", CLEAN).encode(),
    "typeset.txt": CLEAN.replace("fi", "ﬁ")
    .replace("'", "’")
    .replace('"Wiosna"', "„Wiosna”")
    .replace(" ", "\xa0")
    .encode(),
    "unseen.txt": CLEAN.replace("en", "e\xadn").replace("ro", "r\u200bo").replace(".", ".\0").encode(),
    "wrapped.txt": f"{HEADING}\n{textwrap.fill(BODY, 40)}".replace("publicznych", "publi-\ncznych").encode(),
    "page.html": f"<h1>{HEADING}</h1><p>{BODY}".replace("stopy", "<b>stopy</b>").replace("ó", "&oacute;").encode(),
    "notes.md": f"# {HEADING}\n{BODY}".replace("stopy", "[**stopy**](https://nbp.pl)").encode(),
}


def test_ordinary_input_gives_the_concepts_of_clean_input(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in {"clean.txt": CLEAN.encode(), **ORDINARY}.items():
        (tmp_path / name).write_bytes(data)
    found = {
        record["id"]: [(concept["key"], concept["count"], concept["score"]) for concept in record["concepts"]]
        for record in records(cli("extract", "clean.txt", *ORDINARY, "--format", "jsonl"))
    }
    expected = found.pop("clean.txt")
    assert len(expected) > 5
    assert found == dict.fromkeys(ORDINARY, expected)


@pytest.mark.parametrize("format", ["table", "jsonl", "csv", "skos"])
def test_a_warning_is_shown_once_in_every_format(cli, format):
    ran = cli("extract", "-", "--format", format, stdin='{"text": "Stopy spadły.", "published": "kiedyś"}')
    assert ((ran.out + ran.err).count("which is no date"), ran.status) == (1, 0)


def test_a_command_without_records_shows_warnings_too(cli):
    ran = cli("sentences", "-", stdin="id;treść;data\n7;Stopy spadły.;kiedyś\n")
    assert ran.err.startswith('mianownik: 7: warning: "published" is ')


def test_terms_takes_fields_too(cli):
    ran = cli(
        "terms",
        "rank",
        "-",
        "--field",
        "text=skarga",
        "--quiet",
        stdin="nr;skarga\n" + "1;Stopy procentowe rosną.\n" * 3,
    )
    assert ("stopa procentowa" in ran.out, ran.status) == (True, 0)
