{{- $sasl := .Values.kafka.sasl }}
{{- $tls := .Values.kafka.tls }}
{{- if and (eq .Values.autoscaling.mode "keda") (or $sasl.existingSecret $tls.caSecret $tls.clientSecret) }}
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  {{- include "mianownik.metadata" (list . "kafka") | nindent 2 }}
spec:
  {{- if and $sasl.existingSecret $sasl.username }}
  env:
    - {parameter: username, name: MIANOWNIK_KAFKA__USERNAME}
  {{- end }}
  secretTargetRef:
    {{- with $sasl.existingSecret }}
    {{- if not $sasl.username }}
    - {parameter: username, name: {{ quote . }}, key: {{ quote $sasl.usernameKey }}}
    {{- end }}
    - {parameter: password, name: {{ quote . }}, key: {{ quote $sasl.passwordKey }}}
    {{- end }}
    {{- with $tls.caSecret }}
    - {parameter: ca, name: {{ quote . }}, key: {{ quote $tls.caKey }}}
    {{- end }}
    {{- with $tls.clientSecret }}
    - {parameter: cert, name: {{ quote . }}, key: {{ quote $tls.certKey }}}
    - {parameter: key, name: {{ quote . }}, key: {{ quote $tls.keyKey }}}
    {{- end }}
{{- end }}
