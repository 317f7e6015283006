"""The cases behind the figures of Weinert 2005 that are not among the ten built-in stations."""

from collections.abc import Mapping
from pathlib import Path
from statistics import stdev

from ...calc import Published
from ...calc.inputs import Value
from ...calc.published import Run
from .learning import CLASSES


def _built(times: float) -> dict[str, float]:
    """The comparisons' production volumes of 40 and 4000 mean 10 and 1,000 times today's, in every class."""
    return {f"{name}_future_volume": units.current_volume * times for name, units in CLASSES.items()}


_H2GEN = {"capacity_factor": 0.47, **_built(10)}
# The recovery factor is printed as 14%. That of 11% over 15 years, 13.907%, gives every printed charge.
_NAS = {"capacity_factor": 0.9, "discount_rate": 0.11, "natural_gas_price": 6.5, "electricity_price": 0.07}
_INTERRUPTIBLE = {"electricity_price": 0.065, "demand_charge": 0}

CASES: dict[str, tuple[str, Mapping[str, Value]]] = {
    "smr_100_intensifier": (
        "smr_100",
        {"storage_credit_hours": 7, "cascade_efficiency": 1, "storage_density": 22.6, "cylinders_per_bank": 10},
    ),
    "h2gen_smr_113": ("smr_100", {"capacity": 113, **_H2GEN}),
    "h2gen_smr_565": ("smr_100", {"capacity": 565, **_H2GEN}),
    "nas_smr_480_current": ("smr_100", {"capacity": 480, **_NAS, **_built(10)}),
    "nas_smr_480_future": ("smr_100", {"capacity": 480, "reformer_efficiency": 0.75, **_NAS, **_built(1000)}),
    "nas_el_100_current": ("el_g_100", {"electrolysis_energy": 54.8, **_NAS, **_built(10)}),
    "nas_el_100_future": ("el_g_100", {"electrolysis_energy": 50.2, **_NAS, **_built(1000)}),
    # The thesis sets its 100 kg/day electrolyser beside NAS's of 480. These are ours at NAS's size.
    "nas_el_480_current": ("el_g_100", {"capacity": 480, "electrolysis_energy": 54.8, **_NAS, **_built(10)}),
    "nas_el_480_future": ("el_g_100", {"capacity": 480, "electrolysis_energy": 50.2, **_NAS, **_built(1000)}),
    "refit_smr_100": ("smr_100", {"refit_storage": "yes", "refit_compressor": "yes"}),
    # Appendix E scales to rounded flows, and its large reformer to a volume of ten.
    "quotes_reformer_1000": ("smr_1000", {"reformer_current_volume": 10}),
    "quotes_electrolyzer_100": ("el_g_100", {"rated_flow": 4.17}),
    "quotes_purifier_100": ("smr_100", {"rated_flow": 4.17}),
    "quotes_purifier_1000": ("smr_1000", {"rated_flow": 41.7}),
    # Table 4-11 is a vendor's calculation, whose totals imply a capacity factor of 0.7.
    "stuart_el_30": ("el_g_30", {"hydrogen_equipment_cost": 310_000, "capacity_factor": 0.7}),
    "stuart_el_100": ("el_g_100", {"hydrogen_equipment_cost": 450_000, "capacity_factor": 0.7}),
    "stuart_el_200": (
        "el_g_100",
        {"capacity": 200, "hydrogen_equipment_cost": 600_000, "capacity_factor": 0.7, **_INTERRUPTIBLE},
    ),
    "gasoline_example": ("smr_100", {"hydrogen_cost": 3.35}),
}


def _spread(run: Run, equipment: str) -> float:
    return stdev(run.figure(key) for key in run().nodes if key.startswith(f"{equipment}_quote_"))


MEASURES = {
    "reformer_quotes_deviation": lambda run: _spread(run, "reformer"),
    "electrolyzer_quotes_deviation": lambda run: _spread(run, "electrolyzer"),
    "purifier_quotes_deviation": lambda run: _spread(run, "purifier"),
    "reformer_with_purifier_cost": lambda run: run.total("hydrogen_equipment_cost", "purifier_cost"),
    "gas_per_hydrogen": lambda run: 1 / run.figure("reformer_efficiency"),
}

PUBLISHED = Published(Path(__file__).with_suffix(".csv"), CASES, MEASURES)
