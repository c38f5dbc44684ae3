import pytest

from mianownik import Document, Extractor, load_settings
from mianownik.concepts.hierarchy import broader_keys


def by_key(extractor, text):
    return {concept["key"]: concept for concept in extractor.extract(text)["concepts"]}


def test_a_concept_has_its_key_head_mentions_and_place_in_the_hierarchy(extractor):
    record = extractor.extract(
        Document("a-17", "Bank obniżył stopy procentowe.", "Decyzja banku", meta={"source": "wire"})
    )
    assert (record["id"], record["meta"], record["sentences"], record["words"]) == ("a-17", {"source": "wire"}, 1, 4)
    assert {concept["key"] for concept in record["concepts"]} == {"bank", "stopa", "stopa procentowa"}
    concept = next(concept for concept in record["concepts"] if concept["key"] == "stopa procentowa")
    assert (concept["head"], concept["kind"], concept["broader"]) == ("stopa", "term", ["stopa"])
    assert concept["mentions"] == [{"start": 13, "end": 29, "text": "stopy procentowe"}]


def test_every_case_and_number_is_one_concept(extractor):
    text = "Usługa bankowa kosztuje. Nie ma usług bankowych. Handlują usługami bankowymi. Kupił usługę bankową."
    assert by_key(extractor, text)["usługa bankowa"]["count"] == 4


@pytest.mark.parametrize(
    ("text", "key", "lemma"),
    [
        (
            "Drogi oddechowe bolą. Nie ma dróg oddechowych. Jest w drogach oddechowych.",
            "droga oddechowa",
            "drogi oddechowe",
        ),
        ("Drogi oddechowe bolą. Nie ma dróg oddechowych. Idzie drogą oddechową.", "droga oddechowa", "droga oddechowa"),
        ("Drogi oddechowe bolą.", "droga oddechowa", "drogi oddechowe"),
        ("Drogi gminne się sypią.", "droga gminna", "droga gminna"),
        ("Bank podniósł stopy procentowe.", "stopa procentowa", "stopa procentowa"),
        ("Prawa człowieka są łamane.", "prawo człowieka", "prawa człowieka"),
        ("Woda jest prawem człowieka.", "prawo człowieka", "prawo człowieka"),
        (
            "Żądają przedterminowych wyborów parlamentarnych.",
            "przedterminowy wybór parlamentarny",
            "przedterminowe wybory parlamentarne",
        ),
        ("Wybory trwają. Nie ma wyborów. Głosują w wyborach.", "wybór", "wybory"),
        ("Wybory trwają. Nie ma wyborów. Żałuje tego wyboru.", "wybór", "wybór"),
        (
            "Bariery wejścia rosną. Nie ma barier wejścia. Walczą z barierami wejścia.",
            "bariera wejścia",
            "bariery wejścia",
        ),
        ("Stadiony stoją. Nie ma stadionów. Grają na stadionach.", "stadion", "stadion"),
        ("Cieszy się prawomocnym orzeczeniem.", "prawomocne orzeczenie", "prawomocne orzeczenie"),
        ("Stał przy drzwiach wejściowych.", "drzwi wejściowe", "drzwi wejściowe"),
        ("Handlują danymi osobowymi.", "dane osobowe", "dane osobowe"),
    ],
)
def test_number(extractor, text, key, lemma):
    assert by_key(extractor, text)[key]["lemma"] == lemma


def test_a_parasite_lemma_loses_to_the_one_that_covers_all_forms(extractor):
    concepts = by_key(extractor, "Przesunął krzywą podaży. Nie widać krzywej podaży. Mówił o krzywej podaży.")
    assert concepts["krzywa podaży"]["count"] == 3
    assert "krzywa podaż" not in concepts


def test_weights_join_by_sentence_and_then_by_document(extractor):
    text = "Astma to astma. Leczą astmę."
    assert by_key(extractor, text)["astma"]["weight"] == 0.6  # max(0.3, 0.3) + 0.3
    summing = Extractor(load_settings({"rules.sentence_norm": "sum", "rules.document_norm": "mean"}))
    assert by_key(summing, text)["astma"]["weight"] == 0.45  # (0.3 + 0.3 and 0.3) / 2


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        ("Ten stan nazywamy monopolem naturalnym.", "Ten stan wiążemy z monopolem naturalnym."),
        ("Monopol naturalny, czyli rynek jednej firmy, trwa.", "Monopol naturalny nadal trwa."),
        ("Znają monopol naturalny. Lubią monopol naturalny.", "Znają monopol naturalny. Lubią go."),
        ("Znają monopol naturalny.", "Znają monopol naturalny kolei."),
        (
            Document(1, "Znają monopol naturalny.", "O monopolu naturalnym"),
            Document(1, "Znają monopol naturalny.", "Inne"),
        ),
    ],
)
def test_definitions_repetition_standing_alone_and_the_title_raise_the_score(extractor, better, worse):
    high, low = (by_key(extractor, text)["monopol naturalny"]["score"] for text in (better, worse))
    assert high > low


def test_a_rare_word_scores_above_a_common_one(extractor):
    concepts = by_key(extractor, "Widzą osobę oraz synapsę.")
    assert concepts["synapsa"]["score"] > concepts["osoba"]["score"]


def test_a_limit_keeps_the_best_and_counts_all(extractor):
    text = "Inflacja bazowa to wzrost cen bez żywności. Inflację bazową liczy bank centralny."
    whole, cut = extractor.extract(text), extractor.extract(text, limit=2)
    assert cut["concepts"] == whole["concepts"][:2]
    assert cut["total_concepts"] == len(whole["concepts"]) > 2
    scores = [concept["score"] for concept in whole["concepts"]]
    assert scores == sorted(scores, reverse=True)


@pytest.mark.parametrize(
    ("key", "known", "expected"),
    [
        ("mały zielony ludzik", ["mały ludzik", "zielony ludzik", "ludzik"], ["mały ludzik", "zielony ludzik"]),
        ("mały zielony ludzik", ["ludzik"], ["ludzik"]),
        ("zielony ludzik", ["ludzik"], ["ludzik"]),
        ("zielony ludzik", [], []),
        ("ludzik", ["ludzik"], []),
    ],
)
def test_broader_concepts_are_the_nearest_known_ones(key, known, expected):
    assert broader_keys(key, "ludzik", dict.fromkeys(known, "ludzik")) == expected


@pytest.mark.parametrize(
    ("text", "key", "absent"),
    [
        ("Zelkotrina działa szybko. Podano zelkotrinę.", "zelkotrina", "Zelkotrina"),
        ("Łódź rośnie. Mieszkam w Łodzi.", "Łódź", "łódź"),
    ],
)
def test_mentions_within_sentences_decide_about_a_capital_that_opens_one(extractor, text, key, absent):
    concepts = by_key(extractor, text)
    assert concepts[key]["count"] == 2
    assert absent not in concepts


@pytest.mark.parametrize(
    "text", ["Pyłem zawieszonym nazywamy mieszaninę cząstek.", "Mieszaninę cząstek nazywamy pyłem zawieszonym."]
)
def test_the_phrase_in_the_instrumental_is_the_one_that_is_named(extractor, text):
    assert extractor.extract(text)["concepts"][0]["lemma"] == "pył zawieszony"
