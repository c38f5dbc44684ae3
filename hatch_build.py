"""Compile the engine's busiest modules while the package is built. With no C compiler, the package is pure Python."""

import os
import runpy
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# No fused arithmetic, so that a record is the same with and without the compiled copies.
C_FLAGS = ("-O1", "-g0", "-DNDEBUG", "-fwrapv", "-ffp-contract=off", "-w")
# Read before any thread starts: while one thread loads sysconfig's values, it answers None to the others.
LINKER = shlex.split(f"{sysconfig.get_config_var('LDSHARED')} {sysconfig.get_config_var('CCSHARED')}")
HEADERS = sysconfig.get_path("include")


def compile_module(module, source, copy):
    """Make `copy` unless it is there; False when that cannot be done on this machine."""
    if copy.exists():
        return True
    if not shutil.which(LINKER[0]):
        return False
    with tempfile.TemporaryDirectory() as folder:
        c_file, built = Path(folder) / "module.c", Path(folder) / copy.name
        cython = [sys.executable, "-m", "cython", "-3", "-X", "annotation_typing=False", "--module-name", module]
        for command in (
            [*cython, source, "-o", c_file],
            [*LINKER, *C_FLAGS, "-I", HEADERS, c_file, "-o", built],
        ):
            if subprocess.run(command).returncode:
                return False
        copy.parent.mkdir(exist_ok=True)
        shutil.move(built, copy)
    return True


class Speedups(BuildHookInterface):
    def initialize(self, version, build_data):
        if os.environ.get("MIANOWNIK_PURE"):
            return
        speedups = runpy.run_path(str(Path(self.root) / "mianownik" / "speedups.py"))
        modules = speedups["MODULES"]
        sources, copies = (list(map(speedups[name], modules)) for name in ("source_of", "copy_of"))
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            made = list(pool.map(compile_module, modules, sources, copies))
        if failed := [module for module, done in zip(modules, made, strict=True) if not done]:
            self.app.display_warning(f"mianownik: not compiled, so they will run as Python: {', '.join(failed)}")
        for outdated in set(copies[0].parent.glob(f"*{''.join(copies[0].suffixes[-2:])}")) - set(copies):
            outdated.unlink()
        if any(made) and version != "editable":
            build_data.update(pure_python=False, infer_tag=True)
            for copy in filter(Path.exists, copies):
                build_data["force_include"][str(copy)] = f"mianownik/native/{copy.name}"
