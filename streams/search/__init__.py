"""OpenSearch and Elasticsearch: the connection, writing an index, and reading it."""
