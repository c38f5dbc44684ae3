import logging
import socket
import ssl
from dataclasses import replace
from shutil import which

import pytest

from mianownik.errors import InputError
from streams.connections import UnreachableError, kafka_options
from streams.redis.client import connect_redis, reached_redis
from streams.redis.health import redis_risks
from streams.settings import KafkaSettings, RedisSettings
from streams.topics import create_topics
from tests.pipeline import Pipeline, samples
from tests.servers import own_kafka
from tests.streams.gateway import PASSWORD, USER, Gateway, self_signed
from workers.local.process import Process, free_port, listens
from workers.local.servers import LocalBroker, LocalRedis

needs_openssl = pytest.mark.skipif(not which("openssl"), reason="needs openssl")
needs_redis_server = pytest.mark.skipif(not which("redis-server"), reason="needs a redis-server, which has TLS")


@pytest.fixture(scope="module")
def certificates(tmp_path_factory):
    folder = tmp_path_factory.mktemp("certificates")
    return {name: self_signed(folder, name) for name in ("server", "client")}


@pytest.fixture(scope="module")
def broker(tmp_path_factory):
    server = LocalBroker(tmp_path_factory.mktemp("behind-gateway"), free_port())
    try:
        server.start()
        yield server
    finally:
        server.kill()


@pytest.fixture
async def guarded(broker, certificates):
    """Gives the settings that reach the broker through a new gateway, and the gateway."""
    gateways = []

    async def start(tls, sasl):
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=certificates["client"][0])
        context.load_cert_chain(*certificates["server"])
        context.verify_mode = ssl.CERT_REQUIRED
        gateways.append(gateway := Gateway(broker.port, sasl))
        await gateway.start(context if tls else None)
        settings = own_kafka(f"127.0.0.1:{gateway.port}")
        if tls:
            settings = replace(settings, tls=True, **files(certificates))
        return replace(settings, sasl=sasl, username=USER, password=PASSWORD) if sasl else settings, gateway

    yield start
    for gateway in gateways:
        gateway.close()


@pytest.fixture(scope="module")
def guarded_redis(tmp_path_factory, certificates):
    """The system's own Redis, with TLS, a password, and none of the settings that we ask for."""
    port, folder, (certificate, key) = free_port(), tmp_path_factory.mktemp("guarded"), certificates["server"]
    command = ["redis-server", "--bind", "127.0.0.1", "--port", "0", "--tls-port", str(port), "--dir", str(folder)]
    command += ["--tls-cert-file", certificate, "--tls-key-file", key, "--tls-ca-cert-file", certificates["client"][0]]
    command += ["--requirepass", PASSWORD, "--save", "", "--maxmemory-policy", "allkeys-lru"]
    server = Process("redis-server", command, folder / "log")
    try:
        server.start()
        server.wait_until(lambda: listens(port))
        yield RedisSettings(f"rediss://127.0.0.1:{port}/0", password=PASSWORD, **files(certificates))
    finally:
        server.kill()


@pytest.fixture
def closed_port():
    """Ours, so that nothing else can answer on it."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


def files(certificates):
    return dict(
        zip(("ca_file", "cert_file", "key_file"), (certificates["server"][0], *certificates["client"]), strict=True)
    )


@needs_openssl
@needs_redis_server
async def test_the_pipeline_runs_over_tls_with_passwords_and_logs_no_secret(guarded, guarded_redis, caplog):
    caplog.set_level(logging.INFO)
    kafka, gateway = await guarded(True, "SCRAM-SHA-512")
    async with reached_redis(guarded_redis) as redis:
        pipeline = Pipeline(kafka, guarded_redis, redis)
        pipeline.set({"text.event_chars": 200})
        await pipeline.send(*map(pipeline.document, samples()))
        await pipeline.run()
        records = await pipeline.records()
        await pipeline.assert_counts(records.values())
    assert len(records) == len(samples())
    assert gateway.logins > 3
    assert "set maxmemory-policy noeviction" in caplog.text
    assert "set appendonly yes" in caplog.text
    assert PASSWORD not in caplog.text + repr(pipeline.settings)


@needs_openssl
@pytest.mark.parametrize(("tls", "sasl"), [(True, None), (True, "PLAIN"), (False, "PLAIN"), (False, "SCRAM-SHA-256")])
async def test_each_way_into_kafka_works(guarded, tls, sasl):
    settings, gateway = await guarded(tls, sasl)
    assert len(await create_topics(settings)) == 5
    assert bool(gateway.logins) == bool(sasl)


@needs_openssl
@pytest.mark.parametrize(
    ("sasl", "mistake", "said"),
    [
        ("PLAIN", {"password": "inne-hasło"}, "wrong password.*kafka.password"),
        ("SCRAM-SHA-256", {"password": "inne-hasło"}, "wrong password.*kafka.password"),
        (None, {"ca_file": ""}, "certificate verify failed.*kafka.ca_file"),
        (None, {"cert_file": "", "key_file": ""}, "kafka.cert_file"),
        ("PLAIN", {"sasl": "none", "password": ""}, "kafka.sasl"),
    ],
)
async def test_kafka_refusing_a_client_names_the_address_and_the_setting(guarded, sasl, mistake, said):
    settings, _ = await guarded(True, sasl)
    with pytest.raises(UnreachableError, match=f"Kafka at {settings.bootstrap}.*{said}") as raised:
        await create_topics(replace(settings, **mistake))
    assert "hasło" not in str(raised.value)


@needs_openssl
@needs_redis_server
@pytest.mark.parametrize(
    ("mistake", "said"),
    [
        ({"password": ""}, "redis.password"),
        ({"password": "inne-hasło"}, "redis.password"),
        ({"ca_file": ""}, "ca_file"),
    ],
)
async def test_redis_refusing_a_client_names_the_address_and_the_setting(guarded_redis, mistake, said):
    with pytest.raises(UnreachableError, match=rf"Redis at 127\.0\.0\.1:\d+.*{said}") as raised:
        async with reached_redis(replace(guarded_redis, **mistake)):
            pass
    assert "hasło" not in str(raised.value)


@pytest.mark.parametrize("command", ["topics", "publish -", "tail", "rebuild"])
def test_an_absent_broker_is_a_message(cli, closed_port, command):
    address = f"127.0.0.1:{closed_port}"
    ran = cli(*command.split(), "--kafka", address, "--redis", f"redis://{address}")
    assert ran.status == 1
    [message] = ran.err.splitlines()
    assert message.startswith(f"mianownik: cannot reach Kafka at {address}")
    assert "MIANOWNIK_KAFKA__BOOTSTRAP" in message


@pytest.mark.parametrize("command", ["top", "dead list"])
def test_an_absent_redis_is_a_message_without_the_password(cli, closed_port, command):
    address = f"127.0.0.1:{closed_port}"
    ran = cli(*command.split(), "--kafka", address, "--redis", f"redis://:sekret@{address}/0")
    assert ran.status == 1
    assert ran.err.startswith(f"mianownik: cannot reach Redis at {address}")
    assert "MIANOWNIK_REDIS__URL" in ran.err
    assert "sekret" not in ran.err


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        (KafkaSettings(bootstrap="kafka://ala:sekret@broker"), "kafka.bootstrap"),
        (KafkaSettings(bootstrap="broker:99999"), "kafka.bootstrap"),
        (KafkaSettings(sasl="PLAIN", password="sekret"), "kafka.username"),
        (KafkaSettings(password="sekret"), "kafka.sasl"),
        (KafkaSettings(ca_file=__file__), "kafka.tls"),
        (KafkaSettings(tls=True, ca_file=__file__), "kafka.ca_file"),
        (KafkaSettings(tls=True, cert_file="nie-ma.pem"), "kafka.cert_file"),
        (RedisSettings(url="sekret@cache:6379"), "redis.url"),
        (RedisSettings(url="redis://sekret/i@cache:6379"), "redis.url"),
        (RedisSettings(url="redis://:sekret"), "redis.url"),
        (RedisSettings(ca_file=__file__), "rediss://"),
    ],
)
def test_settings_that_cannot_work_are_refused_before_connecting(settings, said):
    with pytest.raises(InputError, match=said) as raised:
        (kafka_options if isinstance(settings, KafkaSettings) else connect_redis)(settings)
    assert "sekret" not in str(raised.value)


async def test_the_local_redis_is_set_up_as_we_ask_of_others(tmp_path):
    server = LocalRedis(tmp_path, free_port())
    try:
        server.start()
        async with reached_redis(RedisSettings(server.url)) as redis:
            assert await redis_risks(redis) == []
    finally:
        server.kill()


@pytest.mark.parametrize(
    "ending",
    [
        "/0?decode_responses=True",
        "/0?foo=1",
        "/0?password=a&sekret",
        "/0?socket_timeout=-1",
        "/0?ssl_cert_reqs=none",
        "/0?db=sekret",
        "/0#sekret",
        "/abc",
        "/1/2",
        "/-1",
    ],
)
def test_a_redis_url_that_cannot_be_meant_is_bad_usage(cli, closed_port, ending):
    ran = cli("top", "--redis", f"redis://:sekret@127.0.0.1:{closed_port}{ending}")
    assert (ran.status, "redis.url" in ran.err, "sekret" in ran.err) == (2, True, False)


async def test_a_redis_url_may_have_the_usual_options(redis_settings):
    url = redis_settings.url + "?socket_timeout=7.5&client_name=mianownik&health_check_interval=30"
    async with reached_redis(replace(redis_settings, url=url)) as redis:
        assert await redis.client_getname() == "mianownik"


@pytest.mark.parametrize("command", ["topics", "topics --plan", "publish -"])
def test_a_prefix_that_no_topic_can_have_is_named(cli, closed_port, command):
    ran = cli(*command.split(), "--kafka", f"127.0.0.1:{closed_port}", "--set", "kafka.prefix=zły prefiks/")
    assert (ran.status, "kafka.prefix is 'zły prefiks/'" in ran.err) == (2, True)
