"""A case's name in words."""

import re

from .sheet import Sheet


def case_title(sheet: Sheet) -> str:
    """A built-in case's title, unless the analyst has renamed the case or made it another one."""
    case, model = sheet.case, sheet.model
    built_in = model.cases[case.based_on]
    defining = [*quoted_inputs(sheet), *(key for key in built_in.values if model.inputs[key].choices)]
    is_same = all(
        sheet.assumptions.entry(case, key).value == model.built_in_value(case.based_on, key) for key in defining
    )
    return built_in.title if built_in.title and case.name == case.based_on and is_same else case.name


def quoted_inputs(sheet: Sheet) -> list[str]:
    """The keys of the inputs whose numbers stand in the title of the case's built-in one."""
    model, based_on = sheet.model, sheet.case.based_on
    numbers = {
        float(found.replace(",", "")) for found in re.findall(r"\d[\d,]*(?:\.\d+)?", model.cases[based_on].title)
    }
    keys = dict.fromkeys([*model.cases[based_on].values, *model.key_inputs])
    return [key for key in keys if key in model.inputs and model.built_in_value(based_on, key) in numbers]
