"""Functions whose results no program but the analyst's own Excel can repeat."""

from functools import cache

CHANGING = {"RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY"}
READ_OUTSIDE = {
    "WEBSERVICE",
    "RTD",
    "DDE",
    "CALL",
    "REGISTER.ID",
    "CELL",
    "INFO",
    "STOCKHISTORY",
    "IMAGE",
    "GETPIVOTDATA",
}
DATA_TABLE = "a data table"
PRECISION_AS_SHOWN = "the setting 'precision as displayed'"
"""These two complete 'The cell uses …'."""


def why_opaque(function: str, has_macros: bool) -> str:
    """Completes 'The cell uses …'; empty for an ordinary function."""
    if function in CHANGING:
        return f"{function}, which changes at every recalculation"
    if function in READ_OUTSIDE:
        return f"{function}, which reads from outside the cells"
    if function not in _built_in():
        return f"the {'VBA' if has_macros else 'unsupported'} function {function}"
    return ""


@cache
def _built_in() -> frozenset[str]:
    from openpyxl.utils import FORMULAE
    from xlsxwriter.worksheet import FUTURE_FUNCTIONS

    return frozenset({*FORMULAE, *FUTURE_FUNCTIONS})
