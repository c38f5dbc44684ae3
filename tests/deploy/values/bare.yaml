# Only the workers, on topics that someone else makes, as a Kafka user whose Secret has no name in it.
fullnameOverride: concepts
kafka:
  sasl: {mechanism: PLAIN, existingSecret: kafka-login, username: "1234"}
topics: {create: false}
settings: null
autoscaling: {mode: keda, behavior: null}
dashboard: {enabled: false}
podDisruptionBudget: {enabled: false}
serviceMonitor: {enabled: true}
networkPolicy: {enabled: true}
