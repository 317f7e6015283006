"""What the reports of a goal seek and of a least value share."""

from ..calc.inputs import currency_in
from ..studies.base_case import Measure, Variable
from ..workbook.drawings import Drawing, Series
from ..workbook.findings import Tab
from ..workbook.writing.styles import axis_format, shown
from .wording import typed, with_unit

MOST_OTHERS = 3
"""How many further answers a warning lists."""


def input_in_words(value: float, variable: Variable, output: Measure) -> str:
    """A price is given as it would be typed, and beside that in the result's dollars."""
    text = with_unit(typed(value, variable), variable.measure)
    if variable.price_ratio != 1:
        currency = currency_in(output.unit).replace(currency_in(variable.spec.unit), "")
        money = f"{currency} of {output.year}".strip()
        text += f" ({shown(float(value * variable.price_ratio), variable.spec.unit)} {money})"
    return text


def draw_curve(
    tab: Tab, varied: Measure, output: Measure, size: float, x_range: tuple[float, float] | None = None
) -> None:
    """Every further column against the rising column `input`. `size` is that of a typical output."""
    tab.drawings.append(
        Drawing(
            output.caption,
            "lines",
            [Series(field.label, tab.span(field.key), tab.span("input")) for field in tab.fields[1:]],
            x_title=varied.caption,
            y_title=output.caption,
            x_format=axis_format(varied.unit, tab.rows[-1]["input"]),
            y_format=axis_format(output.unit, size),
            x_range=x_range,
        )
    )
