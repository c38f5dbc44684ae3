from contextlib import AsyncExitStack

import aiohttp
import pytest

from tests.pipeline import changed
from workers.dashboard.server import dashboard


@pytest.fixture
async def serve(pipeline):
    """`await serve({"http.token": "…"})` starts a dashboard in this process, and gives a client with `.running`."""
    async with AsyncExitStack() as stack:

        async def start(changes=None):
            settings = changed(pipeline.settings, {"http.port": 0, **(changes or {})})
            running = await stack.enter_async_context(dashboard(settings))
            session = aiohttp.ClientSession(running.url, cookie_jar=aiohttp.DummyCookieJar())
            return Client(running, await stack.enter_async_context(session))

        yield start


class Client:
    def __init__(self, running, session):
        self.running = running
        self.session = session

    async def send(self, method, path, **options):
        """The response, with its body in `.body`."""
        async with self.session.request(method, path, **options) as response:
            response.body = await response.read()
            return response

    async def get(self, path, **parameters):
        response = await self.send("GET", path, params=parameters)
        assert response.status == 200, response.body
        return await response.json()

    async def refusal(self, method, path, **options):
        """The status and the reason, or None for a request that succeeds."""
        response = await self.send(method, path, **options)
        return None if response.ok else (response.status, (await response.json())["reason"])
