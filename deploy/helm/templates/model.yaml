{{- with .Values.model.files }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "mianownik.metadata" (list $ "model") | nindent 2 }}
data:
  {{- /* A block of YAML would lose the last file's final line break. */}}
  {{- range $name, $content := . }}
  {{ quote $name }}: {{ toJson $content }}
  {{- end }}
{{- end }}
