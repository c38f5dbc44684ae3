"""What a record repeats from its document, and what it adds on request."""

from mianownik.document import Document, Heading, Record
from mianownik.text.settings import TextSettings


def heading_of(document: Document, settings: TextSettings) -> Heading:
    """The part of a document that goes round the analysis, straight to its record."""
    heading: Heading = {"id": document.id, "title": document.title, "meta": document.meta}
    if document.published is not None:
        heading["published"] = document.published
    if document.source is not None:
        heading["source"] = document.source
    if document.url is not None:
        heading["url"] = document.url
    if document.warnings:
        heading["warnings"] = list(document.warnings)
    if "text" in settings.include:
        heading["text"] = document.text
        heading["format"] = document.format
    return heading


def add_heading(record: Record, heading: Heading) -> None:
    """Give a record those fields of its heading that only some documents have."""
    for name in ("published", "source", "url", "text", "format"):
        if name in heading:
            record[name] = heading[name]
    if "warnings" in heading:
        record["warnings"] = heading["warnings"] + record.get("warnings", [])
