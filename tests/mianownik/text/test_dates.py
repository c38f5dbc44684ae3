from datetime import date, datetime

import pytest

from mianownik.text.dates import iso_date, milliseconds

MORNING = 1797840000000  # 21 December 2026, 9:00 in Warsaw


@pytest.mark.parametrize(
    "value",
    [
        *("2026-12-21T08:00:00Z", "2026-12-21T09:00:00+01:00", "2026-12-21 09:00", "2026-12-21T09:00:00.000+0100"),
        *("20261221T080000Z", "2026-12-21 08:00:00 UTC", "2026-12-21 09:00:00+01", "2026.12.21 9.00"),
        *("2026-12-21T09:00:00+01:00[Europe/Warsaw]", "Dec 21, 2026 9:00 AM"),
        *("Mon, 21 Dec 2026 09:00:00 +0100", "21 Dec 2026 03:00 EST", "Mon, 21 Dec 26 09:00:00 +0100 (CET)"),
        *(1797840000, 1797840000.0, "1797840000", MORNING, MORNING * 1000, MORNING * 1000**2),
        *("21.12.2026 09:00", "21.12.2026, 9:00", "21-12-2026 09:00:00", "21/12/2026 09:00", "09:00 21.12.2026"),
        *("21 grudnia 2026 r., godz. 9.00", "poniedziałek, 21 Grudnia 2026 (09:00)", "21 XII 2026 9:00"),
        *("21 gru 2026, 09:00", "21.12.26 09:00", "21.12.2026r. 09:00", datetime(2026, 12, 21, 9)),
    ],
)
def test_one_moment_in_many_spellings(value):
    assert milliseconds(value) == MORNING


@pytest.mark.parametrize(
    ("value", "moment"),
    [
        ("21 grudnia 2026", "2026-12-20T23:00:00.000+00:00"),
        (date(2026, 12, 21), "2026-12-20T23:00:00.000+00:00"),
        ("20261221", "2026-12-20T23:00:00.000+00:00"),
        ("1.07.2026 12:00", "2026-07-01T10:00:00.000+00:00"),
        ("3 października 1968", "1968-10-02T23:00:00.000+00:00"),
        (1797840000.25, "2026-12-21T08:00:00.250+00:00"),
    ],
)
def test_warsaw_has_summer_time_and_a_day_starts_at_midnight(value, moment):
    assert iso_date(milliseconds(value)) == moment
    assert milliseconds(moment) == milliseconds(value)


@pytest.mark.parametrize(
    "value", ["wczoraj", "31.02.2026", "12/21/2026", "21 grudnia", "21 foo 2026", 2026, True, -5, 1e300, [], "9" * 500]
)
def test_what_is_no_date(value):
    assert milliseconds(value) is None
