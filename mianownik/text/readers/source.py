"""A file on its way to a reader: its bytes, text or lines, and the documents made from it."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import IO, Any

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.text.decoding import decode
from mianownik.text.message import Deletion, document_from_fields, too_large
from mianownik.text.settings import TextSettings

STANDARD_INPUT = "-"
Item = Document | Deletion | InputError
_PIECE = 1 << 20


@dataclass(frozen=True)
class Source:
    """An open file. `kind` is a value of --input."""

    stream: io.BufferedReader
    name: str
    kind: str
    encoding: str
    settings: TextSettings

    @property
    def label(self) -> str:
        """What a message calls the file."""
        return "standard input" if self.name == STANDARD_INPUT else self.name

    def error(self, problem: str, reason: str = "unreadable") -> InputError:
        """An error that names the file."""
        return InputError(f"{self.label}: {problem}", reason)

    def text(self) -> str:
        """The whole file, decoded."""
        most = 4 * self.settings.max_document_chars + 4
        data = bytearray()
        while len(data) <= most and (piece := self.stream.read(_PIECE)):
            data += piece
        if len(data) > most:
            raise too_large(f"{self.label}: there are more than {most:,} bytes", self.settings)
        return decode(bytes(data), self.label, self.encoding)

    def check_length(self, characters: int) -> None:
        """Stop reading a document that has outgrown the limit."""
        if characters > self.settings.max_document_chars:
            raise too_large(f"{self.label}: the text has over {characters - 1:,} characters", self.settings)

    @contextmanager
    def seekable(self) -> Iterator[IO[bytes]]:
        """The file for a format that is read from its end. A pipe, or what gzip gives, is copied to a temporary one."""
        if isinstance(self.stream.raw, io.FileIO) and self.stream.seekable():
            yield self.stream
            return
        import tempfile

        with tempfile.TemporaryFile() as copy:
            while piece := self.stream.read(_PIECE):
                if copy.tell() > self.settings.max_unpacked_bytes:
                    raise self.unpacks_too_far()
                copy.write(piece)
            copy.seek(0)
            yield copy

    def unpacks_too_far(self) -> InputError:
        """The error for a file past the limit on unpacked size."""
        limit = f"the {self.settings.max_unpacked_bytes:,} bytes of text.max_unpacked_bytes"
        return self.error(f"it unpacks to more than {limit}; split it or raise that setting", "too_large")

    def document(
        self, fields: dict[str, Any], part: str | int | None = None, place: str = "", warnings: tuple[str, ...] = ()
    ) -> Document | InputError:
        """The document with these fields. With no id of its own it is named by the file and the `part` of it."""
        name = self.name if part is None else f"{self.name}#{part}"
        if isinstance(title := fields.get("title"), str):
            fields["title"] = " ".join(title.split())[: self.settings.max_sentence_chars] or None
        try:
            # Standard input gets its text's hash: under one id, each text published would replace the one before.
            document = document_from_fields(fields, self.settings, None if self.name == STANDARD_INPUT else name)
        except InputError as error:
            return self.error(f"{place}: {error}" if place else str(error), error.reason)
        return replace(document, warnings=document.warnings + warnings) if warnings else document
