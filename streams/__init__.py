"""Kafka and Redis: topics, events, delivery, the aggregate store and the synthesis cache."""
