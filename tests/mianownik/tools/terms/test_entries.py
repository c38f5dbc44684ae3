import re
from xml.etree.ElementTree import fromstring

import pytest

from mianownik.concepts.decisions import Decisions
from mianownik.export.delac import delac_lines
from mianownik.export.glossary import form_lines, synonym_lines, table_lines
from mianownik.export.tbx import TBX_2008, TBX_2019, tbx_lines
from mianownik.matchers.dictionary.entry import Entry
from mianownik.matchers.dictionary.sejf import parse_sejf
from mianownik.matchers.dictionary.sheet import parse_sheet
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.tools.terms.entries import TermGlossary
from mianownik.tools.terms.term import Example, Term


@pytest.fixture(scope="module")
def entries(extractor):
    lemmatizer = Lemmatizer(extractor.lexicon, extractor.settings.names)

    def describe(*items):
        glossary = TermGlossary(extractor.lexicon, lemmatizer, Decisions((), frozenset(), {}))
        for item in items:
            if isinstance(item, Entry):
                glossary.add_entries([item])
            else:
                glossary.add_term(item if isinstance(item, Term) else Term(item, item))
        return list(glossary.entries())

    return describe


@pytest.mark.parametrize(
    ("lemma", "pattern", "tag", "inflecting"),
    [
        ("stopa procentowa", "stopa(subst:$n:$c:f) procentowy(adj:$n:$c:f:pos)", "$n:$c:f", ["stopa", "procentowa"]),
        ("podatek od nieruchomości", "podatek(subst:$n:$c:m3) od nieruchomości", "$n:$c:m3", ["podatek"]),
        ("faza REM", "faza(subst:$n:$c:f) REM", "$n:$c:f", ["faza"]),
        (
            "papiery wartościowe",
            "papier(subst:pl:$c:m3) wartościowy(adj:pl:$c:m3:pos)",
            "pl:$c:m3",
            ["papiery", "wartościowe"],
        ),
        (
            "akcja całkowicie opłacona",
            "akcja(subst:$n:$c:f) całkowicie opłacić(ppas:$n:$c:f:perf:aff)",
            "$n:$c:f",
            ["akcja", "opłacona"],
        ),
        ("Unia Europejska", "Unia(subst:sg:$c:f) Europejski(adj:sg:$c:f:pos)", "sg:$c:f", ["Unia", "Europejska"]),
    ],
)
def test_delac_lines_are_read_back(extractor, entries, lemma, pattern, tag, inflecting):
    (line,) = delac_lines(entries(lemma), extractor.lexicon.morphology.tagset)
    assert line == f"{pattern}\t{lemma}(subst:{tag})\n"
    (entry,) = parse_sejf(line, "d")
    marked = [entry.label[start:end] for start, end in entry.inflecting or ()]
    assert (entry.lemma, entry.label, marked) == (lemma, lemma, inflecting)


def test_full_forms(entries):
    lines = list(form_lines(entries("hurtownia danych")))
    assert len(lines) == 14
    assert "hurtowniami danych\thurtownia danych\tsubst:pl:inst:f\n" in lines


@pytest.mark.parametrize(("seen", "unseen"), [("piloci", "piloty"), ("piloty", "piloci")])
def test_the_forms_seen_choose_between_homonyms(entries, seen, unseen):
    (entry,) = entries(Term("pilot", "pilot", forms=["pilotem", seen]))
    assert seen in entry.labels[0].spellings
    assert unseen not in entry.labels[0].spellings


def test_synonyms_are_escaped_for_lucene(entries):
    labels = ["#kot", "1,2-kot", "a=>b", "a\\b", "!!!"]
    (line,) = synonym_lines(entries(*(Entry(labels[0], label, inflecting=()) for label in labels)))
    assert line == "\\#kot, 1\\,2-kot, a\\=>b, a\\\\b\n"
    (line,) = synonym_lines(entries("stopa zwrotu"))
    assert line.startswith("stopa zwrotu, stopy zwrotu, stopie zwrotu, stopę zwrotu, ")


@pytest.mark.parametrize("edition", [TBX_2008, TBX_2019])
def test_tbx_keeps_text_as_text(entries, edition):
    term = Term("spółka <A&B>", "k", examples=[Example("d\x01", "Nowa ", "spółka", " ]]>")])
    root = fromstring("".join(tbx_lines(entries(term, "rynek pracy"), edition)))
    assert [found.text for found in root.findall(".//{*}term")] == ["spółka <A&B>", "rynek pracy"]
    assert root.find(".//{*}descrip").text == "Nowa spółka ]]>"
    assert [note.text for note in root.findall(".//{*}termNote")][-2:] == ["noun", "masculine"]
    assert len({concept.get("id") for concept in root.findall(f".//{{*}}{edition.concept}")}) == 2


def test_the_table_is_a_dictionary_and_holds_no_formula(entries):
    written = [
        Entry("podatek VAT", "podatek VAT", "T-1"),
        Entry("podatek VAT", "VAT, PTU", "T-1"),
        Entry("=kot", "=kot"),
    ]
    text = "".join(table_lines(entries(*written)))
    assert not re.search(r'(^|;)"=', text, re.MULTILINE)
    assert [entry[:3] for entry in parse_sheet(text[1:].replace("\r", ""), "t")] == [entry[:3] for entry in written]


@pytest.mark.parametrize(
    "lemma",
    [
        *("ZUS", "VAT", "PIT", "SMS", "NASA", "PIT roczny", "oko ludzkie", "endpoint publiczny", "Anna Nowak"),
        *("sędzia", "Prawo i Sprawiedliwość", "Bank Pocztowy Spółka Akcyjna"),
    ],
)
def test_a_delac_line_keeps_every_form(extractor, entries, lemma):
    (line,) = delac_lines(before := entries(lemma), extractor.lexicon.morphology.tagset)
    assert entries(*parse_sejf(line, "d"))[0].labels[0].forms == before[0].labels[0].forms


def test_no_ordinary_word_is_a_synonym_of_an_acronym(entries):
    assert list(synonym_lines(entries("PIT", "NASA"))) == ["PIT, PIT-u, PIT-owi, PIT-em, PIT-cie\n"]
