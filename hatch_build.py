"""Compile the engine's busiest modules while the package is built. With no C compiler, the package is pure Python."""

import os
import runpy
import shlex
import shutil
import subprocess
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Types from other packages are left out, so that the code is the same whatever the build's environment holds.
MYPY_FLAGS = ("--config-file=", "--no-site-packages", "--ignore-missing-imports", f"--cache-dir={os.devnull}")
# No fused arithmetic, so that a record is the same with and without the compiled copy.
C_FLAGS = ("-O2", "-g0", "-DNDEBUG", "-fwrapv", "-fvisibility=hidden", "-fno-plt", "-ffp-contract=off", "-w")
# Read before any thread starts: while one thread loads sysconfig's values, it answers None to the others.
LINKER = shlex.split(f"{sysconfig.get_config_var('LDSHARED')} {sysconfig.get_config_var('CCSHARED')}")
HEADERS = sysconfig.get_path("include")


def run_all(commands):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda command: subprocess.run([*LINKER, *command], check=True), commands))


def compile_engine(root, speedups):
    """One library with the code of all the modules, and for each of them a stub that loads it."""
    from mypyc.build import mypycify

    sources = [f"{module.replace('.', '/')}.py" for module in speedups["MODULES"]]
    with tempfile.TemporaryDirectory() as work, chdir(root):
        library, *stubs = mypycify(
            [*MYPY_FLAGS, *sources], multi_file=True, target_dir=work, group_name=speedups["GROUP"]
        )
        flags = [*C_FLAGS, *(f"-I{folder}" for folder in (HEADERS, *library.include_dirs))]
        made = Path(work) / "made"
        made.mkdir()
        largest_first = sorted(library.sources, key=os.path.getsize, reverse=True)
        run_all(
            [[*flags, "-c", source, "-o", f"{source}.o"] for source in largest_first]
            + [[*flags, *stub.sources, "-o", made / speedups["copy_of"](stub.name).name] for stub in stubs]
        )
        run_all([[*(f"{source}.o" for source in library.sources), "-o", made / speedups["copy_of"](library.name).name]])
        shutil.rmtree(speedups["folder"]().parent, ignore_errors=True)
        shutil.copytree(made, speedups["folder"]())


class Speedups(BuildHookInterface):
    def initialize(self, version, build_data):
        if os.environ.get("MIANOWNIK_PURE"):
            return
        speedups = runpy.run_path(str(Path(self.root) / "mianownik" / "speedups.py"))
        folder = speedups["folder"]()
        try:
            if not speedups["compiled"]():
                if not shutil.which(LINKER[0]):
                    raise FileNotFoundError(f"there is no C compiler ({LINKER[0]})")
                compile_engine(self.root, speedups)
        except (OSError, subprocess.CalledProcessError, SystemExit) as error:  # mypyc exits on what it cannot compile
            self.app.display_warning(f"mianownik was not compiled, and will run more slowly: {error}")
            return
        if version != "editable":
            build_data.update(pure_python=False, infer_tag=True)
            build_data["force_include"][str(folder)] = f"mianownik/native/{folder.name}"
