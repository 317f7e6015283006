"""A model's plot as a chart of the cells where its numbers stand."""

from collections.abc import Sequence

from ...calc import Line, Plot, Sheet
from ...calc.inputs import unit_label
from ..drawings import Drawing, Series, Span
from .layout import Layout
from .styles import axis_format, result_format


def drawing(plot: Plot, sheet: Sheet, layout: Layout, title: str = "") -> Drawing:
    def span(cells: Sequence[Line]) -> Span:
        first, last = layout.lines[cells[0]], layout.lines[cells[-1]]
        return Span(first.sheet, first.row, first.column, last.row, last.column)

    def labels(cells: Sequence[Line]) -> Span:
        return span(cells)._replace(left=0, right=0)

    def extent(cells: list[Line]) -> tuple[float, float] | None:
        values = [value for cell in cells if (value := sheet.values[cell]) == value]
        return (min(values), max(values)) if values and min(values) < max(values) else None

    def number_format(cells: list[Line]) -> str:
        unit = cells[0].unit if cells else ""
        if plot.kind == "bars":
            return result_format(unit, (sheet.values[cell] for cell in cells))
        return axis_format(unit, max((abs(sheet.values[cell]) for cell in cells), default=0))

    xs, ys = [x for trace in plot.traces for x in trace.x], [y for trace in plot.traces for y in trace.y]
    return Drawing(
        title or plot.title,
        plot.kind,
        [Series(one.name, span(one.y), span(one.x) if one.x else labels(one.y), look=one.look) for one in plot.traces],
        _dated(plot.x_title, sheet),
        f"{plot.y_title} of each year" if plot.is_nominal else _dated(plot.y_title, sheet),
        number_format(xs) if xs else "",
        number_format(ys),
        from_zero=plot.kind in ("columns", "stacked", "waterfall", "bars")
        and all(sheet.values[cell] >= 0 for cell in ys),
        x_range=extent(xs) if plot.kind in ("lines", "plan") and not plot.may_grow else None,
        y_range=extent(ys) if plot.kind == "plan" else None,
    )


def _dated(title: str, sheet: Sheet) -> str:
    """An axis whose title is a unit of money names its year."""
    return title and (unit_label(title, sheet.dollar_year) or title)
