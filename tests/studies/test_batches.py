"""A batch gives what single runs give, wherever it is evaluated."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlengine
from tests.calc.strategies import CELLS, expressions, numbers
from tests.support import TEMPLATES, cli_json, every_model
from xlengine import models
from xlengine.api.source import read_source
from xlengine.calc import NOTHING, sum_product, where
from xlengine.calc.assumptions import Assumptions
from xlengine.calc.batch import CHUNK, Program
from xlengine.calc.bounds import Bounds
from xlengine.calc.effects import stale_if_edited
from xlengine.calc.evaluate import evaluate
from xlengine.calc.outcome import calculate
from xlengine.studies.base_case import BaseCase, with_values
from xlengine.studies.evaluator import Evaluator
from xlengine.studies.ranges import read_ranges
from xlengine.studies.sampling import Sampler


@pytest.mark.slow
@settings(max_examples=400)
@given(expressions, st.lists(st.tuples(numbers, numbers), min_size=1, max_size=5), numbers)
def test_a_compiled_expression_gives_the_values_of_single_evaluation(expression, samples, held):
    a, b, c = CELLS
    [batch] = Program([expression], [[a], [b]], {c: held}).run(np.array(samples).T)
    singles = [evaluate([expression], {a: x, b: y, c: held})[expression] for x, y in samples]
    assert list(batch) == pytest.approx(singles, rel=1e-12, abs=1e-12, nan_ok=True)


@pytest.mark.slow
@settings(max_examples=600)
@given(expressions, st.lists(st.tuples(numbers, numbers), min_size=1, max_size=5), numbers)
def test_it_does_so_too_with_the_bounds_of_its_samples(expression, samples, held):
    a, b, c = CELLS
    rows = np.array(samples).T
    bounds = [Bounds(min(row), max(row)) for row in rows.tolist()]
    [batch] = Program([expression], [[a], [b]], {c: held}, bounds).run(rows)
    singles = [evaluate([expression], {a: x, b: y, c: held})[expression] for x, y in samples]
    assert list(batch) == pytest.approx(singles, rel=1e-12, abs=1e-12, nan_ok=True)


def test_a_sample_outside_the_bounds_is_never_evaluated():
    a, _, _ = CELLS
    program = Program([a < 2], [[a]], {}, [Bounds(0.0, 1.0)])
    assert program.run(np.array([[0.0, 1.0]])).tolist() == [[1, 1]]
    with pytest.raises(ValueError, match="outside the bounds"):
        program.run(np.array([[0.5, 3.0]]))


def test_an_error_is_not_lost_in_a_product_with_zero_or_in_a_comparison():
    a, b, _ = CELLS
    outputs = [0 * (1 / a), sum_product([a, b], [b, NOTHING]) > 0, where(a > 0, 1 / a, 5) > 1]
    found = Program(outputs, [[a], [b]], {}, [Bounds(0.0, 1.0)] * 2).run(np.array([[0.0, 1.0], [1.0, 1.0]]))
    np.testing.assert_array_equal(found, [[np.nan, 0], [np.nan, np.nan], [1, 0]])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "settings"),
    [
        ("station", {"financing_method": "cash_flow", "debt_share": 0.5, "income_tax_rate": 0.3, "selling_price": 15}),
        ("station", {"financing_method": "cash_flow", "tax_losses": "carried_forward", "income_tax_rate": 0.3}),
        ("power_plant", {}),
        ("pathway", {}),
    ],
)
def test_leaving_out_what_the_ranges_cannot_reach_changes_no_result(model, settings):
    assumptions = read_source(TEMPLATES / f"{model}.xlsx", settings=settings).assumptions
    base = BaseCase(assumptions, assumptions.cases[0])
    ranges = read_ranges(base, None)
    sampler = Sampler(base, ranges.varied, "lhs", seed=3)
    samples = np.hstack([next(sampler.blocks(300)), sampler.values(np.tile([0.0, 1.0], (len(ranges.varied), 1)))])
    whole, bounded = (
        Evaluator(base, ranges.variables, base.outputs(1), bounds)(samples) for bounds in ((), sampler.bounds)
    )
    np.testing.assert_allclose(bounded.values, whole.values, rtol=1e-9, atol=1e-7)
    assert bounded.messages("samples") == whole.messages("samples")


def test_buffers_are_not_mixed_up_across_chunks_or_outputs():
    a, b, _ = CELLS
    shared = a * b + 1
    samples = np.random.default_rng(0).uniform(1, 2, (2, 2 * CHUNK + 5))
    x, y = kept = samples.copy()
    found = Program([shared, shared * shared / (a + b), a, shared - a * 2], [[a], [b]], {}).run(samples)
    assert np.allclose(found, [x * y + 1, (x * y + 1) ** 2 / (x + y), x, x * y + 1 - 2 * x], rtol=1e-14)
    assert (samples == kept).all()


@pytest.mark.slow
@every_model
def test_a_batch_gives_the_same_lines_as_single_runs(model):
    assumptions, rng = Assumptions.built_in(models.load(model)), np.random.default_rng(1)
    for case in (assumptions.cases[0], assumptions.cases[-1]):
        subject = BaseCase(assumptions, case)
        sheet, ranged = subject.sheet, {row.key for row in assumptions.model.ranges}
        # Every live input, and of those that feed a simulation the ones that studies vary.
        stale, cells = stale_if_edited(sheet), dict(sheet.inputs)
        for name in (part.name for part in sheet.model.parts if part.name in sheet.parts):
            cells |= {f"{name}.{key}": cell for key, cell in sheet.parts[name].inputs.items()}
        keys = [key for key, cell in cells.items() if key in ranged or cell.slot not in stale]
        variables = [
            v for key in keys if not (v := subject.variable(key, "")).spec.whole and cells[key].value == v.base
        ]
        samples = np.array([v.base * rng.uniform(0.99, 1, 3) for v in variables])
        samples = np.array(
            [np.where(v.spec.admits(row), row, v.base) for v, row in zip(variables, samples, strict=True)]
        )
        outputs = list(sheet.lines)
        found = Evaluator(subject, variables, outputs)(samples)
        assert found.failures == {} and len(variables) > 10
        for at in range(3):
            changed = with_values(subject.assumptions, dict(zip(variables, samples[:, at], strict=True)))
            single = calculate(changed, changed.cases[0])
            expected = {key: single.values[single.lines[key]] for key in outputs}
            batch = dict(zip(outputs, np.nan_to_num(found.values[:, at], nan=np.nan, posinf=np.nan), strict=True))
            assert batch == pytest.approx(expected, rel=1e-9, abs=1e-5, nan_ok=True)


def test_an_input_that_changes_the_structure_is_swept_by_building_again():
    vary = {"dollar_year": "2004:2030:3", "capacity": "100:200:2"}
    report = xlengine.sweep(TEMPLATES / "station.xlsx", vary=vary)
    for row in report.table.dropna(subset="hydrogen_cost").itertuples():
        settings = {"dollar_year": row.dollar_year, "capacity": row.capacity}
        single = xlengine.run(TEMPLATES / "station.xlsx", cases="smr_100", set=settings)
        assert row.hydrogen_cost == pytest.approx(single.summary.smr_100.hydrogen_cost)
    assert report.to_dict()["failed"] == 2 and "no value for 2030" in report.table.failure.iloc[-1]


@pytest.mark.slow
@every_model
def test_each_study_works_without_flags(model, tmp_path):
    template, output = TEMPLATES / f"{model}.xlsx", ("-o", tmp_path / "study.xlsx")
    assert cli_json("sensitivity", template, *output)["swings"][0]["swing"] > 0
    assert len(cli_json("sweep", template, *output)["rows"]) > 10
    assert cli_json("uncertainty", template, "--samples", 20, *output)["failed"] == 0


@every_model
def test_every_built_in_case_lies_within_its_study_ranges(model):
    declared = models.load(model)
    for case in declared.cases:
        ranges = {
            row.key: row for row in sorted(declared.ranges, key=lambda r: bool(r.case)) if row.case in (None, case)
        }
        values = {key: declared.built_in_value(case, key) for key in ranges if key in declared.inputs}
        outside = [k for k, v in values.items() if v != "auto" and not ranges[k].low <= v <= ranges[k].high]
        if outside:
            assumptions = Assumptions.built_in(declared)
            subject = BaseCase(assumptions, next(one for one in assumptions.cases if one.name == case))
            assert [key for key in outside if subject.is_read(subject.variable(key, ""))] == [], case


def test_a_sweep_lands_on_the_same_side_of_a_rounding_as_a_single_run():
    table = xlengine.sweep(TEMPLATES / "station.xlsx", vary={"capacity": "325:775:2"}, show="dispenser_cost").table
    assert list(table.dispenser_cost / 42_376.5) == pytest.approx([2, 3], rel=1e-5)
