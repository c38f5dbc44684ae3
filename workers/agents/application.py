"""A worker as a Faust application, with a service for each stage.

Faust starts and stops the services in order, runs the timers, stops everything when one task fails, and tells the
sensors of each batch. It does not fetch: its consumer acknowledges an event whose agent raised
or was cancelled, stops the application when one commit fails, and bounds its buffers by count but not by size. So
each stage takes its batches straight from an Intake.
"""

import asyncio
import logging
from collections.abc import Iterable, Sequence
from typing import Any, Protocol

import faust
from aiokafka import ConsumerRecord
from faust.app import BootStrategy
from mode import ServiceT

from streams.intake import Intake
from streams.topics import Stage
from workers.agents.context import Context, Incoming
from workers.agents.sensor import StageSensor

log = logging.getLogger(__name__)
COMMIT_SECONDS = 0.5


class Processor(Protocol):
    """A stage's work. `process` returns when Kafka and Redis have acknowledged all that the batch causes."""

    batch_bytes: int

    async def process(self, batch: Sequence[Incoming]) -> None: ...


class StageService(faust.Service):
    """Hands an intake's batches to a processor. If the processor fails, the batch is not committed."""

    logger = logging.getLogger("faust.stage")

    def __init__(self, app: "WorkerApp", stage: Stage, processor: Processor, intake: Intake) -> None:
        super().__init__(loop=app.loop)
        self.stage = stage
        self.intake = intake
        self._processor = processor
        self._sensors = [sensor for sensor in app.sensors if isinstance(sensor, StageSensor)]

    @faust.Service.task
    async def _serve(self) -> None:
        await self.intake.serve(self._process)

    @faust.Service.timer(COMMIT_SECONDS)
    async def _commit(self) -> None:
        await self.intake.commit()

    async def _process(self, records: list[ConsumerRecord]) -> None:
        started = self.loop.time()
        await self._processor.process([Incoming.of(record, self.intake.rewinds) for record in records])
        for sensor in self._sensors:
            sensor.on_batch_finished(self.stage, len(records), self.loop.time() - started)


class _Boot(BootStrategy):
    def server(self) -> Iterable[ServiceT]:
        """No tables, no web server, and none of Faust's own Kafka clients."""
        return []


class WorkerApp(faust.App):
    """The stages of one process. When it is stopped, they finish and commit the batches in hand."""

    BootStrategy = _Boot
    logger = logging.getLogger("faust.app")

    def __init__(self, context: Context) -> None:
        super().__init__(
            "mianownik",
            broker=[f"kafka://{server.strip()}" for server in context.settings.kafka.bootstrap.split(",")],
            web_enabled=False,
            loop=asyncio.get_running_loop(),
        )
        self.sensors.add(StageSensor(context.metrics))
        self._drain_seconds = context.settings.worker.drain_seconds
        self._stages: list[StageService] = []
        self.on_before_shutdown.connect(self._drain)

    def add_stage(self, stage: Stage, processor: Processor, intake: Intake) -> None:
        self._stages.append(service := StageService(self, stage, processor, intake))
        self.add_dependency(service)

    async def run(self, stop: asyncio.Event | None) -> None:
        """Until `stop` is set or, with none, until SIGTERM or SIGINT. Raises what a task has failed with."""
        if stop is None:
            await _Signalled(self).run()
        else:
            async with self:
                await self.wait(stop.wait())
        if self.crash_reason:
            raise self.crash_reason

    async def on_first_start(self) -> None:
        """Faust would make a folder for tables, and there are none."""

    async def _drain(self, *_: Any, **__: Any) -> None:
        seconds = 0 if self.crashed else self._drain_seconds
        finished = await asyncio.gather(*(service.intake.close(seconds) for service in self._stages))
        if not all(finished):
            log.warning("stopping with a batch unfinished; its messages will be read again")


class _Signalled(faust.Worker):
    """Faust's handling of signals. SIGUSR1 prints the stack of every task."""

    logger = logging.getLogger("faust.worker")

    def __init__(self, app: faust.App) -> None:
        super().__init__(app, loop=app.loop, quiet=True, override_logging=False)
        self.spinner = None
        self._ended = asyncio.Event()

    async def run(self) -> None:
        await self.start()
        await self.stop()
        await self._ended.wait()  # `stop` does not wait for the one that a signal has begun

    async def on_shutdown(self) -> None:
        self._ended.set()

    def _on_sigusr2(self) -> None:
        """Faust would stop in a debugger, for which a server has no terminal."""
