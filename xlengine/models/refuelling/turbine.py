"""The wind turbine: the analyst's power curve, or the built-in cubic one."""

from itertools import pairwise

from ...calc import CASE_COLUMN, Input, Quantity, Sheet, Table
from ...weather.inputs import require_turbine_speeds

POWER_CURVE = Table(
    "Power curve",
    "A turbine's output by rising wind speed, in place of the built-in curve. It gives nothing below the first row or "
    "above the last, so end at the cut-out speed. An empty case means every case.",
    (
        CASE_COLUMN,
        Input("wind_speed", "Wind speed", "m/s", at_least=0, help="The speed at the hub."),
        Input("power", "Power", "kW", at_least=0, help="The turbine's output at that speed."),
    ),
)


def read(sheet: Sheet) -> tuple[tuple[list[float], list[float]] | None, dict[str, Quantity]]:
    """The analyst's power curve as speeds [m/s] and powers [kW], and the inputs that the simulation needs.

    With no rows on the sheet the curve is None, and the inputs are those of the built-in curve.
    """
    rows = sheet.rows(POWER_CURVE)
    if not rows:
        require_turbine_speeds(sheet)
        return None, {key: sheet[key] for key in ("turbine_power", "cut_in_speed", "rated_speed", "cut_out_speed")}
    if len(rows) == 1:
        raise rows[0].fault("wind_speed", "A power curve needs at least two rows. Add the others, or clear this one.")
    for before, row in pairwise(rows):
        if row.fixed("wind_speed") <= before.fixed("wind_speed"):
            raise row.fault("wind_speed", "The speeds of a case's power curve must rise. Sort them, each once.")
    return ([row.fixed("wind_speed") for row in rows], [row.fixed("power") for row in rows]), {}
