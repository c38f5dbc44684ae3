import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import orjson
import pytest

import mianownik
from mianownik import Document, Extractor, load_settings
from mianownik.extractor import Found, SentenceEvent
from tests.samples import SAMPLE_TEXTS

SAMPLES = "\n\n".join(SAMPLE_TEXTS)


def over_the_wire(kind, value):
    return kind.from_wire(orjson.loads(orjson.dumps(value.to_wire())))


def test_the_one_line_calls():
    assert "stopa procentowa" in [c["lemma"] for c in mianownik.extract("Bank obniżył stopy procentowe.")["concepts"]]
    assert mianownik.lemmatize("stóp procentowych") == "stopa procentowa"
    assert mianownik.lemmatize("stóp procentowych", number="keep") == "stopy procentowe"
    assert {"form": "stopą procentową", "number": "sg", "case": "inst"} in mianownik.inflect("stopa procentowa")[
        "forms"
    ]


def test_the_one_line_calls_are_safe_in_threads(extractor):
    paragraphs = SAMPLES.split("\n\n")
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(mianownik.extract, paragraphs)) == list(map(extractor.extract, paragraphs))


def test_a_record_depends_on_neither_event_size_nor_caches_nor_the_wire(extractor):
    document = Document("d", SAMPLES, "Stopy procentowe")
    tiny = Extractor(load_settings({"text.event_chars": 1, "morphology.cache_size": 16}))
    events = [over_the_wire(SentenceEvent, event) for event in tiny.split(document)]
    found = [over_the_wire(Found, tiny.match(event)) for event in reversed(events)][::-1]
    assert len(events) > 20
    assert tiny.score({"id": "d", "title": document.title, "meta": None}, found) == extractor.extract(document)


def test_a_record_does_not_depend_on_the_hash_seed():
    command = [sys.executable, "-m", "workers", "extract", "-", "--input", "text", "--format", "jsonl"]
    first, second = (
        subprocess.run(
            command, input=SAMPLES.encode(), env={"PYTHONHASHSEED": seed}, capture_output=True, check=True
        ).stdout
        for seed in "12"
    )
    assert first == second
    assert orjson.loads(first)["total_concepts"] > 100


@pytest.mark.parametrize("text", ["", " \n", "…", "12 13"])
def test_a_text_with_no_words_has_an_empty_record(extractor, text):
    assert extractor.extract(text)["concepts"] == []


def test_the_model_follows_a_file_s_contents_and_not_its_path(extractor, tmp_path):
    def model(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        return Extractor(load_settings({"mwe.dictionaries": [str(tmp_path / name)]})).model

    assert model("a.txt", "czarna dziura") == model("b.txt", "czarna dziura") != model("a.txt", "biały karzeł")
    assert model("a.txt", "czarna dziura") != extractor.model


def test_the_library_loads_no_server_client():
    code = "import sys, mianownik; mianownik.extract('Kot.'); print({'faust', 'redis', 'aiokafka'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_a_model_lemmatizes_by_its_own_dictionary(extractor, tmp_path):
    (tmp_path / "terms.txt").write_text("koszty stałe\n", "utf-8")
    own = Extractor(load_settings({"mwe.dictionaries": [str(tmp_path / "terms.txt")]}))
    assert (own.lemmatize("kosztów stałych"), extractor.lemmatize("kosztów stałych")) == ("koszty stałe", "koszt stały")


@pytest.mark.parametrize(
    ("title", "quoted"),
    [
        ("<strong>Orlen</strong> &amp; &bdquo;w&#281;giel&rdquo;", {"Orlen": "Orlen", "węgiel": "w&#281;giel"}),
        ("Re: ODP: [biuro] Fwd: Faktura", {"faktura": "Faktura"}),
        ("Remont: faktura", {"remont": "Remont", "faktura": "faktura"}),
        ("Re:", {}),
    ],
)
def test_markup_and_reply_prefixes_in_a_title_are_no_concepts(extractor, title, quoted):
    concepts = extractor.extract(Document("a", "", title=title))["title_concepts"]
    assert {one["key"]: title[at["start"] : at["end"]] for one in concepts for at in one["mentions"]} == quoted
