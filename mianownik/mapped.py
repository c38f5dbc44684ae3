"""Files that only save time: worked out once on a machine, mapped into memory, and so shared by its processes.

A file's name holds a digest of all that went into it, so a stale one is never asked for. Its head is mapped, and is
checked at once. Its body is read in small pieces from the system's file cache, and the reader checks each. One that is
missing, damaged or of another format is not used, and that is no error. A file is replaced whole, never changed.
"""

import mmap
import os
import struct
import sys
import weakref
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO
from zlib import crc32

from mianownik.errors import MianownikError

_FORMAT = b"mianownik map 1\n"
_HEADER = struct.Struct("<16sQQQ")  # the format, the checksum of the name and the head, the sizes of head and body
_KEPT = 4  # files of one kind: a machine may run several models


class Mapped:
    """An open file; ValueError if it is not sound."""

    def __init__(self, path: Path, file: BinaryIO) -> None:
        self.path = path
        whole = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        self._body = _HEADER.size + _HEADER.unpack_from(whole)[2]
        self.head = whole[_HEADER.size : self._body]
        if whole[: _HEADER.size] != _header(path.name, self.head, whole[self._body :]):
            raise ValueError(f"{path} is damaged")
        self._descriptor = os.dup(file.fileno())
        weakref.finalize(self, os.close, self._descriptor)

    def read(self, start: int, end: int) -> bytes:
        """A piece of the body. Through the map, its neighbours would count as this process's memory too."""
        return os.pread(self._descriptor, end - start, self._body + start)


def folders() -> list[Path]:
    """Where the files are looked for, in order. A new one goes to the first that can be written."""
    if chosen := os.environ.get("MIANOWNIK_CACHE"):
        return [Path(chosen)]
    parents = [Path(sys.prefix, "var", "cache")] if sys.prefix != sys.base_prefix else []
    with suppress(RuntimeError):  # there is no home
        parents.append(Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"))
    return [parent / "mianownik" for parent in parents]


def find(name: str) -> Mapped | None:
    """The first sound file of that name."""
    for folder in folders():
        with suppress(OSError, ValueError, struct.error), (folder / name).open("rb") as file:
            return Mapped(folder / name, file)
    return None


def writable_folder() -> Path:
    """The folder that new files go to."""
    for folder in folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return folder
    tried = " or ".join(map(str, folders())) or "a home folder"
    raise MianownikError(f"cannot write to {tried}; name a folder that can be written in MIANOWNIK_CACHE")


def store(name: str, head: bytes, body: bytes = b"") -> Path:
    """Write a file named "kind-digest", and remove the oldest of its kind."""
    path = writable_folder() / name
    draft = path.with_name(f"{name}.{os.urandom(4).hex()}")
    try:
        with draft.open("wb") as file:
            file.writelines([_header(name, head, body), head, body])
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    with suppress(OSError):  # another process may be doing the same
        for old in sorted(path.parent.glob(name.rpartition("-")[0] + "-*.map*"), key=os.path.getmtime)[:-_KEPT]:
            old.unlink()
    return path


def _header(name: str, head: bytes | memoryview, body: bytes | memoryview) -> bytes:
    return _HEADER.pack(_FORMAT, crc32(head, crc32(name.encode())), len(head), len(body))
