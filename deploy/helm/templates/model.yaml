{{- if .Values.model.files }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "mianownik.metadata" (list . "model") | nindent 2 }}
{{- range $field, $files := include "mianownik.modelFiles" . | fromJson }}
{{- with $files }}
{{ $field }}: {{ toJson . }}
{{- end }}
{{- end }}
{{- end }}
