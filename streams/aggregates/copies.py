"""The copy of a record that the HTTP API serves.

Its concepts are laid out in columns, less what their keys imply, and compressed against the document's summary, which
holds most of the keys and scores already. A field that this module does not know is a column like any other.
"""

from itertools import chain, islice
from operator import itemgetter
from typing import Any

import cramjam
import msgpack
import orjson

from mianownik.document import Record
from streams.aggregates.entry import deflate, inflate, pack
from streams.aggregates.layout import SCORE_UNIT

_COLUMNS = b"\2"  # the first byte; a copy of format 1 is JSON in a zstd frame
_MENTION = ("start", "end", "text")
# Words that every copy has. Stored copies are read with them, so a change here is a new format.
_USUAL = (
    b'{"schema":1,"id":"","time":17,"title":"","meta":null,"model":"","sentences":,"words":,"total_concepts":,'
    b'"concepts":[],"title_concepts":[],"published":17,"source":"","url":"https://www."}'
) + pack(
    [
        ["key", "lemma", "head", "kind", "score", "weight", "count", "broader", "sources", "structure", "mentions"],
        ["type", "aliases", "person", "organisation", "place", "other", "names", "rules", "patterns", "term", "name"],
    ]
)


def pack_copy(record: Record, summary: bytes) -> bytes:
    """`summary` is not compressed."""
    concepts: list[Any] = record["concepts"]
    shapes: dict[tuple[str, ...], int] = {}
    numbers = [shapes.setdefault(shape, len(shapes)) for shape in map(tuple, concepts)]
    columns = {field: _column(concepts, field) for field in dict.fromkeys(chain(*shapes))}
    shortened = _is_usual(columns, len(concepts))
    if shortened:
        _shorten(columns)
    rest = orjson.dumps(record | {"concepts": []}).decode()  # `meta` may hold what only JSON can
    return _COLUMNS + deflate(pack([rest, list(shapes), numbers, shortened, columns]), _USUAL + summary)


def unpack_copy(copy: bytes, summary: bytes) -> Record:
    record: Any
    if not copy.startswith(_COLUMNS):
        record = orjson.loads(bytes(cramjam.zstd.decompress(copy)))
    else:
        rest, shapes, numbers, shortened, columns = msgpack.unpackb(inflate(copy[1:], _USUAL + summary))
        if shortened:
            _restore(columns)
        values = {field: iter(column) for field, column in columns.items()}
        record = orjson.loads(rest)
        record["concepts"] = [{field: next(values[field]) for field in shapes[number]} for number in numbers]
    whole: Record = record
    return whole


def _column(concepts: list[Any], field: str) -> list[Any]:
    try:
        return list(map(itemgetter(field), concepts))
    except KeyError:  # only names have a type
        return [each[field] for each in concepts if field in each]


def _is_usual(columns: dict[str, list[Any]], concepts: int) -> bool:
    if not concepts or any(len(columns.get(field, ())) < concepts for field in ("head", "broader", "mentions")):
        return False
    return set(map(tuple, chain.from_iterable(columns["mentions"]))) <= {_MENTION}


def _shorten(columns: dict[str, list[Any]]) -> None:
    """A number stands for a text that is found elsewhere."""
    keys, mentions = columns["key"], columns["mentions"]
    places = dict(zip(keys, range(len(keys)), strict=True))
    columns["lemma"] = [0 if lemma == key else lemma for key, lemma in zip(keys, columns["lemma"], strict=True)]
    heads = zip(map(str.split, keys), columns["head"], strict=True)
    columns["head"] = [words.index(head) if head in words else head for words, head in heads]
    columns["broader"] = [list(map(places.get, own, own)) if own else own for own in columns["broader"]]
    columns["score"] = list(map(_in_units, columns["score"]))
    starts, extras, texts = [], [], []
    for key, own in zip(keys, mentions, strict=True):
        for mention in own:
            start, text = mention["start"], mention["text"]
            starts.append(start)
            extras.append(mention["end"] - start - len(text))
            texts.append(0 if text == key else text)
    columns["mentions"] = [list(map(len, mentions)), starts, extras, texts]


def _restore(columns: dict[str, list[Any]]) -> None:
    keys = columns["key"]
    columns["lemma"] = [key if lemma == 0 else lemma for key, lemma in zip(keys, columns["lemma"], strict=True)]
    columns["head"] = [_text(head, key.split()) for key, head in zip(keys, columns["head"], strict=True)]
    columns["broader"] = [[_text(key, keys) for key in broader] for broader in columns["broader"]]
    columns["score"] = [score / SCORE_UNIT if isinstance(score, int) else score for score in columns["score"]]
    lengths, *fields = columns["mentions"]
    flat = zip(*fields, strict=True)
    columns["mentions"] = [
        [_mention(start, extra, _text(text, [key])) for start, extra, text in islice(flat, length)]
        for key, length in zip(keys, lengths, strict=True)
    ]


def _in_units(score: float) -> int | float:
    units = round(score * SCORE_UNIT)
    return units if units / SCORE_UNIT == score else float(score)


def _text(value: int | str, texts: list[str]) -> str:
    return texts[value] if isinstance(value, int) else value


def _mention(start: int, extra: int, text: str) -> dict[str, Any]:
    return {"start": start, "end": start + len(text) + extra, "text": text}
