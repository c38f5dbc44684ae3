{{/* `model.files` as a ConfigMap's `data` and `binaryData`, in JSON, which keeps a file's final line break. */}}
{{- define "mianownik.modelFiles" -}}
{{- $installed := lookup "v1" "ConfigMap" .Release.Namespace (include "mianownik.name" (list . "model")) -}}
{{- $data := dict -}}
{{- $binaryData := dict -}}
{{- range $name, $content := .Values.model.files -}}
{{- /* Helm stores values as JSON, which damages all but UTF-8. So --reuse-values needs the bytes that were installed. */ -}}
{{- $before := dig "binaryData" $name "" $installed | b64dec -}}
{{- if eq (include "mianownik.throughJson" $before) $content -}}
{{- $content = $before -}}
{{- end -}}
{{- if eq (include "mianownik.throughJson" $content) $content -}}
{{- $_ := set $data $name $content -}}
{{- else -}}
{{- $_ := set $binaryData $name (b64enc $content) -}}
{{- end -}}
{{- end -}}
{{- dict "data" $data "binaryData" $binaryData | toJson -}}
{{- end -}}

{{- define "mianownik.throughJson" -}}
{{- list . | toJson | fromJsonArray | first -}}
{{- end -}}
