# Prometheus alert rules. mianownik_pipeline_* and mianownik_http_* come from the dashboard, the rest from the workers.
# Each rule keeps `namespace`, so that a healthy installation cannot hide a sick one. The label may be missing.
groups:
  - name: mianownik
    rules:
      - alert: MianownikNoWorkers
        expr: |
          (group by (namespace) (max_over_time(mianownik_ready[1d])) or group by (namespace) (mianownik_pipeline_server_up))
          unless group by (namespace) (mianownik_ready)
          or absent(max_over_time(mianownik_ready[1d])) unless on () mianownik_pipeline_server_up
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No worker is being scraped
          description: Nothing is processed. Documents wait on docs.raw for as long as the topic keeps them.

      - alert: MianownikStageHasNoWorker
        expr: |
          max by (namespace, stage) (mianownik_pipeline_workers) == 0
          and max by (namespace, stage) (mianownik_pipeline_lag) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Messages wait for the {{ $labels.stage }}, and none is running"
          description: "Start `mianownik worker {{ $labels.stage }}`, or read its log for why it exits."

      - alert: MianownikWorkerStuck
        expr: mianownik_stuck == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "An agent of {{ $labels.instance }} has stopped moving"
          description: Its /healthz names the agent. A restart loses nothing.

      - alert: MianownikWorkerUnready
        expr: mianownik_ready == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has not been ready for ten minutes"
          description: Its /readyz says what it waits for.

      - alert: MianownikServerAway
        expr: |
          min by (namespace, server) (mianownik_server_up) == 0
          or min by (namespace, server) (mianownik_pipeline_server_up) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.server }} does not answer"
          description: Workers wait and retry, and go on by themselves when it is back.

      - alert: MianownikNeedsOperator
        expr: max by (namespace, condition, subject, remedy) (mianownik_condition{level="critical"}) == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.condition }}: {{ $labels.subject }}"
          description: "Remedy: {{ $labels.remedy }}. The dashboard and the workers' log have the figures."

      - alert: MianownikAtRisk
        expr: max by (namespace, condition, subject, remedy) (mianownik_condition{level="warning"}) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.condition }}: {{ $labels.subject }}"
          description: "Remedy: {{ $labels.remedy }}. The dashboard and the workers' log have the figures."

      # No `for` and a day's memory: the loss is over at once, and the worker that saw it may be gone.
      - alert: MianownikMessagesRemoved
        expr: sum by (namespace, topic, partition) (max_over_time(mianownik_removed_messages_total[1d])
          - (mianownik_removed_messages_total offset 1d or 0 * max_over_time(mianownik_removed_messages_total[1d]))) > 0
        labels: {severity: critical}
        annotations:
          summary: "Kafka removed {{ $value }} unread messages from {{ $labels.topic }}, partition {{ $labels.partition }}"
          description: Publish again what docs.raw has lost, and run `mianownik rebuild` for any other topic.

      - alert: MianownikLagGrowing
        expr: |
          sum by (namespace, stage) (mianownik_lag_messages) > 1000
          and sum by (namespace, stage) (mianownik_lag_messages)
            > sum by (namespace, stage) (mianownik_lag_messages offset 10m)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.stage }} is {{ $value | humanize }} messages behind and losing ground"
          description: Add workers of that stage, up to the number of partitions.

      - alert: MianownikSlowRecords
        expr: histogram_quantile(0.95, sum by (namespace, le) (rate(mianownik_latency_seconds_bucket[10m]))) > 60
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: One document in twenty waits over a minute for its record
          description: See which stage lags. Messages that are published with old timestamps also cause this.

      - alert: MianownikDeadLetters
        expr: |
          sum by (namespace) (rate(mianownik_dead_letters_total[15m]))
          > 0.01 * sum by (namespace) (rate(mianownik_messages_total{stage="splitter"}[15m]))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Over 1% of messages end on docs.dead
          description: "`mianownik dead list` gives the reasons."

      - alert: MianownikDocumentsReadAgain
        expr: sum by (namespace, cause) (rate(mianownik_rereads_total[10m])) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Documents keep being read again ({{ $labels.cause }})"
          description: Check that Redis has noeviction and an append-only file, and that all workers have one model.

      - alert: MianownikApiErrors
        expr: |
          sum by (namespace) (rate(mianownik_http_requests_total{status=~"5..", route=~"/api/.*"}[5m]))
          > 0.05 * sum by (namespace) (rate(mianownik_http_requests_total{route=~"/api/.*"}[5m]))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of API requests fail
          description: The answers and the dashboard's log name the cause.
