"""Errors that reach a user as a message, never as a traceback."""


class MianownikError(Exception):
    """Something failed for a cause that the message names. The command line exits with status 1."""


class InputError(MianownikError):
    """The user's text, file or setting cannot be used. The command line exits with status 2.

    `reason` is a short, stable code such as "too_large"; dead letters and HTTP errors carry it.
    """

    def __init__(self, detail: str, reason: str = "bad_input") -> None:
        super().__init__(detail)
        self.reason = reason
