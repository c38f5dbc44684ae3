"""One broker of Apache Kafka for this folder. Its plain listener may do anything; the other two need a log-in."""

import pytest

from tests.apache_kafka import Cluster
from tests.streams.token_server import AUDIENCE, TokenServer

SESSION_MS = 4000
MODULES = "org.apache.kafka.common.security"


@pytest.fixture(scope="package")
def token_server(tmp_path_factory):
    with TokenServer(tmp_path_factory.mktemp("tokens")) as server:
        yield server


@pytest.fixture(scope="package")
def cluster(tmp_path_factory, token_server):
    oauth, keys = "listener.name.oauth.oauthbearer.", token_server.keys.as_uri()
    properties = {
        "authorizer.class.name": "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
        "super.users": "User:ANONYMOUS",
        "listener.name.scram.sasl.enabled.mechanisms": "SCRAM-SHA-512",
        "listener.name.scram.scram-sha-512.sasl.jaas.config": f"{MODULES}.scram.ScramLoginModule required;",
        "listener.name.scram.scram-sha-512.connections.max.reauth.ms": SESSION_MS,
        "listener.name.oauth.sasl.enabled.mechanisms": "OAUTHBEARER",
        oauth + "sasl.jaas.config": f"{MODULES}.oauthbearer.OAuthBearerLoginModule required;",
        oauth + "sasl.server.callback.handler.class": f"{MODULES}.oauthbearer.OAuthBearerValidatorCallbackHandler",
        oauth + "connections.max.reauth.ms": 3_600_000,  # so a log-in ends with its token
        "sasl.oauthbearer.jwks.endpoint.url": keys,
        "sasl.oauthbearer.expected.audience": AUDIENCE,
        "sasl.oauthbearer.expected.issuer": AUDIENCE,
        "log.cleaner.backoff.ms": 300,
    }
    listeners = {"SCRAM": "SASL_PLAINTEXT", "OAUTH": "SASL_PLAINTEXT"}
    allowed = [f"-Dorg.apache.kafka.sasl.oauthbearer.allowed.urls={keys}"]
    with Cluster(tmp_path_factory.mktemp("kafka"), 1, properties, listeners, java_options=allowed) as running:
        yield running


@pytest.fixture
def kafka_bootstrap(cluster):
    return cluster.bootstrap
