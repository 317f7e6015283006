"""The equations of the station's economics and demand."""

from ...calc import NOTHING, Number, Quantity, equal, equation, ln, where


@equation
def per_kg(yearly: Number, sold: Number) -> Quantity:
    """A `yearly` cost [GBP/yr] over the hydrogen `sold` [kg/yr]. It has no value where nothing is sold.

    >>> per_kg(80_000, sold=10_000), per_kg(80_000, sold=0)
    (8.0, nan)
    """
    return where(sold > 0, yearly / sold, NOTHING)


@equation
def payback_period(capital: Quantity, margin: Quantity, rate: Quantity) -> Quantity:
    """The years in which a level `margin` [GBP/yr] repays some `capital` [GBP] with interest at a `rate` [1/yr].

    n = -ln(1 - r C / m) / ln(1 + r), which is the capital recovery factor solved for n. It has no value where the
    margin does not exceed the interest. At 10%, two payments of 121 are worth 110 + 100:

    >>> round(payback_period(210, margin=121, rate=0.1), 9)
    2.0
    >>> payback_period(210, margin=20, rate=0.1)
    nan
    """
    years = where(equal(rate, 0), capital / margin, -ln(1 - rate * capital / margin) / ln(1 + rate))
    return where((margin > 0) & (margin > rate * capital), years, NOTHING)


def uptake_share(opening: Number, growth: Number, years: Number) -> Number:
    """The share of full demand, some `years` after a first year with the share `opening`: a logistic curve.

    The cars that come, over those yet to come, rise by `growth` [1/yr]. Doubling twice turns 1 to 4 into 1 to 1:

    >>> uptake_share(0.2, growth=1, years=2)
    0.5
    """
    return opening / (opening + (1 - opening) * (1 + growth) ** -years)
