{{- if eq .Values.autoscaling.mode "cpu" }}
{{- range $stage, $facts := include "mianownik.stages" . | fromYaml }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "mianownik.metadata" (list $ $stage) | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "mianownik.name" (list $ $stage) }}}
  minReplicas: {{ max 1 (index $.Values $stage).replicas }}
  maxReplicas: {{ $facts.most }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: AverageValue, averageValue: {{ quote $.Values.autoscaling.cpu }}}
  {{- with $.Values.autoscaling.behavior }}
  behavior:
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}
{{- end }}
