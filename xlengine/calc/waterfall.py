"""The floating bars of a waterfall, which a workbook draws as stacked columns."""

from .equations import equation
from .functions import maximum, minimum
from .quantity import Number


@equation
def floating_bar(before: Number, after: Number) -> tuple[Number, Number, Number]:
    """A step from one level to the next: its hidden base, and its heights above and below zero.

    >>> floating_bar(5, 8), floating_bar(2, -1)
    ((5.0, 3.0, 0.0), (0.0, 2.0, -1.0))
    """
    low, high = minimum(before, after), maximum(before, after)
    base = maximum(low, 0) + minimum(high, 0)
    return base, maximum(high, 0) - maximum(low, 0), minimum(low, 0) - minimum(high, 0)
