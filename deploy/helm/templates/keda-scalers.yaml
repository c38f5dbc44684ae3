{{- if eq .Values.autoscaling.mode "keda" }}
{{- $kafka := .Values.kafka }}
{{- /* KEDA runs in a namespace of its own, where a Service's short name means nothing. */}}
{{- $brokers := list }}
{{- range splitList "," (nospace $kafka.bootstrap) }}
{{- $address := ternary . (print . ":9092") (regexMatch ":[0-9]+$" .) }}
{{- $brokers = append $brokers (regexReplaceAll "^([\\w-]+):" $address (printf "${1}.%s.svc:" $.Release.Namespace)) }}
{{- end }}
{{- $mechanisms := dict "PLAIN" "plaintext" "SCRAM-SHA-256" "scram_sha256" "SCRAM-SHA-512" "scram_sha512" }}
{{- range $stage, $facts := include "mianownik.stages" . | fromYaml }}
{{- $own := index $.Values $stage }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "mianownik.metadata" (list $ $stage) | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "mianownik.name" (list $ $stage) }}
  {{- /* Lag does not show a document that has lost a part, and only a running aggregator looks for those. */}}
  minReplicaCount: {{ max (ternary 1 0 (eq $stage "aggregator")) $own.replicas }}
  maxReplicaCount: {{ $facts.most }}
  advanced:
    {{- /* Or turning KEDA off at a quiet hour would leave a stage with no worker. */}}
    restoreToOriginalReplicaCount: true
    {{- with $.Values.autoscaling.behavior }}
    horizontalPodAutoscalerConfig:
      behavior:
        {{- toYaml . | nindent 8 }}
    {{- end }}
  triggers:
    - type: kafka
      metadata:
        bootstrapServers: {{ join "," $brokers | quote }}
        consumerGroup: {{ quote $facts.group }}
        topic: {{ quote $facts.topic }}
        lagThreshold: {{ int $own.lag | quote }}
        offsetResetPolicy: earliest
        version: 2.1.0
        {{- with get $mechanisms $kafka.sasl.mechanism }}
        sasl: {{ . }}
        {{- end }}
        {{- if $kafka.tls.enabled }}
        tls: enable
        {{- end }}
      {{- if or $kafka.sasl.existingSecret $kafka.tls.caSecret $kafka.tls.clientSecret }}
      authenticationRef:
        name: {{ include "mianownik.name" (list $ "kafka") }}
      {{- end }}
{{- end }}
{{- end }}
