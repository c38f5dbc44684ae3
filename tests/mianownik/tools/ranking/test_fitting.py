import numpy as np
import pytest

from mianownik import Document, InputError
from mianownik.concepts.ranking.profiles import load_profile
from mianownik.tools.ranking.adapting import draw
from mianownik.tools.ranking.examples import Examiner
from mianownik.tools.ranking.fitting import folds, log_odds, regress
from mianownik.tools.ranking.tags import Speller, parse_tags, same


@pytest.mark.parametrize(
    ("field", "tags"),
    [
        (["stopy procentowe", " NBP ", ""], ["stopy procentowe", "NBP"]),
        ("stopy procentowe, NBP", ["stopy procentowe", "NBP"]),
        ("Bóg, honor, ojczyzna; NBP", ["Bóg, honor, ojczyzna", "NBP"]),
        ("inflacja|NBP", ["inflacja", "NBP"]),
        ("inflacja\r\nNBP\r\n", ["inflacja", "NBP"]),
        ("#inflacja #NBP", ["inflacja", "NBP"]),
        ("stopy procentowe", ["stopy procentowe"]),
        (None, []),
    ],
)
def test_tags_are_read_as_people_write_them(field, tags):
    assert parse_tags(field) == tags


@pytest.mark.parametrize("field", [17, [17, 18], [{"name": "NBP"}]])
def test_numbers_and_objects_are_no_tags(field):
    with pytest.raises(InputError, match="list of strings"):
        parse_tags(field)


@pytest.mark.parametrize(
    ("tag", "concept", "alike"),
    [
        ("Stopy Procentowe", "stopa procentowa", True),
        ("ozima pszenica", "pszenica ozima", True),
        ("stopa", "stopa procentowa", False),
        ("głosowanie", "głosujący", False),
    ],
)
def test_a_tag_is_a_concept_in_any_form(extractor, tag, concept, alike):
    speller = Speller(extractor.lexicon)
    assert same(speller.spell(tag), speller.spell(concept)) == alike


def test_an_example_knows_its_tags_and_is_scored_as_extract_scores_it(extractor):
    text = "Narodowy Bank Polski (NBP) obniżył stopy procentowe. Obniżka stóp procentowych cieszy kredytobiorców."
    document, examiner = Document(1, text), Examiner(extractor)
    example = examiner.example(document, ["NBP", "stopy procentowe", "gospodarka"])
    keys = [concept.form.key for concept in example.concepts]
    assert [key for key, chosen in zip(keys, example.chosen, strict=True) if chosen] == sorted(
        ["Narodowy Bank Polski", "stopa procentowa"], key=keys.index
    )
    assert examiner.f1(example, ["stopa procentowa", "Stopy procentowe", "gospodarka"]) == pytest.approx(200 / 12)
    scores = 100 / (1 + np.exp(-log_odds(example, load_profile("", "auto").weights(example.survey))))
    extracted = {concept["key"]: concept["score"] for concept in extractor.extract(document)["concepts"]}
    assert dict(zip(keys, scores, strict=True)) == pytest.approx(extracted, abs=0.01)


def test_regression_finds_the_odds_from_far_away():
    rows, chosen = np.array([[1.0, 0], [1, 0], [1, 1], [1, 1]]), np.array([1.0, 0, 1, 0])
    weights = regress(rows, chosen, np.array([1e3, 9e3, 1e3, 1e3]), np.full(4, 8.0), np.full(2, 1e-6))
    assert weights == pytest.approx([-8 - np.log(9), np.log(9)], abs=0.01)


def test_each_document_is_measured_once_and_never_by_weights_that_saw_it():
    parts = list(folds(range(13), 5))
    assert [one for _, unseen in parts for one in unseen] == list(range(13))
    assert all(sorted(seen + unseen) == list(range(13)) for seen, unseen in parts)


def test_a_sample_covers_the_whole_archive_in_its_order():
    drawn = draw(range(10_000), 50)
    assert (len(drawn), drawn) == (50, sorted(drawn))
    assert drawn[0] < 1000 < 9000 < drawn[-1]
