"""A worker as a Faust application, with a service for each stage.

Faust starts and stops the services in order, runs the timers, stops everything when one task fails, and tells the
sensors of each batch. It does not fetch: its consumer acknowledges an event whose agent raised
or was cancelled, stops the application when one commit fails, and bounds its buffers by count but not by size. So
each stage takes its batches straight from an Intake.
"""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Iterable, Sequence
from typing import Any, Protocol

import faust
from aiokafka import ConsumerRecord
from faust.app import BootStrategy
from mode import ServiceT

from mianownik.errors import InputError, MianownikError
from streams.intake import Intake
from streams.topics import Stage
from streams.wire.batches import UNREADABLE
from workers.agents.context import Context, Incoming
from workers.agents.sensor import StageSensor

log = logging.getLogger(__name__)
COMMIT_SECONDS = 0.5


def _faust_log(name: str) -> logging.Logger:
    """Faust logs every crash with its traceback. An error of ours says what is wrong, and `run` raises it."""
    logger = logging.getLogger(f"faust.{name}")
    logger.addFilter(lambda record: not (record.exc_info and isinstance(record.exc_info[1], MianownikError)))
    return logger


class Processor(Protocol):
    """A stage's work. `process` returns when Kafka and Redis have acknowledged all that the batch causes."""

    batch_bytes: int
    calm_bytes: int  # see Intake

    async def process(self, batch: Sequence[Incoming]) -> None: ...


class StageService(faust.Service):
    """Hands an intake's batches to a processor. If the processor fails, the batch is not committed."""

    logger = _faust_log("stage")

    def __init__(self, app: "WorkerApp", stage: Stage, processor: Processor, intake: Intake) -> None:
        super().__init__(loop=app.loop)
        self.stage = stage
        self.intake = intake
        self._context = app.context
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
        batch, letters = [], []
        for message in (Incoming.of(record, self.intake.rewinds) for record in records):
            if cause := dict(message.headers).get(UNREADABLE):
                problem = InputError(cause.decode(), "unreadable")
                letters.append(self._context.letter(self.stage, message._replace(value=None), problem))
            else:
                batch.append(message)
        if batch:
            await self._processor.process(batch)
        await self._context.send(letters)
        for sensor in self._sensors:
            sensor.on_batch_finished(self.stage, len(records), self.loop.time() - started)


class _Boot(BootStrategy):
    def server(self) -> Iterable[ServiceT]:
        """No tables, no web server, and none of Faust's own Kafka clients."""
        return []


class WorkerApp(faust.App):
    """The stages of one process. When it is stopped, they finish and commit the batches in hand."""

    BootStrategy = _Boot
    logger = _faust_log("app")

    def __init__(self, context: Context) -> None:
        super().__init__(
            "mianownik",
            broker=[f"kafka://{server.strip()}" for server in context.settings.kafka.bootstrap.split(",")],
            web_enabled=False,
            loop=asyncio.get_running_loop(),
        )
        self.sensors.add(StageSensor(context.metrics))
        self.context = context
        self._stages: list[StageService] = []
        self.on_before_shutdown.connect(self._drain)

    async def add_stage(self, stage: Stage, processor: Processor, intake: Intake) -> None:
        """Start a stage in the running application."""
        if not self.should_stop:
            self._stages.append(service := StageService(self, stage, processor, intake))
            await self.add_runtime_dependency(service)

    def every(self, seconds: float, chore: Callable[[], Awaitable[None]]) -> None:
        """A timer, also for an application that runs already."""
        timer = self.timer(seconds, traced=False)(chore)
        if self.started:
            self.add_future(timer())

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
        seconds = 0 if self.crashed else self.context.settings.worker.drain_seconds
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
