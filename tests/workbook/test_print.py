"""What a reader of the printed workbook must get: whole charts, every input that counts, and true units."""

import openpyxl
import pytest
from openpyxl.utils import range_boundaries

import xlengine
from tests.support import TEMPLATES, cells_of, needs_libreoffice, through_libreoffice
from xlengine.workbook.writing.styles import input_format, shown

FINANCED = {"financing_method": "cash_flow", "currency": "EUR"}


def texts(path, sheet):
    return [content.text for cell, content in cells_of(path).items() if cell.sheet == sheet]


def hidden_rows(path):
    sheet = openpyxl.load_workbook(path)["Assumptions"]
    return {cell.value for cell in sheet["A"] if cell.value and sheet.row_dimensions[cell.row].hidden}


@pytest.mark.slow
@pytest.mark.parametrize("model", ["station", "power_plant"])
def test_the_charts_of_a_wide_report_end_within_its_print_area(model, tmp_path):
    xlengine.uncertainty(TEMPLATES / f"{model}.xlsx", samples=200, output=tmp_path / "report.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "report.xlsx").worksheets[0]
    last = range_boundaries(sheet.print_area.partition("!")[2])[2] if sheet.print_area else sheet.max_column
    assert len(sheet._charts) == 2 and all(chart.anchor.to.col < last for chart in sheet._charts)


def test_a_long_table_below_a_chart_repeats_its_header(tmp_path):
    xlengine.sweep(TEMPLATES / "storage.xlsx", vary={"discount_rate": "0.05:0.1:60"}, output=tmp_path / "report.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "report.xlsx").worksheets[0]
    assert sheet.cell(int(sheet.print_title_rows.rpartition("$")[2]), 1).value == "Case"


@pytest.mark.slow
@needs_libreoffice
def test_libreoffice_closes_only_the_groups_that_are_not_used(tmp_path):
    result = tmp_path / "result.xlsx"
    xlengine.run(TEMPLATES / "station_700bar.xlsx", cases="bus_depot", output=result)
    [saved] = through_libreoffice(result)
    assert hidden_rows(saved) == hidden_rows(result)
    assert "debt_share" in hidden_rows(saved) and "price_index" not in hidden_rows(saved)


@pytest.mark.slow
@pytest.mark.parametrize(("model", "case"), [("storage", "aquifer"), ("solar", "central"), ("delivery", "pipeline")])
def test_a_result_in_euros_shows_no_other_currency(model, case, tmp_path):
    xlengine.run(TEMPLATES / f"{model}.xlsx", cases=case, set=FINANCED, output=tmp_path / "result.xlsx")
    for sheet in ("Summary", f"{case} cash flow"):
        words = " ".join(texts(tmp_path / "result.xlsx", sheet))
        assert "EUR" in words and "USD" not in words


@pytest.mark.slow
def test_a_pathway_says_whose_cash_flow_it_shows_and_what_its_stages_note(tmp_path):
    xlengine.run(TEMPLATES / "pathway.xlsx", cases="cars", output=tmp_path / "result.xlsx")
    assert texts(tmp_path / "result.xlsx", "cars production cash flow")[0] == "Grid to cars, production: cash flow"
    assert any(text.startswith("Note on delivery: The prices") for text in texts(tmp_path / "result.xlsx", "cars"))


@pytest.mark.parametrize(
    ("unit", "values", "expected"),
    [
        ("", [76.0, 77.8], "#,##0.0#####"),
        ("USD/kWh", [0.084063639398, 0.083], "#,##0.00#####"),
        ("USD", [40_612_000.000000004], "#,##0"),
        ("Pa s", [8.6e-6], "General"),
        ("year", [2022.0], "General"),
    ],
)
def test_inputs_share_their_decimals_and_show_about_six_figures(unit, values, expected):
    assert input_format(unit, values) == expected


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [(0.08, "USD/kWh", "0.08"), (0.068431, "USD/kWh", "0.06843"), (8.1003, "kg", "8.100")],
)
def test_a_round_result_is_not_padded_with_zeros(value, unit, expected):
    assert shown(value, unit) == expected
