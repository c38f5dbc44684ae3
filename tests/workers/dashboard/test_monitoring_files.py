"""The Grafana dashboard and the alert rules use only metrics and labels that the processes really serve."""

import json
import re
from pathlib import Path

import yaml
from prometheus_client import generate_latest
from prometheus_client.metrics import MetricWrapperBase
from prometheus_client.parser import text_string_to_metric_families

from tests.servers import eventually
from workers.metrics import Metrics

FOLDER = Path(__file__).parents[3] / "deploy" / "monitoring"
FROM_PROMETHEUS = {"job", "instance", "namespace"}
KEYWORDS = {"and", "or", "unless", "offset", "by"}


def queries():
    """Each expression, with the text that shows its labels."""
    for group in yaml.safe_load((FOLDER / "alerts.yaml").read_text())["groups"]:
        yield from ((rule["expr"], " ".join(rule["annotations"].values())) for rule in group["rules"])
    for panel in json.loads((FOLDER / "grafana.json").read_text())["panels"]:
        yield from ((target["expr"], target["legendFormat"]) for target in panel["targets"])


def unknown(expression, text, served):
    labels = set(re.findall(r'(\w+)(?:=~|!=|=)"', expression) + re.findall(r"{{ ?(?:\$labels\.)?(\w+) ?}}", text))
    labels |= {name for names in re.findall(r"by \(([^)]*)\)", expression) for name in names.split(", ")}
    bare = re.sub(r"by \([^)]*\)|{[^}]*}|\[[^]]*]|\w+\(|\w+(?= by )|on \(\)", " ", expression)
    metrics = set(re.findall(r"\b[a-z_]\w*", bare)) - KEYWORDS
    assert metrics, expression
    return (metrics - served.keys()) | (labels - FROM_PROMETHEUS.union(*(served.get(name, ()) for name in metrics)))


async def test_every_metric_and_label_exists(serve):
    client, worker = await serve(), Metrics()
    for metric in vars(worker).values():
        if isinstance(metric, MetricWrapperBase) and metric._labelnames:
            metric.labels(*metric._labelnames)  # a series appears with its first event

    async def lag_known():
        return (await client.get("/api/status"))["lag"]

    await eventually(lag_known)
    exposed = (await client.send("GET", "/metrics")).body + generate_latest(worker.registry)
    families = text_string_to_metric_families(exposed.decode())
    served = {sample.name: set(sample.labels) for family in families for sample in family.samples}
    served.setdefault("process_cpu_seconds_total", set())  # these two are read from /proc, so on Linux only
    served.setdefault("process_resident_memory_bytes", set())

    assert unknown("sum by (kolor) (rate(mianownik_nic_total[5m]))", "", served) == {"kolor", "mianownik_nic_total"}
    assert {query: names for query, text in queries() if (names := unknown(query, text, served))} == {}
