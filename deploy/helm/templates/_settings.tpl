{{/* The settings in force, by section, as YAML: `settings` and what the chart's own values say. */}}
{{- define "mianownik.settings" -}}
{{- $own := include "mianownik.ownSettings" . | fromYaml -}}
{{- range $section, $table := .Values.settings -}}
{{- range $key, $_ := $table -}}
{{- $name := printf "%s.%s" $section $key -}}
{{- if has $name (list "kafka.username" "kafka.password" "redis.password" "redis.sentinel_password" "search.username" "search.password" "search.api_key" "http.token") -}}
{{- fail (printf "settings.%s would be written to a ConfigMap; name an existingSecret instead" $name) -}}
{{- else if hasKey (get $own $section | default dict) $key -}}
{{- fail (printf "settings.%s is set by the chart; see values.yaml for its own value" $name) -}}
{{- end -}}
{{- end -}}
{{- end -}}
{{- $settings := mergeOverwrite (deepCopy (.Values.settings | default dict)) $own -}}
{{- if and .Values.ingress.enabled .Values.dashboard.open -}}
{{- $_ := set $settings.http "hosts" (append ($settings.http.hosts | default list) .Values.ingress.host) -}}
{{- end -}}
{{- if .Values.dashboard.open -}}
{{- $service := printf "%s.%s" (include "mianownik.name" (list . "dashboard")) .Release.Namespace -}}
{{- $names := list $service (print $service ".svc") (print $service ".svc.cluster.local") -}}
{{- $_ := set $settings.http "hosts" (concat ($settings.http.hosts | default list) $names) -}}
{{- end -}}
{{- toYaml $settings -}}
{{- end -}}

{{- define "mianownik.ownSettings" -}}
{{- $_ := include "mianownik.checks" . -}}
kafka:
  bootstrap: {{ .Values.kafka.bootstrap | quote }}
  prefix: {{ .Values.kafka.prefix | quote }}
  sasl: {{ .Values.kafka.sasl.mechanism }}
  tls: {{ .Values.kafka.tls.enabled }}
  {{- include "mianownik.tlsSettings" (list . "kafka") | nindent 2 }}
  partitions: {{ toJson .Values.topics.partitions }}
  replication: {{ toJson .Values.topics.replication }}
  raw_days: {{ toJson .Values.topics.rawDays }}
  event_days: {{ toJson .Values.topics.eventDays }}
  dead_days: {{ toJson .Values.topics.deadDays }}
redis:
  url: {{ .Values.redis.url | quote }}
  prefix: {{ .Values.redis.prefix | quote }}
  {{- include "mianownik.tlsSettings" (list . "redis") | nindent 2 }}
search:
  engine: {{ (.Values.search).engine | default "" | quote }}
  {{- if (.Values.search).engine }}
  index: {{ .Values.search.index | quote }}
  {{- include "mianownik.tlsSettings" (list . "search") | nindent 2 }}
  {{- end }}
worker: {host: 0.0.0.0, port: 8000, share: "", create_topics: false}
http: {host: 0.0.0.0, port: 8080, open: {{ .Values.dashboard.open }}}
rules:
  files: {{ include "mianownik.modelPaths" .Values.model.rules }}
  extra: {{ include "mianownik.modelPaths" .Values.model.extraRules }}
mwe:
  dictionaries: {{ include "mianownik.modelPaths" .Values.model.dictionaries }}
names:
  files: {{ include "mianownik.modelPaths" .Values.model.names }}
morphology:
  patches: {{ include "mianownik.modelPaths" .Values.model.patches }}
terms:
  decisions: {{ include "mianownik.modelPaths" .Values.model.decisions }}
{{- end -}}

{{- define "mianownik.tlsSettings" -}}
{{- $server := last . -}}
{{- $tls := (index (first .).Values $server).tls -}}
ca_file: "{{ if $tls.caSecret }}/tls/{{ $server }}/ca.crt{{ end }}"
cert_file: "{{ if $tls.clientSecret }}/tls/{{ $server }}/tls.crt{{ end }}"
key_file: "{{ if $tls.clientSecret }}/tls/{{ $server }}/tls.key{{ end }}"
{{- end -}}

{{- define "mianownik.modelPaths" -}}
{{- $paths := list -}}
{{- range . }}{{ $paths = append $paths (print "/model/" .) }}{{ end -}}
{{- toJson $paths -}}
{{- end -}}

{{/* Helm's toToml writes 12 as 12.0. A number, a text or a list of texts in JSON is also TOML. */}}
{{- define "mianownik.toml" -}}
version = 1
{{- range $section, $table := include "mianownik.settings" . | fromYaml }}

[{{ $section }}]
{{- range $key, $value := $table }}
{{ $key }} = {{ toJson $value }}
{{- end }}
{{- end }}
{{- end -}}

{{/* Whatever a process reads once, at its start. `lookup` finds nothing under `helm template`. */}}
{{- define "mianownik.checksum" -}}
{{- $found := dict -}}
{{- with .Values.model.existingConfigMap }}{{ $found = lookup "v1" "ConfigMap" $.Release.Namespace . | default dict }}{{ end -}}
{{- $model := list (omit .Values.model "files") (include "mianownik.modelFiles" .) -}}
{{- list (include "mianownik.toml" .) $model $found.data $found.binaryData | toJson | sha256sum -}}
{{- end -}}
