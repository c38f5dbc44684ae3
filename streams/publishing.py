"""Documents and deletions on their way to docs.raw."""

from collections.abc import Iterable

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.text.message import encode_document
from streams.delivery import Outgoing, RefusedError, deliver, fits, size_limit
from streams.events import key_of
from streams.producer import Producer
from streams.settings import KafkaSettings
from streams.topics import topic_names


def writable_topic(settings: KafkaSettings) -> str:
    """docs.raw. A topic of the user's own has other readers, and a layout of its own, so nothing is sent there."""
    if own := settings.source_topic:
        raise InputError(f"the workers read {own} (kafka.source_topic); send documents there yourself", "read_only")
    return topic_names(settings).raw


def document_message(settings: KafkaSettings, document: Document) -> Outgoing:
    """A document as a message keyed by its id, or an InputError if the broker would refuse it."""
    key, value = key_of(document.id), encode_document(document)
    if not fits(settings, key, value):
        raise InputError(
            f"{document.id}: its {len(value):,} bytes do not fit a message even when compressed; "
            + size_limit(settings),
            "too_large",
        )
    return Outgoing(writable_topic(settings), key, value)


def deletion_message(settings: KafkaSettings, id: str | int) -> Outgoing:
    """The message that deletes a document."""
    if not str(id).strip() or any("\ud800" <= character <= "\udfff" for character in str(id)):
        raise InputError(f"{id!r} is not a document's id", "bad_id")
    return Outgoing(writable_topic(settings), key_of(id), None)


async def publish(producer: Producer, messages: Iterable[Outgoing]) -> None:
    """Send documents and deletions, and wait for the broker's acknowledgement."""
    try:
        await deliver(producer, messages)
    except RefusedError as error:
        raise InputError(str(error), "too_large") from None
