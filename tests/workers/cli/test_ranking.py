import json
import re

import pytest

from mianownik.resources import resource

CITIES = ["Krakowie", "Gdańsku", "Poznaniu", "Toruniu", "Lublinie", "Radomiu", "Opolu", "Płocku", "Sopocie", "Kaliszu"]
GOODS = ["kawę", "herbatę", "mąkę", "cukier", "masło", "mleko", "ryż", "kaszę", "miód", "sól", "pieprz", "olej"]


def archive(tags):
    """A shop's news, whose editor tags the goods and never the city."""
    texts = [
        (f"W {city} otwarto sklep. Ludzie w {city} kupują tam {one}.", one) for city in CITIES for one in GOODS[:6]
    ]
    return "".join(json.dumps({"text": text, "extra": {"tagi": tags(one)}}) + "\n" for text, one in texts)


def test_fitted_weights_rank_as_the_editor_tags(cli, tmp_path):
    weights = tmp_path / "weights.json"
    ran = cli("ranking", "fit", "-", "--tags", "extra.tagi", "-o", weights, stdin=archive(lambda one: [one, "handel"]))
    assert ran.status == 0
    assert ran.out.startswith("60 documents, 120 tags, of which 60 stand in their document")
    assert len(re.findall(r"^ +\d+\.\d  \w", ran.out, re.M)) == 3
    text = "W Elblągu otwarto sklep. Ludzie w Elblągu kupują tam miód."
    before, after = (
        json.loads(cli("extract", "-", "--format", "jsonl", *flags, stdin=text).out)["concepts"][0]["lemma"]
        for flags in ([], ["--set", f"concepts.ranking={weights}"])
    )
    assert (before, after) == ("Elbląg", "miód")
    assert json.loads(weights.read_text("utf-8"))["weights"]["concepts"]["sklep"] < 0


@pytest.mark.parametrize(
    ("flags", "tags", "said"),
    [
        ([], lambda one: [one], 'no document has tags in "tags"'),
        (["--tags", "extra.tagi"], lambda one: ["handel"], "tags must be words of the text"),
        (["--tags", "extra.tagi"], lambda one: [17], "list of strings"),
    ],
)
def test_nothing_is_written_from_tags_that_teach_nothing(cli, tmp_path, flags, tags, said):
    ran = cli("ranking", "fit", "-", *flags, "-o", tmp_path / "weights.json", stdin=archive(tags))
    assert (ran.status, list(tmp_path.iterdir())) == (2, [])
    assert said in ran.err


def test_a_table_explains_each_score(cli):
    lines = cli("extract", resource("config/samples/1-stopy-procentowe.json"), "--top", 1, "--explain").out.splitlines()
    assert lines[2].endswith("stopa procentowa")
    assert re.fullmatch(r" +frequency \+\d\.\d, .*title \+\d\.\d.*", lines[3])
