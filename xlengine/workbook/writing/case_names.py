"""A case's name in words, for as long as those words are true."""

from typing import NamedTuple

from ...calc import Sheet
from ...calc.titles import case_title, quoted_inputs
from .layout import Layout


class Name(NamedTuple):
    text: str
    formula: str = ""
    """Where the words quote a number, as in `Reformer, 100 kg/day`, they give way once that input is edited."""


def live_name(sheet: Sheet, layout: Layout, seen_from: str) -> Name:
    text, keys = case_title(sheet), quoted_inputs(sheet)
    if text == sheet.case.name or not keys:
        return Name(text)
    page = layout.inputs[sheet.assumptions.page]
    values = {key: sheet.model.built_in_value(sheet.case.based_on, key) for key in keys}
    tests = [f"{page.cell(sheet.slot(key)).seen_from(seen_from)}={value:.15g}" for key, value in values.items()]
    return Name(text, f"IF(AND({','.join(tests)}),{quoted(text)},{quoted(sheet.case.name)})")


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
