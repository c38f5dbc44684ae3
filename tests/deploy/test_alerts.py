"""The alert rules, evaluated by Prometheus's own `promtool`."""

import json
import re
import subprocess

import pytest
import yaml

from tests.deploy.chart import ROOT
from tests.programs import on_path

RULES = ROOT / "deploy" / "monitoring" / "alerts.yaml"
# A second installation, busy and well, stands beside the sick one in every case.
HEALTHY = {
    "mianownik_ready{}": "1x60",
    "mianownik_stuck{}": "0x60",
    'mianownik_server_up{server="redis"}': "1x60",
    'mianownik_pipeline_server_up{server="redis"}': "1x60",
    'mianownik_pipeline_workers{stage="extractor"}': "3x60",
    'mianownik_pipeline_lag{stage="extractor"}': "5x60",
    'mianownik_lag_messages{stage="extractor"}': "900000-10000x60",
    'mianownik_messages_total{stage="splitter"}': "0+900000x60",
    'mianownik_latency_seconds_bucket{le="1"}': "0+900000x60",
    'mianownik_latency_seconds_bucket{le="300"}': "0+900000x60",
    'mianownik_latency_seconds_bucket{le="+Inf"}': "0+900000x60",
    'mianownik_http_requests_total{status="200",route="/api/top"}': "0+900000x60",
}
SICK = [
    ("NoWorkers", {"mianownik_ready{}": "1x10 stale"}),
    ("NoWorkers", {'mianownik_pipeline_server_up{server="redis"}': "1x60"}),
    ("WorkerUnready", {"mianownik_ready{}": "1x10 0x50"}),
    ("WorkerStuck", {"mianownik_stuck{}": "1x60"}),
    ("ServerAway", {'mianownik_server_up{server="redis"}': "0x60"}),
    (
        "StageHasNoWorker",
        {'mianownik_pipeline_workers{stage="extractor"}': "0x60", 'mianownik_pipeline_lag{stage="extractor"}': "9x60"},
    ),
    ("NeedsOperator", {'mianownik_condition{condition="access_denied",level="critical"}': "1x60"}),
    ("AtRisk", {'mianownik_condition{condition="topic_unsafe",level="warning"}': "1x60"}),
    ("MessagesRemoved", {'mianownik_removed_messages_total{topic="docs.raw",partition="3"}': "_x10 70x5 stale"}),
    ("LagGrowing", {'mianownik_lag_messages{stage="extractor"}': "1000+100x60"}),
    (
        "SlowRecords",
        {
            'mianownik_latency_seconds_bucket{le="1"}': "0x60",
            'mianownik_latency_seconds_bucket{le="300"}': "0+10x60",
            'mianownik_latency_seconds_bucket{le="+Inf"}': "0+10x60",
        },
    ),
    (
        "DeadLetters",
        {"mianownik_dead_letters_total{}": "0+5x60", 'mianownik_messages_total{stage="splitter"}': "0+100x60"},
    ),
    ("DocumentsReadAgain", {'mianownik_rereads_total{cause="model"}': "0+1x60"}),
    ("ApiErrors", {'mianownik_http_requests_total{status="503",route="/api/top"}': "0+10x60"}),
]


def in_namespace(namespace, series):
    return [
        {"series": name.replace("{", f'{{namespace="{namespace}",'), "values": values}
        for name, values in series.items()
    ]


def assert_firing(folder, series, query, labels):
    samples = [{"labels": each, "value": 1} for each in labels]
    check = {"expr": query, "eval_time": "55m", "exp_samples": samples}
    tests = [{"interval": "1m", "input_series": series, "promql_expr_test": [check]}]
    (folder / "tests.yaml").write_text(json.dumps({"rule_files": [str(RULES)], "tests": tests}))
    done = subprocess.run([on_path("promtool"), "test", "rules", folder / "tests.yaml"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.servers
@pytest.mark.parametrize(("alert", "series"), SICK, ids=[alert for alert, _ in SICK])
def test_an_alert_fires_for_the_sick_namespace_alone(tmp_path, alert, series):
    query = f'count by (namespace) (ALERTS{{alertname="Mianownik{alert}", alertstate="firing"}})'
    both = in_namespace("well", HEALTHY) + in_namespace("sick", series)
    assert_firing(tmp_path, both, query, ['{namespace="sick"}'])


@pytest.mark.servers
def test_a_healthy_installation_is_quiet(tmp_path):
    assert_firing(tmp_path, in_namespace("well", HEALTHY), "ALERTS", [])


@pytest.mark.servers
def test_an_installation_that_was_never_scraped_is_noticed(tmp_path):
    query = 'count by (alertname) (ALERTS{alertstate="firing"})'
    assert_firing(tmp_path, [], query, ['{alertname="MianownikNoWorkers"}'])


def test_no_rule_sums_over_namespaces():
    expressions = [rule["expr"] for group in yaml.safe_load(RULES.read_text())["groups"] for rule in group["rules"]]
    groupings = [
        found for each in expressions for found in re.findall(r"\b(?:sum|min|max|avg|count|group)\b[^)]*", each)
    ]
    assert groupings
    assert [grouping for grouping in groupings if "by (namespace" not in grouping] == []
