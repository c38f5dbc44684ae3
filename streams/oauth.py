"""Tokens for SASL/OAUTHBEARER, by the client credentials grant of RFC 6749."""

from base64 import b64encode
from contextlib import suppress
from functools import cache
from time import monotonic
from urllib.parse import quote_plus, urlsplit

import orjson
from aiokafka.abc import AbstractTokenProvider
from aiokafka.errors import SaslAuthenticationFailed

from mianownik.errors import InputError
from streams.settings import KafkaSettings

_USUAL_SECONDS = 60  # for a server that does not say how long its token lasts
_PAUSE_SECONDS = 1


class Tokens(AbstractTokenProvider):  # type: ignore[misc]
    """A token serves new connections for half of its life, and for the rest if no other can be had."""

    def __init__(self, settings: KafkaSettings) -> None:
        self._settings = settings
        self._token = self._failure = ""
        self._renew_at = self._expires = 0.0
        with suppress(ValueError):
            if (url := urlsplit(settings.token_url)).scheme in ("http", "https") and url.hostname and not url.username:
                self._host = url.netloc
        if not hasattr(self, "_host"):
            raise InputError("OAUTHBEARER needs kafka.token_url, as https://host/path with no password", "bad_setting")
        if not all("=" in pair for pair in settings.token_extensions):
            raise InputError("each of kafka.token_extensions must be like name=value", "bad_setting")

    def extensions(self) -> dict[str, str]:
        return dict(pair.split("=", 1) for pair in self._settings.token_extensions)

    async def token(self) -> str:
        if (asked := monotonic()) >= self._renew_at:
            if asked < self._expires:
                self._renew_at = asked + _PAUSE_SECONDS  # other connections use the old one meanwhile
            try:
                self._token, seconds = await self._fetch()
                self._renew_at, self._expires = asked + seconds / 2, asked + seconds
            except (OSError, ValueError) as error:
                self._failure = str(error) or "no answer in time"
                self._renew_at = monotonic() + _PAUSE_SECONDS
        if monotonic() >= self._expires:
            raise SaslAuthenticationFailed(
                f"no token from {self._host} (kafka.token_url): {self._failure or 'expired'}"
            )
        return self._token

    async def _fetch(self) -> tuple[str, float]:
        import ssl

        import aiohttp

        settings, trusted = self._settings, ssl.create_default_context()
        if settings.ca_file:
            trusted.load_verify_locations(settings.ca_file)
        form = {"grant_type": "client_credentials"} | ({"scope": settings.token_scope} if settings.token_scope else {})
        client = b64encode(f"{quote_plus(settings.username)}:{quote_plus(settings.password)}".encode()).decode()
        headers = {"Authorization": f"Basic {client}", "Accept": "application/json"}
        try:
            async with (
                aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(settings.timeout_seconds / 2)) as session,
                session.post(settings.token_url, data=form, headers=headers, ssl=trusted, allow_redirects=False) as got,
            ):
                return _granted(got.status, await got.read())
        except aiohttp.ClientError as error:
            raise OSError(str(error)) from None


def _granted(status: int, body: bytes) -> tuple[str, float]:
    answer = None
    with suppress(orjson.JSONDecodeError):
        answer = orjson.loads(body)
    if not isinstance(answer, dict):
        raise ValueError(f"status {status}, and no JSON object")
    if status != 200 or not isinstance(answer.get("access_token"), str):
        raise ValueError(f"status {status}, {str(answer.get('error', 'no access_token'))[:100]}")
    return answer["access_token"], float(str(answer.get("expires_in") or _USUAL_SECONDS))


@cache
def tokens(settings: KafkaSettings) -> Tokens:
    """All the clients of a process share their token."""
    return Tokens(settings)
