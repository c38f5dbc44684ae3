"""`up`: a local Kafka, Redis, workers and dashboard."""

import argparse
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from streams.settings import KafkaSettings, RedisSettings
from workers.cli.options import add_engine, add_fields, add_model, add_with, positive
from workers.local.process import LOOPBACK, free_port, port_is_free
from workers.local.stack import Ports, Stack
from workers.settings import Settings

_STOPS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--workers", type=positive, default=1, metavar="N", help="worker processes (default: 1)")
    parser.add_argument("--data-dir", type=Path, default=Path(".mianownik"), metavar="D", help="default: .mianownik")
    for name, default in Ports()._asdict().items():
        parser.add_argument(f"--{name}-port", type=_port, metavar="P", help=f"0 for a free one (default: {default})")
    add_engine(parser)
    add_fields(parser)
    add_with(parser)
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with running(args, settings, any_port=False) as stack:
        stack.start()
        announce(stack)
        stack.supervise()
    return 0


@contextmanager
def running(args: argparse.Namespace, settings: Settings, any_port: bool) -> Iterator[Stack]:
    """A stack that is stopped on the way out. With `any_port`, a default port that is taken gives way to another."""
    ports = []
    for name, default in Ports(http=settings.http.port)._asdict().items():
        given = getattr(args, f"{name}_port")
        if given is None:
            given = 0 if any_port and not port_is_free(default) else default
        ports.append(given or free_port())
    stack = Stack(settings, args.data_dir, Ports(*ports), args.workers)
    for number in _STOPS:
        signal.signal(number, signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt):
            yield stack
    finally:
        # A second Ctrl-C would leave the broker no time to write its data.
        for number in _STOPS:
            signal.signal(number, signal.SIG_IGN)
        stack.stop()


def announce(stack: Stack) -> None:
    kafka, redis = stack.settings.kafka.bootstrap, stack.settings.redis.url
    print(f"ready: dashboard http://{LOOPBACK}:{stack.ports.http}  kafka {kafka}  redis {redis}", flush=True)
    if (kafka, redis) != (KafkaSettings().bootstrap, RedisSettings().url):
        print(
            f"For other commands: export MIANOWNIK_KAFKA__BOOTSTRAP={kafka} MIANOWNIK_REDIS__URL={redis}",
            file=sys.stderr,
        )
    print(f"Data and logs are in {stack.folder}. Ctrl-C stops everything.", file=sys.stderr)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)
