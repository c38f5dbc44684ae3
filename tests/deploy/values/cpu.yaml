# Scaling by processor use, the model on a volume, and a dashboard behind someone else's log-in.
image: {digest: "sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"}
redis: {existingSecret: redis-login, urlKey: url}
topics: {partitions: 3}
model:
  volume: {persistentVolumeClaim: {claimName: model}}
  revision: 7
  extraRules: [rules/finance.ann]
autoscaling: {mode: cpu}
splitter: {replicas: 0}
extractor: {maxReplicas: 50}
dashboard:
  open: true
  replicas: 2
  service: {type: LoadBalancer, port: 8443, annotations: {example.org/internal: "true"}}
podDisruptionBudget: {maxUnavailable: 25%}
ingress: {enabled: true, host: concepts.example.org}
networkPolicy:
  enabled: true
  egress: [{to: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: streams}}}]}]
