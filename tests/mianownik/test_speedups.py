import os
import shutil
import subprocess
import sys

import pytest

from mianownik import speedups
from tests.samples import SAMPLE_TEXTS

MISSING = [module for module in speedups.MODULES if not speedups.copy_of(module).exists()]
needs_copies = pytest.mark.skipif(
    bool(MISSING) and not os.environ.get("CI"), reason="run `make install` with a C compiler"
)
WHERE = "import mianownik.cache as module; print(module.__file__)"


def run(*arguments, pure="", **options):
    environment = os.environ | {"MIANOWNIK_PURE": pure}
    done = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, check=True, **options)
    return done.stdout.decode().strip()


@needs_copies
def test_compiled_modules_give_the_records_of_pure_python():
    assert MISSING == []
    assert run("-c", WHERE).endswith(".so")
    assert run("-c", WHERE, pure="1").endswith("cache.py")
    command, text = ("-m", "workers", "extract", "-", "--format", "jsonl"), "\n\n".join(SAMPLE_TEXTS).encode()
    assert run(*command, input=text) == run(*command, input=text, pure="1")


@needs_copies
def test_an_edited_module_is_run_from_its_source(tmp_path):
    shutil.copytree(speedups.PACKAGE, tmp_path / "mianownik")
    assert run("-c", WHERE, cwd=tmp_path).startswith(str(tmp_path / "mianownik" / "native"))
    with (tmp_path / "mianownik" / "cache.py").open("a") as source:
        source.write("# edited\n")
    assert run("-c", WHERE, cwd=tmp_path) == str(tmp_path / "mianownik" / "cache.py")
