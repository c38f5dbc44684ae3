"""Print each record on concepts.scored, from the beginning and until Ctrl-C: python examples/consumer.py"""

import asyncio
import json
import os
from contextlib import suppress

from aiokafka import AIOKafkaConsumer

BOOTSTRAP = os.environ.get("MIANOWNIK_KAFKA__BOOTSTRAP", "127.0.0.1:9092")
TOPIC = os.environ.get("MIANOWNIK_KAFKA__PREFIX", "") + "concepts.scored"


async def follow():
    async with AIOKafkaConsumer(TOPIC, bootstrap_servers=BOOTSTRAP.split(","), auto_offset_reset="earliest") as topic:
        async for message in topic:
            if message.value is None:
                print(f"{message.key.decode()}: deleted", flush=True)
            else:
                record = json.loads(message.value)
                print(f"{record['id']}:", ", ".join(concept["key"] for concept in record["concepts"][:5]), flush=True)


with suppress(KeyboardInterrupt):
    asyncio.run(follow())
