"""Files that commands write."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from mianownik.errors import InputError


@contextmanager
def replacing(name: str | Path, sources: Iterable[str | Path] = ()) -> Iterator[IO[bytes]]:
    """A file that takes the place of `name` only once it is whole. It is opened first, so a bad path fails early."""
    path = Path(name).resolve()
    if any(Path(source).resolve() == path for source in sources):
        raise InputError(f"{name}: is also an input; write to another file")
    if path.exists() and not path.is_file():  # a folder is refused, and a device or a pipe is written to
        with Path(name).open("wb") as file:
            yield file
        return
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        output = partial.open("wb")
    except OSError as error:
        raise InputError(f"{name}: cannot be written: {error.strerror}") from None
    try:
        with output:
            yield output
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
