import json

import pytest

from mianownik import Document
from mianownik.document import NAME_TYPES
from mianownik.resources import resource
from mianownik.search.entry import FORMAT, Entries, Entry

MAPPING = json.loads(resource("config/search/index.json").read_bytes())["mappings"]


def entry_of(extractor, document):
    return Entries(extractor).of(extractor.extract(document) | {"text": document.text, "format": document.format}, 5)


def test_the_mapping_has_every_field_of_an_entry():
    assert MAPPING["properties"].keys() - {"phrases"} == Entry.__annotations__.keys()
    assert MAPPING["_meta"] == {"mianownik": FORMAT}


@pytest.mark.parametrize(
    ("format", "sentence"),
    [
        ("text", "🙂 Rosną stopy procentowe. "),
        ("html", "<p>Rosną&nbsp;<b>stopy</b> <i>procentowe</i>.</p>"),
        ("markdown", "Rosną **stopy** [procentowe](/stopy).\n\n"),
    ],
)
def test_mentions_point_into_the_text_without_its_markup(extractor, format, sentence):
    entry = entry_of(extractor, Document(1, sentence * 200, format=format))
    [spans] = [one["spans"] for one in entry["mentions"] if one["key"] == "stopa procentowa"]
    assert [entry["text"][start:end] for start, end in spans] == ["stopy procentowe"] * 200


def test_the_date_is_the_documents_own_if_it_has_one(extractor):
    assert [entry_of(extractor, Document(1, "Kot.", published=time))["date"] for time in (None, 3)] == [5, 3]


def test_a_record_with_no_text_is_still_found_by_its_title_and_concepts(extractor):
    entry = Entries(extractor).of(extractor.extract(Document(1, "Rosną stopy procentowe.", "Kredyty")), 5)
    assert (entry["text"], entry["title_lemmas"]) == ("", "kredyt")
    assert "stopa procentowy" in entry["lemmas"]


def test_names_are_listed_by_type_and_the_titles_concepts_count(extractor):
    entry = entry_of(extractor, Document(1, "Premier Donald Tusk był w Gdańsku. Tusk milczał.", "Stopy procentowe"))
    assert (entry["by_type"]["person"], entry["by_type"]["place"]) == (["Donald Tusk"], ["Gdańsk"])
    assert "Tusk" in entry["aliases"]
    assert "stopa procentowa" in entry["concepts"]
    assert MAPPING["properties"]["by_type"]["properties"].keys() == {"term", *NAME_TYPES}
