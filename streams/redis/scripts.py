"""Lua scripts that run alike on one server and on a cluster."""

import asyncio
from collections.abc import Sequence
from hashlib import sha1
from time import monotonic
from typing import Any

from redis.asyncio import Redis
from redis.exceptions import AskError, ClusterError, NoScriptError, TryAgainError

# A full Redis refuses a script's first write if that could take memory, and none after it. This one takes none.
# The script's first key loses its time to live, if it has one.
EVEN_IF_FULL = "local function even_if_full() redis.call('PERSIST', KEYS[1]) end\n"
_MOVE_SECONDS = 15


class Script:
    """Sent whole only to a node that does not have it. While its slot moves, a call waits."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._sha = sha1(text.encode(), usedforsecurity=False).hexdigest()

    async def __call__(self, redis: Redis, keys: Sequence[str], *arguments: bytes | str | float) -> Any:
        deadline = monotonic() + _MOVE_SECONDS
        while True:
            try:
                return await self._run(redis, len(keys), *keys, *arguments)
            except (AskError, TryAgainError, ClusterError) as error:
                is_moving = type(error) in (AskError, TryAgainError, ClusterError)  # and not the cluster down
                if not is_moving:
                    raise
                if monotonic() > deadline:
                    raise ClusterError(
                        f"the slot of {keys[0]} is being moved; if that has stopped, run `redis-cli --cluster fix`"
                    ) from None
            await asyncio.sleep(0.1)

    async def _run(self, redis: Any, *arguments: bytes | str | float) -> Any:
        try:
            return await redis.execute_command("EVALSHA", self._sha, *arguments)
        except NoScriptError:
            return await redis.execute_command("EVAL", self._text, *arguments)
