"""One study of several cases, as one report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from ..errors import Fault
from ..workbook.drawings import Span
from ..workbook.findings import Columns, Field, Findings, Tab

MOST_LINES = 18
"""Six colours, each in three kinds of line."""


def combined(reports: Sequence[Findings], names: Sequence[str]) -> Findings:
    """The JSON is that of the first case, with every case's under `cases`. The main tables are joined.

    `names` are those of the cases in words.
    """
    study = reports[0].title
    for report, name in zip(reports, names, strict=True):
        report.title = f"{study}: {name}"
    first = reports[0]
    if len(reports) == 1:
        return first

    def whole_table() -> Iterator[Columns]:
        return chain.from_iterable(report.whole_table() for report in reports if report.whole_table)

    data = first.data | {"cases": {report.data["case"]: report.data for report in reports}}
    needs_csv = any(report.needs_csv for report in reports)
    if "rows" in data:
        data["rows"] = None if needs_csv else [row for report in reports for row in report.data["rows"]]
    tabs = [_numbered(tab, number, report) for number, report in enumerate(reports, 1) for tab in report.tabs]
    if first.curve:
        tabs = [_on_one_chart(reports, names), *(replace(tab, is_workings=True) for tab in tabs)]
    return replace(
        first,
        title=f"{study} of {len(reports)} cases",
        tabs=tabs,
        joined=_joined(reports),
        data=data,
        ok=all(report.ok for report in reports),
        warnings=[warning for report in reports for warning in _of_case(report.warnings, report)],
        notes=[note for report in reports for note in _of_case(report.notes, report)],
        columns=[name for report in reports for name in report.columns],
        whole_table=whole_table if first.whole_table else None,
        needs_csv=needs_csv,
    )


def _of_case(messages: Sequence[Fault], report: Findings) -> Iterator[Fault]:
    """A message about samples has no cell to show whose they are."""
    case = report.data["case"]
    for message in messages:
        is_about_samples = not message.place or message.message.startswith(("With ", "At "))
        is_clear = not is_about_samples or f"'{case}'" in message.message
        yield message if is_clear else message._replace(message=f"Case '{case}': {message.message}")


def _joined(reports: Sequence[Findings]) -> Tab:
    fields = {field.key: field for report in reports for field in report.tabs[0].fields}
    rows = [{"case": report.data["case"], **row} for report in reports for row in report.tabs[0].rows]
    return replace(reports[0].tabs[0], fields=list(({"case": Field("case", "Case")} | fields).values()), rows=rows)


def _on_one_chart(reports: Sequence[Findings], names: Sequence[str]) -> Tab:
    curves = [report.curve.moved(partial(_renamed, number)) for number, report in enumerate(reports, 1) if report.curve]
    lines = [
        curve.series[0]._replace(
            name=name if curve.series[0].name == curve.title else f"{name}; {curve.series[0].name}"
        )
        for curve, name in zip(curves, names, strict=True)
    ]
    ends = [end for curve in curves for end in curve.x_range or ()]
    drawing = replace(curves[0], series=lines[:MOST_LINES], x_range=(min(ends), max(ends)) if ends else None)
    about = reports[0].tabs[0].description + (f" The first {MOST_LINES} cases are drawn." * (len(lines) > MOST_LINES))
    return replace(
        _joined(reports), name="All cases", description=about, drawings=[drawing], verdict="", in_terminal=()
    )


def _numbered(tab: Tab, number: int, report: Findings) -> Tab:
    drawings = [drawing.moved(partial(_renamed, number)) for drawing in tab.drawings]
    title = report.title if tab is report.tabs[0] else f"{report.title}. {tab.title or tab.name}"
    return replace(tab, name=f"{tab.name} {number}", title=title, drawings=drawings)


def _renamed(number: int, span: Span) -> Span:
    return span._replace(sheet=f"{span.sheet} {number}")
