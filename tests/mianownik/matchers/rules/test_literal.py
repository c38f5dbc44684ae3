"""Figures worked out by hand from the paper's formulas (4) and (5).

The example's "informacji" has four tags: singular genitive, dative and locative, and plural genitive. Its
"przetwarzaniu" is a noun (0.1 in a tag conflict) and a verbal noun (0.9), each singular dative and locative.
"""

import pytest

from tests.mianownik.matchers.rules.pupil import DEFAULTS

FIGURE_4 = "@(informacji przetwarzaniu = @przetwarzanie informacji)"


@pytest.mark.parametrize(
    ("text", "concept", "weight"),
    [
        ("informacji przetwarzaniu", "przetwarzanie informacji", 1.0),  # min(4/4, 2/2 × 0.1 + 2/2 × 0.9)
        ("książce czytaniu", "czytanie książki", 0.5),  # two of the four tags
        ("książek czytaniu", "czytanie książki", 0.25),  # one of the four
        ("książki czytaniu", "czytanie książki", 0.143),  # one shared, and three more of its own: 1/7
        ("informacji oknu", "okno informacji", 0.05),  # only a noun, and only dative: 1/2 × 0.1
        ("informacji gromadzeniu", "gromadzenie informacji", 0.9),  # only a verbal noun
    ],
)
def test_a_token_weighs_its_jaccard_index_times_its_transition(pupil, text, concept, weight):
    assert pupil.weights(FIGURE_4, text, literal=True)[concept] == weight


def test_every_output_tag_gives_a_string(pupil):
    found = pupil.weights(FIGURE_4, "książek czytaniu", literal=True)
    assert found == {"czytanie książki": 0.25, "czytanie książce": 0.25, "czytanie książek": 0.25}


@pytest.mark.parametrize(
    ("annotation", "text", "concepts"),
    [
        ("@(zwinne metodyki = zwinna @metodyka)", "Kupił długie wstążki.", {"długa wstążka"}),
        ("@(zwinne metodyki = zwinna @metodyka)", "Z długą wstążką i długie mosty.", set()),
        ("@(czyta książkę = @czytanie książki)", "On maluje ścianę, ona malowała bramę.", {"malowanie ściany"}),
        ("@(długą $, wąską drogą = długa @droga)", "Z nową, tanią książką i nową; tanią lampą.", {"nowa książka"}),
        ("@(oknem = @okno)", "Ryzyko rośnie z wiekiem.", {"wieko"}),  # every reading counts, however rare
    ],
)
def test_a_rule_matches_the_examples_own_tags_only(pupil, annotation, text, concepts):
    assert pupil.finds(annotation, text, literal=True) == concepts


@pytest.mark.parametrize(
    ("level", "text", "others", "weights"),
    [
        ("place", "informacji czytaniu", {}, (1.0, 0.1, 0.9, 0.09, 0.5)),  # of 0.1 and 0.9
        ("rule", "książek czytaniu", {"place_norm": "max"}, (1.15, 0.25, 0.9, 0.225, 0.575)),  # of 0.25 and 0.9
        ("sentence", "O książek czytaniu i książce czytaniu.", {}, (0.75, 0.25, 0.5, 0.125, 0.375)),  # of 0.25 and 0.5
        ("document", "O książek czytaniu. O książce czytaniu.", {}, (0.75, 0.25, 0.5, 0.125, 0.375)),
    ],
)
def test_the_norm_of_each_level(pupil, level, text, others, weights):
    for norm, weight in zip(("sum", "min", "max", "product", "mean"), weights, strict=True):
        found = pupil.weights(FIGURE_4, text, literal=True, **{f"{level}_norm": norm}, **others)
        assert set(found.values()) == {weight}, norm


def test_the_norms_hold_for_general_rules_too(pupil):
    annotation, text = "@structure pair 0.5\n@(stopą procentową = @stopa procentowa)", "O umowie kredytowej. " * 3
    assert pupil.weights(annotation, text) == {"umowa kredytowa": 1.5}
    assert pupil.weights(annotation, text, rule_norm="sum") == {"umowa kredytowa": 3.0}
    assert pupil.weights(annotation, text, document_norm="product") == {"umowa kredytowa": 0.125}


@pytest.mark.parametrize("literal", [False, True])
def test_the_weight_of_single_words(pupil, literal):
    assert pupil.weights("@(lampą = @lampa)", "Z książką.", literal=literal) == {"książka": 0.3}
    assert pupil.weights("@(lampą = @lampa)", "Z książką.", literal=literal, single_word_weight=0.7) == {"książka": 0.7}


def test_the_weights_of_a_tag_conflict(pupil):
    weights = {"conflict_weight": 0.4, "conflict_noun_weight": 0.2}
    found = pupil.weights(FIGURE_4, "O informacji gromadzeniu i informacji oknu.", literal=True, **weights)
    assert found == {"gromadzenie informacji": 0.4, "okno informacji": 0.1}


def test_literal_and_general_rules_run_together(pupil):
    general, literal = pupil.learn(DEFAULTS), pupil.learn(f"{FIGURE_4} @(lampą = @lampa)", literal=True)
    concepts = pupil.concepts(general._replace(rules=general.rules + literal.rules), "Z książką o informacji czytaniu.")
    counts = {concept["lemma"]: concept["count"] for concept in concepts}
    assert counts.items() >= {"książka": 1, "informacja": 1, "czytanie informacji": 1}.items()
