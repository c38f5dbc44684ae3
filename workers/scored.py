"""A Faust application of your own on concepts.scored. examples/agent.py shows one."""

import os
from pathlib import Path
from typing import Any

import faust
from faust.auth import Credentials, OAuthCredentials, SASLCredentials, SSLCredentials

from mianownik.layering import assign, from_environment, from_file
from streams.connections import kafka_options
from streams.topics import topic_names
from workers.settings import Settings


def scored_app(name: str, **options: Any) -> tuple[faust.App, faust.TopicT]:
    """An application that reaches Kafka as the workers do, and its topic of records by their documents' ids.

    The settings come from MIANOWNIK_CONFIG and the other variables. Its consumer group is `name`, with `kafka.prefix`
    before it. `options` are Faust's own settings.
    """
    settings, file = Settings(), os.environ.get("MIANOWNIK_CONFIG")
    given = [*(from_file(Path(file), settings) if file else ()), *from_environment(os.environ)]
    kafka = assign(settings, given).kafka
    client = kafka_options(kafka)
    ours: dict[str, Any] = {
        "broker": [f"kafka://{server}" for server in client["bootstrap_servers"]],
        "broker_credentials": _credentials(client),
        "consumer_max_fetch_size": kafka.message_bytes,
        "topic_disable_leader": True,  # it would need a topic of its own, and the right to create it
        "web_enabled": False,
    }
    app = faust.App(kafka.prefix + name, **ours | options)
    return app, app.topic(topic_names(kafka).scored, key_type=str, value_serializer="json", allow_empty=True)


def _credentials(client: dict[str, Any]) -> Credentials | None:
    tls, mechanism = client.get("ssl_context"), client.get("sasl_mechanism")
    if mechanism == "OAUTHBEARER":
        return OAuthCredentials(oauth_cb=client["sasl_oauth_token_provider"], ssl_context=tls)
    if mechanism:
        username, password = client["sasl_plain_username"], client["sasl_plain_password"]
        return SASLCredentials(username=username, password=password, mechanism=mechanism, ssl_context=tls)
    return SSLCredentials(tls) if tls else None
