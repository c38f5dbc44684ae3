"""Publishing through the API, and reading its answers."""

import csv
import io


def keys(answer):
    return [row["key"] for row in answer["concepts"]]


def rows(response):
    return list(csv.reader(io.StringIO(response.body.decode("utf-8-sig"), newline=""), delimiter=";"))


async def published(client, pipeline, *documents):
    for document in documents:
        response = await client.send("POST", "/api/documents", json=document)
        assert (response.status, await response.json()) == (202, {"id": document["id"]})
    await pipeline.run()
