{{- $drain := dig "worker" "drain_seconds" 25 (.Values.settings | default dict) | float64 | ceil | int }}
{{- range $stage, $_ := include "mianownik.stages" . | fromYaml }}
{{- $own := index $.Values $stage }}
{{- $storage := list $ "settings" "model" "kafka" "redis" (ternary "search" "" (eq $stage "indexer")) }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "mianownik.metadata" (list $ $stage) | nindent 2 }}
  {{- include "mianownik.askedReplicas" (list $ $stage) | nindent 2 }}
spec:
  {{- include "mianownik.replicas" (list $ $stage) | nindent 2 }}
  selector:
    matchLabels:
      {{- include "mianownik.selector" (list $ $stage) | nindent 6 }}
  template:
    metadata:
      {{- include "mianownik.podMetadata" (list $ $stage) | nindent 6 }}
    spec:
      {{- include "mianownik.pod" $ | nindent 6 }}
      {{- include "mianownik.spread" (list $ $stage) | nindent 6 }}
      {{- /* After the drain a worker still commits, leaves its group and closes its connections. */}}
      terminationGracePeriodSeconds: {{ add $drain 20 }}
      containers:
        - name: {{ $stage }}
          {{- include "mianownik.container" $ | nindent 10 }}
          command: [mianownik, worker, {{ $stage }}]
          env:
            {{- include "mianownik.environment" $ | nindent 12 }}
            {{- if eq $stage "indexer" }}{{ include "mianownik.searchLogin" $ | nindent 12 }}{{ end }}
          ports:
            - {name: metrics, containerPort: 8000}
          {{- include "mianownik.probes" "metrics" | nindent 10 }}
          resources:
            {{- toYaml $own.resources | nindent 12 }}
          {{- include "mianownik.mounts" $storage | nindent 10 }}
      {{- include "mianownik.volumes" $storage | nindent 6 }}
{{- end }}
