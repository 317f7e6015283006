"""Goal seek: the value of one variable at which an output meets a target."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..calc import FRACTION
from ..calc.batch import Array
from ..errors import Fault
from ..workbook.reading.lines import line_input
from .answer import Answer
from .base_case import BaseCase, Measure, Variable
from .ranges import read_number
from .scan import CHART_POINTS, Between, Points, Scan

TOLERANCE = 1e-7
"""A miss of more than this share of the target, or of the output's own size, is a jump and not an answer."""
MOST_CROSSINGS = 10


class Crossing(NamedTuple):
    """Two neighbouring values of the variable, on either side of the target, and the output at each."""

    left: float
    right: float
    at_left: float
    at_right: float


@dataclass(kw_only=True)
class GoalSeek(Answer):
    variable: Variable
    output: Measure
    target: float
    answers: list[float]
    """The one nearest the case's own value first."""
    achieved: float | None
    jumps: list[Crossing]
    searched: Points
    nearby: Points
    """Around the answer, for a chart."""


def solve(base: BaseCase, key: str, output: str, goal: object, between: Between) -> GoalSeek:
    variable, output = base.variable(key, "--for"), base.output(output, "--target")
    target = read_number(goal, line_input(base.lines[output]), "--target")
    scan = Scan(base, variable, output)
    searched = scan.along(scan.inputs(between))
    size = abs(target) or float(np.nan_to_num(abs(base.value(output)))) or 1
    answers, jumps = _answers(searched, target, TOLERANCE * size, scan)

    warnings, achieved = list(base.warnings), None
    if answers:
        achieved = float(scan.outputs_at(np.array(answers[:1]))[0])
        warnings += [*scan.warnings_at(answers[0]), *_doubts(variable, answers[0])]
    centre = answers[0] if answers else jumps[0].right if jumps else variable.base
    nearby = _around(centre, scan, searched.inputs)
    return GoalSeek(
        case=base.name,
        variable=variable,
        output=base.measure(output),
        target=target,
        answers=answers,
        achieved=achieved,
        jumps=jumps,
        searched=searched,
        nearby=Points(nearby, scan.outputs_at(nearby)),
        warnings=warnings,
        notes=[*base.notes, *scan.evaluator.notes],
    )


def _doubts(variable: Variable, answer: float) -> list[Fault]:
    """A cell of somebody's workbook has no allowed range, so an impossible answer is not refused."""
    spec = variable.spec
    passes_whole = spec.unit == FRACTION and variable.base <= 1 < answer and spec.at_most is None
    turns_negative = answer < 0 < variable.base and spec.at_least is None and spec.above is None
    if not (passes_whole or turns_negative):
        return []
    where = "above 100%" if passes_whole else "negative"
    return [Fault("--for", f"The answer makes {variable.key} {where}. If that cannot be, limit it with --between.")]


def _answers(searched: Points, target: float, allowed_miss: float, scan: Scan) -> tuple[list[float], list[Crossing]]:
    """Where the output meets the target, and where it jumps across it. Those nearest the case's own value are first."""
    inputs, outputs = searched
    variable = scan.variable
    misses = outputs - target
    starts = np.flatnonzero(misses[:-1] * misses[1:] < 0)
    crossings = [Crossing(*inputs[start : start + 2], *outputs[start : start + 2]) for start in starts]
    crossings.sort(key=lambda crossing: min(abs(crossing.left - variable.base), abs(crossing.right - variable.base)))
    answers, jumps = [], []
    for wide in crossings[:MOST_CROSSINGS]:
        crossing = _narrowed(wide, target, scan)
        ends = (abs(crossing.at_left - target), crossing.left), (abs(crossing.at_right - target), crossing.right)
        miss, point = min(ends)
        if miss <= allowed_miss:
            answers.append(float(point))
        else:
            jumps.append(crossing)
    answers = answers or inputs[np.abs(misses) <= allowed_miss].tolist()
    return sorted(answers, key=lambda point: abs(point - variable.base)), jumps


def _narrowed(crossing: Crossing, target: float, scan: Scan) -> Crossing:
    """Bisection, which unlike faster methods ends on both sides of a jump."""
    for _ in range(200):
        middle = (crossing.left + crossing.right) / 2
        middle = math.floor(middle) if scan.variable.spec.whole else middle
        if not crossing.left < middle < crossing.right or math.isclose(crossing.left, crossing.right, rel_tol=1e-13):
            break
        value = float(scan.outputs_at(np.array([float(middle)]))[0])
        if math.isnan(value):
            break
        if (value < target) == (crossing.at_left < target):
            crossing = crossing._replace(left=middle, at_left=value)
        else:
            crossing = crossing._replace(right=middle, at_right=value)
    return crossing


def _around(centre: float, scan: Scan, searched: Array) -> Array:
    low, high = sorted((centre, scan.variable.base))
    margin = (high - low) / 3 or abs(centre) / 2 or 1
    points = np.linspace(low - margin, high + margin, CHART_POINTS).clip(searched[0], searched[-1])
    return scan.rounded(points)
