"""The product's version, and the check of a stored file's."""

from mianownik.errors import InputError

__version__ = "0.1.0"


def check_version(found: object, known: int, where: object, what: str, reason: str = "bad_input") -> None:
    """Refuse a file of another format version, with the remedy. `what` is a plural, such as "weights"."""
    if found == known:
        return
    if isinstance(found, str) and found.strip().isdecimal():
        problem = f'version "{found}" is a text; drop the quotes and write {found.strip()}'
    elif isinstance(found, int) and found > known:
        problem = f"{what} of version {found} need a newer mianownik"
    else:
        problem = f"version {found!r} is not the file format's; this mianownik reads version {known}"
    raise InputError(f"{where}: {problem}", reason)
