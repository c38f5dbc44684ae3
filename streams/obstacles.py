"""What holds a piece of work up until an operator has mended it, in Kafka or in Redis."""

from collections.abc import Iterable

from redis.exceptions import RedisError

from streams.conditions import Condition, Conditions
from streams.redis.health import refusal
from streams.remedies import remedy_for


def obstacle_in(error: BaseException, operation: str = "Read", topic: str = "") -> Condition | None:
    """None for an error that passes by itself."""
    return refusal(error) if isinstance(error, RedisError) else remedy_for(error, operation, topic)


class Obstacles:
    """The conditions that hold one piece of work up. They end when it goes on."""

    def __init__(self, conditions: Conditions) -> None:
        self._conditions = conditions
        self._met: set[tuple[str, str]] = set()

    def meet(self, error: BaseException, operation: str = "Read", topic: str = "") -> bool:
        """Report the error if it has a remedy, and say whether it has."""
        if condition := obstacle_in(error, operation, topic):
            self.stand([condition])
        return condition is not None

    def stand(self, conditions: Iterable[Condition]) -> None:
        """These are in the way now, and those before them no longer."""
        before, self._met = self._met, set()
        for condition in conditions:
            self._conditions.report(condition)
            self._met.add((condition.name, condition.subject))
        for name, subject in before - self._met:
            self._conditions.clear(name, subject)

    def clear(self) -> None:
        self.stand(())
