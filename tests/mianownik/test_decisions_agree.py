"""`extract` and `lemmatize` reach the same deciders, and so give the same base form."""

import pytest


@pytest.mark.parametrize(
    ("sentence", "mention", "lemma"),
    [
        ("Wrócił wczoraj do Polski.", "Polski", "Polska"),
        ("Mieszka przy Alejach Jerozolimskich.", "Alejach Jerozolimskich", "Aleje Jerozolimskie"),
        ("Rozmawiał z Polakami.", "Polakami", "Polak"),
        ("Wysłał wiele SMS-ów.", "SMS-ów", "SMS"),
        ("Nie ma już stóp procentowych.", "stóp procentowych", "stopa procentowa"),
        ("Stoi przy drzwiach wejściowych.", "drzwiach wejściowych", "drzwi wejściowe"),
        ("Pochodzi z Bielska-Białej.", "Bielska-Białej", "Bielsko-Biała"),
    ],
)
def test_a_mention_has_one_base_form(extractor, lemmatizer, sentence, mention, lemma):
    concepts = extractor.extract(sentence)["concepts"]
    assert [concept["key"] for concept in concepts if concept["mentions"][0]["text"] == mention] == [lemma]
    start = sentence.index(mention)
    assert lemmatizer.lemmatize_span(sentence, start, start + len(mention)) == lemma


def test_an_acronym_with_no_ending_keeps_its_plural_as_its_gender_is_unknown(lemmatizer):
    assert lemmatizer.lemmatize("aktywnymi CWB") == "aktywne CWB"


@pytest.mark.parametrize(
    ("text", "name"),
    [("Rozmawiał JACEK CZAPUTOWICZ", "Jacek Czaputowicz"), ("Spadła bomba FAB-500.", "FAB-500")],
)
def test_a_long_unknown_word_in_capitals_is_a_name_and_a_code_stays(extractor, text, name):
    assert name in [concept["lemma"] for concept in extractor.extract(text)["concepts"] if concept["kind"] == "name"]
