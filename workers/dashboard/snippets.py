"""The words round a mention. They are cut from docs.raw when someone looks, so Redis never holds a document's text."""

import asyncio
import html
import re
from collections.abc import Sequence
from hashlib import blake2b

import orjson
from redis.asyncio import Redis

from mianownik.document import Document, Mention
from mianownik.errors import InputError
from mianownik.text.cleanup import clean
from mianownik.text.message import parse_message
from streams.aggregates.layout import Version
from streams.connections import OUTAGES
from streams.reading import read_messages
from streams.topics import topic_names
from workers.dashboard.shapes import Snippet
from workers.settings import Settings

FORMAT = 1
PATIENCE_SECONDS = 5
_MARKUP_REACH = 10  # markup can be most of a text, so this many times more is cut before it is stripped
_INLINE_TAG = re.compile(r"</?(?:a|abbr|b|code|em|i|mark|small|span|strong|sub|sup|u)\b[^<>]*>", re.IGNORECASE)
_HTML = re.compile(r"<(script|style)\b.*?(?:</\1>|\Z)|<[^<>]*(?:>|\Z)|\A[^<>]*>", re.IGNORECASE | re.DOTALL)
_LINK_END = r"\]\((?:[^()\n]|\([^()\n]*\))*+\)|\]\[[^\[\]\n]*\]"
_TAG = re.compile(r"</?[A-Za-z][^<>]*>|<!--.*?-->", re.DOTALL)
_MARKDOWN = re.compile(rf"{_LINK_END}|!?\[|\]|[*`]+|~~|\b_+|_+\b|\\(?=\W)|^ {{0,3}}(?:#+|>)", re.MULTILINE)
_PARAGRAPH = re.compile(r"\n\s*\n")
_SPACE = re.compile(r"\s+")


def cut(document: Document, mention: Mention, chars: int) -> Snippet:
    """Up to `chars` characters of whole words on each side, with an ellipsis where the paragraph goes on."""
    text, start, end, reach = document.text, mention["start"], mention["end"], _MARKUP_REACH * chars
    before, after = text[max(0, start - reach) : start], text[end : end + reach]
    if document.format != "html":
        before, after = _PARAGRAPH.split(before)[-1], _PARAGRAPH.split(after)[0]
    before, after = _plain(before, document).lstrip(), _plain(after, document).rstrip()
    if len(before) > chars:
        before = "…" + before[-chars:].partition(" ")[2]
    if len(after) > chars:
        after = after[:chars].rpartition(" ")[0] + "…"
    return Snippet(before=before, mention=_plain(text[start:end], document), after=after)


def plain_form(mention: str) -> str:
    """A mention's words. A record does not say its document's format, but no markup of either is part of a word."""
    return " ".join(clean(_without_markdown(mention)).text.split())


class Snippets:
    """Cuts snippets, and keeps each in Redis for http.snippet_seconds."""

    def __init__(self, settings: Settings, redis: Redis) -> None:
        self._settings = settings
        self._redis = redis

    async def around(self, places: Sequence[tuple[Version, Mention]]) -> dict[Version, Snippet]:
        """A snippet from each version that docs.raw still holds. A page can do without, so Kafka is not waited for."""
        if not (places and self._settings.http.snippet_chars):
            return {}
        stored = await self._redis.mget([self._key(*place) for place in places])
        found = {place[0]: orjson.loads(value) for place, value in zip(places, stored, strict=True) if value}
        missing = [place for place in places if place[0] not in found]
        for (version, mention), snippet in zip(missing, await self._read(missing), strict=False):
            found[version] = snippet
            await self._redis.set(
                self._key(version, mention), orjson.dumps(snippet), self._settings.http.snippet_seconds
            )
        return {version: snippet for version, snippet in found.items() if snippet}

    async def _read(self, places: Sequence[tuple[Version, Mention]]) -> list[Snippet | None]:
        if not places:
            return []
        kafka = self._settings.kafka
        try:
            async with asyncio.timeout(PATIENCE_SECONDS):
                messages = await read_messages(kafka, topic_names(kafka).raw, [version[1:] for version, _ in places])
        except OUTAGES:
            return []
        values = {place: message.value for place, message in messages.items()}
        return [await asyncio.to_thread(self._cut, values.get(version[1:]), mention) for version, mention in places]

    def _cut(self, value: bytes | None, mention: Mention) -> Snippet | None:
        try:
            document = parse_message(value, None, self._settings.text) if value else None
        except InputError:
            return None
        # A topic that was made anew has other messages at the old offsets.
        if document is None or document.text[mention["start"] : mention["end"]] != mention["text"]:
            return None
        return cut(document, mention, self._settings.http.snippet_chars)

    def _key(self, version: Version, mention: Mention) -> str:
        place = orjson.dumps([version, mention, self._settings.http.snippet_chars])
        return f"{self._settings.redis.prefix}snippet:{FORMAT}:{blake2b(place, digest_size=16).hexdigest()}"


def _plain(text: str, document: Document) -> str:
    if document.format == "html":
        text = html.unescape(_HTML.sub(" ", _INLINE_TAG.sub("", text)))
    elif document.format == "markdown":
        text = _without_markdown(text)
    return _SPACE.sub(" ", text)


def _without_markdown(text: str) -> str:
    """Markdown may hold tags and entities too."""
    return html.unescape(_MARKDOWN.sub("", _TAG.sub(" ", _INLINE_TAG.sub("", text))))
