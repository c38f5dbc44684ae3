"""What every request passes through: who may ask, what headers the answer has, and how a failure is told."""

import hmac
import ipaddress
import logging
from collections.abc import Awaitable, Callable
from urllib.parse import urlsplit

import orjson
from aiohttp import web
from aiohttp.http import HttpProcessingError
from redis.exceptions import RedisError

from mianownik.errors import InputError, MianownikError
from streams.connections import OUTAGES
from workers.dashboard.shapes import Problem
from workers.http_settings import HttpSettings

Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]

log = logging.getLogger(__name__)

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
# They hold no user's text, and an orchestrator asks for them by any name and with no token.
_PROBES = ("/healthz", "/readyz", "/metrics")
_COOKIE = "mianownik_session"


class RefusedError(MianownikError):
    """A request that gets an error with this status."""

    def __init__(self, status: int, reason: str, detail: str) -> None:
        super().__init__(detail)
        self.status = status
        self.reason = reason


def json_response(value: object, status: int = 200) -> web.Response:
    """An answer in JSON. Bytes are taken to be JSON already."""
    body = value if isinstance(value, bytes) else orjson.dumps(value)
    return web.Response(body=body, status=status, content_type="application/json", charset="utf-8")


def check_exposure(settings: HttpSettings) -> None:
    """Refuse to listen beyond this machine by accident."""
    address = _address(settings.host)
    if not (
        settings.token.strip() or settings.open or settings.host == "localhost" or (address and address.is_loopback)
    ):
        raise InputError(
            f"http.host is {settings.host!r}, which other machines can reach; set http.token (MIANOWNIK_HTTP__TOKEN), "
            "or pass --open to let anyone read and publish",
            "bad_setting",
        )


async def add_headers(_: web.Request, response: web.StreamResponse) -> None:
    """Runs as each answer is about to be sent."""
    response.headers.update(HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    response.headers["Server"] = "mianownik"


class Guard:
    """The middleware that admits a request and turns whatever goes wrong into JSON."""

    def __init__(self, settings: HttpSettings) -> None:
        self._settings = settings
        self._token = settings.token.strip()  # a secret that comes from a file often ends with a newline
        self._session = hmac.new(self._token.encode(), b"session", "sha256").hexdigest()

    @web.middleware
    async def middleware(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        try:
            self._admit(request)
            return await handler(request)
        except Exception as error:
            refusal = self._refusal(request, error)
            detail = str(refusal).encode(errors="replace").decode()
            response = json_response(Problem(reason=refusal.reason, detail=detail), refusal.status)
            if refusal.status == 401:
                response.headers["WWW-Authenticate"] = "Bearer"
            if isinstance(error, web.HTTPMethodNotAllowed):
                response.headers["Allow"] = error.headers["Allow"]
            return response

    async def open_session(self, request: web.Request) -> web.Response:
        """Trade the token for a cookie, since a browser sends no header with a download or an event stream."""
        response = web.Response(status=204)
        secure = request.secure or request.headers.get("Origin", "").startswith("https:")
        response.set_cookie(_COOKIE, self._session, httponly=True, samesite="Strict", secure=secure)
        return response

    def _admit(self, request: web.Request) -> None:
        if request.path in _PROBES:
            return
        if request.method not in ("GET", "HEAD") and _is_cross_site(request):
            raise RefusedError(403, "cross_site", "a page of another site may not post here")
        if not self._token:
            if not self._answers_to(request.headers.get("Host", "")):
                raise RefusedError(403, "unknown_host", f"add {request.host} to http.hosts, or set http.token")
        elif request.path.startswith("/api/") and not self._knows(request):
            raise RefusedError(401, "unauthorized", "send the value of http.token as `Authorization: Bearer TOKEN`")

    def _answers_to(self, host: str) -> bool:
        """Another site can point its own domain at this address. It cannot do so with an IP or a name with no dot."""
        name = _host_name(host)
        listed = {_host_name(each) for each in self._settings.hosts}
        return "." not in name or name.endswith(".localhost") or bool(_address(name) or listed & {name, "*"})

    def _knows(self, request: web.Request) -> bool:
        scheme, _, token = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            return _same(token.strip(), self._token)
        return _same(request.cookies.get(_COOKIE, ""), self._session)

    def _refusal(self, request: web.Request, error: Exception) -> RefusedError:
        match error:
            case RefusedError():
                return error
            case InputError():
                return RefusedError(413 if error.reason == "too_large" else 400, error.reason, str(error))
            case web.HTTPRequestEntityTooLarge():
                limit = self._settings.request_bytes
                return RefusedError(413, "too_large", f"the body is over {limit:,} bytes (http.request_bytes)")
            case web.HTTPMethodNotAllowed():
                return RefusedError(405, "wrong_method", f"use {error.headers['Allow']} for {request.path}")
            case web.HTTPNotFound():
                return RefusedError(404, "not_found", f"there is no {request.path}; /openapi.json lists the routes")
            case web.RequestPayloadError() | HttpProcessingError():
                return RefusedError(400, "bad_body", "the body does not match its Content-Encoding or its length")
            case MianownikError():
                return RefusedError(503, "unavailable", str(error))
        if isinstance(error, OUTAGES):
            server = "Redis" if isinstance(error, RedisError) else "Kafka"  # Redis's client wraps all of its errors
            return RefusedError(503, "unavailable", f"{server} is away ({type(error).__name__}); try again")
        log.error("%s %r failed", request.method, request.path, exc_info=error)
        return RefusedError(500, "internal", "the dashboard failed; its log has the cause")


def _is_cross_site(request: web.Request) -> bool:
    """Browsers say where a request comes from, and a page cannot change that. Other clients say nothing."""
    if site := request.headers.get("Sec-Fetch-Site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("Origin")
    return origin is not None and origin.partition("://")[2].lower() != request.host.lower()


def _host_name(host: str) -> str:
    try:
        return urlsplit("//" + host).hostname or ""
    except ValueError:
        return host


def _address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None


def _same(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), secret.encode(errors="replace"))
