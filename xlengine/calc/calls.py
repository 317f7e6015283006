"""A graph as the list of array operations that give its outputs. What does not vary is computed once, beforehand."""

from collections.abc import Iterator, Mapping, Sequence

from .algebra import Algebra, Call, Operand, Scaled, Term
from .evaluate import Values, evaluate
from .quantity import Operation, Quantity, Step, upstream


def compile_calls(
    outputs: Sequence[Quantity], inputs: Mapping[Quantity, Call], values: Values
) -> tuple[list[Call], list[Operand]]:
    """The calls in the order in which they must run, and where each output is found.

    `values` holds what is already known of the nodes that do not vary.
    """
    nodes = upstream(outputs, known=inputs)
    # Rearranging moves the last digit, which must not tip a rounding or a comparison.
    exact = set(upstream(node for node in nodes if _can_be_tipped(node)))
    algebra = Algebra()
    varying: dict[Quantity, Term] = {node: Scaled(call) for node, call in inputs.items()}
    constants = dict(values)

    def term(node: Quantity) -> Term:
        if node in varying:
            return varying[node]
        return constants[node] if node in constants else evaluate([node], constants)[node]

    for node in nodes:
        if any(arg in varying for arg in node.args):
            result = algebra.term(node, [term(arg) for arg in node.args], is_exact=node in exact)
            if isinstance(result, float):  # as when a constant condition has chosen a constant branch
                constants[node] = result
            else:
                varying[node] = result
    results = [algebra.operand(term(node)) for node in outputs]
    return _as_late_as_possible(algebra.calls, results), results


def calls_in(operands: Sequence[Operand]) -> Iterator[Call]:
    for operand in operands:
        if isinstance(operand, tuple):
            yield from calls_in(operand)
        elif isinstance(operand, Call):
            yield operand


def _as_late_as_possible(calls: Sequence[Call], results: Sequence[Operand]) -> list[Call]:
    """The calls that the results need, each just before its use, so that few arrays are held at once."""
    steps_to_end = dict.fromkeys(calls_in(results), 0)
    for call in reversed(calls):
        if call in steps_to_end:
            for arg in calls_in(call.args):
                steps_to_end[arg] = max(steps_to_end.get(arg, 0), steps_to_end[call] + 1)
    return sorted((call for call in calls if call in steps_to_end), key=steps_to_end.__getitem__, reverse=True)


def _can_be_tipped(node: Quantity) -> bool:
    if isinstance(node, Operation):
        return node.operator.jumps and not node.operator.has_margin
    return isinstance(node, Step)
