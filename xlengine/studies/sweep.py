"""A sweep: every combination of a few variables' values."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..calc.batch import Array
from ..calc.bounds import Bounds
from ..errors import Fault, refuse
from .answer import Answer
from .base_case import MANY, BaseCase, Measure, Variable
from .evaluated import Evaluated
from .evaluator import Evaluator
from .ranges import VARY, Range, Ranges
from .workers import Workers

MOST_ROWS = 20_000_000
BLOCK = 2**17
USUAL_VARIABLES = 2


@dataclass(kw_only=True)
class Sweep(Answer):
    variables: list[Variable]
    axes: list[Array]
    """Each variable's values. The last changes fastest."""
    outputs: list[Measure]
    """The objective first."""
    main_outputs: list[str]
    evaluated: Evaluated

    def table(self) -> Iterator[dict[str, Any]]:
        variables = [variable.key for variable in self.variables]
        return self.evaluated.table(self.case, variables, [output.key for output in self.outputs], _blocks(self.axes))


def first_few(ranges: Ranges) -> Ranges:
    """A grid of all the Studies sheet's rows would be far too large."""
    kept, others = ranges.varied[:USUAL_VARIABLES], ranges.varied[USUAL_VARIABLES:]
    note = Fault("", f"The first {len(kept)} of {len(ranges.varied)} ranges are swept. {VARY} chooses others.")
    return replace(ranges, varied=kept, notes=[*ranges.notes, note]) if others else ranges


def sweep(base: BaseCase, ranges: Ranges, workers: Workers) -> Sweep:
    ranges.require_allowed()
    asked = math.prod(one.points for one in ranges.varied)
    if asked > MOST_ROWS:
        raise refuse(VARY, f"That makes {asked:,} rows, and the limit is {MOST_ROWS:,}. Take fewer points.")
    axes = [_axis(one) for one in ranges.varied]
    count = math.prod(map(len, axes))
    outputs = base.outputs(count)
    evaluator = Evaluator(
        base, ranges.variables, outputs, [Bounds(float(axis.min()), float(axis.max())) for axis in axes]
    )
    evaluated = workers.evaluate(evaluator, _blocks(axes), count)
    notes = [*base.notes, *ranges.all_notes, *evaluator.notes]
    if count < asked:
        notes.append(Fault(VARY, f"There are {count:,} rows and not {asked:,}, since whole numbers would repeat."))
    return Sweep(
        case=base.name,
        variables=ranges.variables,
        axes=axes,
        outputs=[base.measure(key) for key in outputs],
        main_outputs=base.outputs(MANY + 1),
        evaluated=evaluated,
        warnings=[*base.warnings, *ranges.warnings, *base.new_messages(evaluated.messages("rows"))],
        notes=notes,
    )


def _axis(one: Range) -> Array:
    points = np.linspace(one.low, one.high, one.points)
    if one.variable.spec.whole:
        return np.array(list(dict.fromkeys(np.floor(points + 0.5))))
    # Twelve figures between the ends, so that a step of 0.1 lands on 0.3.
    digits = 12 - math.ceil(math.log10(max(abs(one.low), abs(one.high)) or 1))
    points[1:-1] = np.round(points[1:-1], digits)
    return points


def _blocks(axes: Sequence[Array]) -> Iterator[Array]:
    shape = tuple(map(len, axes))
    count = math.prod(shape)
    for start in range(0, count, BLOCK):
        positions = np.unravel_index(np.arange(start, min(start + BLOCK, count)), shape)
        yield np.array([axis[position] for axis, position in zip(axes, positions, strict=True)])
