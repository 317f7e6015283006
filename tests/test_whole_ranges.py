"""Inputs drawn across all that is allowed, in every model: a draw is refused by name, or gives a sound result."""

import math
import random

import numpy as np
import pytest

from tests.support import every_model
from xlengine import InputError, models
from xlengine.calc.assumptions import Assumptions, Case
from xlengine.calc.outcome import calculate, case_warnings
from xlengine.studies.base_case import BaseCase, with_values
from xlengine.studies.evaluator import Evaluator, checks_with_reasons

CASES, DRAWS = 4, 24
REACH = 1000
"""How many times its usual value an input is drawn, where its range has no end."""


def draw(variable, rng):
    """Half the draws are ends of the range; the others are spread over its orders of magnitude."""
    spec, size = variable.spec, abs(variable.base) or 1
    low = next((limit for limit in (spec.at_least, spec.above) if limit is not None), -REACH * size)
    high = low + REACH * size if spec.at_most is None else spec.at_most
    near = variable.base * REACH ** rng.uniform(-1, 1)
    for value in (rng.choice([low, high, rng.uniform(low, high), near]), rng.uniform(low, high), high):
        value = float(round(value)) if spec.whole else value
        if spec.admits(value):
            return value
    return variable.base


def some_case(model, rng):
    """A built-in case, perhaps with one of its choices changed."""
    assumptions, name = Assumptions.built_in(model), rng.choice(list(model.cases))
    choice = rng.choice([spec for spec in model.inputs.values() if spec.choices])
    try:
        return BaseCase(assumptions, Case(name, name).with_values({choice.key: rng.choice(choice.choices)}))
    except InputError:
        return BaseCase(assumptions, Case(name, name))


def assert_sound(sheet):
    model, warnings = sheet.model, " ".join(map(str, case_warnings(sheet)))
    assert all(line.optional or math.isfinite(sheet.values[line]) for line in sheet.cells())
    cost = sheet.values[sheet.lines[model.objective]]
    assert not cost < 0 or f"{model.objective} is negative" in warnings
    unit = sheet.lines[model.objective].unit
    charted = (sheet.existing(*chart.keys) for chart in model.charts)
    parts = [sheet.values[line] for line in next(lines for lines in charted if lines and lines[0].unit == unit)]
    if not math.isnan(cost):
        assert sum(parts) == pytest.approx(cost, rel=1e-9, abs=1e-9 * max(map(abs, parts)))


@pytest.mark.slow
@every_model
def test_each_draw_is_refused_by_name_or_is_sound_and_a_study_says_the_same(model):
    declared, rng, accepted = models.load(model), random.Random(0), 0
    for base in [some_case(declared, rng) for _ in range(CASES)] * (DRAWS // CASES):
        keys = [
            *base.sheet.inputs,
            *(f"{name}.{key}" for name, part in base.sheet.parts.items() for key in part.inputs),
        ]
        keys = [key for key in keys if declared.find_input(key)]
        variables = [base.variable(key, "") for key in rng.sample(keys, rng.choice([1, 2, 3, 8]))]
        values = {variable: draw(variable, rng) for variable in variables}
        outputs = base.outputs(1)
        evaluator = Evaluator(base, variables, outputs)
        row = evaluator(np.array([[value] for value in values.values()]))
        assumptions = with_values(base.assumptions, values)
        drawn = {variable.key: value for variable, value in values.items()}
        try:
            sheet = calculate(assumptions, assumptions.cases[0])
        except InputError as error:
            assert all(len(fault.message) > 30 for fault in error.faults), drawn
            assert row.failed == 1, (drawn, str(error))
            continue
        accepted += 1
        assert_sound(sheet)
        single = [sheet.values[sheet.lines[key]] for key in outputs]
        batch = np.where(np.isfinite(row.values[:, 0]), row.values[:, 0], np.nan)
        assert list(batch) == pytest.approx(single, rel=1e-7, abs=1e-6, nan_ok=True), drawn
        skipped = " ".join(map(str, evaluator.notes))
        failing = [(check, reason) for check, reason in checks_with_reasons(sheet) if sheet.values[check.line] == 0]
        warnings = {reason for check, reason in failing if f"'{check.line.label}'" not in skipped}
        warnings |= {notice.message for notice in sheet.notices if "dollars and restated" not in notice.message}
        assert {warning for warning in row.warnings if "dollars and restated" not in warning} == warnings, drawn
    assert accepted > DRAWS / 4
