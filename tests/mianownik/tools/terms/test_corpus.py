from contextlib import closing

import pytest

from mianownik.errors import InputError
from mianownik.tools.terms.corpus import Corpus
from mianownik.tools.terms.frequencies import is_frequency_list, parse_frequencies
from mianownik.tools.terms.ranking import Query, rank
from mianownik.tools.terms.tally import written_form
from tests.mianownik.tools.terms.records import mentions, ranked, record


@pytest.mark.parametrize(
    ("pairs", "counts"),
    [
        # The winner was never given the parasite's form, but has it.
        ([("krzywej podaży", "krzywa podaż")] * 2 + [("krzywą podaży", "krzywa podaży")], {"krzywa podaży": 3}),
        ([("stopy zwrotu", "stop zwrotu"), ("stopą zwrotu", "stopa zwrotu")], {"stopa zwrotu": 2}),
        ([("stopy metali", "stopa metali"), ("stopem metali", "stop metali")], {"stop metali": 2}),
        ([("Nowaka", "Nowaka"), ("Nowakiem", "Nowak")], {"Nowak": 2}),
        # A longer phrase follows the one inside it.
        (
            [
                ("krzywej podaży", "krzywa podaż"),
                ("krzywą podaży", "krzywa podaży"),
                ("nowej krzywej podaży", "nowa krzywa podaż"),
            ],
            {"krzywa podaży": 2, "nowa krzywa podaży": 1},
        ),
        # The same forms and structure: the prior decides.
        ([("wieku", "wieko"), ("wieku", "wiek")], {"wiek": 2}),
        # Each has a form of its own.
        (
            [("polityka", "polityk"), ("politykiem", "polityk"), ("polityką", "polityka")],
            {"polityk": 2, "polityka": 1},
        ),
        ([("Łodzi", "Łódź"), ("łodzi", "łódź"), ("łodzią", "łódź")], {"Łódź": 1, "łódź": 2}),
        ([("rynku pracy", "rynek pracy"), ("rynkiem prac", "rynek prac")], {"rynek pracy": 1, "rynek prac": 1}),
        # Only in the plural, over several documents.
        ([("dróg oddechowych", "droga oddechowa")] * 3, {"drogi oddechowe": 3}),
        ([("dróg oddechowych", "droga oddechowa")] * 2, {"drogi oddechowe": 2}),
        ([("dróg gminnych", "droga gminna")] * 2, {"droga gminna": 2}),
        (
            [("dróg oddechowych", "droga oddechowa")] * 3 + [("drogą oddechową", "droga oddechowa")],
            {"droga oddechowa": 4},
        ),
        ([("stopy zwrotu", "stopa zwrotu")] * 3, {"stopa zwrotu": 3}),
        ([("stadionów", "stadion")] * 3, {"stadion": 3}),
    ],
)
def test_base_forms_across_documents(extractor, pairs, counts):
    for order in (pairs, pairs[::-1]):
        assert {lemma: term.count for lemma, term in ranked(extractor, mentions(*order)).items()} == counts


@pytest.mark.parametrize(("other", "winner"), [("adjective-noun", "krzywa podaż"), ("noun-genitive", "krzywa podaży")])
def test_the_commoner_structure_breaks_a_tie(extractor, other, winner):
    pairs = [("krzywej podaży", "krzywa podaż"), ("krzywej podaży", "krzywa podaży"), ("inny", "inny")]
    terms = ranked(extractor, mentions(*pairs, structures={"krzywa podaż": "adjective-noun", "inny": other}))
    assert terms.keys() == {winner, "inny"}
    assert set(terms[winner].keys) == {"krzywa podaż", "krzywa podaży"}


def test_a_parasite_is_no_second_outer_term(extractor):
    records = [
        record(1, "stopy zwrotu", {"stop zwrotu": ["stopy zwrotu"], "zwrot": ["zwrotu"]}),
        record(2, "stopą zwrotu", {"stopa zwrotu": ["stopą zwrotu"], "zwrot": ["zwrotu"]}),
    ]
    assert ranked(extractor, records)["zwrot"].score == 0


@pytest.mark.parametrize(
    ("events", "left"),
    [
        ([("kot", None), ("pies", None)], ["pies"]),
        ([("kot", 2), ("pies", 1)], ["kot"]),
        ([("kot", 1), ("kot", 1)], ["kot"]),
        ([("kot", 1), (None, 2)], []),
        ([(None, 2), ("kot", 1)], []),
        ([("kot", 1), (None, None)], []),
        ([("kot", 1), (None, 2), ("pies", 3)], ["pies"]),
    ],
)
def test_only_the_last_version_counts(extractor, events, left):
    with closing(Corpus(extractor)) as corpus:
        for word, time in events:
            corpus.add(record(7, word, {word: [word]}, time)) if word else corpus.delete("7", time)
        list(corpus.settle())
        assert [(term.lemma, term.count) for term in rank(corpus, Query())] == [(word, 1) for word in left]
        assert corpus.words == corpus.documents == corpus.word_counts().total() == len(left)


@pytest.mark.parametrize(("continued", "alone", "kept"), [(10, 1, False), (10, 2, True), (7, 0, True)])
def test_a_phrase_that_is_nearly_always_continued_is_a_fragment(extractor, continued, alone, kept):
    text = " i ".join(["jednostka samorządu terytorialnego"] * continued + ["jednostka samorządu"] * alone)
    concepts = {"jednostka samorządu": ["jednostka samorządu"], "samorząd terytorialny": ["samorządu terytorialnego"]}
    records = [record(1, text, concepts)]
    assert ranked(extractor, records).keys() == (concepts.keys() if kept else {"samorząd terytorialny"})
    assert ranked(extractor, records, fragments=True).keys() == concepts.keys()


@pytest.mark.parametrize(("start", "kept"), [("przepisy o ochronie", False), ("przepisy ochrony", True)])
def test_after_a_preposition_any_continuation_counts(extractor, start, kept):
    longer = [f"{start} {word}" for word in ("lasów", "danych", "zabytków", "roślin")]
    records = [record(1, " i ".join(longer * 2), {phrase: [phrase] for phrase in (start, *longer)})]
    assert (start in ranked(extractor, records)) == kept


@pytest.mark.parametrize("padding", [0, 1985, 1999, 4100])
def test_an_example_has_whole_words_on_each_side(extractor, padding):
    text = "x" * padding + " <p>Bank\npodniósł stopy procentowe &amp; marże.</p> " + "słowo " * 40
    with closing(Corpus(extractor, examples=1)) as corpus:
        corpus.add(record("a", text, {"stopa procentowa": ["stopy procentowe"]}), text)
        list(corpus.settle())
        (((document, before, mention, after),),) = [term.examples for term in rank(corpus, Query(examples=1))]
    assert (document, before.lstrip("…"), mention) == ("a", "Bank podniósł ", "stopy procentowe")
    assert after.startswith(" & marże. słowo")
    assert after.endswith(" słowo…")


@pytest.mark.parametrize(
    ("text", "lemma", "form"),
    [
        ("Stopy\r\n  procentowej", "stopa procentowa", "stopy procentowej"),
        ("stopy pro-\ncentowej", "stopa procentowa", "stopy procentowej"),
        ("stopy</b>&nbsp;procentowej", "stopa procentowa", "stopy procentowej"),
        ("Fazie REM", "faza REM", "fazie REM"),
        ("Unii Europejskiej", "Unia Europejska", "Unii Europejskiej"),
    ],
)
def test_forms_lose_their_layout(text, lemma, form):
    assert written_form(text, lemma) == form


@pytest.mark.parametrize(
    "text",
    [
        "stopa procentowa\t1200\ndom\t30\n",
        "   1200 stopa procentowa\n     30 dom\n",
        "stopa procentowa 1200\r\n\r\nDom 30\r\n",
        'Lista\nlp;hasło;liczba\n1;"stopa procentowa";1 200\n2;dom;30\n',
        'word,ipm,freq\nstopa procentowa,0.5,"1,200"\ndom,0.1,30\n',
        ",,freq,ipm\nstopa procentowa,subst,1200.0,3.5\ndom,subst,20.0,1.5\ndom,adv,10.0,1\n",
    ],
)
def test_frequency_lists(text):
    assert is_frequency_list(text)
    assert parse_frequencies(text, "f") == {"stopa procentowa": 1200, "dom": 30}


def test_a_total_is_no_word_and_a_bad_count_is_an_error():
    assert parse_frequencies("a;1\nb;2\nc;4\nRazem;7\n", "f") == {"a": 1, "b": 2, "c": 4}
    with pytest.raises(InputError, match="f:2: expected a count in column 2"):
        parse_frequencies("hasło;liczba\na;brak\nb;2\nc;4\n", "f")


@pytest.mark.parametrize("text", ["", "Bank obniżył stopy.\nRynek wzrósł o 5\nprocent.\n", "Art. 1\nUstawa określa.\n"])
def test_prose_is_no_frequency_list(text):
    assert not is_frequency_list(text)
