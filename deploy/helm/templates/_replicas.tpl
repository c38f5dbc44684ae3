{{/*
A Deployment's replicas. The count may belong to an autoscaler or to `kubectl scale`, and an upgrade must neither reset
it nor fight for it. Each template takes the root and a component. `lookup` finds nothing under `helm template`.
*/}}

{{/* What the values ask for. It is kept on the Deployment, so that the next upgrade can tell whether they changed. */}}
{{- define "mianownik.askedReplicas" -}}
annotations:
  mianownik/replicas: {{ int (index (first .).Values (last .)).replicas | quote }}
{{- end -}}

{{/* The count that runs and is to stay, if any, and whether the chart must name it to keep it; as YAML. */}}
{{- define "mianownik.keptReplicas" -}}
{{- $ := first . -}}
{{- $component := last . -}}
{{- with lookup "apps/v1" "Deployment" $.Release.Namespace (include "mianownik.name" .) -}}
{{- $scaledByOthers := false -}}
{{- $appliedByServer := false -}}
{{- range .metadata.managedFields -}}
{{- if and (eq (.subresource | default "") "scale") (hasKey (dig "fieldsV1" "f:spec" dict .) "f:replicas") -}}
{{- $scaledByOthers = true -}}
{{- else if and (eq .manager "helm") (eq .operation "Apply") -}}
{{- $appliedByServer = true -}}
{{- end -}}
{{- end -}}
{{- $asked := int (index $.Values $component).replicas | toString -}}
{{- $askedBefore := dig "annotations" "mianownik/replicas" $asked .metadata -}}
{{- $scaledByHand := and $scaledByOthers (eq $asked $askedBefore) -}}
{{- if or (include "mianownik.autoscaled" (list $ $component)) $scaledByHand -}}
count: {{ int .spec.replicas }}
{{- /* A field that Helm stops naming goes back to 1, unless the server applies the chart and knows another owner. */}}
named: {{ not (and $scaledByOthers $appliedByServer) }}
{{- end -}}
{{- end -}}
{{- end -}}

{{- define "mianownik.autoscaled" -}}
{{- if and (ne (first .).Values.autoscaling.mode "none") (ne (last .) "dashboard") }}yes{{ end -}}
{{- end -}}

{{- define "mianownik.replicas" -}}
{{- $kept := include "mianownik.keptReplicas" . | fromYaml -}}
{{- if $kept.named -}}
replicas: {{ int $kept.count }}
{{- else if not (or $kept (include "mianownik.autoscaled" .)) -}}
replicas: {{ int (index (first .).Values (last .)).replicas }}
{{- end -}}
{{- end -}}

{{/* For the notes. */}}
{{- define "mianownik.describeReplicas" -}}
{{- $ := first . -}}
{{- $asked := int (index $.Values (last .)).replicas -}}
{{- $running := dig "count" $asked (include "mianownik.keptReplicas" . | fromYaml) | int -}}
{{- if include "mianownik.autoscaled" . -}}
up to {{ dig (last .) "most" 0 (include "mianownik.stages" $ | fromYaml) }}, by {{ $.Values.autoscaling.mode }}
{{- else if ne $running $asked -}}
{{ $running }}, as it was scaled outside Helm; the values say {{ $asked }}
{{- else -}}
{{ $asked }}
{{- end -}}
{{- end -}}
