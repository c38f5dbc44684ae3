"""The dashboard's own Prometheus metrics. It sees the whole pipeline, so lag and live workers are reported here."""

from collections.abc import Iterator
from time import perf_counter
from typing import cast

from aiohttp import web
from prometheus_client import CollectorRegistry, Counter, Histogram, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily

from streams.topics import STAGES
from workers.dashboard.guard import Handler
from workers.dashboard.monitor import Monitor
from workers.dashboard.pulse import Pulse


class Metrics:
    """Observes requests, and reads the rest from the monitor when it is scraped."""

    def __init__(self, monitor: Monitor, pulse: Pulse) -> None:
        self._monitor = monitor
        self._pulse = pulse
        self._registry = registry = CollectorRegistry()
        self._requests = Counter(
            "mianownik_http_requests", "Requests answered.", ["route", "status"], registry=registry
        )
        self._seconds = Histogram("mianownik_http_request_seconds", "Time to answer.", ["route"], registry=registry)
        ProcessCollector(registry=registry)
        registry.register(self)

    @web.middleware
    async def middleware(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        started = perf_counter()
        response = await handler(request)
        # The route's pattern and not the path, which a client could vary without end.
        resource = request.match_info.route.resource
        route = resource.canonical if resource else "unknown"
        self._requests.labels(route, response.status).inc()
        if not response.prepared:  # an event stream lasts as long as its page
            self._seconds.labels(route).observe(perf_counter() - started)
        return response

    async def scrape(self, _: web.Request) -> web.Response:
        content_type = "text/plain; version=0.0.4; charset=utf-8"
        return web.Response(body=generate_latest(self._registry), headers={"Content-Type": content_type})

    def collect(self) -> Iterator[GaugeMetricFamily]:
        status = self._monitor.status()
        lag = GaugeMetricFamily("mianownik_pipeline_lag", "Messages that a stage has yet to finish.", labels=["stage"])
        live = GaugeMetricFamily("mianownik_pipeline_workers", "Live workers of a stage.", labels=["stage"])
        reachable = GaugeMetricFamily("mianownik_pipeline_server_up", "1 if a server answers.", labels=["server"])
        lags = cast(dict[str, int], status["lag"] or {})
        for stage in lags or STAGES:
            if lags:
                lag.add_metric([stage], lags[stage])
            if status["redis"]:
                live.add_metric([stage], sum(stage in worker["roles"] for worker in status["workers"]))
        for server, answers in self._monitor.reachable.items():
            reachable.add_metric([server.lower()], int(answers))
        yield from (lag, live, reachable)
        yield GaugeMetricFamily("mianownik_http_event_streams", "Open dashboards.", self._pulse.listeners)
