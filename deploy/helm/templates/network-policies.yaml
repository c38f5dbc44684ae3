{{- define "mianownik.egress" -}}
- ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
{{- with .Values.networkPolicy.egress }}
{{ toYaml . }}
{{- else }}
{{- $redis := .Values.redis }}
{{- $sentinels := regexMatch "^rediss?[+]sentinel:" $redis.url }}
{{- $ports := list }}
{{- range splitList "," (regexReplaceAll "^[^/]*//([^/?]*@)?([^/?]*).*$" $redis.url "${2}") }}
{{- $ports = append $ports (regexFind ":[0-9]+$" . | default (ternary ":26379" ":6379" $sentinels)) }}
{{- end }}
{{- range $redis.ports | default (ternary (list 6379) (list) $sentinels) }}
{{- $ports = append $ports (printf ":%d" (int .)) }}
{{- end }}
{{- range splitList "," (nospace .Values.kafka.bootstrap) }}
{{- $ports = append $ports (regexFind ":[0-9]+$" . | default ":9092") }}
{{- end }}
{{- with (.Values.search).engine }}
{{- $ports = append $ports (regexFind ":[0-9]+$" (urlParse .).host | default (ternary ":443" ":80" (hasPrefix "https:" .))) }}
{{- end }}
- ports:
    {{- range uniq $ports }}
    - {port: {{ trimPrefix ":" . }}, protocol: TCP}
    {{- end }}
{{- end }}
{{- end -}}

{{- $policy := .Values.networkPolicy }}
{{- $neighbours := list (dict "podSelector" dict) }}
{{- $scrapers := $policy.metricsFrom | default $neighbours }}
{{- if $policy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "mianownik.metadata" (list . "pods") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "mianownik.release" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: metrics, protocol: TCP}]
      from: {{ toJson $scrapers }}
    - ports: [{port: http, protocol: TCP}]
      from:
        {{- concat ($policy.dashboardFrom | default $neighbours) $policy.metricsFrom | toYaml | nindent 8 }}
        - podSelector:
            matchLabels:
              {{- include "mianownik.selector" (list . "test") | nindent 14 }}
  egress:
    {{- include "mianownik.egress" . | nindent 4 }}
    - ports: [{port: 8080, protocol: TCP}]
      to:
        - podSelector:
            matchLabels:
              {{- include "mianownik.selector" (list . "dashboard") | nindent 14 }}
{{- if .Values.topics.create }}
---
{{- /* The job runs before the policy above is there, and a namespace may deny by default. */}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "mianownik.metadata" (list . "topics") | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade
    helm.sh/hook-weight: "-1"
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  podSelector:
    matchLabels:
      {{- include "mianownik.selector" (list . "topics") | nindent 6 }}
  policyTypes: [Ingress, Egress]
  egress:
    {{- include "mianownik.egress" . | nindent 4 }}
{{- end }}
{{- end }}
