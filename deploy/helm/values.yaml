# docs/deployment.md explains these. No value holds a secret: each credential is a key of a Secret that already exists.

image:
  # No image is published. Build deploy/Dockerfile, push it to your registry, and name it here.
  repository: mianownik
  tag: ""  # the chart's appVersion when empty
  digest: ""  # sha256:…, which wins over the tag
  pullPolicy: IfNotPresent
imagePullSecrets: []
fullnameOverride: ""

kafka:
  bootstrap: kafka:9092
  prefix: ""  # before the names of topics and consumer groups
  sasl:
    mechanism: none  # PLAIN, SCRAM-SHA-256, SCRAM-SHA-512, or OAUTHBEARER with settings.kafka.token_url
    existingSecret: ""
    username: ""  # when the Secret has only the password
    usernameKey: username
    passwordKey: password
  tls:
    enabled: false
    caSecret: ""  # the system's certificates are trusted when empty
    caKey: ca.crt
    clientSecret: ""  # a certificate to show to the broker
    certKey: tls.crt
    keyKey: tls.key

redis:
  # One server, any node of a cluster, or redis+sentinel://HOST:PORT,HOST:PORT/MASTER. rediss for TLS; no password.
  url: redis://redis:6379/0
  ports: []  # for networkPolicy: ports of the nodes that url does not name. Behind sentinels, 6379 unless given
  prefix: "mianownik:"
  existingSecret: ""
  passwordKey: password
  sentinelPasswordKey: ""  # if the sentinels have another password than the master
  urlKey: ""  # a key that holds the whole URL, to use instead of url and passwordKey
  tls:
    caSecret: ""
    caKey: ca.crt
    clientSecret: ""
    certKey: tls.crt
    keyKey: tls.key

# With an engine there is a fourth stage, the indexer. A new index is filled from the beginning of concepts.scored.
search:
  engine: ""  # the URL of OpenSearch or Elasticsearch; never with the password
  index: mianownik
  existingSecret: ""
  username: ""  # when the Secret has only the password
  usernameKey: username
  passwordKey: password
  apiKeyKey: ""  # a key that holds an encoded API key, to use instead of a user
  tls:
    caSecret: ""
    caKey: ca.crt
    clientSecret: ""
    certKey: tls.crt
    keyKey: tls.key

# A job creates the missing topics before each install and upgrade.
topics:
  create: true
  update: false  # also give those that exist the retention below, and settings.kafka.message_bytes
  partitions: 12  # also the most replicas of a worker, so keep it true when create is false
  replication: 0  # 0 is three, or every broker if there are fewer
  rawDays: 7
  eventDays: 3
  deadDays: 30
  resources:
    requests: {cpu: 100m, memory: 96Mi}
    limits: {memory: 256Mi}

# Your own annotations, dictionaries and review decisions. They appear in /model.
model:
  files: {}  # name: content
  existingConfigMap: ""
  volume: {}  # instead of those two, such as {persistentVolumeClaim: {claimName: model}}
  revision: ""  # change it to roll the pods when the files on a volume have changed
  # What each file is for, by its name there.
  rules: []  # instead of the default rules
  extraRules: []  # beside them
  dictionaries: []
  names: []
  patches: []
  decisions: []

# Any other setting that `mianownik config` lists, by section.
settings:
  log:
    format: json

autoscaling:
  mode: none  # keda scales the workers by consumer lag, and cpu by processor use
  cpu: 700m  # the use per pod to aim for; a worker can use one core
  # Each change rebalances a group and starts with cold caches, so scale down slowly.
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - {type: Pods, value: 1, periodSeconds: 60}

# Under autoscaling `replicas` is the least, and `maxReplicas` the most (0 is the number of partitions).
# `lag` is how many waiting messages call for one replica under KEDA.
splitter:
  replicas: 1
  maxReplicas: 0
  lag: 5000
  resources:
    requests: {cpu: 250m, memory: 256Mi}
    limits: {memory: 768Mi}
extractor:
  replicas: 2
  maxReplicas: 0
  lag: 2000
  resources:
    requests: {cpu: "1", memory: 768Mi}
    limits: {memory: 1280Mi}
aggregator:
  replicas: 1
  maxReplicas: 0
  lag: 2000
  resources:
    requests: {cpu: 500m, memory: 384Mi}
    limits: {memory: 1280Mi}
indexer:
  replicas: 1
  maxReplicas: 0
  lag: 2000
  resources:
    requests: {cpu: 250m, memory: 384Mi}
    limits: {memory: 1280Mi}

dashboard:
  enabled: true
  replicas: 1
  # The Secret with the token that the API asks for.
  existingSecret: mianownik-dashboard
  tokenKey: token
  open: false  # no token: whoever can connect may read, publish and replace documents
  service:
    type: ClusterIP
    port: 80
    annotations: {}
  resources:
    requests: {cpu: 100m, memory: 512Mi}
    limits: {memory: 2Gi}

podDisruptionBudget:
  enabled: true
  maxUnavailable: 1

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  annotations: {}

serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}

# Peers are those of a NetworkPolicy. With none listed, the pods of this namespace may connect.
networkPolicy:
  enabled: false
  dashboardFrom: []
  metricsFrom: []
  # Egress rules for the servers. With none, any address is allowed on the ports that their addresses above name.
  egress: []

test:
  timeoutSeconds: 120

# For every pod.
serviceAccountName: ""
podAnnotations: {}
podLabels: {}
priorityClassName: ""
nodeSelector:
  kubernetes.io/arch: amd64  # Morfeusz has no wheel for Linux on ARM
tolerations: []
affinity: {}
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile:
    type: RuntimeDefault
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]
