import pytest

from mianownik.errors import InputError
from mianownik.matchers.model import ExpressionModel
from mianownik.matchers.patterns import runs
from mianownik.matchers.patterns.counts import PatternCounts
from mianownik.matchers.patterns.elements import category_of
from mianownik.matchers.patterns.matcher import PatternMatcher
from mianownik.tools.expressions.builder import FalseEntries
from mianownik.tools.expressions.corpus import from_brackets
from mianownik.tools.expressions.counting import count_patterns
from mianownik.tools.expressions.spool import LearningExample, tokens_of


@pytest.fixture(scope="module")
def learned(workbench):
    """`learned(lines)` gives the counts of sentences in bracket notation."""

    def examples(line):
        article = from_brackets(line, 1)
        analysed = workbench.lexicon.read(article.document.text)
        texts = [word.text for word in analysed.words]
        marks = []
        for mark in article.marks:
            start, end = tokens_of(mark[:2], texts, analysed.starts)
            stars = [tokens_of(star, texts, analysed.starts)[0] - start for star in mark.inflecting]
            marks.append(LearningExample(start, end, stars))
        return analysed, marks

    return lambda lines: count_patterns(lambda _: map(examples, lines))


def matcher(workbench, counts, threshold=0.5, **options):
    return PatternMatcher(counts, workbench.lexicon.morphology, threshold, 100, **options)


@pytest.mark.parametrize(
    ("phrase", "pattern"),
    [
        ("czarnej dziury", "*adj *noun"),
        ("chlorkiem sodu", "*noun noun:gen"),
        ("prawem do pracy", "*noun do noun"),
        ("Polskim Związkiem Lekkiej Atletyki", "*Adj *Noun Adj:gen Noun"),
        ("Janem Nowakiem", "*Given *Surname"),
    ],
)
def test_a_run_is_written_as_tags(workbench, phrase, pattern):
    assert runs.describe(map(category_of, workbench.lexicon.read(phrase).words[1:-1])).pattern == pattern


def test_a_pattern_finds_words_that_it_was_not_learned_from(workbench, learned, found):
    patterns = matcher(workbench, learned(["Reaguje z [*tlenkiem węgla]."] * 10))
    assert [form.lemma for form in found(patterns, "Miesza się z chlorkiem sodu.")] == ["chlorek sodu"]
    assert found(patterns, "Miesza się z zimną wodą.") == []


def test_the_context_tells_places_apart(workbench, learned):
    counts = learned(["Reaguje z [*tlenkiem węgla].", "Zajął się naprawą roweru wczoraj."] * 10)

    def scores(**options):
        patterns = matcher(workbench, counts, 0.01, **options)
        texts = "Miesza się z chlorkiem sodu.", "Zajął się chlorkiem sodu wczoraj."
        return [score for text in texts for _, _, score in patterns.scores(workbench.lexicon.read(text))]

    (likely, unlikely), (first, second) = scores(), scores(context=False)
    assert unlikely < 0.2 < first == second < 0.8 < likely


def test_the_marks_say_which_words_of_a_pattern_inflect(workbench, learned, found):
    lemmas = [
        found(matcher(workbench, learned([line] * 10)), "Idzie brzegiem rzeki Narwi.")[0].lemma
        for line in ("Idzie brzegiem [*rzeki *Odry].", "Idzie brzegiem [*rzeki Odry].")
    ]
    assert lemmas == ["rzeka Narew", "rzeka Narwi"]


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("Rozmawiał z Janem Kowalskim.", "Jan Kowalski"),
        ("Mieszka w Stanach Zjednoczonych.", "Stany Zjednoczone"),
        ("Pisze o Europejskim Banku Centralnym.", "Europejski Bank Centralny"),
    ],
)
def test_the_default_patterns(workbench, found, text, lemma):
    forms = found(matcher(workbench, ExpressionModel().patterns(), 0.3), text)
    assert [(form.lemma, form.kind, form.source) for form in forms] == [(lemma, "name", "patterns")]


def test_a_term_loses_its_capital_and_its_plural(workbench, learned, found):
    [form] = found(matcher(workbench, learned(["[*Czarne *dziury] rosną."] * 10)), "Białe plamy znikają.")
    assert (form.key, form.plural, form.head, form.kind) == ("biała plama", "białe plamy", "plama", "term")


def test_matches_do_not_depend_on_what_the_automaton_remembers(workbench, monkeypatch):
    analysed = workbench.lexicon.read("Poseł Jan Nowak był w Sądzie Okręgowym w Łodzi i w gminie Teresin.")
    patterns = matcher(workbench, ExpressionModel().patterns(), 0.05)
    first = patterns.scores(analysed)
    monkeypatch.setattr(runs, "_MOST_STEPS", 0)
    assert first
    assert patterns.scores(analysed) == first


def test_stored_counts_read_back_and_bad_ones_are_refused(learned):
    counts = learned(["Reaguje z [*tlenkiem węgla]."])
    stored = counts.to_json()
    assert PatternCounts.from_json(stored, "m") == counts
    with pytest.raises(InputError, match="newer"):
        PatternCounts.from_json(stored.replace(b'"version":1', b'"version":2'), "m")
    for broken in stored[:-9], stored.replace(b"[1,1]", b"[2,1]"), b"[]":
        with pytest.raises(InputError, match="not a model"):
            PatternCounts.from_json(broken, "m")


@pytest.mark.parametrize(
    ("phrase", "false"),
    [
        ("wrzesień 2011", True),
        ("15 marca", True),
        ("połowa XIX wieku", True),
        ("część Sztokholmu", True),
        ("północna część Sztokholmu", True),
        ("pobliże Jerozolimy", True),
        ("część mowy", False),
        ("Dzień Matki", False),
        ("rok świetlny", False),
        ("premier Polski", False),
    ],
)
def test_false_entries(workbench, phrase, false):
    assert FalseEntries().is_false(workbench.decliner.tokens(phrase).words) == false
