"""A stand-in for a search engine, to give the answers that a healthy one cannot be made to give."""

from contextlib import asynccontextmanager

import orjson
from aiohttp import web


class StandIn:
    """It keeps each id's last write. `troubles` are used up in turn: a whole request's status, or statuses by id."""

    def __init__(self):
        self.url = ""
        self.mapping = None
        self.documents = {}
        self.troubles = []
        self.authorization = None
        self.most_bytes = 10**9

    async def answer(self, request):
        if request.headers.get("Authorization") != self.authorization:
            return web.Response(status=401, text="Unauthorized")
        if request.method == "PUT":
            self.mapping = await request.json()
        if self.mapping is None:
            return web.json_response({"error": {"type": "index_not_found_exception"}}, status=404)
        if request.path.endswith("/_bulk"):
            return self._bulk(await request.read())
        return web.json_response({"index": self.mapping})

    def _bulk(self, body):
        if len(body) > self.most_bytes:
            return web.Response(status=413)
        trouble = self.troubles.pop(0) if self.troubles else {}
        if isinstance(trouble, int):
            return web.json_response({"error": {"type": "trouble", "reason": "not now"}}, status=trouble)
        lines, items = map(orjson.loads, body.splitlines()), []
        for line in lines:
            [(action, target)] = line.items()
            entry = next(lines) if action == "index" else None
            if status := trouble.get(target["_id"]):
                items.append({action: {"status": status, "error": {"type": "trouble", "reason": "not this one"}}})
            else:
                self.documents[target["_id"]] = entry
                items.append({action: {"status": 200}})
        return web.json_response({"items": items})


@asynccontextmanager
async def stand_in(tls=None):
    engine, app = StandIn(), web.Application(client_max_size=10**8)
    app.router.add_route("*", "/{path:.*}", engine.answer)
    runner = web.AppRunner(app)
    await runner.setup()
    try:
        await web.TCPSite(runner, "127.0.0.1", 0, ssl_context=tls).start()
        engine.url = f"{'https' if tls else 'http'}://127.0.0.1:{runner.addresses[0][1]}"
        yield engine
    finally:
        await runner.cleanup()
