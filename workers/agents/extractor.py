"""docs.sentences → concepts.found."""

import logging
from collections.abc import Sequence
from typing import Any

import orjson

from mianownik.errors import InputError
from mianownik.extractor import SentenceEvent
from streams.delivery import Outgoing, fits
from streams.events import SentencesEvent, Version, key_of, order_message, read_sentences
from workers.agents.context import Context, Incoming

log = logging.getLogger(__name__)


class Matcher:
    """Finds the candidates of each event, whatever document it is of.

    A part that it cannot do goes on empty. Only the aggregator sees all of a document, so it is the one that can
    give a single answer: it reads the document again, and writes one record or one dead letter.
    """

    batch_bytes = 60_000
    calm_bytes = 10_000

    def __init__(self, context: Context) -> None:
        self._context = context

    async def process(self, batch: Sequence[Incoming]) -> None:
        await self._context.send(await self._context.engine.run(lambda: [self._match(message) for message in batch]))

    def _match(self, message: Incoming) -> Outgoing:
        context, kafka = self._context, self._context.settings.kafka
        try:
            event = read_sentences(message.value)
        except InputError as error:
            return context.letter("extractor", message, error)
        key = key_of(event["id"])
        envelope = {name: value for name, value in event.items() if name != "sentences"} | {"action": "part"}
        for found in (self._found(event), None):
            if fits(kafka, key, value := orjson.dumps(envelope | {"found": found})):
                return Outgoing(context.topics.found, key, value)
        return order_message(kafka, "reread", event["id"], Version.of(event), Version.from_source(event["source"]))

    def _found(self, event: SentencesEvent) -> Any:
        engine = self._context.engine
        if event["model"] != engine.model:
            return None
        try:
            found = engine.extractor.match(SentenceEvent.from_wire(event["sentences"]))
            return orjson.Fragment(orjson.dumps(found.to_wire()))
        except Exception as error:
            log.warning("part %d of the document at %s failed: %r", event["part"], Version.of(event), error)
            return None
