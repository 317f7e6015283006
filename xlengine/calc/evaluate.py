"""The values of one case. As in Excel, an error (here NaN) spreads to all that is calculated from it."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .operators import Operator
from .quantity import Constant, Given, Line, Operation, Quantity, Range, Step, StepResult, upstream

Values = dict[Quantity, Any]


def evaluate(roots: Iterable[Quantity], values: Values | None = None) -> Values:
    """Add the roots and all that they need to `values`. A node that is there already keeps its value."""
    values = {} if values is None else values
    with np.errstate(all="ignore"):
        for node in upstream(roots, known=values):
            values[node] = compute(node, [values[arg] for arg in node.args])
    return values


def compute(node: Quantity, args: list[Any]) -> Any:
    """One node's value, from those of its arguments."""
    if isinstance(node, Operation):
        return apply_to_numbers(node.operator, args)
    if isinstance(node, Line):
        return args[0]
    if not args and isinstance(node, (Given, Constant)):
        return node.value
    if isinstance(node, Range):
        return args
    if isinstance(node, Step):
        return None if any(map(math.isnan, args)) else node.function(**dict(zip(node.names, args, strict=True)))
    if isinstance(node, StepResult):
        if args[0] is None:
            return math.nan
        result = args[0][node.name]
        return _finite(result if node.position is None else result[node.position])
    return args[0]


def apply_to_numbers(operator: Operator, args: Sequence[Any]) -> float:
    if operator.on_floats:
        return _finite(operator.on_floats(*args))
    return math.nan if operator.spreads_an_error(args) else _finite(operator.compute(*args))


def _finite(value: Any) -> float:
    number = float(value) + 0.0  # no negative zero
    return number if math.isfinite(number) else math.nan
