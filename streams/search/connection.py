"""HTTP to OpenSearch or Elasticsearch, with TLS and log-in as the settings say.

Each engine's own client refuses or misreads the other, and the few calls made here are the same in both. A failure
that waiting or an administrator can mend is an `UnreachableError`; any other answer goes to the caller.
"""

import re
from base64 import b64encode
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any, NamedTuple

import aiohttp
import orjson
from yarl import URL

from mianownik.errors import InputError, MianownikError
from streams.connections import UnreachableError, tls_context
from streams.search.settings import SearchSettings

_INDEX = re.compile(r"[a-z0-9][a-z0-9._-]{0,199}")
_LOG_IN = "check search.username and search.password, or search.api_key"
_BUSY = (408, 429)


class Answer(NamedTuple):
    """The engine's status, and its JSON."""

    status: int
    body: dict[str, Any]

    @property
    def error_type(self) -> str:
        error = self.body.get("error")
        return str(error.get("type", "")) if isinstance(error, dict) else ""

    @property
    def cause(self) -> str:
        """The engine's own words, down to the root of the error."""
        error, reasons = self.body.get("error"), []
        while isinstance(error, dict):
            reasons.append(str(error.get("reason") or error.get("type")))
            error = error.get("caused_by") or next(iter(error.get("root_cause", ())), None)
        return ": ".join(dict.fromkeys([f"status {self.status}", *reasons, *([str(error)] if error else [])]))


class Connection:
    """One index of one engine. Make it in a running event loop, and close it. Nothing is sent until it is used."""

    def __init__(self, settings: SearchSettings) -> None:
        url = check_search(settings)
        self.settings = settings
        self.address = str(url.with_user(None)).rstrip("/")  # safe to show
        self._session = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(ssl=tls_context("search", settings) if url.scheme == "https" else True),
            headers=_credentials(url, settings),
            timeout=aiohttp.ClientTimeout(total=settings.timeout_seconds),
        )

    async def close(self) -> None:
        await self._session.close()

    async def call(self, method: str, path: str = "", body: object = None, **parameters: str) -> Answer:
        """`path` follows the index's name. A `body` of bytes is lines of JSON."""
        lines = isinstance(body, bytes)
        url = URL(f"{self.address}/{self.settings.index}{path}", encoded=True).with_query(parameters)
        try:
            async with self._session.request(
                method,
                url,
                data=body if lines or body is None else orjson.dumps(body),
                headers={"Content-Type": "application/x-ndjson" if lines else "application/json"},
                allow_redirects=False,
            ) as response:
                status, content = response.status, await response.read()
        except (aiohttp.ClientError, OSError) as error:
            remedy = "search.ca_file" if isinstance(error, aiohttp.ClientSSLError) else "search.engine (--engine)"
            cause = str(error) or "no answer in time"
            raise UnreachableError(
                f"cannot reach the search engine at {self.address}: {cause}; check {remedy}"
            ) from None
        return self._checked(status, content)

    def failure(self, doing: str, answer: Answer) -> MianownikError:
        """The error for an answer that the caller has no use for."""
        return MianownikError(f"the search engine at {self.address} would not {doing}: {answer.cause}")

    def _checked(self, status: int, content: bytes) -> Answer:
        try:
            body = orjson.loads(content)
        except orjson.JSONDecodeError:
            body = None
        answer = Answer(status, body if isinstance(body, dict) else {})
        if status in (401, 403):
            raise UnreachableError(
                f"the search engine at {self.address} refuses this client ({answer.cause}); {_LOG_IN}"
            )
        if status in _BUSY or status >= 500:
            raise UnreachableError(f"the search engine at {self.address} is busy or unwell: {answer.cause}")
        if not isinstance(body, dict) and status != 413:
            raise UnreachableError(f"{self.address} answers with status {status}, but not as a search engine does")
        return answer


@asynccontextmanager
async def search_connection(settings: SearchSettings) -> AsyncIterator[Connection]:
    """A connection that is closed afterwards."""
    connection = Connection(settings)
    try:
        yield connection
    finally:
        await connection.close()


def check_search(settings: SearchSettings) -> URL:
    """The engine's URL, if the settings make sense together."""
    if not settings.engine:
        raise InputError("name the search engine with --engine URL, or set search.engine", "bad_setting")
    try:
        url = URL(settings.engine)
    except ValueError:
        url = URL()
    if url.scheme not in ("http", "https") or not url.host or url.query or url.fragment:
        raise InputError("search.engine must be a URL such as http://127.0.0.1:9200", "bad_setting")
    if url.scheme == "http" and (settings.ca_file or settings.cert_file):
        raise InputError("search.ca_file and search.cert_file need an https:// URL", "bad_setting")
    if not _INDEX.fullmatch(settings.index):
        allowed = "lower-case ASCII letters and digits, with dots, hyphens or underscores between"
        raise InputError(f"search.index is {settings.index!r}; use {allowed}", "bad_setting")
    _credentials(url, settings)
    return url


def _credentials(url: URL, settings: SearchSettings) -> dict[str, str]:
    user, password = url.user or settings.username, url.password or settings.password
    if settings.api_key:
        if user or not (settings.api_key.isascii() and settings.api_key.strip().isprintable()):
            raise InputError("search.api_key must be the key's encoded form, and goes without a user", "bad_setting")
        return {"Authorization": f"ApiKey {settings.api_key.strip()}"}
    if bool(user) != bool(password):
        raise InputError("search.username and search.password go together", "bad_setting")
    return {"Authorization": f"Basic {b64encode(f'{user}:{password}'.encode()).decode()}"} if user else {}
