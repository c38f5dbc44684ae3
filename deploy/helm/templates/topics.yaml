{{- if .Values.topics.create }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "mianownik.metadata" (list . "topics") | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  backoffLimit: 4
  activeDeadlineSeconds: 280
  {{- /* Its log says where a topic differs from the values, so it stays for a day. */}}
  ttlSecondsAfterFinished: 86400
  template:
    metadata:
      {{- include "mianownik.podMetadata" (list . "topics") | nindent 6 }}
    spec:
      {{- include "mianownik.pod" . | nindent 6 }}
      restartPolicy: Never
      containers:
        - name: topics
          {{- include "mianownik.container" . | nindent 10 }}
          command: [mianownik, topics{{ if .Values.topics.update }}, --update{{ end }}]
          {{- /* It runs before the ConfigMap is there. */}}
          env:
            {{- range $key, $value := (include "mianownik.settings" . | fromYaml).kafka }}
            {{- if kindIs "slice" $value }}{{ $value = join "," $value }}{{ end }}
            {{- if ne (toJson $value) "\"\"" }}
            - name: MIANOWNIK_KAFKA__{{ upper $key }}
              value: {{ ternary $value (toJson $value) (kindIs "string" $value) | quote }}
            {{- end }}
            {{- end }}
            {{- with include "mianownik.kafkaLogin" . | trim }}
            {{- nindent 12 . }}
            {{- end }}
          resources:
            {{- toYaml .Values.topics.resources | nindent 12 }}
          {{- include "mianownik.mounts" (list . "kafka") | nindent 10 }}
      {{- include "mianownik.volumes" (list . "kafka") | nindent 6 }}
{{- end }}
