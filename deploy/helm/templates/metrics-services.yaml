{{- if .Values.serviceMonitor.enabled }}
{{- range $stage, $_ := include "mianownik.stages" . | fromYaml }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "mianownik.metadata" (list $ $stage) | nindent 2 }}
spec:
  clusterIP: None
  selector:
    {{- include "mianownik.selector" (list $ $stage) | nindent 4 }}
  ports:
    - {name: metrics, port: 8000, targetPort: metrics}
{{- end }}
{{- end }}
