"""An outside engine's opinion on some stored results. Every other formula stands as it is stored."""

from collections.abc import Mapping, Sequence

from ..calc.formula import Cell
from ..spreadsheet.engines.recalculation import RESULT_ERRORS, recalculate
from ..spreadsheet.engines.trust import departure, why_never_asked
from ..spreadsheet.files.grid import ErrorValue, Stored
from ..spreadsheet.programs.process import Limits
from .referee import Referee
from .verdicts import AGREES, DIFFERS, UNVERIFIED, Opinion

ROUNDS = 3
"""A cell behind one that the engine gets wrong is asked for again, with that one as it is stored."""


def second_opinions(referee: Referee, limits: Limits, engine: str, cells: Sequence[Cell]) -> dict[Cell, Opinion]:
    original = referee.original
    asked = [
        cell
        for cell in cells
        if referee.is_stored(cell) and cell not in referee.circles and not why_never_asked(original, cell)
    ]
    opinions: dict[Cell, Opinion] = {}
    for _ in range(ROUNDS):
        if not asked:
            break
        frozen = original.formulas.keys() - _with_whole_arrays(referee, asked)
        values = recalculate(original, engine, frozen, [{}], asked, limits)[0]
        opinions |= {cell: _opinion(referee, cell, values[cell]) for cell in asked}
        misled = _misled(referee, values, frozen)
        asked = [cell for cell in asked if cell in misled and not _is_settled(referee, cell, opinions[cell])]
        for cell in asked:
            opinions[cell] = Opinion(UNVERIFIED, values[cell], f"{engine} cannot calculate {misled[cell]}, behind it")
    return opinions


def _opinion(referee: Referee, cell: Cell, value: Stored) -> Opinion:
    if not _matches(referee, cell, value):
        return Opinion(UNVERIFIED, value)
    if _own_verdict(referee, cell) != AGREES and (reason := departure(referee.original, cell)):
        return Opinion(UNVERIFIED, value, f"It uses {reason}")
    return Opinion(AGREES, value)


def _matches(referee: Referee, cell: Cell, value: Stored) -> bool:
    """Engines differ in which error they give, so that counts only where our translator knows Excel's."""
    stored = referee.original[cell].value
    if isinstance(stored, ErrorValue) and isinstance(value, ErrorValue) and _own_verdict(referee, cell) != DIFFERS:
        return value == stored or value in RESULT_ERRORS
    return referee.rounding.matches(cell, value)


def _misled(referee: Referee, values: Mapping[Cell, Stored], frozen: set[Cell]) -> dict[Cell, Cell]:
    """The cells that read one for which the engine gave neither the stored result nor a true difference."""
    wrong = {
        cell: cell
        for cell, value in values.items()
        if not _matches(referee, cell, value) and _own_verdict(referee, cell) != DIFFERS
    }
    return referee.original.graph.spread(wrong, barriers=frozen)


def _is_settled(referee: Referee, cell: Cell, opinion: Opinion) -> bool:
    return opinion.verdict == AGREES and _own_verdict(referee, cell) == AGREES


def _own_verdict(referee: Referee, cell: Cell) -> str:
    return referee.opinions[cell].verdict if cell in referee.opinions else UNVERIFIED


def _with_whole_arrays(referee: Referee, cells: Sequence[Cell]) -> set[Cell]:
    arrays = referee.original.arrays
    touched = {(cell.sheet, arrays[cell]) for cell in cells if cell in arrays}
    return {*cells, *(cell for cell, area in arrays.items() if (cell.sheet, area) in touched)}
