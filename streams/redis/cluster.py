"""redis-py's cluster client, made to fail as its other clients do: with a RedisError, which means "wait"."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from redis.asyncio.cluster import ClusterNode, ClusterPipeline, RedisCluster
from redis.exceptions import ConnectionError, RedisClusterException, RedisError


class Cluster(RedisCluster):
    """Follows the nodes that the cluster names. When none of them answers, it goes back to those it began with."""

    def __init__(self, seeds: list[tuple[str, int]], **options: Any) -> None:
        super().__init__(startup_nodes=[ClusterNode(*seed) for seed in seeds], require_full_coverage=False, **options)
        self._seeds = seeds

    async def execute_command(self, *args: Any, **kwargs: Any) -> Any:
        with self.as_outage():
            return await super().execute_command(*args, **kwargs)

    def mget(self, keys: Any, *args: Any) -> Any:
        """The keys may lie in any slots."""
        return self.mget_nonatomic(keys, *args)

    def pipeline(self, transaction: Any = None, shard_hint: Any = None) -> ClusterPipeline:
        return _Pipeline(self, transaction)  # type: ignore[abstract]  # nor has its parent that attribute

    @contextmanager
    def as_outage(self) -> Iterator[None]:
        try:
            yield
        except RedisClusterException as error:
            for seed in self._seeds:
                node = ClusterNode(*seed, **self.connection_kwargs)
                self.nodes_manager.startup_nodes.setdefault(node.name, node)
            if isinstance(error, RedisError):
                raise
            raise ConnectionError(str(error)) from error


class _Pipeline(ClusterPipeline):
    async def execute(self, raise_on_error: bool = True, allow_redirections: bool = True) -> list[Any]:
        assert isinstance(self.cluster_client, Cluster)
        with self.cluster_client.as_outage():
            return await super().execute(raise_on_error, allow_redirections)
