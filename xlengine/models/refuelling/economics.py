"""Capital, yearly cost and cost per kg, against petrol (Nistor et al., Eqs. 10 to 14). All are live formulas."""

from ...calc import (
    FRACTION,
    Line,
    Quantity,
    Sheet,
    total,
)
from ...calc.quantity import Step
from ...finance.extras import extra_items, extra_lines
from ...finance.financed import uses_cash_flow
from ...finance.rates import nominal_rate
from ...finance.recovery import capital_recovery_factor
from . import financing
from .equations import payback_period, per_kg
from .tariffs import grid_bill, priced_hours, require_prices_per_kwh, wind_bill

PER_KG = ("capital_charge_per_kg", "upkeep_per_kg", "electricity_per_kg")

UPKEEP = {
    "operation": "Operation",
    "maintenance": "Maintenance",
    "insurance": "Insurance",
    "property_tax": "Property tax",
}

EXTRA_ITEMS = extra_items("GBP")


def write(sheet: Sheet, year: Step, page: str) -> None:
    _capital(sheet)
    _electricity(sheet, year, page)
    _operating_cost(sheet)
    if uses_cash_flow(sheet):
        financing.write(sheet)
        _petrol_parity(sheet)
    else:
        _annual_cost(sheet)
        _per_kg(sheet)
        _payback_at_parity(sheet, _petrol_parity(sheet))


def _capital(sheet: Sheet) -> None:
    def item(name: str, label: str, size: str, per: str) -> Line:
        return sheet.item(f"{name}_cost", label, sheet[size], per, sheet[f"{name}_price"], unit="GBP")

    sheet.section("Capital")
    items = [
        item("electrolyzer", "Electrolyser", "electrolyzer_power", "kW"),
        item("storage", "Storage", "storage_capacity", "kg"),
        item("compressor", "Compressor", "compressor_power", "kW"),
    ]
    equipment = sheet.total("equipment_cost", "Equipment", "GBP", total(items))
    extras = extra_lines(sheet, "capital", EXTRA_ITEMS)
    sheet.total("installed_capital", "Installed capital", "GBP", total([equipment, *extras]))


def _electricity(sheet: Sheet, year: Step, page: str) -> None:
    sheet.section("Electricity")
    require_prices_per_kwh(sheet)
    by_hour = []
    if hours := priced_hours(sheet):
        table = sheet.schedule("by_hour", "Grid electricity by hour of day", page, [f"{hour:02}:00" for hour in hours])
        by_hour = table.column("grid", "Grid", "MWh", (year.result("grid_energy_by_hour", hour) for hour in hours))
    bills = [
        sheet.line("wind_cost", "Bought from the turbine", "GBP/yr", wind_bill(sheet, sheet["wind_used"])),
        sheet.line("grid_cost", "Bought from the grid", "GBP/yr", grid_bill(sheet, sheet["grid_energy"], by_hour)),
    ]
    sheet.total("electricity_cost", "Electricity", "GBP/yr", total(bills))


def _operating_cost(sheet: Sheet) -> None:
    sheet.section("Fixed operating cost")
    lines = [
        sheet.line(key, label, "GBP/yr", sheet[f"{key}_rate"] * sheet["equipment_cost"])
        for key, label in UPKEEP.items()
    ]
    lines += extra_lines(sheet, "yearly", EXTRA_ITEMS)
    fixed = sheet.total("fixed_operating_cost", "Fixed operating cost", "GBP/yr", total(lines))
    sheet.section("Annual cost")
    sheet.line("operating_cost", "Operating cost", "GBP/yr", sheet["electricity_cost"] + fixed)


def _annual_cost(sheet: Sheet) -> None:
    nominal = nominal_rate(sheet["real_return"], sheet["inflation_rate"])
    rate = sheet.line("discount_rate", "Discount rate (nominal)", FRACTION, nominal)
    recovery = capital_recovery_factor(rate, sheet["recovery_period"])
    recovery = sheet.line("capital_recovery_factor", "Capital recovery factor", FRACTION, recovery)
    charge = sheet.line("capital_charge", "Capital charge", "GBP/yr", recovery * sheet["installed_capital"])
    sheet.total("annual_cost", "Annual cost", "GBP/yr", charge + sheet["operating_cost"])


def _per_kg(sheet: Sheet) -> None:
    def line(key: str, label: str, yearly: Quantity, note: str = "") -> Line:
        return sheet.optional(key, label, "GBP/kg", per_kg(yearly, sheet["hydrogen_dispensed"]), side=1, note=note)

    sheet.section("Cost per kg")
    line("capital_charge_per_kg", "Capital", sheet["capital_charge"])
    line("upkeep_per_kg", "Fixed operating cost", sheet["fixed_operating_cost"])
    line("electricity_per_kg", "Electricity", sheet["electricity_cost"])
    line("hydrogen_cost", "Hydrogen cost", sheet["annual_cost"], "Without a grant").is_total = True
    granted = sheet["annual_cost"] - sheet["grant_share"] * sheet["capital_charge"]
    line("hydrogen_cost_with_grant", "Hydrogen cost with the grant", granted)


def _petrol_parity(sheet: Sheet) -> Line:
    sheet.section("Against petrol")
    parity = sheet["petrol_price"] * sheet["petrol_consumption"] / sheet["hydrogen_consumption"]
    return sheet.line("petrol_parity_price", "Petrol parity", "GBP/kg", parity, "The same fuel cost for a distance")


def _payback_at_parity(sheet: Sheet, parity: Line) -> None:
    margin = parity * sheet["hydrogen_dispensed"] - sheet["operating_cost"]
    margin = sheet.line("margin_at_parity", "Sales at that price, less operating cost", "GBP/yr", margin)
    years = payback_period(sheet["installed_capital"], margin, sheet["discount_rate"])
    note = "Without a grant; n/a if it never pays back"
    sheet.optional("parity_period", "Payback period at petrol parity", "yr", years, side=1, note=note)
