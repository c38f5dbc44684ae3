"""The one place where users' bytes become text."""

import codecs
import re
from collections import Counter
from pathlib import Path

from mianownik.errors import InputError
from mianownik.text.signatures import refuse_binary

GZIP = b"\x1f\x8b"
_MOST_UNPACKED = 1 << 30
_SAMPLE = 100_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# The first wins a tie, as for text whose only Polish letters are those that they share.
_CODE_PAGES = ("cp1250", "iso-8859-2")
_OLD_CODE_PAGES = ("cp852", "mac-latin2")
_POLISH = "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ"
_TYPOGRAPHY = "„”“’‘–—…•«»§°€©®×·\xa0\xad"
_BORROWED = "áäçéëíöúüýßčěřšžÄÉÖÜČŠŽ"
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_CONTROLS = bytes([*range(9), *range(14, 27), 127])
_DECLARED = re.compile(rb"""<(?:meta\s[^<>]{0,200}charset|\?xml\s[^<>]{0,200}encoding)\s*=\s*["']?([\w-]+)""", re.I)


def read_text(path: Path) -> str:
    """The text of a user's file, which may be packed with gzip."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}", "unreadable") from None
    return decode(_unpack(data, str(path)) if data.startswith(GZIP) else data, str(path))


def decode(data: bytes, name: str, encoding: str = "auto") -> str:
    """Bytes as text, without a byte-order mark. Line ends stay as they are. `name` is for error messages."""
    refuse_binary(data, name)
    if encoding != "auto":
        return _decode_as(data, name, encoding)
    if wide := wide_encoding(data):
        text = _decode_as(data, name, wide)
        sample = text[:_SAMPLE]
        # Any two bytes are some character. Text has spaces, or at least Latin letters.
        if sum(" " <= character <= "~" or character.isspace() for character in sample) * 20 < len(sample):
            raise _not_text(name)
        return text
    if _control_share(data[:_SAMPLE]) > 0.25:
        raise _not_text(name)
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        return _decode_not_utf8(data, name, error.start)


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, if a byte-order mark or the zeros in every other byte show it."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    head = head[:400]
    if b"\0" in head:
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) * 4 > len(head) >= 4 and min(even, odd) * 20 <= len(head):
            return "utf-16-be" if even > odd else "utf-16-le"
    return None


def check_encoding(encoding: str) -> str:
    """Python's name of an encoding that a user gave."""
    try:
        b"a".decode(encoding, "replace")
    except (LookupError, ValueError):
        raise InputError(
            f"{encoding!r} is not a known encoding; try utf-8, cp1250 or iso-8859-2", "bad_setting"
        ) from None
    return codecs.lookup(encoding).name


def _decode_as(data: bytes, name: str, encoding: str) -> str:
    check_encoding(encoding)
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except UnicodeError as error:
        place = f"byte {error.start}" if isinstance(error, UnicodeDecodeError) else "it"
        raise InputError(f"{name}: not text in {encoding}: {place} cannot be decoded", "not_text") from None


def code_page_of(data: bytes, name: str) -> str | None:
    """The code page in which bytes look most like Polish, or None if they are UTF-8. They may end inside a letter."""
    refuse_binary(data, name)
    if _control_share(data[:_SAMPLE]) > 0.25:
        raise _not_text(name)
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data)
    except UnicodeDecodeError as error:
        return None if _is_damaged_utf8(data) else _likeliest_page(data, name, error.start)
    return None


def _decode_not_utf8(data: bytes, name: str, first_bad: int) -> str:
    if _is_damaged_utf8(data):
        return data.decode("utf-8-sig", "replace")
    if declared := _declared_encoding(data):
        return _decode_as(data, name, declared)
    return data.decode(_likeliest_page(data, name, first_bad), "replace")


def _is_damaged_utf8(data: bytes) -> bool:
    """A code page hardly ever spells valid UTF-8 by chance, so this is UTF-8 that was cut short or pasted into."""
    damaged = data.decode("utf-8-sig", "replace")
    return sum(map(damaged.count, _POLISH)) >= 2 * damaged.count("\ufffd")


def _likeliest_page(data: bytes, name: str, first_bad: int) -> str:
    sample = data[max(first_bad - 1, 0) : first_bad + _SAMPLE]
    # Each high byte, with whether a Latin letter stands beside it.
    counts = Counter(
        (
            found[0],
            sample[found.start() - 1 : found.start()].isalpha() or sample[found.end() : found.end() + 1].isalpha(),
        )
        for found in _HIGH_BYTE.finditer(sample)
    )
    pages = [page for page in (*_CODE_PAGES, *_OLD_CODE_PAGES) if _is_plausible(counts, page)]
    if not pages or _control_share(sample) > 0.02 or not re.search(rb"[A-Za-z]", data):
        raise _not_text(name)
    return max(pages, key=lambda page: _fit(counts, page))


def _control_share(data: bytes) -> float:
    """How much of the data is control characters. Zeros at the end are only padding."""
    data = data.rstrip(b"\0") or data
    return 1 - len(data.translate(None, _CONTROLS)) / len(data) if data else 0


def _is_plausible(counts: Counter[tuple[bytes, bool]], page: str) -> bool:
    """Any bytes are something in any code page, but in text most of them are letters or punctuation."""
    read = [(byte.decode(page, "replace"), in_word, count) for (byte, in_word), count in counts.items()]
    odd = sum(count for character, in_word, count in read if _worth(character, in_word) < 0)
    polish = sum(count for character, in_word, count in read if in_word and character in _POLISH)
    return odd * 4 <= counts.total() and (page in _CODE_PAGES or polish > max(2, odd * 10))


def _fit(counts: Counter[tuple[bytes, bool]], page: str) -> int:
    """How Polish the bytes look in a code page. ISO-8859-2's ą, ś and ź are ±, ¶ and Ľ in Windows-1250."""
    return sum(count * _worth(byte.decode(page, "replace"), in_word) for (byte, in_word), count in counts.items())


def _worth(character: str, in_word: bool) -> int:
    if character in _POLISH:
        return 4 if in_word else 1
    if character in _TYPOGRAPHY:
        return 4 if character in "„”–—…\xa0" else 3
    if character in _BORROWED:
        return 2
    return -4 if in_word or character != "±" else 2


def _declared_encoding(data: bytes) -> str | None:
    """What a page says of itself, unless it is UTF or a Polish code page: pages often name the wrong one of those."""
    found = _DECLARED.search(data, 0, 4096)
    try:
        declared = check_encoding(found[1].decode()) if found else "utf"
    except InputError:
        return None
    return None if declared.startswith(("utf", "ascii", "cp1250", "iso8859-2")) else declared


def _unpack(data: bytes, name: str) -> bytes:
    import gzip
    import io
    import zlib

    try:
        unpacked = io.BytesIO()
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as packed:
            while unpacked.tell() <= _MOST_UNPACKED and (piece := packed.read(1 << 20)):
                unpacked.write(piece)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{name}: damaged gzip data: {error}", "not_text") from None
    if unpacked.tell() > _MOST_UNPACKED:
        raise InputError(f"{name}: unpacks to more than 1 GB; unpack it first", "too_large")
    return unpacked.getvalue()


def _not_text(name: str) -> InputError:
    return InputError(
        f"{name}: the bytes are not text in UTF-8, UTF-16 or a Polish code page; if they are text, convert it to UTF-8",
        "not_text",
    )
