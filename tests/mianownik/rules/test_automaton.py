from mianownik.rules import automaton
from tests.mianownik.rules.pupil import CORPUS, DEFAULTS


def test_forgetting_states_changes_nothing(pupil, monkeypatch):
    model, text = pupil.learn(DEFAULTS), "\n\n".join([CORPUS] * 12)
    remembered = pupil.concepts(model, text)
    monkeypatch.setattr(automaton, "_MOST_STATES", 5)
    assert pupil.concepts(model, text) == remembered != []


def test_a_rule_stops_at_the_end_of_a_sentence(pupil):
    annotation = "@(stopą procentową = @stopa procentowa)"
    assert pupil.finds(annotation, "Karta kredytowa jest tania.") == {"karta kredytowa"}
    assert pupil.finds(annotation, "Karta\n\nKredytowa jest tania.") == set()


def test_two_sets_of_rules_take_turns_on_the_same_words(pupil):
    text = "Kupił długie wstążki."
    nouns, phrases = "@(stopą = @stopa)", "@(zielonym ludzikiem = zielony @ludzik)"
    found = [pupil.finds(source, text) for source in (nouns, phrases, nouns)]
    assert found == [{"wstążka"}, {"długa wstążka"}, {"wstążka"}]
