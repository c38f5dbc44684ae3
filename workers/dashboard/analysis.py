"""The engine, kept out of the server's process so that a long text stalls nothing."""

import asyncio
import sys
from contextlib import suppress
from dataclasses import fields

import orjson

from mianownik.document import Record
from mianownik.errors import InputError
from mianownik.layering import declared
from mianownik.settings import EngineSettings
from streams.search.reader import Stored
from workers.dashboard.guard import RefusedError
from workers.dashboard.search import Wording
from workers.dashboard.shapes import InflectedForm
from workers.settings import Settings

SHORT_BYTES = 20_000


class Analysis:
    """Two processes, each started when first needed: searches and short texts never queue behind a long one."""

    def __init__(self, settings: Settings) -> None:
        self._short = _Lane(settings, most_waiting=200)
        self._long = _Lane(settings, most_waiting=16)

    async def extract(self, message: bytes) -> bytes:
        """The record, as JSON, of a value such as docs.raw takes."""
        return await (self._short if len(message) <= SHORT_BYTES else self._long).ask(b"extract", message)

    async def readable(self, record: Record) -> Stored:
        """A record as the search index would hold it: the text without markup, and the mentions' places in that."""
        lane = self._short if len(record.get("text", "")) <= SHORT_BYTES else self._long
        found: Stored = orjson.loads(await lane.ask(b"readable", orjson.dumps(record)))
        return found

    async def wording(self, query: str) -> Wording:
        """The base forms that a phrase may have, and the forms of its words."""
        found: Wording = orjson.loads(await self._short.ask(b"search", query.encode(errors="replace")))
        return found

    async def inflect(self, lemma: str) -> list[InflectedForm]:
        """Every case and number of a base form."""
        return list(orjson.loads(await self._short.ask(b"inflect", lemma.encode())))

    async def warm(self) -> None:
        """Let the engine load now, without waiting for it."""
        await self._short.warm()

    async def close(self) -> None:
        await asyncio.gather(self._short.close(), self._long.close())


class _Lane:
    def __init__(self, settings: Settings, most_waiting: int) -> None:
        sections = {section.name for section in fields(EngineSettings)}
        self._model = orjson.dumps(
            {name: value for name, _, value in declared(settings) if name.partition(".")[0] in sections}
        )
        self._seconds = settings.http.extract_seconds
        self._places = asyncio.Semaphore(most_waiting)
        self._turn = asyncio.Lock()
        self._process: asyncio.subprocess.Process | None = None

    async def ask(self, job: bytes, payload: bytes) -> bytes:
        if self._places.locked():
            raise RefusedError(503, "busy", "too many texts are waiting to be analysed; try again, or publish them")
        async with self._places, self._turn:
            process = await self._running()
            try:
                async with asyncio.timeout(self._seconds):
                    outcome, body = await _exchange(process, job, payload)
            except BaseException as error:
                # Its next frame would be the answer to this question, so the process cannot be used again.
                await self._stop()
                if isinstance(error, TimeoutError):
                    detail = f"the analysis took over {self._seconds:g} s (http.extract_seconds); publish the text"
                    raise RefusedError(503, "timeout", detail) from None
                if isinstance(error, asyncio.IncompleteReadError | ConnectionError):
                    raise RefusedError(500, "engine_error", "the analysis failed; the log has the cause") from None
                raise
        if outcome == b"done":
            return body
        reason, detail = orjson.loads(body)
        raise InputError(detail, reason) if outcome == b"refused" else RefusedError(500, "engine_error", detail)

    async def warm(self) -> None:
        if self._process is None and not self._turn.locked():
            async with self._turn:
                await self._running()

    async def close(self) -> None:
        async with self._turn:
            await self._stop()

    async def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            with suppress(ProcessLookupError):
                process.kill()
            await process.communicate()

    async def _running(self) -> asyncio.subprocess.Process:
        if self._process is None or self._process.returncode is not None:
            pipe = asyncio.subprocess.PIPE
            command = sys.executable, "-P", "-m", "workers.dashboard.analyst"
            self._process = await asyncio.create_subprocess_exec(*command, stdin=pipe, stdout=pipe)
            assert self._process.stdin
            self._process.stdin.write(b"settings %d\n%b" % (len(self._model), self._model))
        return self._process


async def _exchange(process: asyncio.subprocess.Process, job: bytes, payload: bytes) -> tuple[bytes, bytes]:
    assert process.stdin and process.stdout
    process.stdin.write(b"%b %d\n%b" % (job, len(payload), payload))
    await process.stdin.drain()
    outcome, size = (await process.stdout.readuntil()).split()
    return outcome, await process.stdout.readexactly(int(size))
