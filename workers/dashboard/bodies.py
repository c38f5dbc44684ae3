"""The body of a POST becomes a value such as docs.raw takes."""

import asyncio
import re
from urllib.parse import parse_qsl

import orjson
from aiohttp import web

from mianownik.document import Format
from mianownik.errors import InputError
from mianownik.text.decoding import check_encoding, decode

FORM = "application/x-www-form-urlencoded"
FORM_FIELDS = ("text", "id", "title", "format", "published", "source", "url")
MARKUP_TYPES: dict[str, Format] = {
    "text/html": "html",
    "application/xhtml+xml": "html",
    "text/markdown": "markdown",
    "text/x-markdown": "markdown",
}
# `curl -d` calls whatever it sends a form, so the body has to look like one too.
_FORM_WITH_TEXT = re.compile(rb"(?:[\w.%\[\]-]++=[^&]*+&)*?text=")


async def read_body(request: web.Request) -> bytes:
    """A form's fields, a page in the format of its Content-Type, or else JSON or plain text as it came."""
    if request.content_type == "multipart/form-data":
        raise InputError("send the document itself as the body, as `curl --data-binary @FILE` does", "bad_body")
    if not (body := await request.read()):
        raise InputError('the body is empty; send plain text, or JSON such as {"text": "…"}', "no_text")
    try:
        encoding = check_encoding(request.charset or "utf-8")
    except InputError as error:
        raise InputError(f"the charset of Content-Type: {error}", "bad_body") from None
    # Clients say UTF-8 of any bytes, so that is only a guess.
    return await asyncio.to_thread(_value, body, request.content_type, "auto" if encoding == "utf-8" else encoding)


def _value(body: bytes, content_type: str, encoding: str) -> bytes:
    def text(data: bytes) -> str:
        return decode(data, "the body", encoding).encode(errors="replace").decode()

    if content_type == FORM and _FORM_WITH_TEXT.match(body):
        # Latin-1 keeps every byte, escaped or not, for the real decoding.
        pairs = parse_qsl(body.decode("latin-1"), encoding="latin-1")
        fields = {name: text(value.encode("latin-1")) for name, value in dict(pairs).items() if name in FORM_FIELDS}
        return orjson.dumps({"text": ""} | fields)
    if content_type in MARKUP_TYPES:
        return orjson.dumps({"text": text(body), "format": MARKUP_TYPES[content_type]})
    return body if encoding == "auto" else text(body).encode()
