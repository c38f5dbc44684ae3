"""`index` and `search` on a real OpenSearch."""

import json
from pathlib import Path

import pytest

import mianownik
from streams.search.connection import search_connection
from streams.search.reader import concept_documents, document
from streams.search.settings import SearchSettings
from workers.cli import main

pytestmark = pytest.mark.servers
INDEX = "helpdesk"


@pytest.fixture(scope="module")
def where(opensearch):
    flags = ["--engine", opensearch.url, "--index", INDEX]
    assert main(["index", str(Path(__file__).with_name("helpdesk.jsonl")), *flags]) == 0
    return flags


@pytest.fixture
def ask(cli, where):
    def answers(queries, *flags):
        ran = cli("search", *where, "--format", "jsonl", *flags, stdin="".join(f"{query}\n" for query in queries))
        assert ran.status == 0, ran.err
        return [json.loads(line) for line in ran.out.splitlines()]

    return answers


def ids(answer):
    return [hit["id"] for hit in answer["hits"]]


def test_the_best_hit(ask):
    wanted = {
        "Jak zwrócić towar?": "zwrot",
        "dlaczego nie mozna zmienic hasla": "haslo",
        "email": "haslo",
        "korekta faktury": "faktura",
        "Jak można złożyć reklamację paczki?": "reklamacja",
        "pakomatixie": "reklamacja",
        "żółtą koszulkę": "forum",
        "lech walesa": 17,
        "WAŁĘSIE": 17,
        "lodz": 17,
        "dziecko": 17,
        "człowiek": 17,
        "stopa procentowa": "stopy",
        "rozmiar": "buty",
        "dlaczego": "reklama",
    }
    assert {answer["query"]: ids(answer)[0] for answer in ask(wanted)} == wanted


def test_a_query_is_never_syntax_and_each_line_is_answered(ask):
    nothing = ["", "*", "*:*", "id:xyz", '"(', "/.*/", "|", '{"match_all": {}}', "x" * 9000, "reklamówka"]
    assert [ids(answer) for answer in ask(nothing)] == [[]] * len(nothing)
    long = " ".join(f"sady lata mam zle {number}" for number in range(500))
    assert [ids(answer)[0] for answer in ask(["-hasło AND NOT (", f"zmiana hasła konta {long}"])] == ["haslo"] * 2


@pytest.mark.parametrize(
    ("flags", "found"),
    [
        (["--source", "gazeta", "--source", "forum"], ["stopy", 17, "forum"]),
        (["--since", "2.12.2026", "--until", "2026-12-02"], ["haslo"]),
        (["--until", "2026-12-02 12:00"], ["zwrot"]),
        (["--concept", "stóp procentowych"], ["stopy"]),
        (["--concept", "lech walesa", "--concept", "Łódź"], [17]),
        (["--concept", "Łódź", "--source", "pomoc"], []),
    ],
)
def test_filters_alone_list_the_newest_first(ask, flags, found):
    assert ids(ask([""], *flags)[0]) == found


def test_a_hit_is_shown_to_a_person(cli, where, ask):
    lines = [line.strip() for line in cli("search", "sądem", *where).out.splitlines()]
    assert lines[1].endswith("Wyrok (17, gazeta, 2026-12-07)")
    assert lines[2:4] == [
        "**Sąd** w Łodzi przesłuchał Lecha Wałęsę i troje dzieci świadka. Ludzie czekali przed gmachem **sądu**.",
        "https://gazeta.example/17",
    ]
    assert "obniżyła **stopy procentowe**." in cli("search", "", "--concept", "stopa procentowa", *where).out
    [answer] = ask(["stopa"], "--source", "gazeta")
    assert (answer["total"], answer["hits"][0]["title"]) == (1, "Decyzja rady")
    assert {"key": "stopa procentowa", "documents": 1} in answer["concepts"]


def test_the_librarys_query_is_the_commands(opensearch, ask):
    body = mianownik.search_query("stopy procentowej", sources="pomoc")
    hits = opensearch.call("POST", f"/{INDEX}/_search", body)["hits"]["hits"]
    [answer] = ask(["stopy procentowej"], "--source", "pomoc")
    assert [(hit["_id"], hit["_score"]) for hit in hits] == [("buty", answer["hits"][0]["score"])]


def test_concepts_can_be_charted_by_type_source_and_day(opensearch, where):
    days = {"date_histogram": {"field": "date", "calendar_interval": "day", "time_zone": "Europe/Warsaw"}}
    sources = {"terms": {"field": "source"}, "aggs": {"days": days}}
    terms = {"terms": {"field": "by_type.term", "include": ["stopa procentowa"]}, "aggs": {"sources": sources}}
    [term] = opensearch.call("POST", f"/{INDEX}/_search", {"aggs": {"terms": terms}})["aggregations"]["terms"][
        "buckets"
    ]
    [source] = term["sources"]["buckets"]
    assert (source["key"], source["days"]["buckets"][0]["key_as_string"][:10]) == ("gazeta", "2026-12-08")


async def test_a_concepts_documents_and_one_documents_mentions(opensearch, where):
    async with search_connection(SearchSettings(opensearch.url, INDEX)) as connection:
        pages = [await concept_documents(connection, "stopa", skip=skip, limit=1) for skip in range(3)]
        assert [[one["id"] for one in page.documents] for page in pages] == [["buty"], ["stopy"], []]
        page = await concept_documents(connection, "stopa", sources=["gazeta"])
        assert (page.total, [source["key"] for source in page.sources]) == (1, ["gazeta", "pomoc"])
        stored = await document(connection, "faktura")
        [spans] = [one["spans"] for one in stored["mentions"] if one["key"] == "faktura"]
        assert [stored["text"][start:end] for start, end in spans] == ["Fakturę", "faktur"]
        assert await document(connection, "none") is None


def test_edits_and_deletions_in_a_file(cli, search_settings):
    where = ["--engine", search_settings.engine, "--index", search_settings.index]
    assert "has no index" in cli("search", "kot", *where).err
    rows = [{"op": "c", "after": {"id": id, "text": text}} for id, text in [(1, "Kot."), (2, "Kot."), (1, "Pies.")]]
    rows.append({"op": "d", "before": {"id": 2}, "after": None})
    fields = ["--field", "id=after.id", "--field", "text=after.text"]
    assert cli("index", "-", *where, *fields, stdin="\n".join(map(json.dumps, rows))).status == 0
    answers = cli("search", *where, "--format", "jsonl", stdin="kotem\npsem\n").out.splitlines()
    assert [ids(json.loads(answer)) for answer in answers] == [[], [1]]


def test_the_synonyms_export_loads_and_finds_other_cases(cli, opensearch):
    glossary = "stopa procentowa\nNord Stream 2\npodatek od nieruchomości\nPrawo i Sprawiedliwość\nC#\n"
    rules = cli("terms", "export", "-", "--format", "synonyms", stdin=glossary).out
    (opensearch.config / "synonyms.txt").write_text(rules, "utf-8")
    analysis = {
        "filter": {"forms": {"type": "synonym_graph", "synonyms_path": "synonyms.txt"}},
        "analyzer": {"forms": {"tokenizer": "standard", "filter": ["lowercase", "forms"]}},
    }
    text = {"type": "text", "analyzer": "standard", "search_analyzer": "forms"}
    opensearch.call(
        "PUT", "/synonyms", {"settings": {"analysis": analysis}, "mappings": {"properties": {"text": text}}}
    )
    opensearch.call("PUT", "/synonyms/_doc/1?refresh", {"text": "Mówili o stopach procentowych i Nord Streamie 2."})
    for query, hits in {"stopa procentowa": 1, "Nord Stream 2": 1, "podatkiem od nieruchomości": 0}.items():
        assert opensearch.call("POST", "/synonyms/_count", {"query": {"match": {"text": query}}})["count"] == hits, (
            query
        )
