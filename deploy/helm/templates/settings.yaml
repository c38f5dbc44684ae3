apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "mianownik.metadata" (list . "settings") | nindent 2 }}
data:
  settings.toml: |
    {{- include "mianownik.toml" . | nindent 4 }}
