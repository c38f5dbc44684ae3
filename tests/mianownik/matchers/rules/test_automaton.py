from mianownik import Extractor, load_settings
from tests.mianownik.matchers.rules.pupil import CORPUS


def test_forgetting_states_words_and_phrases_changes_nothing(extractor):
    forgetful = Extractor(load_settings({"morphology.cache_size": 5, "text.event_chars": 1}))
    text = "\n\n".join([CORPUS] * 3)
    assert forgetful.extract(text)["concepts"] == extractor.extract(text)["concepts"] != []


def test_a_rule_stops_at_the_end_of_a_sentence(pupil):
    annotation = "@(stopą procentową = @stopa procentowa)"
    assert pupil.finds(annotation, "Karta kredytowa jest tania.") == {"karta kredytowa"}
    assert pupil.finds(annotation, "Karta\n\nKredytowa jest tania.") == set()


def test_two_sets_of_rules_take_turns_on_the_same_words(pupil):
    text = "Kupił długie wstążki."
    nouns, phrases = "@(stopą = @stopa)", "@(zielonym ludzikiem = zielony @ludzik)"
    found = [pupil.finds(source, text) for source in (nouns, phrases, nouns)]
    assert found == [{"wstążka"}, {"długa wstążka"}, {"wstążka"}]
