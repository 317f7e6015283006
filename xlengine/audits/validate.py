"""A model's published figures beside ours."""

import csv
import math
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from ..calc import Model
from ..calc.published import Grounds, Run
from ..errors import first_few, refuse

OUTSIDE, NO_VALUE = "outside", "none"
PIN_TOLERANCE = 1e-5
MOST_NAMED = 6
_OPTIONAL = {"tolerance": "", "status": "derived", "corrected": "", "ours": "", "unit": "", "source": "", "note": ""}


def figures(model: Model) -> Iterator[dict[str, Any]]:
    """A row for each figure, with our value and its status."""
    if model.published is None:
        raise refuse("", f"The {model.name} model lists no published figures, so there is nothing to validate.")
    table, cases, measures = model.published
    runs: dict[str, Run] = {}
    for typed in csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines()):
        row = _OPTIONAL | {column: text for column, text in typed.items() if text}
        case, key = row["case"], row["key"]
        if case not in runs:
            runs[case] = Run(model, *cases.get(case, (case, {})))
        run = runs[case]
        run.grounds = grounds = Grounds()
        value = measures[key](run) if key in measures else run()[key]
        published, status = float(row["printed"]), _status(row, value, grounds)
        notes = [row["note"], f"Corrected: {row['corrected']}" if row["corrected"] else ""]
        notes.append("An input is fitted to this figure" if row["status"] == "calibrated" else "")
        notes.append(f"Ours was {row['ours']}" if status == "differs" and row["ours"] else "")
        notes += [_named(basis, keys) for basis, keys in grounds.inputs.items() if keys]
        yield {
            "model": model.name,
            "case": case,
            "key": key,
            "published": published,
            "value": value,
            "unit": row["unit"],
            "difference": value / published - 1 if published and value is not None else None,
            "miss": None if value is None else value - published,
            "status": status,
            "rests_on": {basis: sorted(keys) for basis, keys in grounds.inputs.items()},
            "source": row["source"],
            "note": ". ".join(filter(None, notes)),
        }


def _status(row: Mapping[str, str], value: float | None, grounds: Grounds) -> str:
    status = row["status"]
    expected = row["printed"] if status in ("derived", "calibrated") else row["corrected"]
    if expected and not _matches(value, expected, row["tolerance"]):
        return "differs"
    if row["ours"] and not _is_as_pinned(value, row["ours"]):
        return "differs"
    if status != "derived":
        return status
    if value in grounds.echoes:
        return "echo"
    if grounds.inputs["fitted"]:
        return "calibrated"
    return "inferred" if any(grounds.inputs.values()) else "reproduced"


def _is_as_pinned(value: float | None, pinned: str) -> bool:
    if value is None or pinned == NO_VALUE:
        return value is None and pinned == NO_VALUE
    return math.isclose(value, float(pinned), rel_tol=PIN_TOLERANCE, abs_tol=1e-12)


def _named(basis: str, keys: set[str]) -> str:
    return f"{basis.capitalize()}: {first_few(sorted(keys), MOST_NAMED)}"


def _matches(value: float | None, printed: str, tolerance: str) -> bool:
    if value is None:
        return False
    figure = float(printed)
    if tolerance in ("min", "max"):
        return value >= figure if tolerance == "min" else value <= figure
    half_digit = 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)
    allowed = abs(figure) * float(tolerance[:-1]) / 100 if tolerance.endswith("%") else float(tolerance or 0)
    return abs(value - figure) <= max(half_digit, allowed) * (1 + 1e-9)
