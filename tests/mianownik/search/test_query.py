import pytest

from mianownik.search.query import Filters, filter_clauses


def sought(name, extractor):
    [clause] = filter_clauses(Filters(concepts=[name]), extractor)
    return {key for one in clause["bool"]["should"] for keys in one["terms"].values() for key in keys}


@pytest.mark.parametrize("lemma", ["wybory prezydenckie", "prezes NBP", "stopa procentowa"])
def test_a_concept_is_found_by_the_lemma_that_its_record_shows(extractor, lemma):
    record = extractor.extract("Prezes NBP zmieni stopy procentowe po wyborach prezydenckich.")
    [key] = (concept["key"] for concept in record["concepts"] if concept["lemma"] == lemma)
    assert key in sought(lemma, extractor)


def test_a_concept_filter_asks_for_no_part_of_the_phrase_and_no_twin_in_lower_case(extractor):
    assert sought("stóp procentowych", extractor) == {"stóp procentowych", "stopa procentowa"}
    assert sought("Biedronka", extractor) == {"Biedronka"}
