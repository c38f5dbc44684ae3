import pytest

from mianownik.matchers.rules.redundancy import redundant_rules
from tests.mianownik.matchers.rules.pupil import CORPUS, DEFAULTS

PLANTED = """
@structure planted 0.3
@(kartami kredytowymi = @karta kredytowa)
@(leczenie pacjenta = @leczenie pacjenta)
@(kotem = @kot)
@(czytaniem czytanych książek = @czytanie czytanych książek)
"""


def redundant(pupil, annotations, **settings):
    rules, chosen = pupil.learn(annotations, **settings)
    return [(found.rule, found.kept, found.duplicate) for found in redundant_rules(rules, chosen)]


@pytest.mark.parametrize(
    ("annotations", "found"),
    [
        ("@(stopą = @stopa) @(kotom = @kot) @(oknie = @okno)", [(1, 0, True), (2, 0, True)]),
        ("@structure a 0.5\n@(stopą = @stopa)\n@structure b\n@(kotom = @kot)", [(0, 1, True)]),
        ("@(podatkiem $od zysku = @podatek od zysku) @(umową o pracę = @umowa o pracę)", [(0, 1, False)]),
        ("@(źle znanym krajem = źle znany @kraj) @(bardzo dużym krajem = bardzo duży @kraj)", [(0, 1, False)]),
        # The narrower rule weighs more, or names the structure.
        ("@(ulgą $od zysku = @ulga od zysku)\n@structure any 0.5\n@(umową o pracę = @umowa o pracę)", []),
        ("@structure a\n@(ulgą $od zysku = @ulga od zysku)\n@structure b\n@(umową o pracę = @umowa o pracę)", []),
        # They match the same words but give other concepts, or match words that the other does not.
        ("@(jeziorem słonym = słone @jezioro) @(stopą procentową = @stopa procentowa)", []),
        ("@(hurtowniom danych = @hurtownia danych) @(grubościom pokryw = @grubość pokrywy)", []),
        ("@(szybkim kotem = szybki @kot) @($tym kotem = ten @kot)", []),
        ("@(ceną ropy = @cena ropy) @(zarządzaniu projektami = @zarządzanie projektami)", []),
    ],
)
def test_what_is_redundant(pupil, annotations, found):
    assert redundant(pupil, annotations) == found


def test_literal_rules_repeat_each_other_only_with_the_same_tags(pupil):
    annotations = "@(lampą = @lampa) @(lampie = @lampa) @(książką = @książka)"
    assert redundant(pupil, annotations, literal=True) == [(2, 0, True)]
    assert redundant(pupil, annotations, literal=True, sentence_norm="sum") == []


@pytest.mark.parametrize("settings", [{}, {"sentence_norm": "sum"}, {"sentence_norm": "min"}])
def test_planted_rules_go_and_the_concepts_stay(pupil, settings):
    general = "@structure any-preposition 0.5\n@(umową o pracę = @umowa o pracę)"
    model = pupil.learn(DEFAULTS + general + PLANTED, **settings)
    gone = {found.rule for found in redundant_rules(model.rules, model.settings)}
    assert {model.rules[index].structure for index in gone} >= {"planted", "noun-preposition-noun"}
    kept = model._replace(rules=tuple(rule for index, rule in enumerate(model.rules) if index not in gone))
    assert "planted" not in {rule.structure for rule in kept.rules}
    assert pupil.concepts(kept, CORPUS) == pupil.concepts(model, CORPUS)
