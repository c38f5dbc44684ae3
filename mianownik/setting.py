"""How a setting is declared: its type, default and help stand in one field of a frozen dataclass."""

from dataclasses import field
from typing import TypeVar

T = TypeVar("T")


def setting(
    default: T,
    help: str,
    *,
    choices: tuple[str, ...] = (),
    minimum: float | None = None,
    secret: bool = False,
    file: bool = False,
    model: bool = True,
) -> T:
    """Declare a setting of type str, int, float, bool or tuple[str, ...].

    A `secret` is masked wherever it is shown. A `file` holds paths, and the model's fingerprint takes their
    contents. `model=False` marks an engine setting that cannot change a record, such as a cache size.
    """
    metadata = {"help": help, "choices": choices, "minimum": minimum, "secret": secret, "file": file, "model": model}
    return field(default=default, metadata=metadata, repr=not secret)
