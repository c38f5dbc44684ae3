"""Settings of the dashboard's server."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class HttpSettings:
    """The [http] section."""

    host: str = setting("127.0.0.1", "Where the dashboard listens. Beyond loopback it needs http.token or http.open.")
    port: int = setting(8080, "Its port; 0 takes a free one and logs it.", minimum=0)
    token: str = setting("", "What a client must show to use the API.", secret=True)
    open: bool = setting(False, "Serve anyone who can connect, with no token.")
    hosts: tuple[str, ...] = setting((), "Domain names that it answers to when it has no token; * for any.")
    publish: bool = setting(True, "Whether POST /api/documents is allowed.")
    request_bytes: int = setting(5_000_000, "The largest request body.", minimum=1000)
    extract_seconds: float = setting(120.0, "How long one analysis may take.", minimum=0.01)
    snippet_chars: int = setting(80, "Characters on each side of a mention; 0 shows no snippet and no text.", minimum=0)
    text_chars: int = setting(100_000, "How much of a document's text its page shows; 0 shows none.", minimum=0)
    snippet_seconds: int = setting(3600, "How long Redis keeps a snippet that someone has looked at.", minimum=1)
