# Everything that is optional, with servers that want TLS and a log-in.
image: {repository: registry.example.org/mianownik, tag: "1.2"}
imagePullSecrets: [{name: registry}]
kafka:
  bootstrap: kafka-0:9093, kafka-1.streams.svc:9094
  prefix: news.
  sasl: {mechanism: SCRAM-SHA-512, existingSecret: kafka-login}
  tls: {enabled: true, caSecret: kafka-ca, clientSecret: kafka-client}
redis:
  url: rediss://reader@redis.example.org:6380/2
  existingSecret: redis-login
  tls: {caSecret: redis-ca, caKey: authority.pem}
topics: {partitions: 6, replication: 2, rawDays: 0.5}
model:
  files: {glossary.txt: "stopa referencyjna\n"}
  existingConfigMap: review
  dictionaries: [glossary.txt]
  decisions: [decisions.jsonl]
settings:
  kafka: {message_bytes: 8000000, compression: lz4}
  worker: {drain_seconds: 60.5}
  text: {max_document_chars: 20000000}
autoscaling: {mode: keda}
splitter: {replicas: 0, maxReplicas: 2}
extractor: {maxReplicas: 50}
aggregator: {replicas: 0}
ingress:
  enabled: true
  className: nginx
  host: concepts.example.org
  tlsSecret: concepts-tls
  annotations: {nginx.ingress.kubernetes.io/proxy-buffering: "off"}
serviceMonitor: {enabled: true, labels: {release: prometheus}}
networkPolicy:
  enabled: true
  dashboardFrom: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: ingress}}}]
  metricsFrom: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}}]
serviceAccountName: concepts
priorityClassName: batch
podLabels: {team: search, app.kubernetes.io/component: not-taken}
podAnnotations: {example.org/owner: search}
tolerations: [{key: batch, operator: Exists}]
affinity:
  nodeAffinity:
    requiredDuringSchedulingIgnoredDuringExecution:
      nodeSelectorTerms: [{matchExpressions: [{key: pool, operator: In, values: [batch]}]}]
