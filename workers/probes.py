"""A worker's /metrics, /healthz and /readyz."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from typing import Protocol

from aiohttp import web
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from mianownik.errors import MianownikError
from streams.settings import WorkerSettings
from workers.metrics import Metrics


class Health(Protocol):
    """Each method gives its causes, and none when all is well."""

    def not_ready(self) -> list[str]: ...

    def stuck(self) -> list[str]: ...


@asynccontextmanager
async def serve_probes(settings: WorkerSettings, metrics: Metrics, health: Health) -> AsyncIterator[str]:
    """Serve the three routes, and give their address."""

    async def expose(request: web.Request) -> web.Response:
        return web.Response(body=generate_latest(metrics.registry), headers={"Content-Type": CONTENT_TYPE_PLAIN_0_0_4})

    application = web.Application()
    application.router.add_get("/metrics", expose)
    application.router.add_get("/healthz", _probe(health.stuck))
    application.router.add_get("/readyz", _probe(health.not_ready))
    runner = web.AppRunner(application, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, settings.host, settings.port).start()
        except (OSError, OverflowError) as error:
            cause = getattr(error, "strerror", None) or error
            raise MianownikError(
                f"cannot serve the probes on {settings.host}:{settings.port}: {cause}; set worker.port or worker.host"
            ) from None
        yield f"http://{settings.host}:{runner.addresses[0][1]}"
    finally:
        await runner.cleanup()


def _probe(causes_of: Callable[[], list[str]]) -> Callable[[web.Request], Awaitable[web.Response]]:
    async def answer(request: web.Request) -> web.Response:
        causes = causes_of()
        return web.json_response({"ok": not causes, "causes": causes}, status=503 if causes else 200)

    return answer
