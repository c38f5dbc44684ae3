"""A mail (.eml), or a mailbox (mbox) streamed one message at a time.

The subject is the title and the sender is the source. The text is the plain part, or else the HTML one, with only the
sender's own words: see `replies`. Attachments are not read, and a warning names them.
"""

import re
from binascii import a2b_qp
from collections.abc import Iterator
from email import message_from_bytes
from email.errors import HeaderParseError
from email.header import decode_header
from email.message import Message
from itertools import chain

from mianownik.errors import InputError
from mianownik.text.decoding import decode, wide_encoding
from mianownik.text.markup import format_of
from mianownik.text.message import most_json_bytes, too_large
from mianownik.text.readers.replies import own_words, shown_text
from mianownik.text.readers.source import Item, Source

_ENVELOPE = re.compile(rb"From \S+ .*\d:\d\d|From (?:-|\S+@\S+|MAILER-DAEMON)\s*$")
_PADDED_GAP = re.compile(rb"(\n)[ \t]*+\r?\n")  # the line after the headers
_ESCAPED = re.compile(rb">+From ")
_ENCODED_WORD = re.compile(r"=\?[^?\s]+\?[bq]\?[^?]*\?=(?:\s*=\?[^?\s]+\?[bq]\?[^?]*\?=)*", re.IGNORECASE)
# Mailers name these whatever they send, so the bytes decide.
_UNTRUSTED = re.compile(r"(?:us-)?ascii|utf-?8|iso-?8859-[12]|windows-125[02]|unknown.*")
_SOFT_BREAK = re.compile(r"(?m)^(?!-- $)(?!>)(.*) \n(?=[^>\n])")
_ENCRYPTED = ("multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime")
_STUB = 200  # "Twój program nie wyświetla HTML"
_PIECE = 1 << 20


def read(source: Source) -> Iterator[Item]:
    """The file's messages. In a mailbox each is named by its Message-ID."""
    for number, data in _messages(source):
        place = f"message {number}" if number else ""
        try:
            if data is None:
                raise too_large("it is too large with its attachments", source.settings)
            fields, warnings = _fields(message_from_bytes(_PADDED_GAP.sub(rb"\1\n", data, count=1)), source.encoding)
        except (InputError, RecursionError) as error:
            known = error if isinstance(error, InputError) else InputError("its parts are nested too deep", "too_deep")
            yield source.error(f"{place}: {known}" if place else str(known), known.reason)
        else:
            yield source.document(fields if number else fields | {"id": None}, number or None, place, warnings)


def _messages(source: Source) -> Iterator[tuple[int, bytes | None]]:
    """Each message with its number, which is 0 outside a mailbox. One past the limit is None."""
    lines = _lines(source)
    first = next((line for line in lines if line.strip()), b"")
    is_mailbox = first.startswith(b"From ")
    number, most = int(is_mailbox), most_json_bytes(source.settings)
    held = bytearray()
    for line in chain([] if is_mailbox else [first], lines):
        if is_mailbox and _ENVELOPE.match(line):
            yield number, bytes(held) if len(held) <= most else None
            number, held = number + 1, bytearray()
        elif len(held) <= most:
            held += line[1:] if is_mailbox and _ESCAPED.match(line) else line
    yield number, bytes(held) if len(held) <= most else None


def _lines(source: Source) -> Iterator[bytes]:
    head = source.stream.peek()
    if wide_encoding(head) or (b"\r" in head and b"\n" not in head):
        yield from (line + b"\n" for line in source.text().encode().splitlines())  # an editor has saved it
        return
    if head.startswith(b"\xef\xbb\xbf"):
        source.stream.read(3)
    for line in iter(lambda: source.stream.readline(_PIECE), b""):
        yield line.replace(b"\r\r\n", b"\r\n")


def _fields(message: Message, encoding: str) -> tuple[dict[str, object], tuple[str, ...]]:
    headers = {name.lower(): value for name, value in reversed(list(message.raw_items()))}
    if headers.keys().isdisjoint(("from", "to", "subject", "date", "content-type")):
        raise InputError(
            "this is no mail: it starts with no header such as From or Subject; try --input text", "no_text"
        )
    if message.get_content_type() in _ENCRYPTED:
        raise InputError("the mail is encrypted; save a decrypted copy", "encrypted")
    attached: list[str] = []
    subject = _header(headers.get("subject", ""))
    text = own_words(_body(message, encoding, attached, subject), subject)
    if text.startswith("-----BEGIN PGP MESSAGE"):
        raise InputError("the mail is encrypted; save a decrypted copy", "encrypted")
    fields: dict[str, object] = {
        "id": _header(headers.get("message-id", "")).strip("<> ") or None,
        "text": text,
        "format": "text",
        "title": subject,
        "published": _header(headers.get("date", "")),
        "source": _header(headers.get("from", "")),
    }
    return fields, (f"attachments were not read: {', '.join(attached)[:300]}",) * bool(attached)


def _body(part: Message, encoding: str, attached: list[str], subject: str) -> str:
    """A part's text. The names of the files in it are added to `attached`."""
    kind = part.get_content_type()
    if part.is_multipart():
        inner = [each for each in part.get_payload() if isinstance(each, Message)]
        texts = [_body(each, encoding, attached, subject) for each in inner]
        if kind != "multipart/alternative":
            return "\n\n".join(filter(None, texts))
        longest = max(texts, key=len, default="")
        is_stub = texts and len(texts[0].strip()) < min(_STUB, len(longest) / 3)
        return longest if is_stub or not texts else texts[0]
    # A multipart whose boundary is lost is still text.
    is_text = kind in ("text/plain", "text/html") or kind.startswith("multipart/")
    if part.get_content_disposition() == "attachment" or not is_text:
        if part.get_filename() and part.get_content_disposition() != "inline" and "signature" not in kind:
            attached.append(repr(_header(str(part.get_filename()))))
        return ""
    data = _content(part)
    charset = part.get_content_charset() if encoding == "auto" else encoding
    text = _decoded(data, charset, forced=encoding != "auto")
    text = re.sub(r"\r\n?", "\n", text)
    if kind == "text/html" or (text.lstrip().startswith("<") and format_of(text) == "html"):
        return shown_text(text, subject)
    if str(part.get_param("format")).lower() == "flowed":
        joint = "" if str(part.get_param("delsp")).lower() == "yes" else " "
        return _SOFT_BREAK.sub(rf"\1{joint}", text)
    return text


def _content(part: Message) -> bytes:
    """A part's bytes. Servers may pad lines with spaces, which `email` does not allow for."""
    transfer = str(part.get("content-transfer-encoding", "")).strip().lower()
    del part["content-transfer-encoding"]
    is_quoted = transfer == "quoted-printable"
    part["content-transfer-encoding"] = "8bit" if is_quoted else transfer
    data = part.get_payload(decode=True)
    data = data if isinstance(data, bytes) else b""
    return a2b_qp(b"\n".join(line.rstrip(b" \t") for line in data.splitlines())) if is_quoted else data


def _header(raw: str) -> str:
    """A header as text, whether its letters are encoded words or bare bytes."""
    text = raw if raw.isascii() else _decoded(raw.encode("utf-8", "surrogateescape"), None)
    return " ".join(_ENCODED_WORD.sub(_encoded_words, text).split())


def _encoded_words(found: re.Match[str]) -> str:
    try:
        pieces = decode_header(" ".join(found[0].split()))
    except HeaderParseError:
        return found[0]
    return "".join(_decoded(data, charset) if isinstance(data, bytes) else data for data, charset in pieces)


def _decoded(data: bytes, charset: str | None, forced: bool = False) -> str:
    attempts = ["auto", charset] if not forced and _UNTRUSTED.fullmatch(charset or "ascii") else [charset, "auto"]
    for attempt in filter(None, attempts):
        try:
            return decode(data, "the mail", attempt)
        except InputError:
            continue
    return data.decode(errors="replace")
