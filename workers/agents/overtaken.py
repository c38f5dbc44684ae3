"""Mends concepts.scored after a late write.

An aggregator that stood still between asking Redis and writing a record may have lost its partition meanwhile. Its
successor may then have written a newer version first, and compaction would keep the older one for good.
"""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial

from mianownik.errors import InputError
from mianownik.text.message import Deletion, read_message
from streams.clock import source_of
from streams.events import Version, order_message
from streams.reading import read_messages
from workers.agents.context import Context


async def restore_newest(context: Context, written: Mapping[str | int, Version]) -> None:
    """Have the newest version written again for each of these documents that has had a newer one meanwhile."""
    if not written:
        return
    last = {str(id): version for id, version in sorted(written.items(), key=lambda each: each[1])}  # 17 is "17"
    written = {id: version for id, version in written.items() if version == last[str(id)]}
    known = await context.persist(partial(context.store.versions, [str(id) for id in written]))
    newer = {id: Version(*new) for (id, ours), new in zip(written.items(), known, strict=True) if new and new > ours}
    if not newer:
        return
    kafka, places = context.settings.kafka, [version[1:] for version in newer.values()]
    sources = await context.persist(partial(read_messages, kafka, context.topics.raw, places))
    orders = []
    for id, version in newer.items():
        deletes, source = False, version
        if message := sources.get(version[1:]):
            source = source_of(message)
            with suppress(InputError):
                deletes = isinstance(read_message(message.value, message.key, context.settings.text), Deletion)
        orders.append(order_message(kafka, "delete" if deletes else "reread", id, version, source))
    await context.send(orders)
