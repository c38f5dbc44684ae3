{{- $own := .Values.dashboard }}
{{- $storage := list . "settings" "model" "kafka" "redis" "search" }}
{{- if $own.enabled }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "mianownik.metadata" (list . "dashboard") | nindent 2 }}
  {{- include "mianownik.askedReplicas" (list . "dashboard") | nindent 2 }}
spec:
  {{- include "mianownik.replicas" (list . "dashboard") | nindent 2 }}
  selector:
    matchLabels:
      {{- include "mianownik.selector" (list . "dashboard") | nindent 6 }}
  template:
    metadata:
      {{- include "mianownik.podMetadata" (list . "dashboard") | nindent 6 }}
    spec:
      {{- include "mianownik.pod" . | nindent 6 }}
      {{- include "mianownik.spread" (list . "dashboard") | nindent 6 }}
      terminationGracePeriodSeconds: 30
      containers:
        - name: dashboard
          {{- include "mianownik.container" . | nindent 10 }}
          command: [mianownik, dashboard]
          env:
            {{- include "mianownik.environment" . | nindent 12 }}
            {{- include "mianownik.searchLogin" . | nindent 12 }}
            {{- if not $own.open }}
            {{- include "mianownik.secretVariable" (list "MIANOWNIK_HTTP__TOKEN" $own.existingSecret $own.tokenKey) | nindent 12 }}
            {{- end }}
          ports:
            - {name: http, containerPort: 8080}
          {{- include "mianownik.probes" "http" | nindent 10 }}
          {{- /* The Service goes on sending requests for a moment after the pod is told to stop. */}}
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          resources:
            {{- toYaml $own.resources | nindent 12 }}
          {{- include "mianownik.mounts" $storage | nindent 10 }}
      {{- include "mianownik.volumes" $storage | nindent 6 }}
{{- end }}
