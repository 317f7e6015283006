"""The inputs that describe a record of wind, or make a synthetic one, for every model that follows the weather."""

from ..calc import AUTO, Input, Sheet
from .clocks import LOCAL, UTC
from .record import SPEED_UNITS

# fmt: off
OF_A_RECORD = (
    Input("wind_height", "Height of the measured wind", "m", AUTO, "assumed",
          "As the file says or as is usual for its format, or else the hub's", above=0, at_most=500,
          help="How far above the ground your wind was measured; its speeds are scaled from there to the hub."),
    Input("wind_unit", "Unit of the measured wind", "", AUTO, "assumed",
          "As the file says; give it for a file that does not", choices=(AUTO, *SPEED_UNITS),
          help="The unit of the speeds in your record, for a file that does not name it."),
    Input("weather_clock", "Clock of the measured wind", "", AUTO, "assumed",
          "As the file says; give it for a record that does not", choices=(AUTO, LOCAL, UTC),
          help="Whether your record's times are local or UTC, so that the wind lines up with the site's day."),
    Input("utc_offset", "Site's standard time, ahead of UTC", "h", AUTO, "assumed",
          "As the file says", at_least=-12, at_most=14,
          help="The hours that are added to a record in UTC to give the site's time, without summer time."),
    Input("weather_year", "Year to take from a longer record", "year", AUTO, "assumed",
          "Its first 365 days", at_least=1900, at_most=2200, whole=True,
          help="The calendar year to follow, if your record holds more than one."),
    Input("longest_gap", "Longest gap to bridge", "h", 3, "assumed", "A longer one stops the run", at_least=0,
          help="Missing values are interpolated for up to this long, and a longer gap is refused."),
)

SHEAR_EXPONENT = Input(
    "shear_exponent", "Exponent of wind speed with height", "", 0.142857, "assumed",
    "The one-seventh law, for open and level land", at_least=0, at_most=1,
    help="How fast the wind grows with height; it is higher over rough or built-up land.",
)

OF_SYNTHETIC_WIND = (
    Input("weibull_shape", "Weibull shape", "", 2, "assumed", "The Rayleigh distribution", at_least=1, at_most=10,
          help="How steady the synthetic wind is; a higher value gives fewer calms and gales."),
    Input("persistence", "Correlation of the wind from hour to hour", "", 0.95, "assumed", "Spells of about a day",
          at_least=0, at_most=0.999,
          help="The nearer this is to 1, the longer the synthetic wind's calms and windy spells last."),
)
# fmt: on


def require_turbine_speeds(sheet: Sheet) -> None:
    sheet.require(
        "The turbine's speeds are in order",
        (sheet["cut_in_speed"] < sheet["rated_speed"]) & (sheet["rated_speed"] <= sheet["cut_out_speed"]),
        "rated_speed must be above cut_in_speed, and no higher than cut_out_speed. Put the three in order.",
        blame="rated_speed",
    )
