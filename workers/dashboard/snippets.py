"""The words round a mention. They are cut from docs.raw when someone looks, so Redis never holds a document's text."""

import asyncio
import html
import re
from collections.abc import Sequence
from contextlib import suppress
from hashlib import blake2b

import orjson
from redis.asyncio import Redis
from redis.exceptions import ResponseError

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


def telling_mention(mentions: Sequence[Mention], title: str | None) -> Mention:
    """The first, unless the text opens with its own title, which a list shows already."""
    beyond = (each for each in mentions if (title or "")[each["start"] : each["end"]] != each["text"])
    return next(beyond, mentions[0])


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
        # One command for each key, since a cluster has them in different slots.
        stored = await asyncio.gather(*(self._redis.get(self._key(*place)) for place in places))
        found = {place[0]: orjson.loads(value) for place, value in zip(places, stored, strict=True) if value}
        missing = [place for place in places if place[0] not in found]
        values = await self._read([version for version, _ in missing])
        if values is None:
            return {version: snippet for version, snippet in found.items() if snippet}
        for version, mention in missing:
            document = await asyncio.to_thread(self._parse, values.get(version[1:]), [mention])
            found[version] = snippet = document and cut(document, mention, self._settings.http.snippet_chars)
            with suppress(ResponseError):  # Redis may be full
                key = self._key(version, mention)
                await self._redis.set(key, orjson.dumps(snippet), self._settings.http.snippet_seconds)
        return {version: snippet for version, snippet in found.items() if snippet}

    async def original(self, version: Version, mentions: Sequence[Mention]) -> Document | None:
        """The document that these mentions were found in, if docs.raw still holds it and Kafka answers."""
        values = await self._read([version]) or {}
        return await asyncio.to_thread(self._parse, values.get(version[1:]), mentions)

    async def _read(self, versions: Sequence[Version]) -> dict[tuple[int, int], bytes | None] | None:
        """The values at these places, or None when Kafka is away."""
        if not versions:
            return {}
        kafka = self._settings.kafka
        try:
            async with asyncio.timeout(PATIENCE_SECONDS):
                messages = await read_messages(kafka, topic_names(kafka).raw, [version[1:] for version in versions])
        except OUTAGES:
            return None
        return {place: message.value for place, message in messages.items()}

    def _parse(self, value: bytes | None, mentions: Sequence[Mention]) -> Document | None:
        try:
            document = parse_message(value, None, self._settings.text) if value else None
        except InputError:
            return None
        # A topic that was made anew has other messages at the old offsets.
        if document is None or any(document.text[each["start"] : each["end"]] != each["text"] for each in mentions):
            return None
        return document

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
