"""Some of the quotes as findings: their list, the curves through them, charts of both, and what was left out."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..compendium import CATEGORIES, DESTROYED, DOLLAR_YEAR, LEFT_OUT, THESIS, Quote, load
from ..compendium.fits import Family, Fit, Point, by_family, power_law
from ..errors import Fault
from ..workbook.drawings import Drawing, Series
from ..workbook.findings import Field, Findings, Tab

Traces = dict[tuple[str, str], Sequence[Point]]
"""The points of one chart, by each series' name and look."""

_FAMILY = (Field("category", "Category"), Field("technology", "Technology"), Field("origin", "Origin"))
_QUOTE_FIELDS = (
    *_FAMILY, Field("capacity", "Capacity"), Field("capacity_unit", "Unit"), Field("cost", "Cost (USD)", "USD"),
    Field("dollar_year", "Dollar year", "year"), Field("year", "Year of quote", "year"),
    Field("production_volume", "Volume (units/yr)", "count"), Field("pressure", "Pressure (psi)", "count"),
    Field("detail", "Detail"), Field("author", "Author"), Field("table", "Table"), Field("model_use", "Station model"),
    Field("note", "Note"),
)  # fmt: skip
_IN_TERMINAL = ("technology", "origin", "capacity", "capacity_unit", "cost", "year", "production_volume", "table")
_FIT_FIELDS = (
    *_FAMILY, Field("coefficient", "Coefficient (USD)", "USD"), Field("exponent", "Exponent", ""),
    Field("r_squared", "R²", "fraction"), Field("quotes", "Quotes"), Field("min_capacity", "Smallest"),
    Field("max_capacity", "Largest"), Field("capacity_unit", "Unit"), Field("note", "Note"),
)  # fmt: skip
_POINT_FIELDS = (
    Field("chart", "Chart"), Field("series", "Series"), Field("capacity", "Capacity"), Field("capacity_unit", "Unit"),
    Field("cost", "Cost (USD)", "USD"),
)  # fmt: skip
_LEFT_OUT_FIELDS = (Field("table", "Table"), Field("rows", "Rows"), Field("reason", "Why"))

_TECHNOLOGIES = {
    "smr": "SMR", "smr_with_purifier": "SMR with purifier", "psa": "PSA", "mcfc": "MCFC", "pafc": "PAFC", "pem": "PEM",
    "unspecified": "type not given",
}  # fmt: skip
_TRANSCRIBED = "A language model transcribed them from a damaged scan."


def report(quotes: Sequence[Quote], fit_all: bool, filters: Mapping[str, object]) -> Findings:
    """The curves leave out what the station model excludes, unless `fit_all`. `filters` say how these were chosen."""
    is_outlier = {quote: quote.model_use == "excluded" and not fit_all for quote in quotes}
    fitted = by_family(quote for quote in quotes if not is_outlier[quote])
    outliers = by_family(quote for quote in quotes if is_outlier[quote])
    fits = {family: fit for family, points in fitted.items() if (fit := power_law(points))}
    units = {quote.category: quote.capacity_unit for quote in quotes if quote.capacity_unit}

    listed, curves, left_out = _quotes(quotes), _fits(fits, outliers, units), _left_out()
    charts = _charts(_traces(fitted, outliers, fits), units)
    chosen = "; ".join(f"{key} = {value}" for key, value in filters.items() if value is not None)
    return Findings(
        "Equipment and installation quotes",
        [listed, curves, *([charts] if charts.drawings else []), left_out],
        {"quotes": listed.rows, "fits": curves.rows, "left_out": left_out.rows},
        warnings=[] if quotes else [Fault("", "No quote passes all of these filters. Drop or widen one.")],
        facts={"Quotes": f"{THESIS}, chapter 2 and Appendix E. {_TRANSCRIBED}", "Filters": chosen or "None"},
    )


def _quotes(quotes: Sequence[Quote]) -> Tab:
    destroyed = sum(entry.rows for entry in LEFT_OUT if entry.reason == DESTROYED)
    undated = " and ".join(dict.fromkeys(f"Table {quote.table}" for quote in quotes if quote.dollar_year is None))
    dollars = f"in {DOLLAR_YEAR} dollars" + (f" (but {undated} gives no dollar year)" if undated else "")
    is_one_category = len({quote.category for quote in quotes}) == 1
    return Tab(
        "Quotes",
        f"From the tables of {THESIS}, which restates each cost from the year of its quote. Industry means a supplier "
        "or a station's builder; most are not named. 'Station model' marks the quotes behind that model's prices.",
        _QUOTE_FIELDS,
        [quote._asdict() | {"source": quote.source} for quote in quotes],
        verdict=f"{len(quotes)} of the {len(load())} quotes of {THESIS}, {dollars}. {_TRANSCRIBED} "
        f"Rows left out as destroyed: {destroyed}.",
        in_terminal=(*_IN_TERMINAL, "detail" if is_one_category else "category"),
        most_in_terminal=len(quotes),
    )


def _fits(fits: Mapping[Family, Fit], outliers: Mapping[Family, list[Point]], units: Mapping[str, str]) -> Tab:
    rows = []
    for family, fit in fits.items():
        unit = units[family.category]
        notes = [f"Without the {point.capacity:g} {unit} quote" for point in outliers.get(family, ())]
        notes += ["Cost falls with size: do not use"] if fit.exponent <= 0 else []
        rows.append(family._asdict() | fit._asdict() | {"capacity_unit": unit, "note": ". ".join(notes)})
    return Tab(
        "Fits",
        f"Cost in {DOLLAR_YEAR} dollars = coefficient × capacity^exponent, by least squares on the logarithms, "
        "wherever there are quotes of two sizes. Quotes are not brought to one production volume, which in the "
        "literature runs from 1 to 10,000 a year.",
        _FIT_FIELDS,
        rows,
        in_terminal=[field.key for field in _FIT_FIELDS],
        most_in_terminal=len(rows),
    )


def _left_out() -> Tab:
    about = "Rows of the thesis's tables that are not in the compendium. Every other table of quotes is whole."
    rows = [entry._asdict() for entry in LEFT_OUT]
    return Tab("Left out", about, _LEFT_OUT_FIELDS, rows, in_terminal=[field.key for field in _LEFT_OUT_FIELDS])


def _traces(
    fitted: Mapping[Family, list[Point]], outliers: Mapping[Family, list[Point]], fits: Mapping[Family, Fit]
) -> dict[tuple[str, str], Traces]:
    """A chart for each category and technology that has a curve."""
    charts: dict[tuple[str, str], Traces] = {family[:2]: {} for family in fits}
    for family in sorted(family for family in fitted if family[:2] in charts):
        traces, name = charts[family[:2]], family.origin.capitalize()
        traces[name, "points"] = fitted[family]
        if fit := fits.get(family):
            # On logarithmic axes a power law is straight, so its ends are enough.
            ends = [fit.at(fit.min_capacity), fit.at(fit.max_capacity)]
            traces[f"{name}: {fit.coefficient:,.0f} × capacity^{fit.exponent:.4f}", "line"] = ends
    for family in (family for family in outliers if family[:2] in charts):
        charts[family[:2]]["Not fitted", "points"] = outliers[family]
    return charts


def _charts(charts: Mapping[tuple[str, str], Traces], units: Mapping[str, str]) -> Tab:
    rows: list[dict[str, Any]] = []
    tab = Tab(
        "Charts",
        "Cost against size, on logarithmic axes. The points stand below the charts.",
        _POINT_FIELDS,
        rows,
        prints_rows=False,
    )
    for (category, technology), traces in charts.items():
        title, unit = f"{CATEGORIES[category]}, {_TECHNOLOGIES.get(technology, technology)}", units[category]
        series = []
        for (name, look), points in traces.items():
            first = len(rows)
            rows += [{"chart": title, "series": name, "capacity_unit": unit, **point._asdict()} for point in points]
            series.append(Series(name, tab.span("cost", first), tab.span("capacity", first), look))
        sizes, costs = zip(*(point for points in traces.values() for point in points), strict=True)
        tab.drawings.append(
            Drawing(
                title, "points", series, f"Capacity ({unit})", f"Cost ({DOLLAR_YEAR} USD)", "General", "#,##0",
                log_x=True, log_y=True, x_range=_decades(sizes), y_range=_decades(costs),
            )
        )  # fmt: skip
    return tab


def _decades(values: Iterable[float]) -> tuple[float, float]:
    """The powers of ten around some values. Left alone, a logarithmic axis starts at 1."""
    logarithms = [math.log10(value) for value in values]
    return 10.0 ** (math.ceil(min(logarithms) - 1e-9) - 1), 10.0 ** (math.floor(max(logarithms) + 1e-9) + 1)
