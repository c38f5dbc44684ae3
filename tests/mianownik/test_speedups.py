import os
import shutil
import subprocess
import sys

import pytest

from mianownik import speedups
from tests.samples import SAMPLE_TEXTS

needs_copy = pytest.mark.skipif(
    not speedups.compiled() and not os.environ.get("CI"), reason="run `make install` with a C compiler"
)
KIND = "from mianownik.tagging.word import casing_of; print(type(casing_of).__name__)"
COMPILED, PYTHON = "builtin_function_or_method", "function"


def run(*arguments, pure="", **options):
    environment = os.environ | {"MIANOWNIK_PURE": pure}
    done = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, check=True, **options)
    return done.stdout.decode().strip()


@needs_copy
def test_the_compiled_copy_gives_the_records_of_pure_python():
    assert (run("-c", KIND), run("-c", KIND, pure="1")) == (COMPILED, PYTHON)
    command, text = ("-m", "workers", "extract", "-", "--format", "jsonl"), "\n\n".join(SAMPLE_TEXTS).encode()
    assert run(*command, input=text) == run(*command, input=text, pure="1")


@needs_copy
@pytest.mark.parametrize("change", ["edit", "lose a file"])
def test_a_copy_that_is_outdated_or_not_whole_is_not_used(tmp_path, change):
    package = shutil.copytree(speedups.PACKAGE, tmp_path / "mianownik")
    assert run("-c", KIND, cwd=tmp_path) == COMPILED
    if change == "edit":
        with (package / "document.py").open("a") as source:
            source.write("# edited\n")
    else:
        (package / speedups.copy_of(speedups.MODULES[-1]).relative_to(speedups.PACKAGE)).unlink()
    assert run("-c", KIND, cwd=tmp_path) == PYTHON


def test_no_compiled_module_has_a_cached_property():
    """mypyc makes it a plain property, which is computed at every use."""
    sources = {module: speedups.PACKAGE.parent / f"{module.replace('.', '/')}.py" for module in speedups.MODULES}
    assert [module for module, path in sources.items() if "cached_property" in path.read_text("utf-8")] == []
