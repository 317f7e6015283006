"""Where a batch keeps its arrays: a list of registers, of which as few as possible are buffers."""

from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import Any

import numpy as np

from .algebra import Call, Operand
from .calls import calls_in

Fetch = Callable[[list[Any]], Sequence[Any]]
"""Picks some operands out of the registers."""


def writes_in_place(call: Call) -> bool:
    return call.operator is not None and isinstance(call.operator.compute, np.ufunc)


class Registers:
    """The inputs come first, then the buffers, then the constants."""

    def __init__(self, inputs: Sequence[Call], calls: Sequence[Call], outputs: Sequence[Operand]) -> None:
        self.position = {call: position for position, call in enumerate(inputs)}
        self.buffers = 0
        self.constants: list[float] = []
        self._inputs = len(inputs)
        self._give_buffers(calls, kept=set(calls_in(outputs)))

    def fetch(self, operands: Sequence[Operand]) -> Fetch:
        positions = [self._position_of(operand) for operand in operands]
        if len(positions) > 1 and all(isinstance(position, int) for position in positions):
            return itemgetter(*positions)  # the common case, and the fastest
        return lambda registers: [_pick(registers, position) for position in positions]

    def _give_buffers(self, calls: Sequence[Call], kept: set[Call]) -> None:
        """A register is used again once the last call that reads it has run."""
        last_reader = {arg: call for call in calls for arg in calls_in(call.args)}
        # A call that does not write in place may leave an input's own array there, which must not be written into.
        free: dict[bool, list[int]] = {True: [], False: []}
        for call in calls:
            for arg in dict.fromkeys(calls_in(call.args)):
                if last_reader[arg] is call and arg not in kept and self.position[arg] >= self._inputs:
                    free[writes_in_place(arg)].append(self.position[arg])
            if own := free[writes_in_place(call)]:
                self.position[call] = own.pop()
            else:
                self.position[call] = self._inputs + self.buffers
                self.buffers += 1

    def _position_of(self, operand: Operand) -> Any:
        if isinstance(operand, tuple):
            return tuple(map(self._position_of, operand))
        if isinstance(operand, Call):
            return self.position[operand]
        self.constants.append(operand)
        return self._inputs + self.buffers + len(self.constants) - 1


def _pick(registers: list[Any], position: int | tuple[int, ...]) -> Any:
    return registers[position] if isinstance(position, int) else tuple(registers[each] for each in position)
