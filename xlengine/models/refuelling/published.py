"""The claims of Nistor et al., whose results are printed only as charts, each turned into a figure."""

from collections.abc import Callable
from pathlib import Path
from statistics import fmean

from ...calc import Published
from ...calc.published import Run

Measure = Callable[[Run], float | None]

CASES = {
    "pem_grid_60_cars": ("pem_grid", {"cars_per_day": 60, "seed_count": 1}),
    "pem_wind_10_cars": ("pem_wind", {"cars_per_day": 10}),
}


def _ratio(top: float | None, bottom: float | None) -> float | None:
    return None if top is None or not bottom else top / bottom


def _ratio_to(case: str, key: str) -> Measure:
    """The figure `key` of another built-in case, over that of the case that is run."""
    return lambda run: _ratio(run(**run.model.cases[case].values)[key], run()[key])


def _share(key: str, of: str) -> Measure:
    return lambda run: _ratio(run()[key], run()[of])


def _mean_spill(run: Run) -> float:
    return fmean(run.figure(key) for key in run().nodes if key.startswith("seeds.wind_spilled"))


MEASURES = {
    "alkaline_over_pem_cost": _ratio_to("alkaline_grid", "hydrogen_cost"),
    "alkaline_over_pem_electricity": _ratio_to("alkaline_grid", "electricity_per_kg"),
    "alkaline_over_pem_with_grant": _ratio_to("alkaline_grid", "hydrogen_cost_with_grant"),
    "hybrid_over_grid_cost": _ratio_to("pem_hybrid", "hydrogen_cost"),
    "hybrid_over_wind_served": _ratio_to("pem_hybrid", "cars_served"),
    "wind_over_grid_cost": _ratio_to("pem_wind", "hydrogen_cost"),
    "wind_over_grid_electricity": _ratio_to("pem_wind", "electricity_per_kg"),
    "wind_over_grid_with_grant": _ratio_to("pem_wind", "hydrogen_cost_with_grant"),
    "with_grant_over_petrol": _share("hydrogen_cost_with_grant", of="petrol_parity_price"),
    "electricity_share": _share("electricity_cost", of="annual_cost"),
    "mean_wind_spilled": _mean_spill,
}

PUBLISHED = Published(Path(__file__).with_suffix(".csv"), CASES, MEASURES)
