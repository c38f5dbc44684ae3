"""What the engine finds in a text, in a form that is easy to compare."""


def lemmas(extractor, text):
    return {concept["lemma"] for concept in extractor.extract(text)["concepts"]}
