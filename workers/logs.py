"""The log of a long-running process, on standard error, as text or as one JSON object a line."""

import logging
import sys
from datetime import UTC, datetime

import orjson

from streams.settings import LogSettings

_STANDARD = set(vars(logging.makeLogRecord({}))) | {"message", "asctime"}


class JsonFormatter(logging.Formatter):
    """`time`, `level`, `logger`, `message`, and whatever the call gave as `extra`."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage().encode(errors="replace").decode(),
        }
        line |= {name: value for name, value in vars(record).items() if name not in _STANDARD}
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info).encode(errors="replace").decode()
        return orjson.dumps(line, default=str).decode()


def configure_logs(settings: LogSettings) -> None:
    """Send this process's log to standard error."""
    handler = logging.StreamHandler(sys.stderr)
    text = logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s")
    handler.setFormatter(JsonFormatter() if settings.format == "json" else text)
    logging.basicConfig(level=settings.level.upper(), handlers=[handler], force=True)
    logging.captureWarnings(True)
    # aiokafka logs each failed attempt, ten times a second in an outage; we say it once. At its own debug level it
    # would print whole requests, users' text included.
    debug = settings.level == "debug"
    logging.getLogger("aiokafka").setLevel(logging.INFO if debug else logging.WARNING)
    logging.getLogger("aiokafka").propagate = debug
    logging.getLogger("aiokafka").addHandler(logging.NullHandler())
    logging.getLogger("mode.timers").setLevel(logging.ERROR)  # it complains of every commit that has to wait
    for library in ("faust", "mode", "redis", "asyncio", "aiohttp.access"):
        logging.getLogger(library).setLevel(logging.INFO if debug else logging.WARNING)
