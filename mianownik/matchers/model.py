"""The file that `mwe learn` writes: a ZIP archive with a part for each method, or the patterns alone as JSON."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING

from mianownik.errors import InputError
from mianownik.matchers.patterns.counts import DEFAULT_PATTERNS, PatternCounts
from mianownik.resources import resource

if TYPE_CHECKING:
    from zipfile import ZipFile

    from mianownik.matchers.dictionary.automaton import DictionaryAutomaton

PATTERN_METHODS = ("sm", "sm0", "sm-sm", "pdm-sm", "dm-sm")
METHODS = ("dm", "pdm", "sm0", "sm", "sm-dm", "sm-sm", "pdm-sm", "dm-sm")
COMBINED = "combined"


class ExpressionModel:
    """Reads the parts of a model as they are asked for. With no path, it is the default patterns."""

    def __init__(self, path: str = "") -> None:
        self._shipped = not path
        self._path = Path(path) if path else resource(DEFAULT_PATTERNS)
        self._members: list[str] = []
        try:
            with self._path.open("rb") as file:
                self._archived = file.read(2) == b"PK"
        except OSError as error:
            raise InputError(f"{path}: cannot read the model: {error.strerror}", "bad_model") from None
        if self._archived:
            with self._archive() as archive:
                self._members = archive.namelist()

    def has(self, method: str) -> bool:
        """Whether the method was learned."""
        return member_of(method) in (self._members if self._archived else [member_of("sm")])

    def patterns(self, method: str = "sm") -> PatternCounts:
        """The counts that one of PATTERN_METHODS runs on."""
        with self._open(method) as file:
            return PatternCounts.from_json(file.read(), str(self._path), check=not self._shipped)

    def dictionary(self, method: str) -> "DictionaryAutomaton":
        """The dictionary that dm, pdm or sm-dm adds."""
        from mianownik.matchers.dictionary.automaton import read_automaton

        with self._open(method) as file:
            return read_automaton(file, str(self._path))

    @contextmanager
    def _open(self, method: str) -> Iterator[IO[bytes]]:
        if not self.has(method):
            name = "the default patterns have" if self._shipped else f"{self._path} has"
            remedy = f"run `mianownik mwe learn CORPUS -o MODEL --method {method}` and give --model MODEL"
            raise InputError(f"{name} nothing for the method {method}; {remedy}", "bad_model")
        if self._archived:
            with self._archive() as archive, archive.open(member_of(method)) as file:
                yield file
        else:
            with self._path.open("rb") as file:
                yield file

    @contextmanager
    def _archive(self) -> Iterator["ZipFile"]:
        import zipfile
        import zlib

        try:
            with zipfile.ZipFile(self._path) as archive:
                yield archive
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError):
            raise InputError(f"{self._path}: the model is damaged; learn it again", "bad_model") from None


def member_of(method: str) -> str:
    """The name of a method's part in the archive."""
    return f"{method.removesuffix('0')}.json" if method in PATTERN_METHODS else f"{method}.mwd"


def write_model(parts: "dict[str, PatternCounts | DictionaryAutomaton]", output: IO[bytes]) -> None:
    """An archive of the parts, by method. The same parts give the same bytes."""
    import zipfile

    with zipfile.ZipFile(output, "w") as archive:
        for method, part in parts.items():
            member = zipfile.ZipInfo(member_of(method))
            member.compress_type = zipfile.ZIP_DEFLATED
            with archive.open(member, "w", force_zip64=True) as file:
                if isinstance(part, PatternCounts):
                    file.write(part.to_json())
                else:
                    part.write(file)
