"""A stream's lines as they arrive, each decoded by itself."""

import io
from collections.abc import Iterator

from mianownik.errors import InputError
from mianownik.text.decoding import check_encoding, decode, wide_encoding

Line = tuple[int, str | InputError]


def lines_of(stream: io.BufferedReader, name: str, encoding: str = "auto", most_bytes: int = -1) -> Iterator[Line]:
    """Every line with its number and without its end, which is LF, CRLF or CR. A line that is not text is an error."""
    wide = wide_encoding(stream.peek()) if encoding == "auto" else check_encoding(encoding)
    wide = wide if wide and wide.startswith(("utf-16", "utf-32")) else None
    # Latin-1 gives the bytes back unchanged, so each line can be decoded, or fail, by itself.
    reader = io.TextIOWrapper(stream, wide or "latin-1", "replace", newline=None)
    try:
        for number, line in enumerate(iter(lambda: reader.readline(most_bytes), ""), 1):
            if len(line) == most_bytes:
                while line and not line.endswith("\n"):
                    line = reader.readline(1 << 20)
                advice = "put one document on each line, or raise text.max_document_chars"
                yield (
                    number,
                    InputError(f"{name}:{number}: the line is over {most_bytes:,} bytes; {advice}", "too_large"),
                )
                continue
            line = line.removesuffix("\n")
            try:
                plain = wide or (line.isascii() and encoding == "auto")
                text = line if plain else decode(line.encode("latin-1"), f"{name}:{number}", encoding)
            except InputError as error:
                yield number, error
            else:
                yield number, text.removeprefix("\ufeff")
    except UnicodeError as error:
        raise InputError(f"{name}: not text in {wide}: {error}", "not_text") from None
    finally:
        if not stream.closed:
            reader.detach()
