# One machine with Apache Kafka and Redis: docker compose -f deploy/compose.yaml up --build --wait
# The published ports are on loopback, and are those that the `mianownik` command uses by default.
# For search too, put COMPOSE_PROFILES=search SEARCH_ENGINE=http://opensearch:9200 before that command.
# For a Redis of your own, a cluster or sentinels too, set REDIS_URL and the other REDIS_ variables below.
name: mianownik

x-settings: &settings
  MIANOWNIK_KAFKA__BOOTSTRAP: kafka:19092
  MIANOWNIK_REDIS__URL: ${REDIS_URL:-redis://redis:6379/0}
  MIANOWNIK_REDIS__PASSWORD: ${REDIS_PASSWORD:-}
  MIANOWNIK_REDIS__SENTINEL_PASSWORD: ${REDIS_SENTINEL_PASSWORD:-}
  MIANOWNIK_REDIS__CA_FILE: ${REDIS_CA_FILE:+/run/redis/ca.pem}
  MIANOWNIK_REDIS__CERT_FILE: ${REDIS_CERT_FILE:+/run/redis/client.pem}  # with its key
  MIANOWNIK_AGGREGATES__SHARDS: ${REDIS_SHARDS:-0}
  MIANOWNIK_SEARCH__ENGINE: ${SEARCH_ENGINE:-}

x-mianownik: &mianownik
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  platform: linux/amd64
  read_only: true
  tmpfs: [/tmp]
  volumes:
    - ${REDIS_CA_FILE:-/dev/null}:/run/redis/ca.pem:ro
    - ${REDIS_CERT_FILE:-/dev/null}:/run/redis/client.pem:ro
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  depends_on:
    kafka: {condition: service_healthy}
    redis: {condition: service_healthy}
  healthcheck:
    test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8080/readyz')"]
    interval: 10s
    start_period: 60s

services:
  worker:
    <<: *mianownik
    command: [worker, all, --port, "8080"]
    environment: *settings
    stop_grace_period: 45s

  dashboard:
    <<: *mianownik
    # It has no token: only this machine and these containers can reach it.
    command: [dashboard, --http-host, 0.0.0.0, --open]
    environment: *settings
    ports: ["127.0.0.1:8080:8080"]

  kafka:
    image: apache/kafka:4.0.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,CONTAINERS://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,CONTAINERS://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,CONTAINERS:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      # Or an early client would make concepts.scored with one partition and no compaction.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 30s
      start_period: 60s

  redis:
    image: redis:7.2-alpine
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    ports: ["127.0.0.1:6379:6379"]
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s
      start_period: 60s

  opensearch:
    image: opensearchproject/opensearch:3.5.0
    profiles: [search]
    restart: unless-stopped
    environment:
      discovery.type: single-node
      OPENSEARCH_JAVA_OPTS: -Xms1g -Xmx1g
      DISABLE_INSTALL_DEMO_CONFIG: "true"
      DISABLE_SECURITY_PLUGIN: "true"
    ports: ["127.0.0.1:9200:9200"]
    volumes: ["opensearch:/usr/share/opensearch/data"]
    healthcheck:
      test: [CMD, curl, -sf, "http://127.0.0.1:9200/_cluster/health?wait_for_status=yellow"]
      interval: 10s
      start_period: 120s

volumes:
  kafka:
  redis:
  opensearch:
