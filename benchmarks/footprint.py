"""The peak memory and the processor time of each role as its own process, which the chart's resources come from.

    python -m benchmarks.footprint PATH...

It starts a broker and a Redis on loopback, publishes the documents, and has the dashboard analyse a short text and a
long one, so that both of its engines are loaded. It reads /proc, so it needs Linux.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from streams.topics import STAGES
from workers.cli.inputs import Inputs, add_inputs
from workers.local.process import LOOPBACK, Process, free_port, listens
from workers.local.servers import LocalBroker, LocalRedis
from workers.settings import Settings

COMMAND = [sys.executable, "-m", "workers"]


def family(pid):
    """A process and its children."""
    tasks = Path(f"/proc/{pid}/task").iterdir()
    return [pid, *(int(child) for task in tasks for child in (task / "children").read_text().split())]


def peak_megabytes(pid):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024


def processor_seconds(pid):
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def measure(args, folder, stack):
    def started(process):
        stack.callback(process.kill)
        process.start()
        return process

    broker, redis, port = (
        started(LocalBroker(folder, free_port())),
        started(LocalRedis(folder, free_port())),
        free_port(),
    )
    servers = ["--kafka", broker.address, "--redis", redis.url]
    subprocess.run([*COMMAND, "topics", *servers], check=True, stdout=subprocess.DEVNULL)
    roles = {stage: ["worker", stage, "--set", "worker.share=1/1"] for stage in STAGES}
    roles["dashboard"] = ["dashboard", "--http-port", str(port), "--set", "http.extract_seconds=600"]
    running = [started(Process(role, COMMAND + words + servers, folder / role)) for role, words in roles.items()]
    subprocess.run([*COMMAND, "publish", *args.paths, "--wait", *servers], check=True)

    running[-1].wait_until(lambda: listens(port))
    texts = sorted((document.text for document in Inputs(args, Settings())), key=len)
    for text in (texts[0][:1000], texts[-1]):
        build_opener(ProxyHandler({})).open(
            f"http://{LOOPBACK}:{port}/api/extract", json.dumps({"text": text}).encode()
        ).close()
    print(f"{sum(len(text.split()) for text in texts):,} words; the longest document has {len(texts[-1].split()):,}")
    for process in running:
        pids = family(process.pid)
        memory, seconds = sum(map(peak_megabytes, pids)), sum(map(processor_seconds, pids))
        print(f"{process.name:<11}{memory:5.0f} MiB at most {seconds:6.1f} s of processor, processes: {len(pids)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add_inputs(parser)
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        measure(parser.parse_args(), Path(folder), stack)
