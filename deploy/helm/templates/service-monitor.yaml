{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "mianownik.name" (list . "metrics") }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- merge (include "mianownik.labels" (list . "metrics") | fromYaml) .Values.serviceMonitor.labels | toYaml | nindent 4 }}
spec:
  selector:
    matchLabels:
      {{- include "mianownik.release" . | nindent 6 }}
  endpoints:
    {{- range $port := ternary (list "metrics" "http") (list "metrics") .Values.dashboard.enabled }}
    - {port: {{ $port }}, path: /metrics, interval: {{ $.Values.serviceMonitor.interval }}}
    {{- end }}
{{- end }}
