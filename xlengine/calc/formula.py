"""An expression written out: as an Excel formula, or in words for a reader."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from . import operators as op
from .quantity import Constant, Given, Line, Operation, Quantity, Range, Written


class Cell(NamedTuple):
    """A cell's address, counting from 0."""

    sheet: str
    row: int
    column: int

    @property
    def a1(self) -> str:
        return f"{column_letters(self.column)}{self.row + 1}"

    def seen_from(self, sheet: str) -> str:
        return self.a1 if sheet == self.sheet else f"{quote_sheet(self.sheet)}!{self.a1}"

    def __str__(self) -> str:
        return f"{self.sheet}!{self.a1}"


@cache
def column_letters(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


@cache
def quote_sheet(name: str) -> str:
    # A short name or one with digits could pass for a value or an address, as TRUE, R or AB12 do.
    plain = name.isascii() and name.isalpha() and len(name) > len("FALSE")
    return name if plain else "'" + name.replace("'", "''") + "'"


class Notation:
    """Writes expressions with no more brackets than Excel and its readers need."""

    def cell(self, node: Given | Line) -> str:
        raise NotImplementedError

    def span(self, nodes: Sequence[Quantity]) -> str | None:
        """The nodes as one range, if they can be written so."""
        raise NotImplementedError

    def sign(self, spelling: str) -> str:
        return spelling

    def number(self, value: float) -> str:
        return str(int(value)) if value.is_integer() and abs(value) < 1e15 else repr(value).upper()

    def typed(self, text: str) -> str:
        """A piece of an analyst's formula."""
        return text

    def write(self, node: Quantity) -> str:
        return self._write(node)[0]

    def condition(self, node: Quantity) -> str:
        return self._write(node, as_condition=True)[0]

    def _write(self, node: Quantity, as_condition: bool = False) -> tuple[str, int]:
        if isinstance(node, (Given, Line)):
            return self.cell(node), op.ATOM
        if isinstance(node, Constant):
            if math.isnan(node.value):
                return '"n/a"', op.ATOM
            return self.number(node.value), op.SUM_LEVEL if node.value < 0 else op.ATOM
        if isinstance(node, Range) and (span := self.span(node.args)):
            return span, op.ATOM
        if isinstance(node, Written):
            return "".join(
                self.typed(piece) if isinstance(piece, str) else self.write(piece) for piece in node.pieces
            ), 0
        if not isinstance(node, Operation):
            raise TypeError("A range must be neighbouring cells, and a step's result needs a line of its own")
        text = self._call(node) if node.operator.level == op.ATOM else self._infix(node)
        if node.operator.logical and not as_condition:
            # SUM skips a cell that holds TRUE, and TRUE is greater than any number.
            return f"IF({self.sign(',').join((text, '1', '0'))})", op.ATOM
        return text, node.operator.level

    def _operand(self, node: Quantity, level: int) -> str:
        text, own_level = self._write(node)
        return text if own_level >= level else f"({text})"

    def _infix(self, node: Operation) -> str:
        operator = node.operator
        if operator is op.NEGATE:
            return "-" + self._operand(node.args[0], op.ATOM)  # Excel reads -a^2 as (-a)^2
        # A loop and not recursion: a sum over a table's rows can be thousands of terms long.
        terms, first = [], node
        while True:
            terms.append(self.sign(first.operator.spelling) + self._operand(first.args[1], operator.level + 1))
            left = first.args[0]
            if not (isinstance(left, Operation) and _continues(left.operator, operator)):
                break
            first = left
        return self._operand(left, op.ATOM if operator is op.POWER else operator.level) + "".join(reversed(terms))

    def _call(self, node: Operation) -> str:
        operator = node.operator
        if operator.takes_ranges:
            parts = self._with_ranges(node.args)
        else:
            conditions = range(len(node.args))[operator.conditions or slice(0)]
            parts = [self._write(arg, at in conditions)[0] for at, arg in enumerate(node.args)]
        comma = self.sign(",")
        pattern = operator.spelling.replace(",", comma)
        return pattern.format(comma.join(parts)) if "{}" in pattern else pattern.format(*parts)

    def _with_ranges(self, args: Sequence[Quantity]) -> list[str]:
        return [self.write(arg) for arg in args]


class ExcelNotation(Notation):
    """Formulas for cells on `sheet`, given where every input and line stands."""

    def __init__(self, locate: Callable[[Given | Line], Cell], sheet: str) -> None:
        self.locate, self.sheet = locate, sheet

    def cell(self, node: Given | Line) -> str:
        return self.locate(node).seen_from(self.sheet)

    def span(self, nodes: Sequence[Quantity]) -> str | None:
        cells = [self.locate(node) for node in nodes if isinstance(node, (Given, Line))]
        if len(cells) < len(nodes) or not any(all(map(test, cells, cells[1:])) for test in (_is_above, _is_left_of)):
            return None
        return f"{cells[0].seen_from(self.sheet)}:{cells[-1].a1}"

    def _with_ranges(self, args: Sequence[Quantity]) -> list[str]:
        runs: list[list[Quantity]] = []
        previous = None
        directions: list[Callable[[Cell, Cell], bool]] = []
        for arg in args:
            cell = self.locate(arg) if isinstance(arg, (Given, Line)) else None
            directions = [test for test in directions if previous and cell and test(previous, cell)]
            if directions:
                runs[-1].append(arg)
            else:
                runs.append([arg])
                directions = [_is_above, _is_left_of]
            previous = cell
        return [(len(run) > 1 and self.span(run)) or self.write(run[0]) for run in runs]


class WordNotation(Notation):
    """Formulas that name their inputs and lines by key."""

    LONGEST_LIST = 8

    def cell(self, node: Given | Line) -> str:
        return node.key

    def span(self, nodes: Sequence[Quantity]) -> str:
        first, last = self.write(nodes[0]), self.write(nodes[-1])
        column, bracket, _ = first.partition("[")
        if bracket and last.startswith(f"{column}["):
            return f"{first[:-1]}…{last.partition('[')[2]}"
        return f"{first} … {last}"

    def sign(self, spelling: str) -> str:
        return {"*": " × ", "^": "^", ",": ", "}.get(spelling, f" {spelling} ")

    def number(self, value: float) -> str:
        return f"{value:.10g}"

    def typed(self, text: str) -> str:
        return text.replace("_xlfn.", "").replace("_xlws.", "")

    def _call(self, node: Operation) -> str:
        if node.operator is op.UNLESS_TYPED:
            return f"{self.write(node.args[1])}, unless typed"
        if node.operator in (op.ROUND_UP, op.ROUND_DOWN):
            return f"{node.operator.spelling.partition('(')[0]}({self.write(node.args[0])})"
        return super()._call(node)

    def _with_ranges(self, args: Sequence[Quantity]) -> list[str]:
        return [self.span(args)] if len(args) > self.LONGEST_LIST else super()._with_ranges(args)


def in_words(line: Line) -> str:
    return "computed step" if line.is_computed else WordNotation().write(line.expression)


def _is_above(upper: Cell, lower: Cell) -> bool:
    return lower == (upper.sheet, upper.row + 1, upper.column)


def _is_left_of(left: Cell, right: Cell) -> bool:
    return right == (left.sheet, left.row, left.column + 1)


def _continues(left: op.Operator, right: op.Operator) -> bool:
    """Whether two operators can follow one another without brackets, as in a - b + c."""
    return left.level == right.level and left in (op.ADD, op.SUBTRACT, op.MULTIPLY, op.DIVIDE)
