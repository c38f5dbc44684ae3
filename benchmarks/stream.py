"""The stream's speed, latency, memory and traffic, against `extract` on the same text.

    python benchmarks/stream.py DATA [throughput] [load] [synthesis] [memory] [backlog]

DATA holds textbooks/*.jsonl and statutes/*.txt. The broker and Redis are the local ones, on the same cores.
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
from pathlib import Path
from random import Random

import orjson
from aiokafka.codec import zstd_encode
from stream_rig import COMMAND, ENVIRONMENT, rigged

from mianownik.document import Document
from streams.reading import read_topic
from streams.topics import Topics

SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstwz" for vowel in "aeiou"]
_MEMORY_WORDS = 10_500_000


def corpus(folder, fraction):
    lines = (line for path in sorted(folder.glob("textbooks/*.jsonl")) for line in path.read_bytes().splitlines())
    texts = [(each["text"], each["title"]) for each in map(orjson.loads, lines)]
    texts += [(path.read_text("utf-8"), None) for path in sorted(folder.glob("statutes/*.txt"))]
    if not texts:
        raise SystemExit(f"{folder} has no textbooks/*.jsonl and no statutes/*.txt")
    return [Document(f"d{number}", *text) for number, text in enumerate(texts[:: round(1 / fraction)])]


def pieces(documents, size):
    """The same text, as documents of `size` words."""
    words = [word for document in documents for word in document.text.split()]
    starts = cycle(range(0, len(words) - size, size))
    return (Document(f"{size}-{number}", " ".join(words[at : at + size])) for number, at in enumerate(starts))


def take(number, documents):
    return [next(documents) for _ in range(number)]


def show(name, figure, target=""):
    print(f"{name:<58}{figure}" + (f"   (target {target})" if target else ""), flush=True)


def shares(meters, name):
    return " : ".join(f"{100 * each[name] / sum(other[name] for other in meters):.0f}" for each in meters)


def cost(meters):
    return 1e6 * sum(each["cpu"] for each in meters) / sum(each["words"] for each in meters)


async def throughput(documents, args):
    """Whole processes from a cold start, with the documents already in their file or their topic."""
    before, started = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    lines = b"".join(orjson.dumps(document) + b"\n" for document in documents)
    command = [*COMMAND, "extract", "-", "--input", "jsonl", "--format", "jsonl"]
    subprocess.run(command, input=lines, stdout=subprocess.DEVNULL, env=ENVIRONMENT, check=True)
    alone, after = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN)
    alone_cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    costs = {}
    for workers in (1, 2):
        async with rigged() as rig:
            await rig.publish(documents)
            started = time.perf_counter()
            rig.start(workers)
            meters = await rig.drained()
            seconds, words = time.perf_counter() - started, sum(each["words"] for each in meters)
            if workers == 1:
                show(f"extract, {words:,.0f} words in {len(documents)} documents", f"{words / alone:,.0f} words/s")
                show("one worker", f"{words / seconds:,.0f} words/s")
                show("  against extract", f"{alone / seconds:.2f}, by CPU {alone_cpu / meters[0]['cpu']:.2f}", "0.6")
                await traffic(rig, words, len(documents))
            else:
                show("two workers", f"{words / seconds:,.0f} words/s")
                show("  their shares of events, and of CPU", f"{shares(meters, 'events')}, {shares(meters, 'cpu')}")
            # Each worker fills its own caches, so a first pass costs two of them more than one.
            _, again = await rig.timed(replace(document, id=f"{document.id}+") for document in documents)
            costs[workers] = cost(meters), cost(again)
            if workers == 2:
                text = "\n\n".join(document.text for document in documents)[:2_500_000]
                _, meters = await rig.timed([Document("long", text)])
                name = f"  the same for one document of {sum(each['words'] for each in meters):,.0f} words"
                show(name, f"{shares(meters, 'events')}, {shares(meters, 'cpu')}")
    for name, one, two in zip(("from a cold start", "on a second pass"), costs[1], costs[2], strict=True):
        show(f"  CPU per word {name}", f"{two:.1f} µs against {one:.1f}: {two / one - 1:+.0%}", "15%")


async def traffic(rig, words, documents):
    def per(size):
        return f"{size / words:.1f} a word, {size / documents:,.0f} a document"

    for topic in Topics()[:4]:
        plain = packed = 0
        async for batch in read_topic(rig.kafka, topic):
            plain += sum(len(message.value) for message in batch)
            packed += sum(len(zstd_encode(message.value)) for message in batch)
        show(f"  bytes on {topic}", f"{per(packed)} compressed; {plain / words:.1f} a word before")
    info = await rig.redis.info()
    show("  bytes sent to Redis", per(info["total_net_input_bytes"]))
    sizes = {"copies of records": 0, "aggregates": 0, "synthesis cache": 0}
    async for key in rig.redis.scan_iter(count=1000):
        kind = (
            "copies of records" if b":record:" in key else "synthesis cache" if b":synthesis:" in key else "aggregates"
        )
        sizes[kind] += await rig.redis.memory_usage(key, samples=0) or 0
    show("  bytes kept in Redis: the synthesis cache", f"{sizes.pop('synthesis cache'):,}")
    for kind, size in sizes.items():
        show(f"  bytes kept in Redis: {kind}", per(size))
    show("  Redis's CPU", f"{1000 * (info['used_cpu_sys'] + info['used_cpu_user']) / documents:.2f} ms a document")


async def load(documents, args):
    """One worker, always on text that it has not seen: short documents, longer ones, and short ones again."""
    documents = Random(1).sample(documents, len(documents))
    shorter, longer = pieces(documents[::2], 50), pieces(documents[1::2], 500)

    async def short_documents(when):
        seconds, [meters] = await rig.timed(take(number := int(4000 * args.fraction), shorter))
        figures = f"{number / seconds:,.0f} a second, {1000 * meters['cpu'] / number:.2f} ms of CPU each"
        show(f"documents of 50 words, {when}", figures, "300")
        return meters["words"], number

    async with rigged() as rig:
        rig.start()
        await traffic(rig, *await short_documents("with empty caches"))
        seconds, _ = await rig.timed(take(number := int(500 * args.fraction), longer))
        show("documents of 500 words", f"{number / seconds:,.0f} a second")
        cuts = statistics.quantiles(await latencies(rig, take(number, longer), number / seconds / 2), n=20)
        show("  latency at half of that", f"median {cuts[9]:.0f} ms, 95th percentile {cuts[18]:.0f} ms", "250")
        await short_documents("after all those")


async def latencies(rig, documents, rate):
    """Milliseconds from when each document was due, at random moments, until a consumer has its record."""
    random, due, delays = Random(1), {}, []

    async def send():
        moment = time.perf_counter()
        for document in documents:
            moment = due[document.id.encode()] = moment + random.expovariate(rate)
            await asyncio.sleep(moment - time.perf_counter())
            await rig.publish([document])

    async with aclosing(read_topic(rig.kafka, Topics().scored, last=0, follow=True)) as batches:
        await anext(batches)
        sending = asyncio.create_task(send())
        while len(delays) < len(documents):
            batch = await anext(batches)
            delays += [1000 * (time.perf_counter() - due[message.key]) for message in batch]
        await sending
    return delays


async def synthesis(documents, args):
    """A new worker's CPU from its start to the end of a text, with and without a cache that other text has filled."""
    documents = Random(2).sample(documents, len(documents))
    earlier, text = documents[len(documents) // 2 :], take(int(200 * args.fraction), pieces(documents[:100], 500))
    runs = {"off": [], "on": []}
    async with rigged() as rig:
        await rig.publish(earlier)
        rig.start()
        await rig.drained()
        rig.stop()
        [key] = await rig.redis.keys("*:synthesis:*")
        filled = await rig.redis.get(key)
        for state in [*runs] * 4:
            await rig.redis.flushdb()
            await rig.redis.set(key, filled)
            await rig.publish(text)
            rig.start(settings={"worker.synthesis_bytes": 0} if state == "off" else None)
            [cpu] = [each["cpu"] for each in await rig.drained()]
            await asyncio.sleep(1.2)  # until its next heartbeat has counted them all
            runs[state].append((cpu, rig.workers[0].meters()["inflected"]))
            rig.stop()
    (off, all_forms), (on, forms) = (map(statistics.median, zip(*runs[state], strict=True)) for state in runs)
    show(f"a new worker's first {500 * len(text):,} words", f"{off:.2f} s of CPU, {all_forms:,.0f} forms inflected")
    show(f"  with the cache in Redis ({len(filled):,} bytes)", f"{on:.2f} s ({on / off - 1:+.0%}), {forms:,.0f} forms")


def ever_new(documents, words):
    """The text over and over, with one word in fifty begun by syllables that have never been used."""
    random, numbers = Random(3), count()
    for number, document in enumerate(cycle(documents)):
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
    async with rigged() as rig:
        rig.start()
        samples, texts = [], ever_new(documents, _MEMORY_WORDS * args.fraction)
        while batch := list(islice(texts, 40)):
            await rig.publish(batch)
            await rig.drained(watch=samples.extend)
        await show_memory(rig, samples, "500, flat")


async def backlog(documents, args):
    """All of it is on docs.raw before the worker starts. The local broker hands it all over in the first fetch."""
    async with rigged() as rig:
        await rig.publish(ever_new(documents, _MEMORY_WORDS * args.fraction))
        rig.start()
        await rig.drained(1, watch=(samples := []).extend)
        await show_memory(rig, samples, "no growth")


async def show_memory(rig, samples, target):
    tenths, words = {}, samples[-1]["words"]
    for sample in samples:
        tenth = min(9, int(10 * sample["words"] / words))
        tenths[tenth] = max(tenths.get(tenth, 0), sample["megabytes"])
    sizes = " ".join(f"{size:.0f}" for size in tenths.values())
    show(f"the worker's most MB in each tenth of {words:,.0f} words", sizes, target)
    show("  Redis's most MB", f"{(await rig.redis.info())['used_memory_peak'] / 1e6:.0f}")


def main():
    parts = {part.__name__: part for part in (throughput, load, synthesis, memory, backlog)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)} (default: all)")
    parser.add_argument("--fraction", type=float, default=1, help="of the full size, for a quick look")
    args = parser.parse_args()
    if unknown := set(args.parts) - parts.keys():
        parser.error(f"there is no part called {unknown.pop()}")
    documents = corpus(args.data, args.fraction)
    for name in args.parts or parts:
        asyncio.run(parts[name](documents, args))


if __name__ == "__main__":
    main()
