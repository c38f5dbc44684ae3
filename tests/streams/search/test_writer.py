import pytest

from streams.search.connection import search_connection
from streams.search.writer import change_of, ensure_index, write


@pytest.mark.servers
async def test_the_engine_orders_the_versions(search_settings, opensearch):
    steps = [
        (5, {"text": "first"}, "indexed"),
        (4, {"text": "older"}, "superseded"),
        (4, None, "superseded"),
        (6, None, "deleted"),
        (6, None, "deleted"),
        (5, {"text": "first"}, "superseded"),
        (7, {"words": "many"}, "refused"),
        (7, {"text": "old model"}, "indexed"),
        (7, {"text": "new model"}, "indexed"),
    ]
    async with search_connection(search_settings) as connection:
        assert [await ensure_index(connection), await ensure_index(connection)] == [True, False]
        outcomes = await write(connection, [change_of("a", time, entry) for time, entry, _ in steps])
        assert [outcome.result for outcome in outcomes] == [result for _, _, result in steps]
        assert opensearch.call("GET", f"/{search_settings.index}/_doc/a")["_source"] == {"text": "new model"}
        opensearch.call("POST", f"/{search_settings.index}/_close")
        assert (await write(connection, [change_of("a", 8, None)]))[0].result == "postponed"
