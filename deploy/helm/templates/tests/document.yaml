{{- /* Nothing may be published to a topic of the user's own. */}}
{{- if not ((.Values.settings).kafka).source_topic }}
{{- $storage := list . "settings" "kafka" "redis" }}
apiVersion: v1
kind: Pod
metadata:
  name: {{ include "mianownik.name" (list . "test") }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "mianownik.podLabels" (list . "test") | nindent 4 }}
  annotations:
    {{- merge (dict "helm.sh/hook" "test" "helm.sh/hook-delete-policy" "before-hook-creation") .Values.podAnnotations | toYaml | nindent 4 }}
spec:
  {{- include "mianownik.pod" . | nindent 2 }}
  restartPolicy: Never
  containers:
    - name: test
      {{- include "mianownik.container" . | nindent 6 }}
      command:
        - python
        - -c
        - |
          {{- .Files.Get "files/send_one.py" | trim | nindent 10 }}
      args:
        - {{ int .Values.test.timeoutSeconds | quote }}
        {{- if .Values.dashboard.enabled }}
        - http://{{ include "mianownik.name" (list . "dashboard") }}:{{ int .Values.dashboard.service.port }}/readyz
        {{- end }}
      env:
        {{- include "mianownik.environment" . | nindent 8 }}
      resources:
        requests: {cpu: 100m, memory: 192Mi}
        limits: {memory: 512Mi}
      {{- include "mianownik.mounts" $storage | nindent 6 }}
  {{- include "mianownik.volumes" $storage | nindent 2 }}
{{- end }}
