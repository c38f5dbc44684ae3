"""Files that commands write. None may take the place of a file that the command reads."""

import argparse
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from mianownik.errors import InputError
from mianownik.layering import declared
from mianownik.text.files import STANDARD_INPUT

LEMMATIZER = ("text", "morphology", "names")  # the sections whose files a lemmatizer reads


def setting_files(args: argparse.Namespace, settings: object, sections: Iterable[str] = ()) -> list[str]:
    """The file of settings, and the files that those of its `sections` name which the command reads."""
    found = [args.config or os.environ.get("MIANOWNIK_CONFIG", "")]
    for name, field, value in declared(settings):
        if field.metadata["file"] and name.partition(".")[0] in sections:
            found += [value] if isinstance(value, str) else value
    return list(filter(None, found))


@contextmanager
def replacing(name: str | Path, sources: Iterable[str | Path]) -> Iterator[IO[bytes]]:
    """A file that takes the place of `name` only once it is whole. It is opened first, so a bad path fails early."""
    path = Path(name).resolve()
    if path.exists() and not path.is_file():  # a folder is refused, and a device or a pipe is written to
        with Path(name).open("wb") as file:
            yield file
        return
    if path.exists() and any(_is_read(path, source) for source in sources):
        raise InputError(f"{name}: is also an input; write to another file")
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        output = partial.open("wb")
    except OSError as error:
        raise InputError(f"{name}: cannot be written: {error.strerror}") from None
    try:
        with output:
            yield output
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _is_read(path: Path, source: str | Path) -> bool:
    """Whether the source is that file by any name, is redirected from it, or is a folder that holds it."""
    try:
        if source == STANDARD_INPUT:
            return sys.stdin is not None and os.path.samestat(os.fstat(sys.stdin.fileno()), path.stat())
        folder = Path(source).resolve()
        if path.is_relative_to(folder):
            return not any(part.startswith(".") for part in path.relative_to(folder).parts)
        return path.samefile(source)
    except OSError:
        return False
