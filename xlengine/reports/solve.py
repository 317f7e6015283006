"""A goal seek as a sentence, and a chart of the output near the answer."""

import math

import numpy as np

from ..calc import FRACTION
from ..errors import Fault
from ..studies.solve import GoalSeek
from ..workbook.findings import Field, Findings, Tab, number
from .searches import MOST_OTHERS, draw_curve, input_in_words
from .wording import with_unit


def report(found: GoalSeek) -> Findings:
    variable, answer = found.variable, found.answers[0] if found.answers else None
    status, verdict = _verdict(found)
    tab = _curve(found)
    tab.verdict = verdict
    warnings = list(found.warnings)
    if others := found.answers[1:]:
        listed = ", ".join(_input(value, found) for value in others[:MOST_OTHERS])
        listed += " and more" if len(others) > MOST_OTHERS else ""
        warnings.append(Fault("--for", f"This is the answer nearest the case's own value; there are others: {listed}."))
    data = {
        "case": found.case,
        "key": variable.key,
        "output_key": found.output.key,
        "target": found.target,
        "status": status,
        "value": answer,
        "input_dollar_year": variable.year,
        "value_restated": None if answer is None else answer * variable.price_ratio,
        "dollar_year": found.output.year,
        "achieved": found.achieved,
        "message": verdict,
    }
    return Findings("Goal seek", [tab], data, ok=answer is not None, warnings=warnings, notes=found.notes)


def _verdict(found: GoalSeek) -> tuple[str, str]:
    key, output = found.variable.key, found.output.key
    target = f"{found.target * 100:.10g}%" if found.output.unit == FRACTION else f"{found.target:,.10g}"
    target = with_unit(target, found.output)
    if found.answers:
        return "solved", f"Solved: {output} is {target} at {key} = {_input(found.answers[0], found)}."
    if found.jumps:
        jump = found.jumps[0]
        across = f"jumps across {target}, from {jump.at_left:,.7g} to {jump.at_right:,.7g}"
        return "jump", f"No answer: {output} {across}, at {key} = {_input(jump.right, found)}."
    inputs, outputs = found.searched
    known = outputs[~np.isnan(outputs)]
    reach = f"stays between {known.min():,.7g} and {known.max():,.7g}, not {target}" if len(known) else "has no value"
    ends = f"from {_input(inputs[0], found)} to {_input(inputs[-1], found)}"
    return "out_of_range", f"No answer in range: {ends}, {output} {reach}."


def _input(value: float, found: GoalSeek) -> str:
    return input_in_words(value, found.variable, found.output)


def _curve(found: GoalSeek) -> Tab:
    varied, output = found.variable.measure, found.output
    inputs, outputs = (values.tolist() for values in found.nearby)
    rows = [{"input": x, "output": number(y), "target": found.target} for x, y in zip(inputs, outputs, strict=True)]
    fields = [
        Field("input", varied.caption, varied.unit),
        Field("output", output.caption, output.unit),
        Field("target", "Target", output.unit),
    ]
    tab = Tab("Goal seek", "The output near the answer, with all else as in the case.", fields, rows)
    ends = _round_ends(inputs[0], inputs[-1]) if inputs[0] < inputs[-1] else None
    draw_curve(tab, varied, output, abs(found.target), ends)
    return tab


def _round_ends(low: float, high: float) -> tuple[float, float]:
    """An axis counts its ticks from its lower end, so they are only as round as that is."""
    digits = -math.floor(math.log10((high - low) / 2))
    step = 10.0**-digits
    return round(math.floor(low / step) * step, digits), round(math.ceil(high / step) * step, digits)
