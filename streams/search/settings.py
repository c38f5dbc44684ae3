"""Settings of the search engine."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class SearchSettings:
    """The [search] section."""

    engine: str = setting("", "The URL of OpenSearch or Elasticsearch; with none, nothing is indexed.", secret=True)
    index: str = setting("mianownik", "The index, or an alias of it.")
    username: str = setting("", "The user, if the URL has none.")
    password: str = setting("", "That user's password.", secret=True)
    api_key: str = setting("", "An encoded API key, instead of a user.", secret=True)
    ca_file: str = setting("", "Certificates to trust instead of the system's, in PEM.", file=True)
    cert_file: str = setting("", "This client's certificate, in PEM.", file=True)
    key_file: str = setting("", "The certificate's private key, if it is in a file of its own.", file=True)
    timeout_seconds: float = setting(60.0, "How long to wait for the engine's answer.", minimum=1)
    bulk_bytes: int = setting(4_000_000, "The size of one bulk write; a larger document goes alone.", minimum=1)
