"""The errors of Kafka that only an operator can mend, each as a condition that names the remedy."""

from dataclasses import replace

from aiokafka import errors

from streams.conditions import Condition


def remedy_for(error: BaseException, operation: str = "Read", topic: str = "") -> Condition | None:
    """`operation` and `topic` say what was being done. None for an error that passes by itself."""
    if isinstance(error, RemediableError):
        return error.condition
    if isinstance(error.__cause__, errors.SaslAuthenticationFailed):
        error = error.__cause__
    named = str(error.args[0]) if error.args and isinstance(error.args[0], str) else topic
    condition = None
    match error:
        case errors.TopicAuthorizationFailedError():
            condition = _denied(operation, f"the topic {named}")
        case errors.GroupAuthorizationFailedError():
            condition = _denied("Read", f"the group {named}")
        case errors.ClusterAuthorizationFailedError():  # what a producer hears that may write to no topic at all
            condition = _denied("Write", f"the topic {topic}" if topic else "the topics")
        case errors.NotEnoughReplicasError() | errors.NotEnoughReplicasAfterAppendError():
            detail = f"{topic} has fewer replicas in step than its min.insync.replicas, so it takes no writes"
            condition = Condition("too_few_replicas", detail, "bring the missing brokers back", topic)
        case errors.UnknownTopicOrPartitionError() if named:
            condition = Condition("topic_missing", f"Kafka has no topic {named}", "run `mianownik topics`", named)
        case errors.InvalidTimestampError():
            remedy = "set this machine's and the brokers' clocks right"
            condition = Condition("clock_wrong", f"{topic} refuses the time of our messages", remedy, topic)
        case errors.InvalidSessionTimeoutError():
            remedy = "set it between the brokers' group.min.session.timeout.ms and group.max.session.timeout.ms"
            condition = Condition("session_refused", "Kafka refuses kafka.session_seconds", remedy)
        case errors.SaslAuthenticationFailed():
            remedy = "check kafka.username and kafka.password, and with OAUTHBEARER the token server"
            condition = Condition("login_refused", f"cannot log in to Kafka: {named.rstrip('.')}", remedy)
    return condition and replace(condition, blocks=True)


def _denied(operation: str, resource: str) -> Condition:
    detail = f"Kafka denies this client {operation} on {resource}"
    remedy = f"add an ACL that allows it {operation} on {resource} (docs/operations.md lists all that it needs)"
    return Condition("access_denied", detail, remedy, f"{operation} on {resource}")


class RemediableError(errors.KafkaError):  # type: ignore[misc]
    """An error of Kafka's, told as its condition."""

    def __init__(self, condition: Condition) -> None:
        super().__init__(condition)
        self.condition = condition

    def __str__(self) -> str:
        return str(self.condition)


def explained(error: Exception, operation: str = "Read", topic: str = "") -> Exception:
    """The error with its remedy, if it has one."""
    return RemediableError(condition) if (condition := remedy_for(error, operation, topic)) else error
