"""What every model declares for its statement, its template and its charts."""

from contextlib import suppress

import pytest

from tests.support import every_model, sheet_of
from xlengine import InputError, models
from xlengine.calc.quantity import Given, Line

MOST_ROWS = 46


@pytest.mark.slow
@every_model
def test_each_bill_adds_up_and_the_statement_fits_a_page(model):
    declared = models.load(model)
    for case in declared.cases:
        sheet = sheet_of(model, case)
        before = len(sheet.lines)
        statement = declared.statement(sheet)
        bills = [*statement.bills, statement.breakdown]
        for bill in bills:
            parts = sum(sheet.values[item.cost] for item in bill.items)
            assert parts == pytest.approx(sheet.values[bill.total], rel=1e-9), f"{case}: {bill.title}"
        numbers = [number for bill in bills for item in bill.items for number in item[2:] if number is not None]
        assert all(isinstance(number, Given | Line) for number in (*statement.key_figures, *numbers))
        assert sum(len(bill.items) + 2 for bill in bills) <= MOST_ROWS + len(statement.breakdown.items)
        assert len(statement.key_figures) in (4, 5) and len(statement.breakdown.items) <= 10
        assert len(sheet.lines) == before


def variants(model):
    """Each built-in case, and the first with each word of a main input and with prices that all differ."""
    declared = models.load(model)
    yield from (sheet_of(model, case) for case in declared.cases)
    first = next(iter(declared.cases))
    built_in = {key: declared.built_in_value(first, key) for key in declared.inputs}
    prices = {
        key: value * (1 + number / 1000)
        for number, (key, value) in enumerate(built_in.items())
        if declared.is_price(declared.inputs[key].unit) and isinstance(value, float)
    }
    for key in declared.key_inputs:
        for word in set(declared.inputs[key].choices) - {built_in[key]}:
            with suppress(InputError):
                yield sheet_of(model, first, **prices, **{key: word})


@pytest.mark.slow
@every_model
def test_a_quantity_times_its_unit_cost_is_the_cost(model):
    for sheet in variants(model):
        for item in (item for bill in sheet.model.statement(sheet).bills for item in bill.items):
            if item.quantity is not None and item.unit_cost is not None:
                product = sheet.fixed(item.quantity) * sheet.fixed(item.unit_cost)
                assert product == pytest.approx(sheet.values[item.cost]), f"{sheet.case.name}: {item.cost.key}"


@every_model
def test_inputs_and_cases_are_put_in_words(model):
    declared = models.load(model)
    assert 8 <= len(declared.key_inputs) <= 14
    assert [
        key for key, spec in declared.inputs.items() if not (spec.help.endswith(".") and len(spec.help) <= 190)
    ] == []
    titles = [case.title for case in declared.cases.values()]
    assert all(0 < len(title) <= 32 for title in titles) and len(set(titles)) == len(titles)


@pytest.mark.slow
@every_model
def test_no_chart_has_more_colours_than_the_eye_tells_apart(model):
    declared = models.load(model)
    assert all(len(chart.keys) <= 6 for chart in declared.charts)
    sheets = [sheet_of(model, case) for case in declared.cases]
    assert [plot.title for sheet in sheets for plot in sheet.plots if len(plot.traces) > 6] == []
