"""The output of solar and wind plant as shares of capacity, from a CSV or from pasted columns."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from ..physics.units import DAYS_PER_YEAR, MINUTES_PER_HOUR, MINUTES_PER_YEAR
from ..physics.wind import Array
from .files import read_text, rows_of, version_of
from .headers import simple
from .record import WeatherError, number
from .tables import HEADER_WITHIN, Row, check_width
from .times import SUMMER_TIME_UNDONE, read_times, without_summer_time
from .year import Measured, in_equal_steps

SOLAR, WIND = "solar", "wind"
LOWEST, HIGHEST = -0.02, 1.1
"""A plant draws a little at rest, and may pass its rating a little. Anything further out is no share of capacity."""
LOWEST_MEAN = 0.02
BRIGHTEST_NIGHT = 0.05
"""Of the mean output at the best time of day."""
_FORM = "Give it the headers time, solar and wind, and the output as shares of capacity."
_TIME = re.compile(r"time|date|^hour")
_OTHER_UNIT = re.compile(r"speed|m/s|w/m|\b[kmg]wh?\b(?! ?/)")


@dataclass(frozen=True, eq=False)
class Shares:
    columns: Mapping[str, Array]
    """Those of solar and wind that are given, each in equal steps through 365 days."""
    doubts: tuple[str, ...]
    fingerprint: str = ""


def read_shares(path: Path, longest_gap: float, year: int | None) -> Shares:
    """Gaps of up to `longest_gap` [h] are bridged. `year` picks one of several."""
    return _read(path, version_of(path), longest_gap, year)


@lru_cache(maxsize=8)
def _read(path: Path, version: tuple[int, int], longest_gap: float, year: int | None) -> Shares:
    text, fingerprint = read_text(path)
    rows = rows_of(text)
    start = next((at for at, row in enumerate(rows[:HEADER_WITHIN]) if _is_header(row)), None)
    if start is None:
        raise WeatherError(f"no column is named solar or wind. {_FORM}")
    header, body = rows[start], rows[start + 1 :]
    check_width(header, body)
    positions = {name: at for name in (SOLAR, WIND) if (at := _position(header, name)) is not None}
    columns = {name: _numbers(header.cell(at), [row.cell(at) for row in body]) for name, at in positions.items()}
    timed = [at for at, cell in enumerate(header.cells) if _TIME.search(simple(cell)) and at not in positions.values()]
    times = [" ".join(row.cell(at) for at in timed).strip() for row in body]
    shares = checked_shares(times, columns, lambda at: f"line {body[at].line}", longest_gap, year)
    return replace(shares, fingerprint=fingerprint)


def _names(cell: str, name: str) -> bool:
    return bool(re.match(r"(?:solar|pv)\b" if name == SOLAR else r"wind\b", simple(cell)))


def _is_header(row: Row) -> bool:
    """A title may speak of wind too, but it stands alone."""
    is_named = any(_names(cell, name) for cell in row.cells for name in (SOLAR, WIND))
    return is_named and (len(row.cells) > 1 or simple(row.cell(0)).strip(" (%)") in (SOLAR, WIND))


def _position(header: Row, name: str) -> int | None:
    found = [at for at, cell in enumerate(header.cells) if _names(cell, name)]
    if len(found) > 1:
        listed = " and ".join(f"'{header.cell(at)}'" for at in found)
        raise WeatherError(f"{listed} could each be the {name} output. Keep one.")
    if found and _OTHER_UNIT.search(simple(header.cell(found[0]))):
        raise WeatherError(f"'{header.cell(found[0])}' is not a share of capacity. {_FORM}")
    return found[0] if found else None


def _numbers(header: str, cells: Sequence[str]) -> Array:
    """A value is a percentage only if it or its header says so."""
    is_percent = "%" in header or "percent" in header.lower()
    values = np.array([number(cell.rstrip("% ")) / (100 if is_percent or "%" in cell else 1) for cell in cells])
    return np.where(np.isfinite(values), values, np.nan)


def checked_shares(
    times: Sequence[str],
    columns: Mapping[str, Array],
    place: Callable[[int], str],
    longest_gap: float,
    year: int | None,
) -> Shares:
    """The times may all be empty or number the rows, and so may a column be empty. `place` names a row."""
    columns = {name: values for name, values in columns.items() if not np.isnan(values).all()}
    if not columns:
        raise WeatherError("it holds no output of solar or wind. Give a year of shares of capacity, from 0 to 1.")
    doubts: list[str] = []
    moments = None
    if any(times) and not np.all(np.diff([number(time) for time in times]) == 1):
        moments, _ = read_times(times, place)
        if (standard := without_summer_time(moments)) is not None:
            moments = standard
            doubts.append(SUMMER_TIME_UNDONE)
    years = {}
    for name, values in columns.items():
        values = _in_range(name, values, place, doubts)
        years[name] = in_equal_steps(moments, values, Measured(name, "value"), longest_gap, year, doubts)
        doubts += _implausible(name, years[name])
    return Shares(years, tuple(dict.fromkeys(doubts)))


def _in_range(name: str, values: Array, place: Callable[[int], str], doubts: list[str]) -> Array:
    if len(outside := np.flatnonzero((values < LOWEST) | (values > HIGHEST))):
        raise WeatherError(
            f"{place(outside[0])} has {values[outside[0]]:g} for {name}, which is no share of capacity "
            f"({len(outside):,} such values). Give shares from 0 to 1, mark percentages with %, divide MW by the "
            "plant's capacity, and leave a missing value empty."
        )
    if len(below := np.flatnonzero(values < 0)):
        doubts.append(f"{name} is a little below 0 in {len(below):,} rows, from {place(below[0])}. They count as 0.")
    if len(above := np.flatnonzero(values > 1)):
        doubts.append(f"{name} is a little above 1 in {len(above):,} rows, from {place(above[0])}. They count in full.")
    return np.maximum(values, 0)


def _implausible(name: str, values: Array) -> list[str]:
    doubts = []
    step = MINUTES_PER_YEAR // len(values)
    if step != MINUTES_PER_HOUR:
        doubts.append(f"its steps are of {step} minutes, and the plant follows them as they are.")
    if 0 < values.mean() < LOWEST_MEAN:
        doubts.append(f"{name} gives only {values.mean():.2%} of its capacity over the year. Check the unit.")
    mean_day = values.reshape(DAYS_PER_YEAR, -1).mean(axis=0)
    if name == SOLAR and mean_day.min() > BRIGHTEST_NIGHT * mean_day.max():
        doubts.append("solar has output at every time of day. Check that the columns are not swapped.")
    return doubts
