"""Each measure against values that were worked out apart from the code."""

import pytest

from mianownik.tools.terms.measures import c_value, keyness, log_likelihood, t_score
from mianownik.tools.terms.reference import general_polish, listed_reference, phrase_share
from tests.mianownik.tools.terms.records import ranked, record

# 20 words: "stopa" 5 times, "procentowy" 5, "wzrost" 2, "realny" 1.
TEXT = "wzrost stóp procentowych i wzrostu stóp procentowych a realna stopa procentowa to nie stopa procentowa ani"
TEXT += " stopą procentową nie jest"
CORPUS = [
    record(
        "a",
        TEXT,
        {
            "stopa procentowa": ["stóp procentowych", "stopa procentowa", "stopą procentową"],
            "wzrost stóp procentowych": ["wzrost stóp procentowych", "wzrostu stóp procentowych"],
            "realna stopa procentowa": ["realna stopa procentowa"],
            "wzrost": ["wzrost", "wzrostu"],
        },
    )
]


@pytest.mark.parametrize(
    ("by", "lemma", "score"),
    [
        ("frequency", "stopa procentowa", 5),
        ("c-value", "stopa procentowa", 3.5),  # log2(2) * (5 - (2 + 1) / 2); one outer term has another head
        ("c-value", "wzrost stóp procentowych", 3.169925),  # log2(3) * 2
        ("c-value", "wzrost", 0),  # 0.1 * (2 - 2 / 1)
        ("t-score", "stopa procentowa", 1.677051),  # (5 - 5 * 5 / 20) / sqrt(5)
        ("t-score", "wzrost stóp procentowych", 1.325825),  # (2 - 2 * 5 * 5 / 400) / sqrt(2)
        ("t-score", "wzrost", 0),
        ("keyness", "stopa procentowa", 24.997600),  # (250000 + 1) / (10000 + 1)
        ("keyness", "realna stopa procentowa", 50001),
        ("llr", "stopa procentowa", 21.867079),  # by scipy, as below
    ],
)
def test_scores_of_a_small_corpus(extractor, by, lemma, score):
    reference = listed_reference({"stopa procentowa": 10, "wzrost": 30}, 1000, extractor.lexicon)
    assert ranked(extractor, CORPUS, reference, by=by)[lemma].score == pytest.approx(score, abs=1e-5)


def test_formulas():
    assert t_score(8, [15828, 4675], 14307668) == pytest.approx(0.999932, abs=1e-6)
    assert c_value(14, 2, [11, 5, 3]) == pytest.approx(23 / 3)
    assert c_value(30, 1, []) == pytest.approx(3)
    assert keyness(20, 1e6, 50, 1e7, 10) == 2
    # The G-test of scipy.stats.chi2_contingency, without Yates's correction.
    assert log_likelihood(50, 10_000, 100, 1_000_000) == pytest.approx(272.786007)
    assert log_likelihood(100, 1_000_000, 50, 10_000) == pytest.approx(-272.786007)
    assert log_likelihood(10, 1000, 0, 1000) == pytest.approx(13.913195)
    assert log_likelihood(10, 100, 100, 1000) == pytest.approx(0)
    assert log_likelihood(3, 3, 5, 5) == 0


def test_a_filter_changes_no_score(extractor):
    terms = ranked(extractor, CORPUS, max_words=2, min_count=3)
    assert {lemma: term.score for lemma, term in terms.items()} == {"stopa procentowa": 3.5}


def test_a_phrase_lies_between_chance_and_its_rarest_word():
    assert phrase_share([0.01]) == pytest.approx(0.01)
    assert phrase_share([0.01, 0.0001]) == pytest.approx(1e-5)


@pytest.mark.parametrize(
    "counts",
    [
        {"stopa": 100, "procentowy": 10, "dom": 9890},
        {"stopa": 60, "stopie": 40, "procentowej": 4, "procentowych": 6, "domu": 9890},
    ],
    ids=["lemmas", "forms"],
)
def test_a_list_of_words_estimates_phrases(extractor, counts):
    reference = listed_reference(counts, None, extractor.lexicon)
    # sqrt(0.001 * 0.001 * 0.01) is 100 in a million.
    score = ranked(extractor, CORPUS, reference, by="keyness")["stopa procentowa"].score
    assert score == pytest.approx(250_001 / 101)


@pytest.mark.parametrize("by", ["llr", "keyness"])
def test_general_polish_puts_the_special_above_the_everyday(extractor, by):
    lemmas = ["kora przedczołowa", "hipokamp", "młody człowiek", "rok"]
    corpus = [record("a", " i ".join(lemmas * 5), {lemma: [lemma] for lemma in lemmas})]
    assert list(ranked(extractor, corpus, general_polish(extractor.lexicon), by=by)) == lemmas
