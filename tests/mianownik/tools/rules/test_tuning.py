from dataclasses import replace

import pytest

from mianownik.document import Document
from mianownik.tools.rules.gold import Gold, Quality, quality
from mianownik.tools.rules.tuning import gains, tune
from tests.mianownik.matchers.rules.pupil import DEFAULTS
from tests.mianownik.tools.rules.glossed import gold_documents

GOLD = [
    Gold(Document(one["id"], one["text"]), frozenset(term.replace(" ", "") for term in one["terms"]))
    for one in gold_documents(9)
]


def test_average_precision_by_hand():
    rows = [("kot", 0.1), ("drogi oddechowe", 0.2), ("pies", 0.9), ("stopa", 0.5)]
    concepts = [{"lemma": lemma, "key": lemma, "weight": weight} for lemma, weight in rows]
    found = quality(concepts, {"kot", "stopa", "okno"})
    assert found.by_score == pytest.approx(100 * (1 / 1 + 2 / 4) / 3)
    assert found.by_weight == pytest.approx(100 * (1 / 2 + 2 / 4) / 3)


def test_from_spoiled_weights_it_recovers_the_defaults(pupil):
    defaults = pupil.learn(DEFAULTS)
    upside_down = tuple(rule._replace(weight=round(1.02 - rule.weight, 2)) for rule in defaults.rules)
    spoiled = defaults._replace(rules=upside_down)
    tuned = tune(spoiled, GOLD, pupil.bench, 12, lambda: None)
    (documents, before, after), wanted = tuned.aside, pupil.bench.quality(defaults, GOLD[2::3])
    assert (documents, tuned.fitted[0], tuned.trials) == (3, 6, 12)
    assert before.both < wanted.both <= after.both
    assert after == pupil.bench.quality(tuned.model, GOLD[2::3])


def test_it_mends_a_spoiled_norm(pupil):
    model = pupil.learn("@(stopą procentową = @stopa procentowa)")
    text = "Mówiono o polityce pieniężnej. " + "Mówiono o umowie zbiorowej. " * 3
    gold = [Gold(Document(number, text), frozenset({"umowazbiorowa"})) for number in range(3)]
    spoiled = model._replace(settings=replace(model.settings, document_norm="min"))
    tuned = tune(spoiled, gold, pupil.bench, 30, lambda: None)
    assert tuned.model.settings.document_norm == "sum"
    assert [found.by_weight for found in tuned.aside[1:]] == [50, 100]


def test_the_documents_held_aside_do_not_steer_it(pupil):
    model = pupil.learn("@(stopą procentową = @stopa procentowa) @(nowym domem = nowy @dom) @(ceną ropy = @cena ropy)")
    misleading = [one._replace(terms=frozenset({"nowydom"})) if i % 3 == 2 else one for i, one in enumerate(GOLD)]
    honest, misled = (tune(model, gold, pupil.bench, 5, lambda: None).model for gold in (GOLD, misleading))
    assert honest == misled != model


def test_a_gain_and_its_error_by_hand():
    before, after = [Quality(10, 20)] * 3, [Quality(12, 20), Quality(14, 20), Quality(10, 32)]
    assert gains(before, after) == pytest.approx((3, ((4 + 1 + 9) / 2 / 3) ** 0.5))


def test_a_gain_on_one_document_alone_is_not_kept(pupil):
    model = pupil.learn("@(stopą procentową = @stopa procentowa)")
    texts = ["Mówiono o polityce pieniężnej. " + "Mówiono o umowie zbiorowej. " * 3, *["O umowie zbiorowej."] * 5]
    gold = [Gold(Document(number, text), frozenset({"umowazbiorowa"})) for number, text in enumerate(texts)]
    spoiled = model._replace(settings=replace(model.settings, document_norm="min"))
    assert pupil.bench.quality(model, gold).both > pupil.bench.quality(spoiled, gold).both
    assert tune(spoiled, gold, pupil.bench, 30, lambda: None).model == spoiled
