"""Checks on a cost and on the parts that it is charted in."""

from collections.abc import Container, Iterable, Mapping

from ..calc import Line, Quantity, Sheet, at_most, close, total
from ..calc.inputs import currency_in

HALF_CENT = 0.005
"""More than rounding leaves of a difference between two large sums."""


def expect_parts_add_up(sheet: Sheet, parts: Iterable[Quantity], cost: Quantity) -> None:
    sheet.expect_identity(
        "The parts add up to the cost per kg",
        close(total(parts), cost),
        "a total is overridden, so the parts of the cost per kg, and their chart, do not add up to it.",
    )


def expect_not_negative(sheet: Sheet, line: Line, cause: str, blame: str = "") -> None:
    """Warn where a cost or an amount falls below zero. `cause` says how that comes about, and what to check."""
    is_sum_of_money = currency_in(line.unit) and line.unit.partition("/")[2] in ("", "yr")
    sheet.expect(
        f"Not negative: {line.label} ({line.key})",
        at_most(-HALF_CENT if is_sum_of_money else 0, line),
        f"{line.key} is negative, at {{:,.6g}} {line.unit}. {cause}",
        blame=blame,
        quoting=[line],
    )


def expect_lines_not_negative(sheet: Sheet, causes: Mapping[str, str], may_be_negative: Container[str]) -> None:
    """Warn if a line in `causes` is negative, or any overridden line whose key is not in `may_be_negative`.

    `causes` maps a line's key to the advice for it. Call this once all of the sheet's lines are written.
    """
    for line in sheet.lines.values():
        is_overridden = line.replaced is not None
        if line.key in causes:
            expect_not_negative(sheet, line, causes[line.key], blame=line.key)
        elif is_overridden and line.key not in may_be_negative:
            expect_not_negative(sheet, line, "Check its override.", blame=line.key)
