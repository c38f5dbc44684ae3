{{- if .Values.podDisruptionBudget.enabled }}
{{- $components := include "mianownik.stages" . | fromYaml | keys | sortAlpha }}
{{- range ternary (append $components "dashboard") $components .Values.dashboard.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "mianownik.metadata" (list $ .) | nindent 2 }}
spec:
  maxUnavailable: {{ toJson $.Values.podDisruptionBudget.maxUnavailable }}
  {{- /* No pod is ready while Kafka is away, and that must not hold up a node's drain. */}}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "mianownik.selector" (list $ .) | nindent 6 }}
{{- end }}
{{- end }}
