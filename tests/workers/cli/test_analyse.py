import orjson
import pytest

PARAGRAPHS = """<?xml version="1.0" encoding="ISO-8859-2"?>
<!DOCTYPE cesAna SYSTEM "xcesAnaIPI.dtd">
<cesAna type="pre_morph"><cesHeader>Nagłówek</cesHeader><chunkList>
<chunk type="p" id="p1">Żółw &amp; <hi>jeż</hi></chunk>
<chunk type="p">Śpią</chunk>
</chunkList></cesAna>""".encode("iso-8859-2")


def records(ran):
    assert (ran.status, ran.err) == (0, "")
    return [orjson.loads(line) for line in ran.out.splitlines()]


def test_jsonl_has_offsets_in_the_text_as_sent(cli):
    text = "😀  O  no\u00adwej metamfetaminie o 12:30."
    [record] = records(cli("analyse", "-", "--format", "jsonl", stdin=orjson.dumps({"id": 7, "text": text})))
    assert record["id"] == 7
    assert all(text[token["start"] : token["end"]] == token["text"] for token in record["tokens"])
    assert [(token["type"], *token["readings"][0].values()) for token in record["tokens"][1:4]] == [
        ("word", "o", "prep:loc", "morfeusz"),
        ("word", "nowy", "adj:sg:loc:f:pos", "morfeusz"),
        ("word", "metamfetamina", "subst:sg:dat.loc:f", "guesser"),
    ]
    assert record["tokens"][-2]["type"] == "datetime"


def test_the_table_has_a_line_for_each_reading(cli):
    lines = [line.split() for line in cli("analyse", "-", stdin="miałem").out.splitlines()[1:3]]
    assert lines[0][0] == "miałem"
    assert {tuple(line[-3:]) for line in lines} == {
        ("mieć", "praet:sg:m1.m2.m3:pri:imperf", "morfeusz"),
        ("miał", "subst:sg:inst:m3", "morfeusz"),
    }


def test_conllu_in_the_tags_of_the_national_corpus(cli):
    out = cli("analyse", "-", "--format", "conllu", "--convert", "morfeusz-to-nkjp", stdin="Spałam w Polsce.").out
    rows = [line.split("\t") for line in out.splitlines() if line[:1].isdigit()]
    assert "# text = Spałam w Polsce.\n" in out
    assert out.endswith("\n\n")
    assert [(*row[:5], row[9]) for row in rows] == [
        ("1", "Spała", "spać", "VERB", "praet:sg:f:imperf", "SpaceAfter=No"),
        ("2", "m", "być", "AUX", "aglt:sg:pri:imperf:nwok", "_"),
        ("3", "w", "w", "ADP", "prep:loc:nwok", "_"),
        ("4", "Polsce", "Polska", "PROPN", "subst:sg:loc:f", "SpaceAfter=No"),
        ("5", ".", ".", "PUNCT", "interp", "_"),
    ]
    assert rows[3][5] == "Case=Loc|Gender=Fem|Number=Sing"


@pytest.mark.parametrize("piped", [False, True])
def test_paragraph_xml(cli, tmp_path, piped):
    (tmp_path / "a.xml").write_bytes(PARAGRAPHS)
    found = records(cli("analyse", "-" if piped else tmp_path, "--format", "jsonl", stdin=PARAGRAPHS))
    assert [(one["id"].rpartition("#")[2], [token["text"] for token in one["tokens"]]) for one in found] == [
        ("p1", ["Żółw", "&", "jeż"]),
        ("2", ["Śpią"]),
    ]


def test_a_bad_file_does_not_stop_the_rest(cli, tmp_path):
    (tmp_path / "a.xml").write_text("<p>\nkot")
    (tmp_path / "b.txt").write_text("pies")
    ran = cli("analyse", tmp_path)
    assert ran.status == 2
    assert "a.xml:2: not valid XML" in ran.err
    assert "pies" in ran.out
