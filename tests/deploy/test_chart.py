"""What the chart renders, for its defaults and for each file in values/."""

import json
import re
from pathlib import Path

import helm_python
import kubernetes_validate
import pytest
import yaml
from jsonschema import validate

from mianownik import __version__
from mianownik.layering import declared
from streams.topics import STAGES, group_name, topic_configs, topic_names
from tests.deploy.chart import CHART, ROOT, VALUES, Container, Release, release
from tests.deploy.settings_schema import SCHEMA, schema
from workers.cli import build_parser
from workers.dashboard.guard import check_exposure
from workers.settings import Settings

STORES = {
    "mianownik-dashboard": {"token": "the token"},
    "kafka-login": {"username": "the user", "password": "the Kafka password"},
    "kafka-ca": {"ca.crt": "the Kafka authority"},
    "kafka-client": {"tls.crt": "the certificate", "tls.key": "the key"},
    "redis-login": {"password": "the Redis password", "url": "redis://:hidden@redis/0"},
    "redis-ca": {"authority.pem": "the Redis authority"},
    "review": {"decisions.jsonl": "the decisions"},
}
OAUTH = {
    "kafka": {"sasl": {"mechanism": "OAUTHBEARER", "existingSecret": "client"}},
    "settings": {"kafka": {"token_url": "https://login.test/token", "token_extensions": ["pool=a", "cluster=b"]}},
}
# Kubernetes has no schema of these. The fields are from the references of KEDA 2.14 and the Prometheus Operator.
CUSTOM_FIELDS = {
    "ScaledObject": """scaleTargetRef.name minReplicaCount maxReplicaCount triggers.type triggers.authenticationRef.name
        advanced.restoreToOriginalReplicaCount
        advanced.horizontalPodAutoscalerConfig.behavior triggers.metadata.bootstrapServers triggers.metadata.topic
        triggers.metadata.consumerGroup triggers.metadata.lagThreshold triggers.metadata.offsetResetPolicy
        triggers.metadata.version triggers.metadata.sasl triggers.metadata.tls""",
    "TriggerAuthentication": """secretTargetRef.parameter secretTargetRef.name secretTargetRef.key
        env.parameter env.name""",
    "ServiceMonitor": "selector.matchLabels endpoints.port endpoints.path endpoints.interval",
}
each_set = pytest.mark.parametrize("name", VALUES)


def unknown_fields(value, known, path=""):
    if isinstance(value, list):
        return [field for item in value for field in unknown_fields(item, known, path)]
    if isinstance(value, dict) and path not in known:
        return [field for key in value for field in unknown_fields(value[key], known, f"{path}.{key}".lstrip("."))]
    return [] if path in known else [path]


def selected(rendered, labels):
    return {name for name, pod in rendered.pods.items() if labels.items() <= pod["metadata"]["labels"].items()}


@each_set
def test_lint_finds_nothing(name):
    report = helm_python.lint(CHART, VALUES[name], strict=True)
    assert report["total_charts_linted"] == 1
    assert not report["errors"]
    assert [message for message in report["messages"] if message["severity"] > 1] == []


@each_set
def test_manifests_fit_the_oldest_and_the_newest_kubernetes(name):
    for manifest in release(name).manifests:
        if fields := CUSTOM_FIELDS.get(manifest["kind"]):
            assert unknown_fields(manifest["spec"], fields.split()) == []
        else:
            for version in ("1.27", kubernetes_validate.utils.latest_version()):
                kubernetes_validate.validate(manifest, version, strict=True)


def test_the_chart_has_the_version_of_the_package():
    assert yaml.safe_load((CHART / "Chart.yaml").read_bytes())["appVersion"] == __version__
    assert release("default").pods["splitter"]["spec"]["containers"][0]["image"] == f"mianownik:{__version__}"


def test_the_values_in_the_manual_render():
    [example] = re.findall("```yaml(.*?)```", (ROOT / "docs/deployment.md").read_text(), re.DOTALL)
    assert Release(yaml.safe_load(example)).all("ScaledObject").keys() == set(STAGES)


def test_every_template_is_rendered_by_some_set_of_values():
    rendered = {Path(path).name for name in VALUES for path, text in release(name).files.items() if text.strip()}
    assert rendered == {path.name for path in CHART.glob("templates/**/*.yaml")}


@each_set
def test_pods_are_confined(name):
    for pod in release(name).pods.values():
        spec, [container] = pod["spec"], pod["spec"]["containers"]
        assert spec["securityContext"]["runAsNonRoot"] and spec["securityContext"]["runAsUser"] > 0
        assert spec["automountServiceAccountToken"] is spec["enableServiceLinks"] is False
        assert container["securityContext"] == {
            "allowPrivilegeEscalation": False,
            "readOnlyRootFilesystem": True,
            "capabilities": {"drop": ["ALL"]},
        }
        assert [mount["mountPath"] for mount in container["volumeMounts"] if not mount["readOnly"]] == ["/tmp"]
        assert container["resources"]["requests"]["cpu"] and container["resources"]["limits"]["memory"]


@each_set
def test_commands_settings_ports_and_grace_agree(name, tmp_path):
    rendered = release(name)
    for role in rendered.all("Deployment"):
        container = Container(rendered, role, tmp_path, STORES)
        settings, [port] = container.settings, container.spec["ports"]
        build_parser(container.command[1:2]).parse_args(container.command[1:])
        listener = settings.http if role == "dashboard" else settings.worker
        assert (listener.host, listener.port) == ("0.0.0.0", port["containerPort"])
        probes = [container.spec[f"{kind}Probe"]["httpGet"] for kind in ("startup", "liveness", "readiness")]
        assert probes == [{"path": path, "port": port["name"]} for path in ("/healthz", "/healthz", "/readyz")]
        if role == "dashboard":
            check_exposure(settings.http)
        else:
            assert rendered.pods[role]["spec"]["terminationGracePeriodSeconds"] >= settings.worker.drain_seconds + 20


@each_set
def test_selectors_pick_their_own_pods(name):
    rendered = release(name)
    for kind in ("Deployment", "PodDisruptionBudget", "Service"):
        for role, manifest in rendered.all(kind).items():
            selector = manifest["spec"]["selector"]
            assert selected(rendered, selector.get("matchLabels", selector)) == {role}
    assert rendered.all("PodDisruptionBudget").keys() == (
        rendered.all("Deployment").keys() if name != "bare" else set()
    )


def test_credentials_and_files_reach_the_settings(tmp_path):
    settings = Container(release("keda"), "dashboard", tmp_path, STORES).settings
    kafka, redis = settings.kafka, settings.redis
    assert (kafka.sasl, kafka.username, kafka.password) == ("SCRAM-SHA-512", "the user", "the Kafka password")
    assert (redis.password, settings.http.token) == ("the Redis password", "the token")
    paths = kafka.ca_file, kafka.cert_file, kafka.key_file, redis.ca_file
    assert [Path(path).read_text() for path in (*paths, *settings.mwe.dictionaries, *settings.terms.decisions)] == [
        "the Kafka authority",
        "the certificate",
        "the key",
        "the Redis authority",
        "stopa referencyjna\n",
        "the decisions",
    ]
    assert Container(release("cpu"), "splitter", tmp_path, STORES).settings.redis.url == STORES["redis-login"]["url"]
    assert Container(release("bare"), "extractor", tmp_path, STORES).settings.kafka.username == "1234"


def test_the_job_makes_the_topics_that_the_workers_expect(tmp_path):
    job, worker = (Container(release("keda"), role, tmp_path, STORES).settings.kafka for role in ("topics", "splitter"))
    assert (job.partitions, job.replication, job.raw_days, job.message_bytes) == (6, 2, 0.5, 8_000_000)
    assert topic_configs(job) == topic_configs(worker)
    assert (job.bootstrap, job.tls, job.password) == (worker.bootstrap, True, worker.password)
    assert Path(job.key_file).read_text() == "the key"


def test_the_defaults_of_the_topics_are_those_of_the_product(tmp_path):
    kafka = Container(release("default"), "topics", tmp_path, STORES).settings.kafka
    assert (topic_configs(kafka), kafka.partitions) == (topic_configs(Settings().kafka), Settings().kafka.partitions)


@pytest.mark.parametrize("setting", [name for name, field, _ in declared(Settings()) if field.metadata["secret"]])
def test_no_secret_setting_can_be_written_to_a_manifest(setting):
    section, key = setting.split(".")
    with pytest.raises(helm_python.HelmError, match=f"settings.{setting}") as refusal:
        Release({"settings": {section: {key: "hidden"}}})
    assert "hidden" not in str(refusal.value)


def test_the_schema_knows_the_present_settings():
    assert SCHEMA.read_text("utf-8") == schema(), "python -m tests.deploy.settings_schema"
    defaults = {}
    for name, field, value in declared(Settings()):
        defaults.setdefault(name.partition(".")[0], {})[field.name] = list(value) if type(value) is tuple else value
    validate(defaults, json.loads(schema())["properties"]["settings"])


def test_the_job_updates_topics_only_when_asked(tmp_path):
    for update, flags in [(False, []), (True, ["--update"])]:
        job = Container(Release({"topics": {"update": update}}), "topics", tmp_path / str(update), STORES)
        assert job.command == ["mianownik", "topics", *flags]


def test_every_section_of_the_settings_can_be_given(tmp_path):
    Release({"settings": {name.partition(".")[0]: {} for name, _, _ in declared(Settings())}})
    awkward = {"rules": {"structures": ['"żółć" <a> \\ \n']}, "mwe": {"threshold": 1e-7}, "names": {"enabled": False}}
    settings = Container(Release({"settings": awkward}), "splitter", tmp_path, STORES).settings
    assert settings.rules.structures == ('"żółć" <a> \\ \n',)
    assert (settings.mwe.threshold, settings.names.enabled) == (1e-7, False)


@pytest.mark.parametrize(
    ("change", "rolls"),
    [
        ({"settings": {"mwe": {"threshold": 0.5}}}, True),
        ({"kafka": {"prefix": "x."}}, True),
        ({"model": {"files": {"a.txt": "dwa"}}}, True),
        ({"model": {"files": {"a.txt": "raz"}, "revision": "2"}}, True),
        ({"extractor": {"replicas": 5}}, False),
    ],
)
def test_a_change_of_settings_rolls_the_pods(change, rolls):
    values = {"model": {"files": {"a.txt": "raz"}}}
    before, after = Release(values).pods, Release(values | change).pods
    assert [before[role] != after[role] for role in (*STAGES, "dashboard")] == [rolls] * 4


def test_keda_watches_each_group_on_its_own_topic(tmp_path):
    rendered = release("keda")
    kafka, scalers = Container(rendered, "splitter", tmp_path, STORES).settings.kafka, rendered.all("ScaledObject")
    [authentication] = rendered.all("TriggerAuthentication").values()
    for stage in STAGES:
        deployment, spec = rendered.all("Deployment")[stage], scalers[stage]["spec"]
        [trigger] = spec["triggers"]
        assert spec["scaleTargetRef"]["name"] == deployment["metadata"]["name"]
        assert "replicas" not in deployment["spec"]
        assert trigger["authenticationRef"]["name"] == authentication["metadata"]["name"]
        assert trigger["metadata"].pop("lagThreshold").isdecimal()
        assert trigger["metadata"] == {
            "bootstrapServers": "kafka-0.search.svc:9093,kafka-1.streams.svc:9094",
            "consumerGroup": group_name(kafka, stage),
            "topic": topic_names(kafka).read_by(stage),
            "offsetResetPolicy": "earliest",
            "version": "2.1.0",
            "sasl": "scram_sha512",
            "tls": "enable",
        }
    assert {
        each["parameter"]: STORES[each["name"]][each["key"]] for each in authentication["spec"]["secretTargetRef"]
    } == {
        "username": "the user",
        "password": "the Kafka password",
        "ca": "the Kafka authority",
        "cert": "the certificate",
        "key": "the key",
    }


@pytest.mark.parametrize(
    ("name", "kind", "field", "ranges"),
    [
        ("keda", "ScaledObject", "ReplicaCount", [(0, 2), (2, 6), (1, 6)]),
        ("cpu", "HorizontalPodAutoscaler", "Replicas", [(1, 3), (2, 3), (1, 3)]),
    ],
)
def test_scaling_stops_at_the_partitions(name, kind, field, ranges):
    specs = [release(name).all(kind)[stage]["spec"] for stage in STAGES]
    assert [(spec[f"min{field}"], spec[f"max{field}"]) for spec in specs] == ranges
    assert not any("replicas" in release(name).all("Deployment")[stage]["spec"] for stage in STAGES)


def test_a_topic_of_the_users_own_is_watched_and_not_published_to():
    rendered = Release({"settings": {"kafka": {"source_topic": "cms.artykuly"}}, "autoscaling": {"mode": "keda"}})
    topics = [rendered.all("ScaledObject")[stage]["spec"]["triggers"][0]["metadata"]["topic"] for stage in STAGES]
    assert topics == ["cms.artykuly", "docs.sentences", "concepts.found"]
    assert (rendered.all("Pod"), "helm test" in rendered.notes) == ({}, False)


def test_an_oauth_log_in_reaches_the_workers_and_the_job(tmp_path):
    rendered = Release(OAUTH)
    for role in ("splitter", "topics"):
        kafka = Container(rendered, role, tmp_path, {"client": {"username": "id", "password": "tajne"}}).settings.kafka
        assert (kafka.sasl, kafka.token_url, kafka.password) == ("OAUTHBEARER", "https://login.test/token", "tajne")
        assert kafka.token_extensions == ("pool=a", "cluster=b")


def test_prometheus_finds_every_process():
    rendered = release("keda")
    [monitor] = rendered.all("ServiceMonitor").values()
    ports = {endpoint["port"] for endpoint in monitor["spec"]["endpoints"]}
    assert rendered.all("Service").keys() == rendered.all("Deployment").keys()
    for role, service in rendered.all("Service").items():
        [port] = service["spec"]["ports"]
        assert monitor["spec"]["selector"]["matchLabels"].items() <= service["metadata"]["labels"].items()
        assert port["name"] in ports
        assert port["targetPort"] == rendered.pods[role]["spec"]["containers"][0]["ports"][0]["name"]


def test_the_network_policy_lets_out_only_names_the_servers_and_the_dashboard():
    rendered = release("keda")
    policy, for_the_job = (rendered.all("NetworkPolicy")[name]["spec"] for name in ("pods", "topics"))
    assert selected(rendered, policy["podSelector"]["matchLabels"]) == rendered.pods.keys()
    assert selected(rendered, for_the_job["podSelector"]["matchLabels"]) == {"topics"}
    assert [{port["port"] for port in rule["ports"]} for rule in policy["egress"]] == [{53}, {6380, 9093, 9094}, {8080}]
    assert for_the_job["egress"] == policy["egress"][:2]
    assert selected(rendered, policy["ingress"][1]["from"][-1]["podSelector"]["matchLabels"]) == {"test"}


def test_an_open_dashboard_answers_to_its_names_and_is_warned_of(tmp_path):
    http = Container(release("cpu"), "dashboard", tmp_path, STORES).settings.http
    assert (http.open, http.token) == (True, "")
    assert {"concepts.example.org", "news-mianownik-dashboard.search.svc"} <= set(http.hosts)
    assert "WARNING" in release("cpu").notes and "WARNING" not in release("default").notes


def test_the_longest_release_names_give_distinct_names_that_fit():
    first, second = (
        {each["metadata"]["name"] for each in Release(VALUES["keda"], name="x" * 52 + end).manifests} for end in "ab"
    )
    assert not first & second
    assert max(len(f"keda-hpa-{name}") for name in first) <= 63


@pytest.mark.parametrize(
    ("values", "complaint"),
    [
        ({"extractor": {"replica": 3}}, "replica"),
        ({"kafka": {"sasl": {"password": "hidden"}}}, "password"),
        ({"kafka": {"bootstrap": "kafka://kafka:9092"}}, "bootstrap"),
        ({"autoscaling": {"mode": "lag"}}, "mode"),
        ({"settings": {"loging": {"level": "debug"}}}, "loging"),
        ({"settings": {"worker": {"concept": 5}}}, "concept"),
        ({"settings": {"worker": {"concepts": "wiele"}}}, "concepts"),
        ({"settings": {"worker": {"concepts": 0}}}, "concepts"),
        ({"settings": {"mwe": {"threshold": "pół"}}}, "threshold"),
        ({"settings": {"log": {"level": "loud"}}}, "level"),
        ({"topics": {"create": False, "update": True}}, "needs topics.create"),
        ({"settings": {"kafka": {"partitions": 3}}}, "set by the chart"),
        ({"extractor": {"replicas": 13}}, "over topics.partitions"),
        ({"extractor": {"maxReplicas": 1}, "autoscaling": {"mode": "cpu"}}, "over extractor.maxReplicas"),
        ({"redis": {"url": "redis://:hidden@redis/0"}}, "holds a password"),
        ({"redis": {"url": "redis://me:hid/den@redis/0"}}, "holds a password"),
        ({"redis": {"url": "redis://redis/0?password=hidden"}}, "holds a password"),
        ({"redis": {"urlKey": "url"}}, "needs redis.existingSecret"),
        ({"redis": {"tls": {"caSecret": "ca"}}}, "rediss://"),
        (
            {"redis": {"urlKey": "url", "existingSecret": "s"}, "networkPolicy": {"enabled": True}},
            "networkPolicy.egress",
        ),
        ({"kafka": {"sasl": {"mechanism": "PLAIN"}}}, "need each other"),
        ({"kafka": {"sasl": {"existingSecret": "s"}}}, "need each other"),
        ({"kafka": {"tls": {"caSecret": "ca"}}}, "kafka.tls.enabled"),
        ({"dashboard": {"existingSecret": ""}}, "needs a token"),
        ({"ingress": {"enabled": True}}, "ingress.host"),
        ({"kafka": OAUTH["kafka"]}, "token_url"),
        (OAUTH | {"autoscaling": {"mode": "keda"}}, "autoscaling.mode=cpu"),
        (OAUTH | {"networkPolicy": {"enabled": True}}, "token server"),
        ({"model": {"dictionaries": ["glossary.txt"]}}, "glossary.txt is not in model.files"),
        ({"model": {"volume": {"emptyDir": {}}, "existingConfigMap": "m"}}, "model.volume"),
    ],
)
def test_wrong_values_are_refused(values, complaint):
    with pytest.raises(helm_python.HelmError, match=complaint):
        Release(values)
