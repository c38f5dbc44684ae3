{{- if .Values.dashboard.enabled }}
{{- $service := .Values.dashboard.service }}
apiVersion: v1
kind: Service
metadata:
  {{- include "mianownik.metadata" (list . "dashboard") | nindent 2 }}
  {{- with $service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ $service.type }}
  selector:
    {{- include "mianownik.selector" (list . "dashboard") | nindent 4 }}
  ports:
    - {name: http, port: {{ int $service.port }}, targetPort: http}
{{- end }}
