import pytest

from tests.support import sheet_of
from xlengine.calc.assumptions import Assumptions, Case, Entry
from xlengine.calc.outcome import calculate
from xlengine.models.solar import MODEL


def rows_of(sheet):
    """Each row of the statement by its label, once every bill is seen to add up."""
    statement = MODEL.statement(sheet)
    rows = {}
    for bill in (*statement.bills, statement.breakdown):
        assert sum(sheet.values[item.cost] for item in bill.items) == pytest.approx(sheet.values[bill.total]), (
            bill.title
        )
        for item in bill.items:
            rows.setdefault(item.label or item.cost.label, item)
            if item.unit_cost is not None:
                assert sheet.fixed(item.quantity * item.unit_cost) == pytest.approx(sheet.values[item.cost])
    return rows


def test_the_statement_follows_a_layout_a_dollar_year_and_extra_items():
    assumptions = Assumptions.built_in(MODEL)
    extras = [("Salt caverns", "capital", 3e8), ("Permits", "capital", 1e7), ("Trucking", "yearly", 2e7)]
    assumptions.tables["Extra items"] = [
        {"label": Entry(label), "kind": Entry(kind), "amount": Entry(amount)} for label, kind, amount in extras
    ]
    values = {"layout": "imported_pv", "off_peak_hours": 8, "dollar_year": 2020, "module_capital": 1e9}
    sheet = calculate(assumptions, Case("central", "central").with_values(values))
    rows = rows_of(sheet)
    assert [sheet.values[rows[label].cost] for label, _, _ in extras] == [3e8, 1e7, 2e7]
    assert "Inverters" in rows and "Pipeline" not in rows
    assert MODEL.statement(sheet).breakdown.items[-1].label == "Extra items"
    assert sheet.values[rows["Off-peak power for electrolysis"].unit_cost] > 0.03


@pytest.mark.parametrize(
    ("case", "key", "label", "hidden"),
    [
        ("central", "pv_capital", "PV plant", "Land"),
        ("central", "city_gate_capital", "City gates and containers", "City gate depots"),
        ("import_grid", "grid_supply_cost", "Grid electricity for electrolysis", "Off-peak power for electrolysis"),
    ],
)
def test_a_typed_subtotal_stands_in_place_of_its_items(case, key, label, hidden):
    sheet = sheet_of("solar", case, **{key: 1e9})
    rows = rows_of(sheet)
    assert sheet.values[rows[label].cost] == 1e9 and hidden not in rows


def test_a_typed_price_of_pv_electricity_has_a_row_of_its_own():
    sheet = sheet_of("solar", "central", pv_electricity_cost=0.03)
    assert sheet.values[rows_of(sheet)["PV electricity as priced, less its cost"].cost] < 0


def test_a_typed_yearly_cost_shows_no_price():
    assert rows_of(sheet_of("solar", "central", pv_upkeep=5e7))["Upkeep of the PV plant"].unit_cost is None
