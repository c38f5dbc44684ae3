import json

import pytest


def test_one_line_out_for_each_line_in(cli):
    ran = cli("lemmatize", "--number", "keep", stdin="stóp procentowych\r\n\n   \n?!\nkotem\u2028psem\x00\nŁodzi")
    assert (ran.status, len(ran.out.splitlines())) == (0, 6)
    assert ran.out.startswith("stopy procentowe\n\n\n?!\n") and ran.out.endswith("\nŁódź\n")


def test_a_bad_span_is_reported_and_keeps_its_line(cli):
    spans = [{"text": "z Włoch", "start": 2, "end": 7}, {"text": "kot", "start": 1, "end": 9}, {"text": 1}]
    ran = cli("lemmatize", "--spans", stdin="\n".join([*map(json.dumps, spans), "kot", json.dumps(spans[0])]))
    assert (ran.status, ran.out) == (2, "Włochy\n\n\n\nWłochy\n")
    assert [line.split(":")[1] for line in ran.err.splitlines()] == [" line 2", " line 3", " line 4"]


def test_inflect(cli):
    first, second = map(json.loads, cli("inflect", "--format", "jsonl", "karta kredytowa", "?").out.splitlines())
    assert (first["lemma"], len(first["forms"])) == ("karta kredytowa", 14)
    assert first["forms"][4] == {"form": "kartą kredytową", "number": "sg", "case": "inst"}
    assert second == {"lemma": "?", "forms": []}
    assert "gen karty kredytowej kart kredytowych" in " ".join(cli("inflect", "karta kredytowa").out.split())


def test_a_plural_entry_of_a_dictionary_stays_plural(cli, tmp_path):
    (glossary := tmp_path / "terms.txt").write_text("prawa człowieka\n", encoding="utf-8")
    ran = cli("lemmatize", "--explain", "--dictionary", glossary, "prawami człowieka")
    assert ran.out.split("\t")[:2] == ["prawa człowieka", "dictionary"]


def test_learn_from_text_and_pairs_then_explain(cli, tmp_path):
    text, pairs, names = tmp_path / "a.txt", tmp_path / "b.tsv", tmp_path / "names.json"
    text.write_text("Wczoraj Rada Gminy obradowała. Podziękowano Radzie Gminy.", encoding="utf-8")
    pairs.write_text("Judy Garland\tJudy Garland\n", encoding="utf-8")
    assert cli("names", "learn", text, pairs, "-o", names).status == 0
    stored = json.loads(names.read_text(encoding="utf-8"))
    assert (stored["pairs"], set(stored["names"])) == (
        {"Radzie Gminy": {"Rada Gminy": 1}},
        {"Rada Gminy", "Judy Garland"},
    )
    ran = cli("lemmatize", "--names", names, "--explain", "Radą Gminy", "Radą Miasta")
    assert [line.split("\t")[:2] for line in ran.out.splitlines()] == [
        ["Rada Gminy", "attested"],
        ["Rada Miasta", "agreement"],
    ]


def test_learning_nothing_is_an_error(cli):
    ran = cli("names", "learn", "-", stdin="tu nie ma żadnej nazwy")
    assert (ran.status, ran.out) == (2, "")
    assert "no name" in ran.err


def test_swapped_columns_are_refused(cli):
    ran = cli("names", "learn", "--pairs", "-", stdin="Łodzi\tŁódź\n")
    assert (ran.status, ran.out) == (2, "")
    assert "put the base form first" in ran.err


@pytest.mark.parametrize(
    ("line", "phrase", "form"),
    [
        ("ZUS(subst:sg:$c:m3)\tZUS(subst:sg:$c:m3)", "ZUS", "ZUS-owi"),
        ("PIT(subst:sg:$c:m3)\tPIT(subst:sg:$c:m3)", "PIT", "PIT-cie"),
        ("ZUS", "ZUS", "ZUS-owi"),
        ("*ucho *środkowe", "ucho środkowe", "uszy środkowe"),
        (
            "operator(subst:$n:$c:m3) logiczny(adj:$n:$c:m3:pos)\toperator logiczny(subst:$n:$c:m3)",
            "operator logiczny",
            "operatory logiczne",
        ),
    ],
)
def test_an_entry_inflects_as_its_dictionary_says(cli, tmp_path, line, phrase, form):
    (tmp_path / "terms.dic").write_text(line, encoding="utf-8")
    ran = cli("inflect", phrase, "--dictionary", tmp_path / "terms.dic", "--format", "jsonl")
    assert form in [one["form"] for one in json.loads(ran.out)["forms"]]
