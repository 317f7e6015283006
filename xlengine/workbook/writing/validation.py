"""What Excel checks while the analyst types, and the help that it shows for a cell."""

from ...calc import AUTO, Input
from ...calc.formula import Cell
from .canvas import Page
from .excel_limits import LONGEST_VALIDATION


def validate(page: Page, area: tuple[int, int, int, int], spec: Input) -> None:
    """Excel asks before it takes a number out of range, but allows it: a value may come with its own unit."""
    message = {"error_title": "Is this right?", "error_message": f"Allowed: {spec.allowed}."[:LONGEST_VALIDATION]}
    if spec.help:
        meaning = f"{spec.help}\nAllowed: {spec.allowed}."
        message["input_message"] = meaning if len(meaning) <= LONGEST_VALIDATION else spec.help[:LONGEST_VALIDATION]
    if spec.choices and len(",".join(spec.choices)) <= LONGEST_VALIDATION:
        page.sheet.data_validation(*area, message | {"validate": "list", "source": list(spec.choices)})
    elif spec.is_number:
        cell = Cell("", area[0], area[1]).a1
        limits = ((">=", spec.at_least), (">", spec.above), ("<=", spec.at_most))
        tests = [f"ISNUMBER({cell})", *(f"{cell}{sign}{limit}" for sign, limit in limits if limit is not None)]
        test = f"AND({','.join(tests)})"
        test = f"IF({test},{cell}=INT({cell}))" if spec.whole else test
        test = f'OR({cell}="{AUTO}",{test})' if spec.default == AUTO else test
        page.sheet.data_validation(
            *area, message | {"validate": "custom", "value": f"={test}", "error_type": "warning"}
        )
    elif spec.help:
        page.sheet.data_validation(*area, {"validate": "any", "input_message": message["input_message"]})
