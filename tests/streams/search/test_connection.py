import asyncio
import ssl
from dataclasses import replace

import pytest

from mianownik import InputError
from streams.connections import UnreachableError
from streams.search.connection import check_search, search_connection
from streams.search.settings import SearchSettings
from streams.search.writer import change_of, ensure_index, write
from tests.programs import on_path
from tests.streams.gateway import self_signed
from tests.streams.search.stand_in import stand_in

LOCAL = "http://127.0.0.1:9200"


async def create(settings):
    async with search_connection(settings) as connection:
        return await ensure_index(connection)


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({}, "--engine"),
        ({"engine": "127.0.0.1:9200"}, "must be a URL"),
        ({"engine": "http://127.0.0.1:port"}, "must be a URL"),
        ({"engine": LOCAL, "ca_file": "ca.pem"}, "https"),
        ({"engine": LOCAL, "username": "ala"}, "go together"),
        ({"engine": LOCAL, "username": "ala", "password": "x", "api_key": "y"}, "without a user"),
        ({"engine": LOCAL, "api_key": "a\nb"}, "encoded"),
        *(
            ({"engine": LOCAL, "index": name}, "search.index")
            for name in ("Prasa", "*", "a,b", "a/b", "_all", "..", "")
        ),
    ],
)
def test_settings_that_make_no_sense_are_named(settings, named):
    with pytest.raises(InputError, match=named):
        check_search(SearchSettings(**settings))


@pytest.mark.parametrize(
    ("in_url", "settings", "header"),
    [
        ("", {"username": "ala", "password": "hasło"}, "Basic YWxhOmhhc8WCbw=="),
        ("ala:has%C5%82o@", {}, "Basic YWxhOmhhc8WCbw=="),
        ("", {"api_key": "a2V5\n"}, "ApiKey a2V5"),
    ],
)
async def test_logging_in(in_url, settings, header):
    async with stand_in() as engine:
        engine.authorization = header
        with pytest.raises(UnreachableError, match=r"search\.password") as refusal:
            await create(SearchSettings(engine.url.replace("//", "//ola:sekret@")))
        assert "sekret" not in str(refusal.value)
        assert await create(SearchSettings(engine.url.replace("//", f"//{in_url}"), **settings))


async def test_tls_checks_the_engine_and_shows_the_clients_certificate(tmp_path):
    on_path("openssl")
    theirs, ours = self_signed(tmp_path, "engine"), self_signed(tmp_path, "client")
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=ours[0])
    context.load_cert_chain(*theirs)
    context.verify_mode = ssl.CERT_REQUIRED
    async with stand_in(context) as engine:
        settings = SearchSettings(engine.url, ca_file=theirs[0], cert_file=ours[0], key_file=ours[1])
        with pytest.raises(UnreachableError, match=r"search\.ca_file"):
            await create(replace(settings, ca_file=""))
        with pytest.raises(UnreachableError):
            await create(replace(settings, cert_file=""))
        assert await create(settings)


@pytest.mark.parametrize(("meta", "cause"), [({}, "not made by mianownik"), ({"mianownik": 2}, "has format 2")])
async def test_an_index_of_another_kind_is_left_alone(meta, cause):
    async with stand_in() as engine:
        engine.mapping = {"mappings": {"_meta": meta}}
        with pytest.raises(InputError, match=cause):
            await create(SearchSettings(engine.url))


async def test_each_change_gets_its_own_outcome():
    changes = [change_of(id, 1, {"text": "x" * (5000 if id == "huge" else 1)}) for id in [*"abcde", "huge"]]
    async with stand_in() as engine, search_connection(SearchSettings(engine.url)) as connection:
        await ensure_index(connection)
        engine.most_bytes, engine.troubles = 1000, [{"a": 429, "b": 409, "c": 400, "d": 503}] * 3
        outcomes = [outcome.result for outcome in await write(connection, changes)]
    assert outcomes == ["postponed", "superseded", "refused", "postponed", "indexed", "refused"]


async def test_index_waits_for_a_busy_engine_and_names_what_it_refuses(cli):
    rows = "".join(f'{{"id": "{id}", "text": "Bank obniżył stopy."}}\n' for id in "abc")
    async with stand_in() as engine:
        engine.troubles = [429, {"a": 429, "b": 400}]
        ran = await asyncio.to_thread(cli, "index", "-", "--engine", engine.url, stdin=rows)
    assert (ran.status, engine.documents.keys()) == (2, {"a", "c"})
    assert "b: the search engine refused it" in ran.err
    assert "2 indexed, 1 refused" in ran.err
