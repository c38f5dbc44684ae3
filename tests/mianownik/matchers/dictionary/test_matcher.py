import io
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mianownik import Extractor
from mianownik.errors import InputError
from mianownik.matchers.dictionary.automaton import compile_entries, read_automaton
from mianownik.matchers.dictionary.entry import Entry
from mianownik.matchers.dictionary.matcher import DictionaryMatcher
from mianownik.matchers.expressions import build_matchers
from mianownik.matchers.overlap import best_set, coverage
from mianownik.matchers.settings import MweSettings
from mianownik.morphology.grid import GENITIVE, PLURAL, SINGULAR
from mianownik.phrases.phrase import reinflect
from mianownik.settings import EngineSettings

MENTIONS = [
    ("Związek Lekkoatletyczny Krajów Bałkańskich", "ze Związkiem Lekkoatletycznym Krajów Bałkańskich", (0, 1)),
    ("stopa procentowa", "o stopach procentowych", (0, 1)),
    ("stopa procentowa", "Stopy procentowe rosną", (0, 1)),
    ("stopa procentowa", "OBNIŻKA STÓP PROCENTOWYCH", (0, 1)),
    ("Rynek pracy", "na rynku pracy", (0,)),
    ("KREDYT HIPOTECZNY", "spłata kredytu hipotecznego", (0, 1)),
    ("papiery wartościowe", "jest papierem wartościowym", (0, 1)),
    ("szkoła wyższa", "w szkołach wyższych", (0, 1)),
    ("prawo do akcji", "z prawami do akcji", (0,)),
    ("uczenie się", "o uczeniu się", (0,)),
    ("kobieta kot", "rola kobiety kota", (0, 1)),
    ("rzeka Wisła", "nad rzeką Wisłą", (0, 1)),
    ("rzeka Wisła", "nad rzeką Wisła", (0,)),
    ("Janusz Steinhoff", "dziękuję Januszowi Steinhoffowi", (0, 1)),
    ("glikokortykosteroid", "dawka glikokortykosteroidów", (0,)),
    ("człowiek", "wielu ludzi", (0,)),
    ("łódź", "płynie łodzią", (0,)),
    ("Łódź", "mieszka w Łodzi", (0,)),
    ("stan", "w dobrym stanie", (0,)),
    ("SQL", "pisze w SQL-u", (0,)),
    ("witamina B12", "leczenie witaminą B12", (0,)),
    ("Orlen S.A.", "zysk Orlenu S.A. wzrósł", (0,)),
    ("Bielsko-Biała", "w Bielsku-Białej", (0,)),
    ("terapia poznawczo-behawioralna", "dzięki terapii poznawczo-behawioralnej", (0, 1)),
    ("program „Czyste Powietrze”", 'cele programu "Czyste Powietrze"', (0,)),
    ("ustawa z dnia 5 marca 2001 r. o lasach", "zgodnie z ustawą z dnia 5 marca 2001 r. o lasach", (0,)),
]


@pytest.fixture(scope="module")
def everything(glossary):
    return glossary("\n".join(entry for entry, _, _ in MENTIONS))


@pytest.mark.parametrize(("entry", "text", "inflected"), MENTIONS)
def test_an_inflected_mention_comes_out_under_its_entry(everything, found, entry, text, inflected):
    assert [(form.lemma, form.inflected) for form in found(everything, text)] == [(entry, inflected)]


@pytest.mark.parametrize(
    "text",
    [
        "Związkiem Lekkoatletyczną Krajów Bałkańskich",  # gender
        "Związkiem Lekkoatletycznemu Krajów Bałkańskich",  # case
        "Związkiem Lekkoatletycznym Krajami Bałkańskimi",  # the complement changed
        "stopami procentową",  # number
        "procentowa stopa",
        "szkoły wysokiej",  # degree
        "Przepis stanowi, że",
    ],
)
def test_words_that_are_no_form_of_an_entry(everything, found, text):
    assert found(everything, text) == []


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        ("łódź", "mieszka w Łodzi"),
        ("Łódź", "płynie w łodzi"),
        ("Nowy Targ", "otwarto nowy targ"),
        ("Stany Zjednoczone", "w Stanie Zjednoczonym"),
        ("KOD", "wpisz kod"),
        ("oda", "list od brata"),
    ],
)
def test_a_name_is_not_a_common_word(glossary, found, entry, text):
    assert found(glossary(entry), text) == []


@pytest.mark.parametrize(
    ("entry", "key", "kind"),
    [
        ("Stopa procentowa", "stopa procentowa", "term"),
        ("papiery wartościowe", "papier wartościowy", "term"),
        ("dane osobowe", "dane osobowe", "term"),
        ("Podatek VAT", "podatek vat", "term"),
        ("Stany Zjednoczone", "Stany Zjednoczone", "name"),
    ],
)
def test_an_entry_has_the_key_that_the_rules_would_give(glossary, entry, key, kind):
    form = glossary(entry).base_form(entry)
    assert (form.lemma, form.key, form.kind) == (entry, key, kind)


def test_overlaps_go_to_the_set_that_covers_most_tokens(glossary, found):
    matcher = glossary("rada nadzorcza\nnadzorcza rola\nrada nadzorcza banku\nbank centralny Polski\nbank")
    assert [form.lemma for form in found(matcher, "radzie nadzorczej banku")] == ["rada nadzorcza banku"]
    longer = found(matcher, "radzie nadzorczej banku centralnego Polski")
    assert [form.lemma for form in longer] == ["rada nadzorcza", "bank centralny Polski"]


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.sets(st.tuples(st.integers(0, 9), st.integers(1, 4)), max_size=7))
def test_no_other_set_covers_more(drawn):
    def covered(spans):
        places = [place for start, end in spans for place in range(start, end)]
        return len(places) if len(places) == len(set(places)) else -1

    spans = [(start, start + length) for start, length in drawn]
    most = max(covered(subset) for size in range(len(spans) + 1) for subset in combinations(spans, size))
    assert covered(best_set(spans, coverage)) == most


def test_stars_say_which_words_inflect(glossary, found, workbench):
    matcher = glossary("*kobieta kot")
    assert [len(found(matcher, text)) for text in ("kobiety kot", "kobiety kota")] == [1, 0]
    phrase, numbers = matcher.entry_phrase("kobiecie kot")
    assert reinflect(phrase, workbench.lexicon.morphology, SINGULAR, GENITIVE) == "kobiety kot"
    assert numbers == SINGULAR | PLURAL


def test_the_extractor_gives_the_id_and_the_source(tmp_path):
    path = tmp_path / "terms.csv"
    path.write_text("id,term,synonyms\nE-1,produkt krajowy brutto,PKB|dochód narodowy\n", encoding="utf-8")
    extractor = Extractor(EngineSettings(mwe=MweSettings(dictionaries=(str(path),))))
    record = extractor.extract("Wzrost produktu krajowego brutto, czyli PKB, bywa mylony z dochodem narodowym.")
    [concept] = [concept for concept in record["concepts"] if "dictionary" in concept["sources"]]
    assert (concept["lemma"], concept["id"]) == ("produkt krajowy brutto", "E-1")
    assert [m["text"] for m in concept["mentions"]] == ["produktu krajowego brutto", "PKB", "dochodem narodowym"]


def test_accepted_terms_are_entries(workbench, found):
    options = workbench.lexicon, workbench.lemmatizer, MweSettings(patterns=False)
    assert build_matchers(*options) == []
    [matcher] = build_matchers(*options, ["popyt na pracę"])
    assert [form.lemma for form in found(matcher, "spadek popytu na pracę")] == ["popyt na pracę"]


@pytest.fixture(scope="module")
def compiled(workbench):
    file = io.BytesIO()
    compile_entries([Entry("czarna dziura", "czarna dziura", "7")], workbench.decliner).write(file)
    return file.getvalue()


def test_a_compiled_dictionary_reads_back(compiled, workbench):
    matcher = DictionaryMatcher([read_automaton(io.BytesIO(compiled), "d")], workbench.decliner, 10)
    assert matcher.base_form("czarnych dziur").entry == "7"


def test_a_damaged_or_newer_compiled_dictionary_is_refused(compiled):
    for damaged in compiled[:-3], compiled[:40], compiled[:-9] + b"x" + compiled[-8:]:
        with pytest.raises(InputError, match="damaged"):
            read_automaton(io.BytesIO(damaged), "d")
    with pytest.raises(InputError, match="newer"):
        read_automaton(io.BytesIO(compiled.replace(b'"version":1', b'"version":2')), "d")
