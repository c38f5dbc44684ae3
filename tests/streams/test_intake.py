import asyncio
import time
from random import Random

import pytest
from aiokafka import TopicPartition
from aiokafka.consumer.fetcher import Fetcher

from mianownik.errors import InputError
from streams.connections import kafka_consumer
from streams.delivery import Outgoing
from streams.intake import Intake, share_of
from streams.lag import watch_progress
from tests.servers import eventually


@pytest.mark.parametrize("workers", [1, 2, 5, 12])
def test_shares_cover_every_partition_once(workers):
    shares = [share_of(f"{number}/{workers}", 12) for number in range(1, workers + 1)]
    assert sorted(partition for share in shares for partition in share) == list(range(12))


@pytest.mark.parametrize("share", ["0/2", "3/2", "1", "1/13", "pół"])
def test_an_impossible_share_is_refused(share):
    with pytest.raises(InputError, match="share"):
        share_of(share, 12)


@pytest.mark.parametrize("ending", ["raises", "hangs"])
async def test_batches_are_bounded_and_an_unfinished_one_is_not_committed(pipeline, ending):
    kafka, intake, batches = pipeline.settings.kafka, Intake(batch_bytes=5000), []
    await pipeline.send(*(Outgoing(pipeline.topics.raw, None, b"x" * 1000, number % 4) for number in range(40)))

    async def process(batch):
        batches.append(batch)
        if len(batches) == 3:
            if ending == "raises":
                raise ZeroDivisionError
            await asyncio.Event().wait()

    async with intake.connect(kafka, "splitter", range(4)):
        serving = asyncio.create_task(intake.serve(process))
        await eventually(lambda: len(batches) == 3)
        assert not await intake.close(0.1)
        serving.cancel()
        await asyncio.gather(serving, return_exceptions=True)
    assert max(map(len, batches)) == 5
    async with watch_progress(kafka) as progress:
        assert (await progress.lag())["splitter"] == 40 - len(batches[0]) - len(batches[1])


async def test_a_stage_does_not_run_far_ahead_of_the_next_one_in_its_process(pipeline):
    await pipeline.send(Outgoing(pipeline.topics.raw, None, b"x", 0))
    behind, batches = Intake(1), asyncio.Queue()
    behind.lag = lambda: 10_000
    intake = Intake(1, behind)
    async with intake.connect(pipeline.settings.kafka, "splitter", range(4)):
        serving = asyncio.create_task(intake.serve(batches.put))
        await asyncio.sleep(0.5)
        assert batches.empty()
        behind.lag = lambda: 0
        await asyncio.wait_for(batches.get(), 90)
        await intake.close(90)
        await serving


@pytest.mark.parametrize(("waiting", "largest"), [(12, 2), (120, 20)])
async def test_a_slow_stage_takes_small_batches_while_few_messages_wait(pipeline, waiting, largest):
    await pipeline.send(*(Outgoing(pipeline.topics.raw, None, b"x" * 1000, 0) for _ in range(waiting)))
    intake, sizes = Intake(20_000, calm_bytes=2000), []

    async def process(batch):
        sizes.append(len(batch))

    async with intake.connect(pipeline.settings.kafka, "splitter", range(4)):
        serving = asyncio.create_task(intake.serve(process))
        await eventually(lambda: sum(sizes) == waiting)
        await intake.close(90)
        await serving
    assert max(sizes) == largest


async def test_a_slow_stage_lets_the_next_one_finish_its_batch_first(pipeline, monkeypatch):
    monkeypatch.setattr("streams.intake._MOST_GIVEN_WAY_SECONDS", 90)
    kafka, entered, released, batches = pipeline.settings.kafka, asyncio.Event(), asyncio.Event(), asyncio.Queue()
    behind = Intake(1)
    intake = Intake(1, behind, calm_bytes=1)

    async def hold(_):
        entered.set()
        await released.wait()

    await pipeline.send(Outgoing(pipeline.topics.found, None, b"x", 0))
    async with behind.connect(kafka, "aggregator", range(4)), intake.connect(kafka, "extractor", range(4)):
        serving = asyncio.gather(behind.serve(hold), intake.serve(batches.put))
        await asyncio.wait_for(entered.wait(), 90)
        await pipeline.send(Outgoing(pipeline.topics.sentences, None, b"x", 0))
        await eventually(lambda: intake.lag() == 1)
        await asyncio.sleep(0.2)
        assert batches.empty()
        released.set()
        await asyncio.wait_for(batches.get(), 90)
        await asyncio.gather(behind.close(90), intake.close(90), serving)


async def test_messages_larger_than_a_fetch_come_whole_from_every_partition(pipeline):
    values = [Random(number).randbytes(size) for number, size in enumerate([10, 400_000, 10, 300_000] * 3)]
    await pipeline.send(*(Outgoing(pipeline.topics.raw, None, value, at // 4) for at, value in enumerate(values)))
    intake, taken = Intake(1), []

    async def process(batch):
        taken.extend(message.value for message in batch)

    async with intake.connect(pipeline.settings.kafka, "splitter", range(4)):
        serving = asyncio.create_task(intake.serve(process))
        await eventually(lambda: len(taken) == len(values))
        await intake.close(90)
        await serving
    assert sorted(taken) == sorted(values)


async def test_no_fetch_leaves_out_a_partition_whose_messages_are_about_to_be_taken(pipeline):
    await pipeline.send(*(Outgoing(pipeline.topics.raw, None, b"x", 0) for _ in range(2)))
    async with kafka_consumer(pipeline.settings.kafka) as consumer:
        consumer.assign([TopicPartition(pipeline.topics.raw, number) for number in range(4)])
        await consumer.getone()
        [waiting] = consumer._fetcher._records.values()
        waiting._created = time.monotonic() - 0.5
        assert waiting.calculate_backoff() > 0


async def test_an_idle_consumer_does_not_spin(pipeline, monkeypatch):
    await pipeline.send()
    fetches, fetch = [], Fetcher._proc_fetch_request
    monkeypatch.setattr(Fetcher, "_proc_fetch_request", lambda *all: fetches.append(time.monotonic()) or fetch(*all))
    async with kafka_consumer(pipeline.settings.kafka) as consumer:
        consumer.assign([TopicPartition(pipeline.topics.raw, 0)])
        await eventually(lambda: len(fetches) > 6)
    assert fetches[6] - fetches[0] > 0.1
