"""A pool of forked processes that never outlives the command that started it."""

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from threading import Thread

from mianownik.errors import MianownikError


@contextmanager
def forked_pool(size: int, remedy: str) -> Iterator[ProcessPoolExecutor]:
    """Work that has not begun is dropped on the way out. `remedy` is what to tell a user whose process was killed."""
    pool = ProcessPoolExecutor(size, multiprocessing.get_context("fork"), _follow_parent)
    try:
        yield pool
    except BrokenExecutor:
        raise MianownikError(f"one of the processes was killed, perhaps for lack of memory; {remedy}") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
