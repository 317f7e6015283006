"""An imported H2A case beside its file, as tables and a verdict."""

from collections.abc import Sequence
from typing import Any

from ..h2a.comparison import INPUTS, PRICE, Figure
from ..workbook.findings import Field, Findings, Tab

MOST_IN_TERMINAL = 5
_FIELDS = (
    Field("figure", "Figure"), Field("cell", "Cell"), Field("h2a", "H2A"), Field("ours", "Ours"),
    Field("status", "Status"),
)  # fmt: skip


def report(figures: Sequence[Figure]) -> Findings:
    price = [_row(figure) for figure in figures if figure.group == PRICE]
    differences = [_row(figure) for figure in figures if not figure.agrees]
    in_terminal = [field.key for field in _FIELDS]
    tabs = [
        Tab(
            "Price",
            "The price in USD/kg, and its parts.",
            _FIELDS,
            price,
            verdict=verdict(figures),
            in_terminal=in_terminal,
        ),
        Tab(
            "Differences",
            "In the order of calculation.",
            _FIELDS,
            differences,
            in_terminal=in_terminal,
            most_in_terminal=MOST_IN_TERMINAL,
        ),
    ]
    data = {
        "verdict": "differs" if differences else "agrees",
        "hydrogen_cost": price[0]["ours"],
        "h2a_hydrogen_cost": price[0]["h2a"],
        "compared": len(figures),
        "price": price,
        "first_difference": differences[0]["cell"] if differences else None,
        "differences": differences,
    }
    return Findings("Import of an H2A case", tabs, data, ok=not differences)


def verdict(figures: Sequence[Figure]) -> str:
    first = next((figure for figure in figures if not figure.agrees), None)
    if first is None:
        return f"Agrees: all {len(figures):,} cells match, among them the price, its parts and the yearly columns."
    numbers = f"H2A has {first.theirs:,.10g} and we expect {first.ours:,.10g}"
    found = f"Differs: first at {first.cell} ({first.label}), where {numbers}."
    if first.group == INPUTS:
        return f"{found} H2A's sheets disagree. Calculate and save it in Excel, or mend that row, and import again."
    return f"{found} A formula there or just before was changed, or the file was saved without being calculated."


def _row(figure: Figure) -> dict[str, Any]:
    status = "agrees" if figure.agrees else "differs"
    return {
        "figure": figure.label,
        "cell": str(figure.cell),
        "h2a": figure.theirs,
        "ours": figure.ours,
        "status": status,
    }
