{{/* Values that each fit the schema, but not one another. It is better to stop here than in a pod's log. */}}
{{- define "mianownik.checks" -}}
{{- $kafka := .Values.kafka -}}
{{- $redis := .Values.redis -}}
{{- $model := .Values.model -}}
{{- $search := .Values.search | default dict -}}
{{- $oauth := eq $kafka.sasl.mechanism "OAUTHBEARER" -}}
{{- if regexMatch "://[^@]*:.*@|[?&]password=" $redis.url -}}
{{- fail "redis.url holds a password; put it in a Secret and name that in redis.existingSecret" -}}
{{- else if and $redis.urlKey (not $redis.existingSecret) -}}
{{- fail "redis.urlKey needs redis.existingSecret" -}}
{{- else if and $redis.sentinelPasswordKey (not $redis.existingSecret) -}}
{{- fail "redis.sentinelPasswordKey needs redis.existingSecret" -}}
{{- else if and (or $redis.tls.caSecret $redis.tls.clientSecret) (not $redis.urlKey) (not (hasPrefix "rediss" $redis.url)) -}}
{{- fail "redis.tls needs a redis.url with rediss://" -}}
{{- else if regexMatch "://[^/]*@" ($search.engine | default "") -}}
{{- fail "search.engine holds a user; put it in a Secret and name that in search.existingSecret" -}}
{{- else if and (or $search.apiKeyKey $search.username) (not $search.existingSecret) -}}
{{- fail "search.apiKeyKey and search.username need search.existingSecret" -}}
{{- else if and (or ($search.tls).caSecret ($search.tls).clientSecret) (not (hasPrefix "https:" $search.engine)) -}}
{{- fail "search.tls needs a search.engine with https://" -}}
{{- else if ne (eq $kafka.sasl.mechanism "none") (empty $kafka.sasl.existingSecret) -}}
{{- fail "kafka.sasl.mechanism and kafka.sasl.existingSecret need each other" -}}
{{- else if and $oauth (not ((.Values.settings).kafka).token_url) -}}
{{- fail "OAUTHBEARER needs settings.kafka.token_url" -}}
{{- else if and $oauth (eq .Values.autoscaling.mode "keda") -}}
{{- fail "the chart cannot give KEDA an OAuth log-in; use autoscaling.mode=cpu" -}}
{{- else if and $oauth .Values.networkPolicy.enabled (not .Values.networkPolicy.egress) -}}
{{- fail "with OAUTHBEARER the pods must reach the token server too; give networkPolicy.egress" -}}
{{- else if and (or $kafka.tls.caSecret $kafka.tls.clientSecret) (not $kafka.tls.enabled) -}}
{{- fail "kafka.tls.caSecret and kafka.tls.clientSecret need kafka.tls.enabled" -}}
{{- else if and .Values.dashboard.enabled (not .Values.dashboard.open) (not .Values.dashboard.existingSecret) -}}
{{- fail "the dashboard needs a token in dashboard.existingSecret, or dashboard.open" -}}
{{- else if and .Values.ingress.enabled (not (and .Values.ingress.host .Values.dashboard.enabled)) -}}
{{- fail "ingress.enabled needs ingress.host and dashboard.enabled" -}}
{{- else if and .Values.networkPolicy.enabled $redis.urlKey (not .Values.networkPolicy.egress) -}}
{{- fail "with redis.urlKey the chart cannot see Redis's port; give networkPolicy.egress" -}}
{{- else if and .Values.topics.update (not .Values.topics.create) -}}
{{- fail "topics.update needs topics.create" -}}
{{- else if and $model.volume (or $model.files $model.existingConfigMap) -}}
{{- fail "model.volume stands instead of model.files and model.existingConfigMap" -}}
{{- end -}}
{{- if not (or $model.volume $model.existingConfigMap) -}}
{{- range concat $model.rules $model.extraRules $model.dictionaries $model.names $model.patches $model.decisions -}}
{{- if not (hasKey $model.files .) -}}
{{- fail (printf "%s is not in model.files, and there is no model.existingConfigMap or model.volume" .) -}}
{{- end -}}
{{- end -}}
{{- end -}}
{{- end -}}
