"""The least value of an output as a sentence, and a chart of the output around it."""

import math

import numpy as np

from ..calc import FRACTION
from ..errors import Fault
from ..studies.minimise import Minimum
from ..workbook.findings import Field, Findings, Tab, number
from .searches import MOST_OTHERS, draw_curve, input_in_words
from .wording import with_unit


def report(found: Minimum) -> Findings:
    variable, least = found.variable, found.least
    status, verdict = _verdict(found)
    tab = _curve(found)
    tab.verdict = verdict
    data = {
        "case": found.case,
        "key": variable.key,
        "output_key": found.output.key,
        "status": status,
        "value": least.input if least else None,
        "input_dollar_year": variable.year,
        "value_restated": least.input * variable.price_ratio if least else None,
        "dollar_year": found.output.year,
        "achieved": least.output if least else None,
        "at_end": bool(found.end),
        "other_dips": [{"value": dip.input, "achieved": dip.output} for dip in found.other_dips],
        "message": verdict,
    }
    warnings = [*found.warnings, *(Fault("--for", doubt) for doubt in _doubts(found))]
    return Findings("Least value", [tab], data, ok=least is not None, warnings=warnings, notes=found.notes)


def _verdict(found: Minimum) -> tuple[str, str]:
    key, output = found.variable.key, found.output.key
    if least := found.least:
        verdict = f"Least: {output} is {_output(least.output, found)} at {key} = {_input(least.input, found)}."
        if math.isfinite(found.own_output):
            verdict += f" The case has {_output(found.own_output, found)} at {_input(found.variable.base, found)}."
        return "solved", verdict
    inputs, outputs = found.searched
    ends = f"from {key} = {_input(inputs[0], found)} to {_input(inputs[-1], found)}"
    if np.isnan(outputs).all():
        return "out_of_range", f"No answer in range: {ends}, {output} has no value."
    return "flat", f"No answer: {ends}, {output} stays at {_output(np.nanmin(outputs), found)}."


def _doubts(found: Minimum) -> list[str]:
    output, doubts = found.output.key, []
    if found.end == "edge":
        doubts.append(f"The least value lies next to values of {found.variable.key} at which {output} has none.")
    elif found.end:
        end = found.searched.inputs[0 if found.end == "lower" else -1]
        doubts.append(
            f"The least value lies at the {found.end} end of the range searched, {_input(end, found)}, so {output} may "
            "be lower beyond it. --between sets the range."
        )
    if found.level:
        first, last = (_input(value, found) for value in found.level)
        doubts.append(f"The answer is not the only one: {output} is as low at {first} and at {last}.")
    if found.other_dips:
        listed = "; ".join(
            f"{_output(dip.output, found)} at {_input(dip.input, found)}" for dip in found.other_dips[:MOST_OTHERS]
        )
        doubts.append(
            f"The scan found {found.dip_count:,} dips, and a narrow one can be missed. The next lowest: {listed}. "
            "A narrower --between looks more closely."
        )
    return doubts


def _input(value: float, found: Minimum) -> str:
    return input_in_words(value, found.variable, found.output)


def _output(value: float, found: Minimum) -> str:
    return with_unit(f"{value * 100:.7g}%" if found.output.unit == FRACTION else f"{value:,.7g}", found.output)


def _curve(found: Minimum) -> Tab:
    varied, output, least = found.variable.measure, found.output, found.least
    curve = dict(zip(*(values.tolist() for values in found.nearby), strict=True))
    fields = [Field("input", varied.caption, varied.unit), Field("output", output.caption, output.unit)]
    if least:
        curve[least.input] = least.output
        fields.append(Field("least", "Least value", output.unit))
    inputs = sorted(curve)
    rows = [{"input": x, "output": number(curve[x])} | ({"least": least.output} if least else {}) for x in inputs]
    tab = Tab("Least value", "The output around the answer, with all else as in the case.", fields, rows)
    draw_curve(tab, varied, output, abs(least.output) if least else 1)
    return tab
