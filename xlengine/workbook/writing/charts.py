"""Native charts, drawn from cells."""

from collections.abc import Sequence
from typing import Any

from ...calc.formula import column_letters, quote_sheet
from ..drawings import Drawing, Series, Span
from .canvas import Page
from .excel_limits import MOST_SERIES, BeyondExcel
from .styles import GREY, NAVY, PALETTE, RULE

NARROWEST, WIDEST, GAP, MARGIN, ROW_PIXELS = 480, 1000, 8, 12, 20  # pixels
ROWS = 18
"""The rows of standard height that a chart covers, with a margin."""


_KINDS: dict[str, dict[str, str]] = {
    "columns": {"type": "column"},
    "clustered": {"type": "column"},
    "histogram": {"type": "column"},
    "stacked": {"type": "column", "subtype": "stacked"},
    "waterfall": {"type": "column", "subtype": "stacked"},
    "shares": {"type": "column", "subtype": "percent_stacked"},
    "bars": {"type": "bar"},
    "stacked bars": {"type": "bar", "subtype": "stacked"},
    "shares bars": {"type": "bar", "subtype": "percent_stacked"},
    "clustered bars": {"type": "bar"},
    "tornado": {"type": "bar"},
    "lines": {"type": "scatter", "subtype": "straight"},
    "plan": {"type": "scatter", "subtype": "straight"},
    "points": {"type": "scatter"},
}
_LINE_COLOURS = tuple(PALETTE[at] for at in (0, 2, 3, 4, 1, 5))
_DASHES = ("solid", "dash", "round_dot")
"""Once the colours are used up."""
_WATERFALL = {"total": NAVY, "part": PALETTE[1], "rise": "#B5533C", "fall": "#3E9B7A"}
_FONT = {"name": "Calibri", "size": 9, "color": "#333333"}
_PLAN_AREA = {"x": 0.09, "y": 0.12, "width": 0.7, "height": 0.74}


def draw_all(page: Page, row: int, drawings: Sequence[Drawing], rows: int = ROWS) -> int:
    """Charts across the page, two abreast where it is wide enough. It gives the first free row below them."""
    abreast = _abreast(page, len(drawings))
    width = min(max(page.pixels // abreast - GAP, NARROWEST), WIDEST)
    for number, drawing in enumerate(drawings):
        top, left = row + number // abreast * rows, number % abreast * (width + GAP)
        _draw(page, top, drawing, left, width, rows * ROW_PIXELS - MARGIN)
    return row + rows_for(page, len(drawings), rows)


def rows_of_one(drawings: Sequence[Drawing]) -> int:
    """How many rows each chart needs, so that every lying bar keeps its label."""
    spans = (one.series[0].y for one in drawings if _KINDS[one.kind]["type"] == "bar")
    return rows_for_bars(max((1 + max(one.bottom - one.top, one.right - one.left) for one in spans), default=0))


def rows_for_bars(bars: int) -> int:
    return max(ROWS, 6 + round(1.25 * bars))


def draw_beside_rows(page: Page, drawing: Drawing, column: int, width: int, row_pixels: int) -> None:
    """Bars in line with the rows that they show, whose labels serve as theirs."""
    [series] = drawing.series
    chart, hidden = (
        page.canvas.book.add_chart(_KINDS["bars"]),
        {"visible": False, "major_gridlines": {"visible": False}},
    )
    cells = {"values": _reference(series.y), "categories": _reference(series.x or series.y)}
    chart.add_series(cells | {"name": _literal(series.name), "fill": {"color": PALETTE[1]}, "gap": 35})
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    chart.set_y_axis(hidden | {"reverse": True})
    chart.set_x_axis(hidden | ({"min": 0} if drawing.from_zero else {}))
    chart.set_plotarea({"layout": {"x": 0.02, "y": 0.001, "width": 0.97, "height": 0.998}, "fill": {"none": True}})
    chart.set_chartarea({"border": {"none": True}, "fill": {"none": True}})
    chart.set_size({"width": width, "height": row_pixels * (series.y.bottom - series.y.top + 1)})
    page.sheet.insert_chart(series.y.top, column, chart, {"object_position": 2, "description": drawing.title})


def rows_for(page: Page, charts: int, rows: int = ROWS) -> int:
    return -(-charts // _abreast(page, charts)) * rows


def _abreast(page: Page, charts: int) -> int:
    return 2 if charts > 1 and page.pixels >= 2 * (NARROWEST + GAP) else 1


def _draw(page: Page, row: int, drawing: Drawing, left: int, width: int, height: int) -> None:
    """Put a chart at a row, `left` pixels from the page's edge."""
    kind = drawing.kind
    chart = page.canvas.book.add_chart(_KINDS[kind])
    if len(drawing.series) > MOST_SERIES:
        raise BeyondExcel(f"The chart '{drawing.title}' has over {MOST_SERIES} series")
    for number, series in enumerate(drawing.series):
        cells = {"values": _reference(series.y)} | ({"categories": _reference(series.x)} if series.x else {})
        chart.add_series(cells | _look(series, number, drawing))
    chart.set_title({"name": _literal(drawing.title), "name_font": _FONT | {"size": 12, "bold": True, "color": NAVY}})
    hidden = [at for at, series in enumerate(drawing.series) if series.look == "hidden"]
    legend = {"position": "right" if kind == "plan" else "bottom", "font": _FONT, "delete_series": hidden}
    chart.set_legend(legend if len(drawing.series) > 1 and kind != "waterfall" else {"none": True})

    x_range, y_range = _to_scale(drawing, width, height) if kind == "plan" else (drawing.x_range, drawing.y_range)
    across = _axis(drawing.x_title, drawing.x_format, drawing.log_x, x_range) | {"label_position": "low"}
    values = _axis(drawing.y_title, drawing.y_format, drawing.log_y, y_range) | {"label_position": "low"}
    values |= {"major_gridlines": {"visible": kind not in ("plan", "bars"), "line": {"color": RULE, "width": 0.5}}}
    if drawing.from_zero:
        values["min"] = 0  # a bar on a cut axis overstates a difference
    if _KINDS[kind]["type"] == "bar":
        chart.set_y_axis(across | {"reverse": True, "interval_unit": 1})
        unmarked = {
            "label_position": "none",
            "line": {"none": True},
            "major_tick_mark": "none",
        }  # its bars bear numbers
        chart.set_x_axis(values | (unmarked if kind == "bars" else {"label_position": "high"}))
    else:
        chart.set_x_axis(across)
        chart.set_y_axis(values)
    if kind == "plan":
        chart.set_plotarea({"layout": _PLAN_AREA})
    chart.set_chartarea({"border": {"color": RULE}})
    chart.show_hidden_data()  # its cells may be in a closed group
    chart.set_size({"width": width, "height": height})
    placing = {"x_offset": left, "y_offset": 6, "object_position": 2, "description": drawing.title}
    page.sheet.insert_chart(row, 0, chart, placing)


def _reference(span: Span) -> str:
    """Written here because XlsxWriter does not quote a sheet that is called TRUE."""
    first, last = (f"${column_letters(column)}${row + 1}" for row, column in (span[1:3], span[3:]))
    return f"={quote_sheet(span.sheet)}!{first}:{last}"


def _look(series: Series, number: int, drawing: Drawing) -> dict[str, Any]:
    options: dict[str, Any] = {"name": _literal(series.name)}
    is_scatter = _KINDS[drawing.kind]["type"] == "scatter"
    colours = _LINE_COLOURS if is_scatter or drawing.kind in ("tornado", "clustered", "clustered bars") else PALETTE
    colour = _WATERFALL.get(series.look) or colours[number % len(colours)]
    if is_scatter and (series.look or drawing.kind) == "points":
        marker = {"type": "circle", "size": 6, "fill": {"color": colour}, "border": {"color": colour}}
        return options | {"marker": marker, "line": {"none": True}}
    if is_scatter:
        line = {"color": colour, "width": 1.25 if drawing.kind == "plan" else 1.75}
        line["dash_type"] = _DASHES[number // len(colours) % len(_DASHES)]
        return options | {"line": line, "marker": {"type": "none"}}
    options |= {"fill": {"none": True} if series.look == "hidden" else {"color": colour}, "invert_if_negative": False}
    options["gap"] = 5 if drawing.kind == "histogram" else 55
    if drawing.kind == "tornado":
        options["overlap"] = 100
    if drawing.kind == "bars":
        options["data_labels"] = {"value": True, "font": _FONT, "num_format": drawing.y_format or None}
    return options


def _axis(title: str, shown: str, is_log: bool, limits: tuple[float, float] | None) -> dict[str, Any]:
    axis: dict[str, Any] = {"num_font": _FONT, "line": {"color": GREY}, "major_gridlines": {"visible": False}}
    if title:
        axis |= {"name": _literal(title), "name_font": _FONT | {"bold": False}}
    if shown:
        axis["num_format"] = shown
    if is_log:
        axis |= {"log_base": 10, "crossing": "min"}
    return axis | ({"min": limits[0], "max": limits[1]} if limits else {})


def _to_scale(drawing: Drawing, width: int, height: int) -> tuple[tuple[float, float], tuple[float, float]]:
    """Axis limits at which a unit is as long across as it is up."""
    assert drawing.x_range and drawing.y_range
    (left, right), (bottom, top) = drawing.x_range, drawing.y_range
    pixels_across, pixels_up = width * _PLAN_AREA["width"], height * _PLAN_AREA["height"]
    per_pixel = 1.05 * max((right - left) / pixels_across, (top - bottom) / pixels_up) or 1
    return (left, left + per_pixel * pixels_across), (bottom, bottom + per_pixel * pixels_up)


def _literal(text: str) -> str:
    """XlsxWriter takes a name that looks like `=Sheet!A1` for a reference."""
    return text.replace("!", "ǃ") if "!" in text else text
