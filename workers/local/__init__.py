"""The local stack of `up` and `demo`: a broker, Redis, workers and the dashboard, on loopback."""
