"""`validate` claims no more than it shows."""

import csv
from dataclasses import replace
from itertools import cycle

import pytest

import xlengine
from tests.support import every_published_model
from xlengine import models
from xlengine.audits.validate import figures
from xlengine.calc import BuiltIn, Group, Input, Model, Published, round_up, where
from xlengine.calc.published import Variant
from xlengine.errors import InputError
from xlengine.reports.validate import report


def build(sheet):
    sheet.line("echo", "Echo", "", sheet["stated"])
    sheet.line("plain", "Plain", "", where(sheet["stated"] > 0, sheet["stated"] * 2, sheet["fitted"]))
    sheet.line("rounded", "Rounded", "", round_up(sheet["fitted"] / 100))
    sheet.line("worked_back", "Worked back", "", sheet["inferred"] + 1)
    sheet.line("chosen", "Chosen", "", sheet["stated"] * {"a": 3, "b": 4}[sheet.choice("rule")])


def statuses(tmp_path, *rows):
    table = tmp_path / "published.csv"
    table.write_text("\n".join(["case,key,printed,status,ours", *(f"one,{row}" for row in rows)]))
    inputs = [Input(basis, basis, "", 5, basis) for basis in ("stated", "fitted", "inferred")]
    group = Group("All", *inputs, Input("rule", "Rule", "", "a", "fitted", choices=("a", "b")))
    model = Model("toy", "", "", build, (group,), {"one": BuiltIn("", {})}, {}, "plain", published=Published(table))
    found = list(figures(model))
    return [row["status"] for row in found], report(found).data["verdict"]


def test_each_footing_has_its_own_status(tmp_path):
    found = statuses(tmp_path, "echo,5", "plain,10", "rounded,1", "worked_back,6", "chosen,15")
    assert found == (["echo", "reproduced", "calibrated", "inferred", "calibrated"], "agrees")


def test_a_known_miss_that_drifts_differs(tmp_path):
    assert statuses(tmp_path, "plain,12,unrecovered,10") == (["unrecovered"], "unverified")
    assert statuses(tmp_path, "plain,12,unrecovered,-10") == (["differs"], "differs")
    assert statuses(tmp_path, "plain,12,erratum,10.01") == (["differs"], "differs")


@every_published_model
def test_every_known_miss_is_pinned(model):
    rows = csv.DictReader(models.load(model).published.table.read_text(encoding="utf-8").splitlines())
    assert [row["key"] for row in rows if row["status"] in ("erratum", "unrecovered") and not row.get("ours")] == []


def changed_models(model):
    """The model with each fitted input a fifth higher or lower, and with each other word for a fitted choice."""
    fitted = (spec for spec in model.inputs.values() if spec.basis == "fitted")
    for spec, factor in zip(fitted, cycle((1.2, 0.8))):
        for change in spec.choices or (factor,):

            def new(value, change=change, spec=spec):
                if spec.choices or isinstance(value, str):
                    return change if spec.choices else value
                return round(value * change) if spec.whole else value * change

            groups = [
                Group(group.title, *(replace(s, default=new(s.default)) if s is spec else s for s in group.inputs))
                for group in model.groups
            ]
            cases = {
                name: case._replace(values={k: new(v) if k == spec.key else v for k, v in case.values.items()})
                for name, case in model.cases.items()
            }
            yield spec.key, replace(model, groups=tuple(groups), cases=cases)
    for table in (table for table in model.tables if "basis" in table.specs):
        if (changed := with_fitted_cells_raised(table)).rows != table.rows:
            original, table.__dict__["rows"] = table.rows, changed.rows  # the model's code holds this very table
            try:
                yield table.title, model
            finally:
                table.__dict__["rows"] = original


def with_fitted_cells_raised(table):
    def raised(row):
        basis, _, named = (row[list(table.specs).index("basis")] or "").partition("; fitted: ")
        return tuple(
            value * 1.2 if is_fitted and column.is_number and value and not column.whole else value
            for column, value in zip(table.columns, row, strict=True)
            for is_fitted in [basis == "fitted" or column.key in named.split(", ")]
        )

    return replace(table, rows=tuple(map(raised, table.rows)))


@pytest.mark.slow
@every_published_model
def test_no_fitted_input_moves_a_figure_that_is_called_reproduced(model, tmp_path, monkeypatch):
    declared = models.load(model)
    reproduced = [row for row in xlengine.validate(model).to_dict()["figures"] if row["status"] == "reproduced"]
    table = tmp_path / "reproduced.csv"
    table.write_text("\n".join(["case,key,printed", *(f"{row['case']},{row['key']},1" for row in reproduced)]))
    monkeypatch.setattr(Variant, "_unstated_choices", [])  # only values are compared, and tracing these is slow
    for key, changed in changed_models(declared):
        try:
            found = list(figures(replace(changed, published=declared.published._replace(table=table))))
        except InputError:
            continue  # the case no longer runs, which moves no figure in silence
        assert [row["value"] for row in found] == [row["value"] for row in reproduced], key
