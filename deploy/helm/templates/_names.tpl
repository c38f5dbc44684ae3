{{/* Names and labels. A template that takes a list wants the root and a component, as in (list $ "splitter"). */}}

{{/* Short enough for "keda-hpa-" before it and a component after it. */}}
{{- define "mianownik.fullname" -}}
{{- $name := ternary .Release.Name (printf "%s-mianownik" .Release.Name) (contains "mianownik" .Release.Name) -}}
{{- $name = .Values.fullnameOverride | default $name -}}
{{- if gt (len $name) 42 -}}
{{- $name = printf "%s-%s" (trunc 35 $name | trimSuffix "-") (sha256sum $name | trunc 6) -}}
{{- end -}}
{{- $name -}}
{{- end -}}

{{- define "mianownik.name" -}}
{{ include "mianownik.fullname" (first .) }}-{{ last . }}
{{- end -}}

{{- define "mianownik.release" -}}
app.kubernetes.io/name: mianownik
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "mianownik.selector" -}}
{{ include "mianownik.release" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end -}}

{{- define "mianownik.labels" -}}
{{- $ := first . -}}
{{ include "mianownik.selector" . }}
app.kubernetes.io/version: {{ $.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ $.Release.Service }}
helm.sh/chart: {{ printf "%s-%s" $.Chart.Name $.Chart.Version | replace "+" "_" }}
{{- end -}}

{{- define "mianownik.metadata" -}}
name: {{ include "mianownik.name" . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "mianownik.labels" . | nindent 2 }}
{{- end -}}

{{/* The workers, as YAML: the topic that each reads, its consumer group, and the most replicas that can have work. */}}
{{- define "mianownik.stages" -}}
{{- $partitions := int .Values.topics.partitions -}}
{{- $topics := dict "splitter" "docs.raw" "extractor" "docs.sentences" "aggregator" "concepts.found" -}}
{{- if (.Values.search).engine }}{{ $_ := set $topics "indexer" "concepts.scored" }}{{ end -}}
{{- range $stage, $topic := $topics }}
{{- $suffix := "" }}
{{- if eq $stage "indexer" }}{{ $suffix = print "-" $.Values.search.index }}{{ end }}
{{- $own := index $.Values $stage }}
{{- $most := min $partitions (int $own.maxReplicas | default $partitions) }}
{{- if gt (int $own.replicas) $partitions }}
{{- fail (printf "%s.replicas is over topics.partitions (%d), and a worker with no partition has no work" $stage $partitions) }}
{{- else if and (gt (int $own.replicas) $most) (ne $.Values.autoscaling.mode "none") }}
{{- fail (printf "%s.replicas is over %s.maxReplicas" $stage $stage) }}
{{- end }}
{{ $stage }}:
  {{- $ownTopic := and (eq $stage "splitter") (($.Values.settings).kafka).source_topic }}
  topic: {{ $ownTopic | default (print $.Values.kafka.prefix $topic) | quote }}
  group: {{ print $.Values.kafka.prefix "mianownik-" $stage $suffix | quote }}
  most: {{ $most }}
{{- end }}
{{- end -}}
