import os
import signal
import subprocess
import sys
import time

import pytest

from mianownik import MianownikError
from mianownik.processes import forked_pool

WAITING = """
import time
from mianownik.processes import forked_pool
with forked_pool(2, "") as pool:
    print(pool.submit(len, "gotowe").result(), flush=True)
    time.sleep(600)
"""


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def test_a_killed_process_is_an_error_with_a_remedy():
    with pytest.raises(MianownikError, match=r"killed.*try again"), forked_pool(1, "try again") as pool:
        pool.submit(die).result()


def test_work_that_has_not_begun_is_dropped_after_an_interruption():
    with pytest.raises(KeyboardInterrupt), forked_pool(1, "") as pool:
        futures = [pool.submit(time.sleep, 0.05) for _ in range(100)]
        raise KeyboardInterrupt
    assert futures[-1].cancelled()


def test_the_processes_end_when_their_parent_is_killed():
    with subprocess.Popen([sys.executable, "-c", WAITING], stdout=subprocess.PIPE) as parent:
        assert parent.stdout.readline() == b"6\n"
        parent.kill()
        assert parent.communicate(timeout=60)[0] == b""  # the pipe stays open while any of them lives
