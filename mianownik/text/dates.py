"""When a document was published, however its source writes that.

    2026-12-21T08:00:00Z    Mon, 21 Dec 2026 09:00:00 +0100    1797840000
    21.12.2026 09:00    21 grudnia 2026 r., godz. 9.00

A time with no zone is Warsaw's. Numbers with dots, dashes or slashes between them start with the day or with the year.
"""

import re
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from functools import cache

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_YEARS = range(1000, 3000)
# Each unit takes the numbers from 1973 on: seconds, milliseconds, and the micro- and nanoseconds of databases.
_FIRST_SECOND = 10**8
_LONGEST = 80
_MONTHS = {
    name: number
    for names in (
        "sty lut mar kwi maj cze lip sie wrz paź lis gru",
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "i ii iii iv v vi vii viii ix x xi xii",
    )
    for number, name in enumerate(names.split(), 1)
} | {"paz": 10}
_ZONES = {"z": 0, "ut": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2, "bst": 1, "eet": 2, "eest": 3}
_ZONES |= {"edt": -4, "est": -5, "cdt": -5, "cst": -6, "mdt": -6, "mst": -7, "pdt": -7, "pst": -8}
_NUMBER = re.compile(r"\d{1,19}(?:[.,]\d+)?")
_DAYS = tuple(
    map(
        re.compile,
        (
            r"(?<![\d:])(?P<year>\d{4})([-./])(?P<month>\d\d?)\2(?P<day>\d\d?)(?!\d)",
            r"(?<![\d:.])(?P<day>\d\d?)([-./]) ?(?P<month>\d\d?)\2 ?(?P<year>\d{4}|\d\d)(?![\d:])",
            r"(?<![\d:])(?P<day>\d\d?)[-. ]+(?P<month>[^\W\d]+)[-., ]+(?P<year>\d{4}|\d\d)(?![\d:])",
            r"(?P<month>[a-z]{3,})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
        ),
    )
)
# What is left beside the day: a weekday or "godz.", the time, and its zone.
_WORDS = r"(?:[^\W\d]|[\s,.|/()@–-])*?"
_TIME = re.compile(
    rf"{_WORDS}(?:(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    rf" ?(?P<half>[ap]m)? ?(?P<zone>{'|'.join(_ZONES)})? ?(?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?"
    rf"(?![^\W\d]){_WORDS}(?:\[[\w/]+\])?)?"
)


def milliseconds(value: object) -> int | None:
    """The moment that a value stands for, in milliseconds since 1970. None if it is no date."""
    try:
        moment = _moment(value)
        if moment is None or moment.year not in _YEARS:
            return None
        return (moment.replace(tzinfo=moment.tzinfo or _warsaw()) - _EPOCH) // timedelta(milliseconds=1)
    except (ValueError, OverflowError):
        return None


def iso_date(published: int) -> str:
    """A moment in ISO 8601, which unlike a small number cannot be taken for seconds."""
    return (_EPOCH + timedelta(milliseconds=published)).isoformat(timespec="milliseconds")


def _moment(value: object) -> datetime | None:
    if isinstance(value, date):
        return value if isinstance(value, datetime) else datetime(value.year, value.month, value.day)
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return None
    text = " ".join(str(value).split())
    if _NUMBER.fullmatch(text):
        return _counted(text)
    if len(text) > _LONGEST:
        return None
    # Python's reader comes second: it would take the 30 of "2026-12-21 09.30" for a fraction.
    return _spelled(text.lower()) or datetime.fromisoformat(text)


def _counted(digits: str) -> datetime | None:
    if len(digits) == len("20261221") and digits.isdecimal():
        return datetime.fromisoformat(digits)
    whole, _, fraction = digits.replace(",", ".").partition(".")
    count = int(whole + fraction.ljust(3, "0")[:3])
    while count >= _FIRST_SECOND * 1000**2:
        count //= 1000
    return _EPOCH + timedelta(milliseconds=count) if count >= _FIRST_SECOND * 1000 else None


def _spelled(text: str) -> datetime | None:
    day = next(filter(None, (pattern.search(text) for pattern in _DAYS)), None)
    time = day and _TIME.fullmatch(f"{text[: day.start()]} {text[day.end() :]}".strip())
    if not (day and time):
        return None
    month = (
        int(day["month"]) if day["month"].isdecimal() else _MONTHS.get(day["month"]) or _MONTHS.get(day["month"][:3])
    )
    year = int(day["year"])
    if year < 100:
        year += 2000 if year < 69 else 1900
    hour, minute, second = (int(time[name] or 0) for name in ("hour", "minute", "second"))
    if time["half"]:
        hour = hour % 12 + 12 * (time["half"] == "pm")
    micro = int((time["fraction"] or "").ljust(6, "0")[:6])
    return datetime(year, month or 0, int(day["day"]), hour, minute, second, micro, _zone(time))


def _zone(time: re.Match[str]) -> tzinfo | None:
    if time["sign"]:
        offset = timedelta(hours=int(time["hours"]), minutes=int(time["minutes"] or 0))
        return timezone(offset if time["sign"] == "+" else -offset)
    return timezone(timedelta(hours=_ZONES[time["zone"]])) if time["zone"] else None


@cache
def _warsaw() -> tzinfo:
    from zoneinfo import ZoneInfo

    return ZoneInfo("Europe/Warsaw")
