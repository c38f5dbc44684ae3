import pytest


def lemmas(extractor, text):
    return {concept["lemma"] for concept in extractor.extract(text)["concepts"]}


@pytest.mark.parametrize(
    ("passage", "names"),
    [
        ("The government said it would not comment on the data problem in Warsaw.", {"Warsaw"}),
        ("„We will not accept any new taxes”, said Angela Merkel.", {"Angela Merkel"}),
        ("Das ist nicht gut, aber wir haben es so gewollt.", set()),
        ("Le gouvernement a dit que la loi ne sera pas votée.", set()),
        ("Vláda schválila nový zákon o daních a poslala ho do senátu.", set()),
        ("Он подписал новый закон о налогах.", set()),
    ],
)
def test_another_language_gives_only_its_names(extractor, passage, names):
    assert lemmas(extractor, f"Rząd przyjął ustawę. {passage} Opozycja protestuje.") == {
        "rząd",
        "ustawa",
        "opozycja",
        *names,
    }


def test_a_quotation_leaves_the_polish_round_it(extractor):
    text = "Minister finansów powiedział „we will not accept any new taxes this year” i opuścił salę."
    assert lemmas(extractor, text) == {"minister finansów", "minister", "finanse", "sala"}


@pytest.mark.parametrize(
    ("text", "phrase", "piece"),
    [
        ("Stosujemy metody machine learningu.", "machine learning", "machine"),
        ("Rozpowszechniał plotki w social mediach.", "social media", "social"),
        ("Jada w fast foodach.", "fast food", "fasty"),
        ("Pracuje w think tanku.", "think tank", "tank"),
        ("Wdrożono smart contracty.", "smart contract", "smart contracty"),
        ("Kod jest w modelu open source.", "open source", "source"),
        ("Korzystamy z tego frameworka.", "framework", "frameworek"),
        ("Dane są w blockchainie.", "blockchain", "blockchaina"),
        ("Firma inwestuje w big data.", "big data", "biga"),
        ("Wykryto bakterie Helicobacter pylori.", "Helicobacter pylori", "Helicobacter"),
        ("W wodzie wykryto E. coli.", "E. coli", "cola"),
        ("Decyzję podjęto ad hoc.", "decyzja", "ad hoc"),
    ],
)
def test_a_borrowed_phrase_is_taken_whole(extractor, text, phrase, piece):
    found = lemmas(extractor, text)
    assert phrase in found
    assert piece not in found
