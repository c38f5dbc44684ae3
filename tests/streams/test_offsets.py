"""Where a stage starts, and what it writes last."""

import logging

import pytest
from aiokafka.errors import GroupCoordinatorNotAvailableError, GroupLoadInProgressError, NotCoordinatorForGroupError
from aiokafka.protocol.commit import OffsetFetchRequest

from streams.clock import now_ms
from streams.delivery import Outgoing
from streams.events import Version, scored_message
from streams.wire.connection import Connection
from tests.pipeline import expected
from workers.agents.context import Context

DAY = 86_400_000
FIRST, SECOND = ({"id": "d", "text": text} for text in ("Stopa procentowa rośnie.", "Kredyt hipoteczny drożeje."))


async def test_only_a_group_that_has_no_offsets_starts_at_the_beginning(pipeline, monkeypatch, caplog):
    """A coordinator that is loading answers with one error for the whole group, and no partitions."""
    caplog.set_level(logging.INFO)
    await pipeline.send(pipeline.document(FIRST))
    await pipeline.run()
    assert f"no offset in {pipeline.topics.raw}, partitions 0, 1, 2, 3, and starts at their beginning" in caplog.text
    caplog.clear()
    errors = [GroupLoadInProgressError, NotCoordinatorForGroupError, GroupCoordinatorNotAvailableError]
    refusals, send = {}, Connection.send

    async def loading(connection, request, *rest):
        response = await send(connection, request, *rest)
        is_a_stages = isinstance(request, OffsetFetchRequest) and connection._request_timeout > 20  # not the test's
        if is_a_stages and (left := refusals.setdefault(request._consumer_group, errors * 2)):
            response.topics, response.error_code = [], left.pop().errno
        return response

    monkeypatch.setattr(Connection, "send", loading)
    await pipeline.send(pipeline.document(SECOND))
    await pipeline.run()
    assert list(refusals.values()) == [[], [], []]
    assert len(await pipeline.messages(pipeline.topics.scored)) == 2
    assert "beginning" not in caplog.text


@pytest.mark.parametrize("deleted", [False, True])
async def test_a_record_written_after_its_successor_does_not_stay_the_last(pipeline, extractor, monkeypatch, deleted):
    """As when an aggregator is frozen, and another takes its partition over."""
    now, send, overtaken = now_ms() - 1000, Context.send, []
    await pipeline.send(pipeline.document(FIRST, now, 0))
    await pipeline.run(["splitter", "extractor"])
    await pipeline.send(pipeline.deletion("d", now + 1, 0) if deleted else pipeline.document(SECOND, now + 1, 0))
    newest, version = None if deleted else expected(extractor, SECOND, now + 1), Version(now + 1, 0, 1)

    async def late(context, messages: list[Outgoing]):
        if messages and not overtaken:
            overtaken.append(await context.store.apply([("d", version, newest)]))
            await send(context, [scored_message(pipeline.settings.kafka, "d", version, newest)])
        await send(context, messages)

    monkeypatch.setattr(Context, "send", late)
    await pipeline.run(["aggregator"])
    assert await pipeline.values(pipeline.topics.scored) == [newest, expected(extractor, FIRST, now), newest]


async def test_an_old_message_does_not_bring_back_a_document_deleted_long_ago(pipeline):
    written, deleted = now_ms() - 10 * DAY, now_ms() - 9 * DAY
    async with pipeline.working():
        for message in (
            pipeline.document(FIRST, written),
            pipeline.deletion("d", deleted),
            pipeline.document(FIRST, written),
        ):
            await pipeline.send(message)
            await pipeline.settled()
    assert await pipeline.records() == {"d": None}
