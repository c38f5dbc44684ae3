"""The stream's speed, latency, memory and traffic, against `extract` on the same text.

    python -m tests.apache_kafka python benchmarks/stream.py PATH... [--parts PART...] [--runs N] [--fraction F]

Redis is the local one, on the same cores. So is the broker, unless MIANOWNIK_TEST_KAFKA names one, as it does above.
"""

import argparse
import asyncio
import resource
import statistics
import subprocess
import time
from contextlib import aclosing
from dataclasses import replace
from itertools import count, cycle, islice
from random import Random

import orjson
from aiokafka.codec import zstd_encode
from stream_rig import COMMAND, ENVIRONMENT, rigged

from mianownik.document import Document
from streams.reading import read_topic
from workers.cli.inputs import Inputs, add_inputs
from workers.settings import Settings

SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstwz" for vowel in "aeiou"]
_MEMORY_WORDS = 10_000_000


def pieces(documents, size):
    """The same text, as documents of `size` words."""
    words = [word for document in documents for word in document.text.split()]
    starts = range(0, len(words) - size, size)
    return [Document(f"{size}-{number}", " ".join(words[at : at + size])) for number, at in enumerate(starts)]


def shuffled(documents):
    return Random(1).sample(documents, len(documents))


def show(name, figure):
    print(f"{name:<58}{figure}", flush=True)


def shares(meters, name):
    return " : ".join(f"{100 * each[name] / sum(other[name] for other in meters):.0f}" for each in meters)


def extracted(documents):
    """The seconds that `extract` takes, by the clock and of CPU."""
    lines = b"".join(
        orjson.dumps({"id": each.id, "title": each.title, "text": each.text}) + b"\n" for each in documents
    )
    command = [*COMMAND, "extract", "-", "--input", "jsonl", "--format", "jsonl"]
    before, started = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run(command, input=lines, stdout=subprocess.DEVNULL, env=ENVIRONMENT, check=True)
    seconds, after = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN)
    return seconds, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def middle(values, form):
    """The median, and the range."""
    return f"{statistics.median(values):{form}} ({min(values):{form}} to {max(values):{form}})"


async def against_extract(documents, args):
    """Whole processes from a cold start, in turns, with the documents already in their file or their topic."""
    runs = []
    for _ in range(args.runs):
        alone, alone_cpu = extracted(documents)
        async with rigged(args.settings) as rig:
            await rig.publish(documents)
            started = time.perf_counter()
            rig.start()
            [meters] = await rig.drained()
            seconds, words = time.perf_counter() - started, meters["words"]
            runs.append((words / alone, words / seconds, alone / seconds, alone_cpu / meters["cpu"]))
            traffic = await compressed_bytes(rig)
    of_extract, of_worker, by_clock, by_cpu = zip(*runs, strict=True)
    show(f"extract, {words:,.0f} words in {len(documents):,} documents", f"{middle(of_extract, ',.0f')} words/s")
    show("one worker", f"{middle(of_worker, ',.0f')} words/s")
    show("  documents a second", f"{statistics.median(of_worker) / words * len(documents):,.0f}")
    show("  against extract", f"{middle(by_clock, '.2f')}, by CPU {middle(by_cpu, '.2f')}")
    for topic, size in traffic.items():
        show(f"  compressed bytes on {topic}", f"{size / words:.1f} a word")


async def compressed_bytes(rig):
    sizes = {}
    for topic in rig.topics[:4]:
        each = [len(zstd_encode(one.value)) async for batch in read_topic(rig.kafka, topic) for one in batch]
        sizes[topic.removeprefix(rig.kafka.prefix)] = sum(each)
    return sizes


async def throughput(documents, args):
    await against_extract(documents[:: round(1 / args.fraction)], args)


async def short(documents, args):
    await against_extract(pieces(shuffled(documents), 50)[: int(6000 * args.fraction)], args)


async def scaling(documents, args):
    """How two workers share many documents, and one long one."""
    documents = documents[:: round(1 / args.fraction)]
    async with rigged(args.settings) as rig:
        rig.start(2)
        for batch in (documents, [Document("long", "\n\n".join(each.text for each in documents)[:2_500_000])]):
            _, meters = await rig.timed(batch)
            name = f"two workers' shares of events and CPU, {len(batch)} documents"
            show(name, f"{shares(meters, 'events')}, {shares(meters, 'cpu')}")


async def latency(documents, args):
    """One worker, always on text that it has not seen: first as fast as it can, then at half of that."""
    texts, number = pieces(shuffled(documents), 500), int(400 * args.fraction)
    runs = []
    for _ in range(args.runs):
        async with rigged(args.settings) as rig:
            rig.start()
            await rig.timed(texts[: number // 2])
            seconds, _ = await rig.timed(texts[number // 2 : number])
            rate = number // 2 / seconds
            cuts = statistics.quantiles(await delays(rig, texts[number : 2 * number], rate / 2), n=20)
            runs.append((rate, cuts[9], cuts[18]))
    rates, medians, tails = (middle(values, ".0f") for values in zip(*runs, strict=True))
    show("documents of 500 words", f"{rates} a second")
    show("  latency at half of that, in ms", f"median {medians}, 95th percentile {tails}")


async def delays(rig, documents, rate):
    """Milliseconds from when each document was due, at random moments, until a consumer has its record."""
    random, due, found = Random(1), {}, []

    async def send():
        moment = time.perf_counter()
        for document in documents:
            moment = due[document.id.encode()] = moment + random.expovariate(rate)
            await asyncio.sleep(moment - time.perf_counter())
            await rig.publish([document])

    async with aclosing(read_topic(rig.kafka, rig.topics.scored, last=0, follow=True)) as batches:
        await anext(batches)
        sending = asyncio.create_task(send())
        while len(found) < len(documents):
            batch = await anext(batches)
            found += [1000 * (time.perf_counter() - due[message.key]) for message in batch]
        await sending
    return found


async def synthesis(documents, args):
    """A new worker's CPU over its first documents, with and without a cache that other documents have filled."""
    documents = shuffled(documents)
    earlier = documents[len(documents) // 2 :: round(1 / args.fraction)]
    text = pieces(documents[: len(documents) // 2], 500)[: int(60 * args.fraction)]
    runs = {"off": [], "on": []}
    async with rigged(args.settings) as rig:
        await rig.publish(earlier)
        rig.start()
        await rig.drained()
        rig.stop()
        [key] = await rig.redis.keys("*:synthesis:*")
        filled = await rig.redis.get(key)
        for state in [*runs] * args.runs:
            await rig.redis.set(key, filled)
            rig.start(settings={"worker.synthesis_bytes": 0} if state == "off" else None)
            runs[state].append((await rig.timed(text))[1][0]["cpu"])
            rig.stop()
    off, on = map(statistics.median, runs.values())
    show(f"a new worker's first {500 * len(text):,} words", f"{off:.2f} s of CPU")
    show(f"  with the cache in Redis ({len(filled):,} bytes)", f"{on:.2f} s ({on / off - 1:+.0%})")


def ever_new(documents, words):
    """The text over and over, with one word in fifty begun by syllables that have never been used."""
    random, numbers = Random(3), count()
    for number, document in enumerate(cycle(shuffled(documents))):
        tokens = document.text.split(" ")
        for place in random.sample(range(len(tokens)), len(tokens) // 50):
            serial = next(numbers)
            new = "".join(SYLLABLES[serial // len(SYLLABLES) ** power % len(SYLLABLES)] for power in range(4))
            tokens[place] = (new.title() if tokens[place].istitle() else new) + tokens[place].lower()
        yield replace(document, id=f"m{number}", text=(text := " ".join(tokens)))
        words -= len(text.split())
        if words <= 0:
            return


async def memory(documents, args):
    """The text is published as the worker gets through it."""
    async with rigged(args.settings) as rig:
        rig.start()
        samples, texts = [], ever_new(documents, _MEMORY_WORDS * args.fraction)
        while batch := list(islice(texts, 200)):
            await rig.publish(batch)
            await rig.drained(watch=samples.extend)
        show_memory(samples)


async def backlog(documents, args):
    """All of it is on docs.raw before the worker starts."""
    async with rigged(args.settings) as rig:
        await rig.publish(ever_new(documents, _MEMORY_WORDS * args.fraction))
        rig.start()
        await rig.drained(1, watch=(samples := []).extend)
        show_memory(samples)


def show_memory(samples):
    tenths, words = {}, samples[-1]["words"]
    for sample in samples:
        tenth = min(9, int(10 * sample["words"] / words))
        tenths[tenth] = max(tenths.get(tenth, 0), sample["megabytes"])
    show(f"the worker's most MB in each tenth of {words:,.0f} words", " ".join(f"{mb:.0f}" for mb in tenths.values()))


def main():
    parts = {part.__name__: part for part in (throughput, short, latency, synthesis, scaling, memory, backlog)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_inputs(parser)
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts, help="(default: all)")
    parser.add_argument("--runs", type=int, default=3, help="of each timed part, which gives their median")
    parser.add_argument("--fraction", type=float, default=1, help="of the full size, for a quick look")
    parser.add_argument("--set", dest="settings", action="append", default=[], metavar="NAME=VALUE", help="for workers")
    args = parser.parse_args()
    documents = [Document(f"d{at}", each.text, each.title) for at, each in enumerate(Inputs(args, Settings()))]
    for name in args.parts:
        asyncio.run(parts[name](documents, args))


if __name__ == "__main__":
    main()
