"""Send a document to docs.raw: python examples/producer.py ID TEXT. With no TEXT, delete it."""

import asyncio
import json
import os
import sys

from aiokafka import AIOKafkaProducer

BOOTSTRAP = os.environ.get("MIANOWNIK_KAFKA__BOOTSTRAP", "127.0.0.1:9092")
TOPIC = os.environ.get("MIANOWNIK_KAFKA__PREFIX", "") + "docs.raw"


async def send(id, text=None):
    value = None if text is None else json.dumps({"id": id, "text": text}, ensure_ascii=False).encode()
    async with AIOKafkaProducer(bootstrap_servers=BOOTSTRAP.split(","), acks="all") as producer:
        await producer.send_and_wait(TOPIC, key=id.encode(), value=value)


if len(sys.argv) not in (2, 3):
    sys.exit(__doc__)
asyncio.run(send(*sys.argv[1:]))
