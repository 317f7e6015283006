"""What goes wrong with an analyst's input, and how it is told."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import NamedTuple

OUR_FAULTS = (ImportError, MemoryError, NameError)
"""What no input causes. Code that takes a library's exceptions for bad input must let these through."""


class Fault(NamedTuple):
    """One thing to mend: where it is (`Sheet!A1`, a flag or a file), and its cause and remedy."""

    place: str
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(Exception):
    """The input cannot be used. `faults` lists everything that was found wrong with it."""

    def __init__(self, *faults: Fault) -> None:
        self.faults = tuple(dict.fromkeys(faults))
        super().__init__(*self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class ModelError(Exception):
    """A model is wrongly written, as with a mistyped key."""


def refuse(place: object, message: str) -> InputError:
    """An error that holds one fault, for the caller to raise."""
    return InputError(Fault(str(place), message))


def first_few(names: Sequence[str], most: int, separator: str = ", ") -> str:
    """
    >>> first_few(["a", "b", "c", "d"], most=2)
    'a, b and 2 more'
    """
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return separator.join(names[:most]) + more


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A sentence that offers the known word nearest to a mistyped one."""
    nearest = get_close_matches(word.lower(), list(known), n=1, cutoff=0.6)
    return f"Did you mean '{nearest[0]}'?" if nearest else otherwise
