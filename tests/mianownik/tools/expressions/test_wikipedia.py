import bz2
import gzip
import io
import lzma
import tracemalloc

import pytest

from mianownik.errors import InputError
from mianownik.matchers.dictionary.entry import with_stars
from mianownik.text.settings import TextSettings
from mianownik.tools.expressions.anchors import Anchor, headword, infer
from mianownik.tools.expressions.corpus import read_corpus
from mianownik.tools.expressions.wikipedia import read_dump
from mianownik.tools.expressions.wikitext import read_wikitext
from tests.mianownik.tools.expressions.wiki import DUMP, dump, page


@pytest.mark.parametrize(
    ("wikitext", "text", "links"),
    [
        ("Ma [[kot]]a i [[Pies domowy|psa]].", "Ma kota i psa.", [("kota", "Kot"), ("psa", "Pies domowy")]),
        ("[[czarna_dziura#Masa|''czarnej'' dziury]]", "czarnej dziury", [("czarnej dziury", "Czarna dziura")]),
        ("A{{Infobox|x=[[Kot]]}}<ref>[[Pies]]</ref><!-- [[Mysz]] -->.", "A.", []),
        ("[[Plik:a.jpg|thumb|[[Kot]] śpi]][[Kategoria:Koty]][[en:Cat]]Tekst", "Tekst", []),
        ("Film [[Obcy: Przymierze]]", "Film Obcy: Przymierze", [("Obcy: Przymierze", "Obcy: Przymierze")]),
        ("== Opis ==\n* <small>[[kot]]</small>&nbsp;y\n{|\n| [[Pies]]\n|}", "kot y", [("kot", "Kot")]),
    ],
)
def test_wikitext_becomes_prose_with_links(wikitext, text, links):
    prose, marks = read_wikitext(wikitext, {"plik", "kategoria"})
    assert prose.strip() == text
    assert [(prose[mark.start : mark.end], mark.target) for mark in marks] == links


@pytest.mark.parametrize("pack", [bytes, bz2.compress, gzip.compress, lzma.compress])
def test_a_dump_gives_articles_and_redirects_only(tmp_path, pack):
    path = tmp_path / "dump"
    path.write_bytes(pack(DUMP.encode()))
    read = []
    articles = list(read_corpus(str(path), TextSettings(), pytest.fail, read.append))
    assert [(article.title, article.redirect) for article in articles] == [
        ("Czarna dziura", ""),
        ("Panna młoda (ślub)", ""),
        ("Gwiazda zamrożona", "Czarna dziura"),
        ("Astronomia", ""),
        ("Wrzesień 2011", ""),
        ("Biały karzeł", ""),
    ]
    assert sum(read) == path.stat().st_size


@pytest.mark.parametrize(
    "data", [DUMP.encode()[:-200], bz2.compress(DUMP.encode())[:-20], b"<html></html>"], ids=range(3)
)
def test_a_broken_dump_is_refused(tmp_path, data):
    path = tmp_path / "dump"
    path.write_bytes(data)
    with pytest.raises(InputError, match=r"cut short|not a MediaWiki dump"):
        list(read_corpus(str(path), TextSettings(), pytest.fail))


def test_pages_are_not_kept():
    stream = io.BytesIO(dump(*(page(f"Strona {number}", "tekst " * 2000) for number in range(300))).encode())
    tracemalloc.start()
    count = sum(1 for _ in read_dump(stream, "dump"))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count == 300
    assert peak < len(stream.getvalue()) / 4


@pytest.mark.parametrize(
    ("title", "anchors", "entry", "support"),
    [
        ("Czarna dziura", {"czarnej dziury": 2, "czarną dziurą": 1}, "*czarna *dziura", 3),
        ("Tlenek węgla (II)", {"tlenku węgla": 1}, "*tlenek węgla", 1),
        ("Lazurowa Grota", {"Lazurowej Grocie": 1}, "*Lazurowa *Grota", 1),
        # The largest consistent subset decides, whatever the lemmatizer expects.
        ("Kobieta kot", {"kobiety kota": 3, "kobiety kot": 1}, "*kobieta *kot", 3),
        ("Kobieta kot", {"kobiety kota": 1, "kobiecie kot": 2, "kobiety kot": 1}, "*kobieta kot", 3),
        ("Czarna dziura", {"czarnej dziurze": 1, "czarnego dziury": 4, "ten obiekt": 9}, "*czarna *dziura", 1),
    ],
)
def test_anchors_tell_which_words_inflect(workbench, title, anchors, entry, support):
    counted = {Anchor(text, False): count for text, count in anchors.items()}
    inferred = infer(headword(title), counted, workbench.decliner).entry
    assert (with_stars(inferred.label, inferred.inflecting), inferred.score) == (entry, support)


def test_a_capital_counts_only_inside_a_sentence(workbench):
    def label(opening):
        anchors = {Anchor("Nowej fali", opening): 5, Anchor("nową falą", False): 1}
        return infer("Nowa fala", anchors, workbench.decliner).entry.label

    assert (label(opening=True), label(opening=False)) == ("nowa fala", "Nowa fala")
    assert infer("Nowa fala", {Anchor("ten nurt", False): 1}, workbench.decliner) is None
