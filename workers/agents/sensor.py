"""The Faust sensor that turns what the stages do into Prometheus's metrics."""

import logging

import faust

from streams.topics import Stage
from workers.metrics import Metrics


class StageSensor(faust.Sensor):
    """Faust's own hooks are for single events, and a stage works by the batch."""

    logger = logging.getLogger("faust.sensor")

    def __init__(self, metrics: Metrics) -> None:
        super().__init__()
        self._metrics = metrics

    def on_batch_finished(self, stage: Stage, messages: int, seconds: float) -> None:
        self._metrics.messages.labels(stage).inc(messages)
        self._metrics.batch_seconds.labels(stage).observe(seconds)
