"""docs.raw → docs.sentences."""

import random
from collections.abc import Sequence
from itertools import count

import orjson

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.text.heading import heading_of
from mianownik.text.message import Deletion, read_message
from streams.clock import Dating, source_of
from streams.delivery import Outgoing, fits, size_limit
from streams.events import Version, event_of, order_message
from workers.agents.context import Context, Incoming


class Splitter:
    """Reads documents and deals their sentence events out over all partitions, so every extractor gets its share."""

    batch_bytes = 200_000
    calm_bytes = 0

    def __init__(self, context: Context) -> None:
        self._context = context
        self._kafka = context.settings.kafka
        self._turns = count(random.randrange(1000))
        self._dating = Dating(context.redis, context.settings.redis.prefix)
        self._rewinds = 0

    async def process(self, batch: Sequence[Incoming]) -> None:
        context = self._context
        if batch[0].rewinds != self._rewinds:
            self._rewinds = batch[0].rewinds
            self._dating.forget()
        versions = await context.persist(lambda: self._dating.versions(batch))
        await context.send(await context.engine.run(self._split_all, batch, versions))

    def _split_all(self, batch: Sequence[Incoming], versions: Sequence[Version]) -> list[Outgoing]:
        outgoing = []
        for message, version in zip(batch, versions, strict=True):
            id, source = None, source_of(message)
            try:
                change = read_message(message.value, message.key, self._context.settings.text)
                if isinstance(change, Deletion):
                    outgoing.append(
                        self._fitting(order_message(self._kafka, "delete", change.known_id(), version, source))
                    )
                else:
                    id = change.id
                    outgoing += self._split(change, version, source)
            except Exception as error:
                outgoing.append(self._context.letter("splitter", message, error, id, version))
        return outgoing

    def _split(self, document: Document, version: Version, source: Version) -> list[Outgoing]:
        context, outgoing = self._context, []
        reread = self._fitting(order_message(self._kafka, "reread", document.id, version, source))
        parts = context.engine.extractor.split(document)
        for number, part in enumerate(parts):
            event = {
                **event_of(document.id, version, source),
                "model": context.engine.model,
                "event_chars": context.engine.extractor.settings.text.event_chars,
                "part": number,
                "parts": len(parts),
                "sentences": part.to_wire(),
            }
            if number == 0:
                event["heading"] = heading_of(document, context.settings.text)
            if not fits(self._kafka, None, value := orjson.dumps(event)):
                return [reread]
            outgoing.append(Outgoing(context.topics.sentences, None, value, next(self._turns)))
        return outgoing

    def _fitting(self, order: Outgoing) -> Outgoing:
        """Every later message of a document holds its id twice, as the key and in the value."""
        if len(order.value or b"") > self._kafka.message_bytes // 4:
            raise InputError(f"the id takes over a quarter of a message; {size_limit(self._kafka)}", "too_large")
        return order
