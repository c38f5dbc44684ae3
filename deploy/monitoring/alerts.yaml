# Prometheus alert rules. mianownik_pipeline_* and mianownik_http_* come from the dashboard, the rest from the workers.
groups:
  - name: mianownik
    rules:
      - alert: MianownikNoWorkers
        expr: absent(mianownik_ready)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No worker is being scraped
          description: Nothing is processed. Documents wait on docs.raw for as long as the topic keeps them.

      - alert: MianownikStageHasNoWorker
        expr: max by (stage) (mianownik_pipeline_workers) == 0 and max by (stage) (mianownik_pipeline_lag) > 0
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

      - alert: MianownikServerAway
        expr: min by (server) (mianownik_server_up) == 0 or min by (server) (mianownik_pipeline_server_up) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.server }} does not answer"
          description: Workers wait and retry, and go on by themselves when it is back.

      - alert: MianownikLagGrowing
        expr: |
          sum by (stage) (mianownik_lag_messages) > 1000
          and sum by (stage) (mianownik_lag_messages) > sum by (stage) (mianownik_lag_messages offset 10m)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.stage }} is {{ $value | humanize }} messages behind and losing ground"
          description: Add workers of that stage, up to the number of partitions.

      - alert: MianownikSlowRecords
        expr: histogram_quantile(0.95, sum by (le) (rate(mianownik_latency_seconds_bucket[10m]))) > 60
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: One document in twenty waits over a minute for its record
          description: See which stage lags. Messages that are published with old timestamps also cause this.

      - alert: MianownikDeadLetters
        expr: |
          sum(rate(mianownik_dead_letters_total[15m]))
          > 0.01 * sum(rate(mianownik_messages_total{stage="splitter"}[15m]))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Over 1% of messages end on docs.dead
          description: "`mianownik dead list` gives the reasons."

      - alert: MianownikDocumentsReadAgain
        expr: sum by (cause) (rate(mianownik_rereads_total[10m])) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Documents keep being read again ({{ $labels.cause }})"
          description: Check that Redis has noeviction and an append-only file, and that all workers have one model.

      - alert: MianownikApiErrors
        expr: |
          sum(rate(mianownik_http_requests_total{status=~"5..", route=~"/api/.*"}[5m]))
          > 0.05 * sum(rate(mianownik_http_requests_total{route=~"/api/.*"}[5m]))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of API requests fail
          description: The answers and the dashboard's log name the cause.
