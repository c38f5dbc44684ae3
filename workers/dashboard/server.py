"""Puts the dashboard together and runs it."""

import asyncio
import errno
import logging
import signal
from collections.abc import AsyncIterator, Coroutine
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from typing import Any, NamedTuple

from aiohttp import web
from aiohttp.http import HttpProcessingError

from mianownik.errors import InputError, MianownikError
from mianownik.resources import resource
from streams.aggregates.store import AggregateStore
from streams.connections import kafka_producer
from streams.redis.client import reached_redis
from streams.search.connection import search_connection
from streams.topics import create_topics
from workers.dashboard.analysis import Analysis
from workers.dashboard.api import Api
from workers.dashboard.guard import Guard, Handler, add_headers, check_exposure
from workers.dashboard.metrics import Metrics
from workers.dashboard.monitor import Monitor
from workers.dashboard.pulse import Pulse
from workers.dashboard.snippets import Snippets
from workers.http_settings import HttpSettings
from workers.settings import Settings

log = logging.getLogger(__name__)

LINE_BYTES = 65_536  # the longest id, with four escaped bytes to each character, and room to spare
STATIC = Path(__file__).with_name("static")
PAGES = ("/", "/trending", "/compare", "/concept", "/document", "/try", "/pipeline")
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class Running(NamedTuple):
    """A dashboard that is listening. Its `watchers` end only by a fault."""

    url: str
    app: web.Application
    watchers: list[asyncio.Task[None]]


async def serve(settings: Settings) -> None:
    """Run until SIGINT or SIGTERM."""
    stop = asyncio.Event()
    async with dashboard(settings) as running:
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, stop.set)
        log.info("the dashboard is at %s", running.url)
        waiting = [asyncio.create_task(stop.wait()), *running.watchers]
        done, _ = await asyncio.wait(waiting, return_when=asyncio.FIRST_COMPLETED)
        done.pop().result()


@asynccontextmanager
async def dashboard(settings: Settings) -> AsyncIterator[Running]:
    """Connect to Redis and Kafka, then listen."""
    check_exposure(settings.http)
    async with AsyncExitStack() as stack:
        redis = await stack.enter_async_context(reached_redis(settings.redis))
        store = AggregateStore(redis, settings.redis.prefix, settings.aggregates)
        await store.changes()
        if settings.worker.create_topics and settings.http.publish:
            await create_topics(settings.kafka)
        producer = await stack.enter_async_context(kafka_producer(settings.kafka))
        analysis = Analysis(settings)
        stack.push_async_callback(analysis.close)

        monitor = Monitor(settings, redis)
        engine = await stack.enter_async_context(search_connection(settings.search)) if settings.search.engine else None
        api = Api(settings, store, Snippets(settings, redis), analysis, monitor, producer, engine)
        stack.push_async_callback(api.close)
        pulse = Pulse(store, api.answers.forget)
        watchers = [
            _started(stack, each)
            for each in (pulse.watch(), pulse.roll(), monitor.watch_workers(), monitor.watch_lag())
        ]

        app = _application(settings.http, api, analysis, pulse, Metrics(monitor, pulse))
        logging.getLogger("aiohttp.server").addFilter(_without_clients_traceback)
        # A handler is cancelled when its client leaves, so an abandoned text does not hold up the next one.
        runner = web.AppRunner(
            app,
            access_log=None,
            shutdown_timeout=3,
            handler_cancellation=True,
            max_line_size=LINE_BYTES,
            max_field_size=LINE_BYTES,
        )
        await runner.setup()
        stack.push_async_callback(runner.cleanup)
        yield Running(await _listen(runner, settings.http), app, watchers)


def _application(
    settings: HttpSettings, api: Api, analysis: Analysis, pulse: Pulse, metrics: Metrics
) -> web.Application:
    guard, index = Guard(settings), _file(STATIC / "index.html", "text/html")

    async def page(request: web.Request) -> web.StreamResponse:
        await analysis.warm()  # the visitor is about to search or to open a concept
        return await index(request)

    app = web.Application(middlewares=[metrics.middleware, guard.middleware], client_max_size=settings.request_bytes)
    app.on_response_prepare.append(add_headers)
    app.on_shutdown.append(pulse.close)
    app.add_routes(
        [
            web.get("/api/top", api.top),
            web.get("/api/overview", api.overview),
            web.get("/api/compare", api.compare),
            web.get("/api/concept", api.concept),
            web.get("/api/concept/documents", api.concept_documents),
            web.get("/api/document", api.document),
            web.get("/api/document/text", api.text),
            web.post("/api/extract", api.extract),
            web.post("/api/documents", api.publish),
            web.get("/api/events", pulse.stream, allow_head=False),
            web.get("/api/status", api.status),
            web.get("/api/dead", api.dead),
            web.post("/api/session", guard.open_session),
            web.get("/metrics", metrics.scrape),
            web.get("/healthz", api.alive),
            web.get("/readyz", api.ready),
            web.get("/openapi.json", _file(resource("schemas/openapi.json"), "application/json")),
            *(web.get(path, page) for path in PAGES),
            *(
                web.get(f"/static/{path.relative_to(STATIC).as_posix()}", _file(path, _TYPES[path.suffix]))
                for path in STATIC.rglob("*")
                if path.suffix in _TYPES
            ),
        ]
    )
    return app


def _without_clients_traceback(record: logging.LogRecord) -> bool:
    """aiohttp refuses what it cannot parse before any handler runs, and logs that as a failure of its own."""
    if record.exc_info and isinstance(error := record.exc_info[1], HttpProcessingError):
        record.msg, record.args = "refused a request that is not valid HTTP: %s", (type(error).__name__,)
        record.exc_info, record.levelno, record.levelname = None, logging.WARNING, "WARNING"
    return True


def _file(path: Path, content_type: str) -> Handler:
    async def send(_: web.Request) -> web.FileResponse:
        headers = {"Content-Type": f"{content_type}; charset=utf-8", "Cache-Control": "no-cache"}
        return web.FileResponse(path, headers=headers)

    return send


def _started(stack: AsyncExitStack, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
    task = asyncio.create_task(work)

    async def stop() -> None:
        # A client library can swallow one cancellation while it is connecting.
        while task.cancel():
            await asyncio.wait([task], timeout=0.5)

    stack.push_async_callback(stop)
    return task


async def _listen(runner: web.AppRunner, settings: HttpSettings) -> str:
    if settings.port > 65535:
        raise InputError(f"http.port is {settings.port}; use 0 to 65535", "bad_setting")
    try:
        await web.TCPSite(runner, settings.host, settings.port).start()
    except OSError as error:
        taken = error.errno == errno.EADDRINUSE
        cause = "the port is in use; choose another with --http-port" if taken else f"{error.strerror}; check http.host"
        raise MianownikError(f"cannot listen on {settings.host}:{settings.port}: {cause}") from None
    host, port = runner.addresses[0][:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
