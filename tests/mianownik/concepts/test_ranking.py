"""What leads a document, what a score means, and where the weights come from."""

import re
from itertools import pairwise
from math import log

import orjson
import pytest

from mianownik import Document, Extractor, InputError, load_settings
from mianownik.concepts.ranking.features import FEATURES
from mianownik.concepts.ranking.profiles import RANKING_WEIGHTS, Profile, load_profile
from mianownik.concepts.ranking.wording import stem_of
from mianownik.resources import resource
from mianownik.weights import load_weights, save_weights

NEWS = Document(
    1,
    """Jan Kowalczyk

Warszawa, 12.03 (PAP) - Ryanair zlikwiduje latem dziesięć tras z lotniska w Modlinie. Powodem jest spór o opłaty
lotniskowe. Jak podaje Gazeta Wyborcza, zarząd lotniska chce podnieść opłaty lotniskowe we wtorek. Ta sprawa dotyczy
miliona osób, a każda osoba zapłaci więcej.

Czytaj też: Lufthansa otwiera bazę w Katowicach

Pasażerowie, którzy kupili bilety, dostaną zwrot pieniędzy. Urząd Lotnictwa Cywilnego sprawdzi, czy Ryanair przestrzega
praw pasażerów. Sprawa ma się wyjaśnić do piątku. (PAP)

Fot. Adam Nowak""",
    "Ryanair tnie połączenia z Modlina",
)
MAIL = """Dzień dobry Panie Marku,

przesyłam fakturę korygującą, bo na poprzedniej fakturze była błędna stawka VAT. Umowa serwisowa wygasa w grudniu.

Z poważaniem,

Katarzyna Zielińska"""
FORUM = "Witam wszystkich, mam problem z passatem. Mechanik mówi, że to wtryskiwacze. Ile kosztują wtryskiwacze?"
LESSON = (
    "Komórka nerwowa jest podstawową jednostką mózgu (ang. brain). Szczelinę między komórkami nazywamy synapsą. "
    "Neuroprzekaźnik, czyli związek przenoszący sygnał, jest uwalniany do szczeliny. "
)


def top(extractor, document, size=10):
    return [concept["key"] for concept in extractor.extract(document)["concepts"][:size]]


def scores(extractor, document):
    return {concept["key"]: concept["score"] for concept in extractor.extract(document)["concepts"]}


def survey_of(extractor, text):
    return extractor.evidence([extractor.match(event) for event in extractor.split(Document(1, text))])[1]


@pytest.mark.parametrize(
    ("document", "leaders"),
    [
        (NEWS, {"Ryanair", "Modlin", "opłata lotniskowa"}),
        (MAIL, {"faktura", "umowa serwisowa"}),
        (FORUM, {"wtryskiwacz"}),
        ("Iga Świątek w finale! Co za mecz", {"Iga Świątek"}),
    ],
    ids=["news", "mail", "forum", "tweet"],
)
def test_the_subjects_are_among_the_first_five_and_pass_the_threshold_for_tags(extractor, document, leaders):
    assert leaders <= set(top(extractor, document, 5))
    assert min(scores(extractor, document)[key] for key in leaders) >= 25


@pytest.mark.parametrize(
    ("document", "background"),
    [
        (NEWS, ["Jan Kowalczyk", "Adam Nowak", "PAP", "Warszawa", "Gazeta Wyborcza", "Lufthansa", "Katowice"]),
        (NEWS, ["sprawa", "osoba", "piątek"]),
        (MAIL, ["Katarzyna Zielińska", "Marek", "dzień dobry"]),
    ],
    ids=["credits", "generic words", "greetings"],
)
def test_what_a_text_is_not_about_stays_in_the_record_under_the_threshold(extractor, document, background):
    found = scores(extractor, document)
    assert [key for key in background if found[key] >= 15] == []


def test_a_text_about_nothing_has_no_tags(extractor):
    assert max(scores(extractor, "Dzień dobry, wrócę do sprawy w poniedziałek. Miłego dnia!").values()) < 25


def test_a_cue_of_a_credit_inside_a_sentence_is_none(extractor):
    plain, credited = "Miasto ma jedno źródło: Wisłę.", "Miasto ma jedno. Źródło: Wisła."
    assert scores(extractor, plain)["Wisła"] > 25 > scores(extractor, credited)["Wisła"]


def test_a_text_about_an_agency_is_led_by_it(extractor):
    text = "PAP ma nowego prezesa. Dziennikarze PAP protestują, bo PAP zamyka biura. Długi PAP rosną."
    assert "PAP" in top(extractor, Document(1, text, "Kryzys w PAP"), 2)


def test_a_top_ten_does_not_repeat_itself(extractor):
    sample = orjson.loads(resource("config/samples/1-stopy-procentowe.json").read_bytes())
    found = scores(extractor, Document(1, sample["text"], sample["title"]))
    assert next(iter(found)) == "stopa procentowa"
    assert {"stopa", "obniżka stóp procentowych"} <= set(list(found)[10:])


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [("stopa", "stóp", True), ("procentowa", "procentowych", True), ("rząd", "rządu", True), ("kara", "karta", False)],
)
def test_forms_of_a_word_share_a_stem(one, other, alike):
    assert (stem_of(one) == stem_of(other)) == alike


def test_an_editor_wants_the_name_and_an_index_the_defined_term(extractor):
    text = "Sherrington badał odruchy. Sherrington opisał też szczelinę, którą nazywamy synapsą."
    tables, survey = load_weights(resource(RANKING_WEIGHTS)), survey_of(extractor, text)
    indexing = Extractor(load_settings({"concepts.profile": "terms"}))
    assert (top(extractor, text, 1), top(indexing, text, 1)) == (["Sherrington"], ["synapsa"])
    assert Profile(tables, "topics").weights(survey).features["name"] == tables["topics"]["name"]


def test_auto_moves_towards_terms_by_small_steps_as_a_lesson_grows_by_a_sentence(extractor):
    genre = load_weights(resource(RANKING_WEIGHTS))["auto"]
    profile = Profile({"topics": {}, "terms": {"bias": 1}, "auto": genre}, "auto")

    def share_of_terms(text):
        return profile.weights(survey_of(extractor, text)).features["bias"]

    stems = map("".join, zip("bcdfgklmnprstwz", "aeiouy" * 3, "klmnprst" * 2, strict=False))
    lesson = "".join(f"Zjawisko to nazywamy {s}acją. Potem {s}izm ({s}oza) jest silny. {LESSON}" for s in stems)
    shares = [share_of_terms(lesson[: stop.end()]) for stop in re.finditer(r"\. (?=[A-Z])", lesson)]
    assert shares[0] < 0.05 < 0.5 < shares[-1]
    assert max(abs(later - earlier) for earlier, later in pairwise(shares)) < 0.1
    assert share_of_terms(NEWS.text * 10) < 0.05


def test_the_reasons_add_up_to_the_score_and_change_nothing_else(extractor):
    explained = Extractor(load_settings({"concepts.explain": True})).extract(NEWS)
    everything = explained["concepts"] + explained["title_concepts"]
    why = {concept["key"]: concept.pop("why") for concept in everything}
    assert explained["concepts"] == extractor.extract(NEWS)["concepts"]
    for concept in (concept for concept in everything if concept["score"] > 0.5):
        log_odds = log(concept["score"] / (100 - concept["score"]))
        assert sum(why[concept["key"]].values()) == pytest.approx(log_odds, abs=0.08)
    assert why["Ryanair"]["title"] > 0 > why["Lufthansa"]["credit"]
    assert "credit" not in why["Ryanair"]


def test_a_file_replaces_the_profiles_and_may_weigh_one_concept(tmp_path):
    save_weights(tmp_path / "w.json", {"ranking": {"frequency": 1}, "concepts": {"pies": log(9)}})
    extractor = Extractor(load_settings({"concepts.ranking": str(tmp_path / "w.json"), "concepts.profile": "terms"}))
    assert scores(extractor, "Widzę kota, kota, kota, psa i chomika.") == {"pies": 90, "kot": 75, "chomik": 50}


@pytest.mark.parametrize(
    ("tables", "said"),
    [({"ranking": {"colour": 1}}, 'no feature "colour"'), ({"names": {"bias": 1}}, 'no table "ranking"')],
)
def test_a_file_of_other_weights_is_refused(tmp_path, tables, said):
    save_weights(tmp_path / "w.json", tables)
    with pytest.raises(InputError, match=said):
        load_profile(str(tmp_path / "w.json"), "auto")


def test_the_shipped_weights_were_fitted_with_every_feature():
    tables = load_weights(resource(RANKING_WEIGHTS))
    assert set(tables["topics"]) == set(tables["terms"]) == set(FEATURES) - {"own weight"}
