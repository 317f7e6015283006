"""The cash flow in the place of a model's own method, for a model that leaves the whole of that to it."""

from ..calc import Bill, CaseChart, Item, Line, Quantity, Sheet, total
from .by_year import warn_if_unread
from .cash_flow import CashFlow
from .checks import expect_parts_add_up
from .inputs import CASH_FLOW, cash_flow_groups
from .levelising import Levelising
from .project import Project
from .terms import Terms

PARTS = {
    "levelized_capital": "Capital",
    "levelized_fixed": "Fixed costs",
    "levelized_energy": "Energy and variable costs",
    "levelized_replacements": "Replacements",
    "levelized_credits": "Credits and other income",
    "levelized_selling": "Sales tax and card fees",
}
"""The parts of the levelised price. Each also has a line for a year, whose key ends in `_charge`."""
RETURNS = ("net_present_value", "internal_rate_of_return", "payback_period", "lowest_debt_service_cover")
HEADLINES = {"Levelised by the cash flow": tuple(PARTS), "Returns at the selling price": RETURNS}
CHART = CaseChart("Levelised price, by the cash flow", tuple(PARTS))


def uses_cash_flow(sheet: Sheet) -> bool:
    """Ask once for each case, for a model that declares `method_input`."""
    if sheet.choice("financing_method") == CASH_FLOW:
        return True
    warn_if_unread(sheet)
    keys = (spec.key for group in cash_flow_groups("kg", without=()) for spec in group.inputs)
    sheet.remedies |= dict.fromkeys(keys, f"It belongs to the cash flow: set financing_method to {CASH_FLOW}.")
    return False


def write_levelised(sheet: Sheet, terms: Terms, project: Project, key: str, label: str) -> tuple[CashFlow, Line]:
    """The lines `capital_charge` and `annual_cost`, and the levelised price as `key`, with its parts.

    The model then calls `write_returns` on the cash flow.
    """
    flow = CashFlow(sheet, Levelising(sheet, terms), project)
    charges, unit = flow.charges, f"{sheet.currency}/{project.output_unit}"
    sheet.section("Levelised annual cost")
    sheet.line(
        "capital_charge",
        "Capital charge",
        f"{sheet.currency}/yr",
        charges.capital,
        "With its share of sales tax and fees",
    )
    costs = (charges.streams[stream.key] for stream in project.streams)
    gross = (
        sheet["capital_charge"],
        charges.fixed,
        total([charges.variable, charges.fuel, *costs]),
        charges.replacements,
        charges.credit,
    )
    yearly: list[Quantity] = [charge * (1 - terms.selling_cost_share) for charge in gross]
    yearly.append(total(gross) * terms.selling_cost_share)
    lines = [
        sheet.line(f"{part}_charge", PARTS[part], f"{sheet.currency}/yr", cost)
        for part, cost in zip(PARTS, yearly, strict=True)
    ]
    annual = sheet.total("annual_cost", "Annual cost, levelised", f"{sheet.currency}/yr", total(lines))

    sheet.section("Levelised price")
    parts = [
        sheet.line(part, PARTS[part], unit, line / project.output) for part, line in zip(PARTS, lines, strict=True)
    ]
    price = sheet.total(key, label, unit, annual / project.output)
    expect_parts_add_up(sheet, parts, price)
    return flow, price


def is_financed(sheet: Sheet) -> bool:
    return "levelized_capital" in sheet


def breakdown(sheet: Sheet, key: str, title: str) -> Bill:
    """For a statement: the levelised price by part. Those that are off stand too, as an edit may fill them."""
    return Bill(title, [Item(sheet.lines[part]) for part in PARTS], sheet.lines[key])


def key_figures(sheet: Sheet) -> list[Quantity]:
    """For a statement: the returns beside the price at which they are taken."""
    keys = ("hydrogen_cost", "selling_price", "installed_capital", "internal_rate_of_return", "net_present_value")
    return [sheet[key] for key in keys]
