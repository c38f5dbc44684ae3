"""Records as tables: for a terminal and for a spreadsheet."""

from collections.abc import Iterable, Iterator

from mianownik.document import Record
from mianownik.spreadsheet import csv_lines

_COLUMNS = ("document", "lemma", "key", "kind", "score", "weight", "count", "head", "broader", "sources", "entry")
_NOTABLE = 0.2  # in log-odds; a table leaves out the reasons that count for less


def printable(text: object) -> str:
    """Users' text without the control characters that a terminal would obey."""
    return "".join(character if character.isprintable() else " " for character in str(text))


def text_table(records: Iterable[Record]) -> Iterator[str]:
    """Each document's concepts under a line that names it."""
    for number, record in enumerate(records):
        title = f" ({record['title']})" if record["title"] else ""
        name = printable(f"{record['id']}{title}")
        yield "\n" * bool(number) + f"{name}: {record['words']} words, {record['total_concepts']} concepts\n"
        yield from (f"warning: {warning}\n" for warning in record.get("warnings", ()))
        if record["concepts"]:
            yield " score  count  kind  concept\n"
        for concept in record["concepts"]:
            yield f"{concept['score']:6.1f}  {concept['count']:5}  {concept['kind']}  {printable(concept['lemma'])}\n"
            if "why" in concept:
                yield f"{'':23}{_reasons(concept['why'])}\n"


def _reasons(why: dict[str, float]) -> str:
    telling = {reason: points for reason, points in why.items() if reason != "base" and abs(points) >= _NOTABLE}
    return ", ".join(f"{reason} {points:+.1f}" for reason, points in telling.items()) or "like the average concept"


def csv_table(records: Iterable[Record]) -> Iterator[str]:
    """One row for each concept of each document."""
    rows = (
        (
            *(record["id"], concept["lemma"], concept["key"], concept["kind"], concept["score"], concept["weight"]),
            *(concept["count"], concept["head"], ", ".join(concept["broader"]), ", ".join(concept["sources"])),
            concept.get("id", ""),
        )
        for record in records
        for concept in record["concepts"]
    )
    return csv_lines(_COLUMNS, rows)
