"""The peak memory and the working time of each role as its own process, which the chart's resources come from.

    python -m benchmarks.footprint PATH...

It starts a broker and a Redis on loopback, publishes the documents, and has the dashboard analyse a short text and a
long one, so that both of its engines are loaded. It reads /proc, so it needs Linux.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from functools import partial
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


def ask(port, path, body=None):
    with build_opener(ProxyHandler({})).open(f"http://{LOOPBACK}:{port}{path}", body) as answer:
        return answer.read().decode()


def measure(args, folder, stack):
    def started(process):
        stack.callback(process.kill)
        process.start()
        return process

    broker, redis = started(LocalBroker(folder, free_port())), started(LocalRedis(folder, free_port()))
    servers = ["--kafka", broker.address, "--redis", redis.url]
    subprocess.run([*COMMAND, "topics", *servers], check=True, stdout=subprocess.DEVNULL)
    ports = {role: free_port() for role in (*STAGES, "dashboard")}
    roles = {stage: ["worker", stage, "--set", "worker.share=1/1", "--port", str(ports[stage])] for stage in STAGES}
    roles["dashboard"] = ["dashboard", "--http-port", str(ports["dashboard"]), "--set", "http.extract_seconds=600"]
    running = [started(Process(role, COMMAND + words + servers, folder / role)) for role, words in roles.items()]
    for process in running:
        process.wait_until(partial(listens, ports[process.name]))
    subprocess.run([*COMMAND, "publish", *args.paths, "--wait", *servers], check=True)

    texts = sorted((document.text for document in Inputs(args, Settings())), key=len)
    for text in (texts[-1][:1000], texts[-1]):
        ask(ports["dashboard"], "/api/extract", json.dumps({"text": text}).encode())
    print(f"{sum(len(text.split()) for text in texts):,} words; the longest document has {len(texts[-1].split()):,}")
    for process in running:
        peaks = [peak_megabytes(pid) for pid in family(process.pid)]
        busy = re.search(r"^mianownik_batch_seconds_sum\S* (\S+)", ask(ports[process.name], "/metrics"), re.MULTILINE)
        detail = f"busy for {float(busy[1]):.1f} s" if busy else " + ".join(f"{peak:.0f}" for peak in peaks)
        print(f"{process.name:<11}{sum(peaks):5.0f} MiB at most, {detail}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add_inputs(parser)
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        measure(parser.parse_args(), Path(folder), stack)
