"""The rolling global aggregates in Redis.

`store` is the way in. Documents are spread over `shards`. In each, a document has an `entry` and perhaps a copy of its
record (`copies`), and a concept has a `tally`. `writer` changes them; `leaders`, `orders` and `finder` read them.
"""
