{{/* The pieces that pods share. */}}

{{- define "mianownik.podLabels" -}}
{{ merge (include "mianownik.labels" . | fromYaml) (first .).Values.podLabels | toYaml }}
{{- end -}}

{{- define "mianownik.podMetadata" -}}
{{- $ := first . -}}
labels:
  {{- include "mianownik.podLabels" . | nindent 2 }}
annotations:
  {{- merge (dict "checksum/settings" (include "mianownik.checksum" $)) $.Values.podAnnotations | toYaml | nindent 2 }}
{{- end -}}

{{- define "mianownik.pod" -}}
automountServiceAccountToken: false
{{- /* A Service's variables would start with MIANOWNIK_, as the settings do. */}}
enableServiceLinks: false
securityContext:
  {{- toYaml .Values.podSecurityContext | nindent 2 }}
{{- range $field := list "serviceAccountName" "imagePullSecrets" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
{{- with index $.Values $field }}
{{ dict $field . | toYaml }}
{{- end }}
{{- end }}
{{- end -}}

{{- define "mianownik.spread" -}}
topologySpreadConstraints:
  - maxSkew: 1
    topologyKey: kubernetes.io/hostname
    whenUnsatisfiable: ScheduleAnyway
    labelSelector:
      matchLabels:
        {{- include "mianownik.selector" . | nindent 8 }}
{{- end -}}

{{- define "mianownik.container" -}}
{{- $image := .Values.image -}}
{{- $version := ternary (print "@" $image.digest) (print ":" ($image.tag | default .Chart.AppVersion)) (not (empty $image.digest)) -}}
image: {{ print $image.repository $version | quote }}
imagePullPolicy: {{ $image.pullPolicy }}
securityContext:
  {{- toYaml .Values.securityContext | nindent 2 }}
terminationMessagePolicy: FallbackToLogsOnError
{{- end -}}

{{/* An outage of Kafka or Redis fails only /readyz, so it restarts nothing. A large dictionary is slow to load. */}}
{{- define "mianownik.probes" -}}
startupProbe:
  httpGet: {path: /healthz, port: {{ . }}}
  periodSeconds: 2
  timeoutSeconds: 2
  failureThreshold: 150
livenessProbe:
  httpGet: {path: /healthz, port: {{ . }}}
  periodSeconds: 20
  timeoutSeconds: 10
  failureThreshold: 3
readinessProbe:
  httpGet: {path: /readyz, port: {{ . }}}
  periodSeconds: 5
  timeoutSeconds: 5
  failureThreshold: 3
{{- end -}}

{{/* Takes a variable, a Secret and its key. */}}
{{- define "mianownik.secretVariable" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 | quote }}}
{{- end -}}

{{- define "mianownik.kafkaLogin" -}}
{{- $sasl := .Values.kafka.sasl -}}
{{- if $sasl.existingSecret }}
{{- if $sasl.username }}
- name: MIANOWNIK_KAFKA__USERNAME
  value: {{ $sasl.username | quote }}
{{- else }}
{{ include "mianownik.secretVariable" (list "MIANOWNIK_KAFKA__USERNAME" $sasl.existingSecret $sasl.usernameKey) }}
{{- end }}
{{ include "mianownik.secretVariable" (list "MIANOWNIK_KAFKA__PASSWORD" $sasl.existingSecret $sasl.passwordKey) }}
{{- end }}
{{- end -}}

{{/* Only for the pods that talk to the search engine. */}}
{{- define "mianownik.searchLogin" -}}
{{- $search := .Values.search | default dict -}}
{{- if $search.apiKeyKey }}
{{ include "mianownik.secretVariable" (list "MIANOWNIK_SEARCH__API_KEY" $search.existingSecret $search.apiKeyKey) }}
{{- else if $search.existingSecret }}
{{- if $search.username }}
- name: MIANOWNIK_SEARCH__USERNAME
  value: {{ $search.username | quote }}
{{- else }}
{{ include "mianownik.secretVariable" (list "MIANOWNIK_SEARCH__USERNAME" $search.existingSecret $search.usernameKey) }}
{{- end }}
{{ include "mianownik.secretVariable" (list "MIANOWNIK_SEARCH__PASSWORD" $search.existingSecret $search.passwordKey) }}
{{- end }}
{{- end -}}

{{- define "mianownik.environment" -}}
- name: MIANOWNIK_CONFIG
  value: /etc/mianownik/settings.toml
{{- include "mianownik.kafkaLogin" . }}
{{- $redis := .Values.redis }}
{{- if $redis.urlKey }}
{{ include "mianownik.secretVariable" (list "MIANOWNIK_REDIS__URL" $redis.existingSecret $redis.urlKey) }}
{{- else if $redis.existingSecret }}
{{ include "mianownik.secretVariable" (list "MIANOWNIK_REDIS__PASSWORD" $redis.existingSecret $redis.passwordKey) }}
{{- end }}
{{- with $redis.sentinelPasswordKey }}
{{ include "mianownik.secretVariable" (list "MIANOWNIK_REDIS__SENTINEL_PASSWORD" $redis.existingSecret .) }}
{{- end }}
{{- end -}}

{{/* Takes the root, then which volumes a pod wants beside /tmp. Gives those that there are, by name, as YAML. */}}
{{- define "mianownik.storage" -}}
{{- $ := first . -}}
{{- $wanted := rest . -}}
tmp:
  path: /tmp
  source: {emptyDir: {sizeLimit: 256Mi}}
{{- if has "settings" $wanted }}
settings:
  path: /etc/mianownik
  source: {configMap: {name: {{ include "mianownik.name" (list $ "settings") }}}}
{{- end }}
{{- $model := $.Values.model }}
{{- if and (has "model" $wanted) (or $model.volume $model.files $model.existingConfigMap) }}
model:
  path: /model
  {{- if $model.volume }}
  source: {{ toJson $model.volume }}
  {{- else }}
  source:
    projected:
      sources:
        {{- if $model.files }}
        - configMap: {name: {{ include "mianownik.name" (list $ "model") }}}
        {{- end }}
        {{- with $model.existingConfigMap }}
        - configMap: {name: {{ quote . }}}
        {{- end }}
  {{- end }}
{{- end }}
{{- range $server := list "kafka" "redis" "search" }}
{{- $tls := (index $.Values $server).tls | default dict }}
{{- if and (has $server $wanted) (or $tls.caSecret $tls.clientSecret) }}
{{ $server }}-tls:
  path: /tls/{{ $server }}
  source:
    projected:
      defaultMode: 288  # 0440
      sources:
        {{- with $tls.caSecret }}
        - secret:
            name: {{ quote . }}
            items: [{key: {{ quote $tls.caKey }}, path: ca.crt}]
        {{- end }}
        {{- with $tls.clientSecret }}
        - secret:
            name: {{ quote . }}
            items: [{key: {{ quote $tls.certKey }}, path: tls.crt}, {key: {{ quote $tls.keyKey }}, path: tls.key}]
        {{- end }}
{{- end }}
{{- end }}
{{- end -}}

{{- define "mianownik.mounts" -}}
volumeMounts:
  {{- range $name, $volume := include "mianownik.storage" . | fromYaml }}
  - {name: {{ $name }}, mountPath: {{ $volume.path }}, readOnly: {{ ne $name "tmp" }}}
  {{- end }}
{{- end -}}

{{- define "mianownik.volumes" -}}
volumes:
  {{- range $name, $volume := include "mianownik.storage" . | fromYaml }}
  - name: {{ $name }}
    {{- toYaml $volume.source | nindent 4 }}
  {{- end }}
{{- end -}}
