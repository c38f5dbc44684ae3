"""Finding concepts by their words, in any letter case, with or without diacritics.

Names have an index: under the first two letters of each word, a hash counts the documents that have each key, and each
alias with its key. Terms are too many for one, and are found by a bounded scan.
"""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from streams.aggregates.entry import plain
from streams.aggregates.layout import GROUPS, Window
from streams.aggregates.shards import Shard, Shards, for_each

SEARCHED = 50_000  # how many concepts a search reads in each shard, beyond the leaders
MOST_FOUND = 2000
_PAGE = 2000  # as in read.lua
_WORD = re.compile(r"\w+")
_SEPARATOR = "\x1f"  # between a key and its alias
_MARKED = {"a": "ą", "c": "ć", "e": "ę", "l": "ł", "n": "ń", "o": "ó", "s": "ś", "z": "źż"}


def index_fields(spellings: Iterable[list[str]]) -> list[str]:
    """For keys with their aliases: a hash's letters, then a field of it, and so on."""
    fields: list[str] = []
    for key, *aliases in spellings:
        for letters in _initials(key):
            fields += letters, key
        for alias in aliases:
            # It is under its key's letters too, where `aliases_of` looks.
            for letters in dict.fromkeys(_initials(alias) + _initials(key)[:1]):
                fields += letters, key + _SEPARATOR + alias
    return fields


@lru_cache(maxsize=10_000)
def _initials(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(word[:2] for word in _WORD.findall(plain(text))))


async def names_with(shards: Shards, text: str) -> list[str]:
    """The names in whose key, or in one of whose aliases, each word of the text starts a word. Commonest first."""
    words = _WORD.findall(plain(text))
    if not words:
        return []
    longest, documents = max(words, key=len), Counter[str]()
    for field, count in await _in_index(shards, longest[:2], *_patterns(longest)):
        key, _, alias = field.partition(_SEPARATOR)
        theirs = _WORD.findall(plain(alias or key))
        if all(any(their.startswith(word) for their in theirs) for word in words):
            documents[key] += count
    return sorted(documents, key=lambda key: (-documents[key], key))[:MOST_FOUND]


async def aliases_of(shards: Shards, key: str) -> list[tuple[str, int]]:
    """The forms that the week's documents have merged into a name, with their documents. Commonest first."""
    start, documents = key + _SEPARATOR, Counter[str]()
    glob = re.sub(r"[][*?\\]", r"\\\g<0>", start).encode(errors="replace") + b"*"
    for letters in _initials(key)[:1]:
        for field, count in await _in_index(shards, letters, glob, b""):
            documents[field.removeprefix(start)] += count
    return sorted(documents.items(), key=lambda each: (-each[1], each[0]))


async def merged_documents(shards: Shards, pairs: list[tuple[str, str]]) -> list[int]:
    """For each key and form, how many of the week's documents have the form as the key's alias."""
    fields = [(next(iter(_initials(key)), ""), key + _SEPARATOR + alias) for key, alias in pairs]
    return list(map(sum, zip(*await shards.read("spelt", fields), strict=True))) if pairs else []


async def keys_holding(shards: Shards, text: str, window: Window) -> list[str]:
    """Keys that hold a text: of the window's leaders, and of SEARCHED others in each shard."""
    wanted = plain(text)
    patterns = _patterns(wanted)

    async def search(shard: Shard) -> list[tuple[str, int]]:
        found, is_whole = await _scan(shard, "HSCAN", "concepts", *patterns, pages=SEARCHED // _PAGE)
        for group in () if is_whole else GROUPS:
            found += (await _scan(shard, "ZSCAN", f"leaders:{4 * group + window.position + 1}", *patterns))[0]
        return found

    keys = {key for found in await for_each(shards.all, search) for key, _ in found}
    return sorted(key for key in keys if wanted in plain(key))


async def _in_index(shards: Shards, letters: str, glob: bytes, pattern: bytes) -> list[tuple[str, int]]:
    answers = await for_each(shards.all, lambda shard: _scan(shard, "HSCAN", f"names:{letters}", glob, pattern))
    return [each for found, _ in answers for each in found]


async def _scan(
    shard: Shard, command: str, name: str, glob: bytes, pattern: bytes, pages: int | None = None
) -> tuple[list[tuple[str, int]], bool]:
    """The members that match, with their numbers, and whether all were read."""
    found: dict[str, int] = {}
    cursor, read = b"0", 0
    while True:
        cursor, page = await shard.read("scan", command, name, cursor, glob, pattern)
        found.update((member.decode(), number) for member, number in page)
        read += 1
        if cursor == b"0" or (pages and (read >= pages or len(found) >= MOST_FOUND * 5)):
            return list(found.items()), cursor == b"0"


def _patterns(text: str) -> tuple[bytes, bytes]:
    """A glob and a Lua pattern for a plain text. Both match bytes, so they let a few strangers through."""
    glob, pattern = b"*", b""
    for letter in text[:12]:  # each star of a glob multiplies the work of a near miss
        variants = [case.encode(errors="replace") for each in letter + _MARKED.get(letter, "") for case in _cases(each)]
        last = sorted({variant[-1] for variant in variants})
        leading = max(map(len, variants)) - 1
        glob += (b"*" if leading else b"") + b"[%b]" % b"".join(b"\\%c" % byte for byte in last)
        pattern += b"[\x80-\xff]?" * leading + b"[%b]" % b"".join(map(_in_lua, last))
    return glob.replace(b"**", b"*") + b"*", pattern


def _cases(letter: str) -> set[str]:
    return {letter, letter.upper()} if len(letter.upper()) == 1 else {letter}


def _in_lua(byte: int) -> bytes:
    if byte == 0:
        return b"%z"
    return bytes([byte]) if byte > 127 or chr(byte).isalnum() else b"%%%c" % byte
