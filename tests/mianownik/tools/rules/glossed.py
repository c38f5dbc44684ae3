"""Small gold documents, in which the terms are nouns with an adjective after them."""

import random

TERMS = {
    "stopa procentowa": "stopie procentowej",
    "rynek finansowy": "rynku finansowym",
    "polityka pieniężna": "polityce pieniężnej",
    "podatek dochodowy": "podatku dochodowym",
    "karta kredytowa": "karcie kredytowej",
    "układ nerwowy": "układzie nerwowym",
    "pamięć robocza": "pamięci roboczej",
}
OTHERS = [
    "ciekawej książce",
    "nowym domu",
    "długiej podróży",
    "cenie chleba",
    "kolorze ściany",
    "pogodzie",
    "sąsiedzie",
]


def gold_documents(count):
    chance = random.Random(1)
    for number in range(count):
        terms = chance.sample(sorted(TERMS), 2)
        phrases = [TERMS[term] for term in terms] + chance.sample(OTHERS, 3) * 2
        chance.shuffle(phrases)
        yield {"id": number, "text": " ".join(f"Mówiono o {phrase}." for phrase in phrases), "terms": terms}
