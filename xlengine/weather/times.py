"""A column of dates and times, in whichever way they are written."""

import calendar
import re
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from ..physics.units import MINUTES_PER_DAY, MINUTES_PER_HOUR, SECONDS_PER_HOUR
from .record import Times, WeatherError, number

SUMMER_TIME_UNDONE = "its clock changes for the summer, and was put back to standard time."
_WRITTEN = re.compile(
    r"(\d{1,4})[-/. ]+(\d{1,2}|[a-z]{3,9})[-/. ]+(\d{1,4})"
    r"(?:[t, ]+(\d{1,2})(?:[:.](\d\d)(?::(\d\d(?:[.,]\d+)?))?)?)? ?([ap]m)? ?(z|utc|gmt)? ?([+-]\d\d(?::?\d\d)?)?"
)
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)[:t ]?(\d\d)(\d\d)?(\d\d)?()(z)?([+-]\d\d(?::?\d\d)?)?")
_MONTHS = {name: at for at, name in enumerate("jan feb mar apr may jun jul aug sep oct nov dec".split(), 1)}  # noqa: SIM905
_ORDERS = ((0, 1, 2), (2, 1, 0), (2, 0, 1))
"""Where year, month and day stand: 2019-01-31, 31/01/2019, 01/31/2019."""

_UNIX_EPOCH, _EXCEL_EPOCH = datetime(1970, 1, 1), datetime(1899, 12, 30)
_EXCEL_DAYS, _UNIX_SECONDS = (20_000, 80_000), (1e8, 5e9)
_MINUTE = timedelta(minutes=1)


class Stamp(NamedTuple):
    date: tuple[str, str, str]
    minutes: float
    """Since that date's midnight."""
    zone: float | None
    """Hours ahead of UTC."""


def stamp(text: str) -> Stamp | None:
    """One time taken apart, or None if it is none. The order of day and month is left for the column to settle."""
    text = " ".join(text.lower().split())
    found = _COMPACT.fullmatch(text) or _WRITTEN.fullmatch(text)
    if not found:
        return _counted(number(text))
    hour, minute, second = (number(part or 0) for part in found.group(4, 5, 6))
    if hour > 24 or minute >= 60:
        return None
    half, utc, offset = found.group(7, 8, 9)
    if half:
        hour = hour % 12 + (12 if half == "pm" else 0)
    zone = 0.0 if utc else None
    if offset:
        zone = (int(offset[1:3]) + int(offset[3:].lstrip(":") or 0) / 60) * (-1 if offset[0] == "-" else 1)
    return Stamp((found[1], found[2], found[3]), hour * MINUTES_PER_HOUR + minute + second / 60, zone)


def _counted(count: float) -> Stamp | None:
    """A spreadsheet's day number, or Unix time."""
    if _EXCEL_DAYS[0] < count < _EXCEL_DAYS[1]:
        day, minutes, zone = _EXCEL_EPOCH + timedelta(count // 1), count % 1 * MINUTES_PER_DAY, None
    elif _UNIX_SECONDS[0] < count < _UNIX_SECONDS[1]:
        days, minutes = divmod(count / SECONDS_PER_HOUR * MINUTES_PER_HOUR, MINUTES_PER_DAY)
        day, zone = _UNIX_EPOCH + timedelta(days), 0.0
    else:
        return None
    return Stamp((str(day.year), str(day.month), str(day.day)), minutes, zone)


def read_times(texts: Sequence[str], place: Callable[[int], str]) -> tuple[Times, float | None]:
    """The times on one clock, and how far it is ahead of UTC [h] if they say. `place` names a row for a message."""
    stamps = []
    for row, text in enumerate(texts):
        if (found := stamp(text)) is None:
            raise WeatherError(f"{place(row)} has '{text[:40]}' for a time. Write it as 2019-01-31 14:00.")
        stamps.append(found)
    days = _days(stamps, place)
    minutes = np.array([days[each.date] + each.minutes for each in stamps])
    zones = [each.zone for each in stamps if each.zone is not None]
    if 0 < len(zones) < len(stamps):
        row = next(row for row, each in enumerate(stamps) if each.zone is None)
        raise WeatherError(f"{place(row)} has no offset from UTC, and other times have. Give all of them one, or none.")
    if zones:  # summer time is ahead, so the least offset is standard time
        minutes -= (np.array(zones) - min(zones)) * MINUTES_PER_HOUR
    return np.rint(minutes).astype(np.int64).astype("datetime64[m]"), min(zones, default=None)


def _days(stamps: Sequence[Stamp], place: Callable[[int], str]) -> dict[tuple[str, str, str], float]:
    """Each date's midnight in minutes. A year has days past the 12th, so only one order of day and month fits it."""
    dates = list(dict.fromkeys(each.date for each in stamps))
    orders = _ORDERS[:1] if len(dates[0][0]) == 4 else _ORDERS[1:]
    readings = [{date: day for date in dates if (day := _day(date, order)) is not None} for order in orders]
    best = max(readings, key=len)
    for row, each in enumerate(stamps):
        if each.date not in best:
            raise WeatherError(
                f"{place(row)} has the date {'-'.join(each.date)}, which does not exist or is written in another "
                "order than the rest. Write every date as 2019-01-31."
            )
    return best


def _day(date: tuple[str, str, str], order: tuple[int, int, int]) -> float | None:
    year, month, day = (date[at] for at in order)
    try:
        full_year = int(year) if len(year) > 2 else datetime.strptime(year, "%y").year
        return (datetime(full_year, _MONTHS.get(month[:3]) or int(month), int(day)) - _UNIX_EPOCH) / _MINUTE
    except ValueError:
        return None


def without_summer_time(times: Times) -> Times | None:
    """Standard time, if the times skip one hour and repeat another as a clock does that changes for the summer."""
    steps = np.diff(times).astype(int)
    if not len(steps):
        return None
    jumps = steps - int(np.median(steps))

    def changes(by: int) -> list[int]:
        moments = {int(row): times[row].item() for row in np.flatnonzero(jumps == by)}
        return [
            row
            for row, moment in moments.items()
            if moment.weekday() == calendar.SUNDAY and moment.hour < 4 and moment.month in (3, 4, 9, 10, 11)
        ]

    forward, back = changes(MINUTES_PER_HOUR), changes(-MINUTES_PER_HOUR)
    if not (forward and back):
        return None
    ahead = np.zeros(len(times), dtype=int)
    ahead[np.add(forward, 1)], ahead[np.add(back, 1)] = 1, -1
    ahead = ahead.cumsum() - ahead.cumsum().min()
    return times - ahead.astype("timedelta64[h]") if ahead.max() == 1 else None


def step_starts(ends: Times) -> Times:
    """When each step starts, for a source that stamps a row with the end of its step."""
    lengths, counts = np.unique(np.diff(np.unique(ends)), return_counts=True)
    if not len(lengths):
        return ends
    starts: Times = ends - lengths[counts.argmax()]
    # A typical year has no leap day, so the step that ends on 1 March is the last of 28 February.
    on_leap_day = np.char.find(np.datetime_as_string(starts), "-02-29T") > 0
    if on_leap_day.sum() == 1:
        starts[on_leap_day] -= np.timedelta64(1, "D")
    return starts
