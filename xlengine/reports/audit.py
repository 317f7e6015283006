"""The engine against an original, as tables and a verdict; and the draft of a map."""

from collections.abc import Sequence
from typing import Any

from ..audits.comparison import Comparison
from ..audits.mapping import COLUMNS
from ..audits.verdicts import AGREES, DIFFERS, UNVERIFIED, overall
from ..spreadsheet.original import Original
from ..workbook.findings import Field, Findings, Tab
from .wording import counted

_WHERE = (Field("case", "Case"), Field("sample", "Sample", "count"), Field("key", "Key"), Field("cell", "Cell"))
_OUTPUT_FIELDS = (
    *_WHERE, Field("engine", "Engine"), Field("original", "Original"), Field("difference", "Difference", "fraction"),
    Field("verdict", "Verdict"), Field("formula", "Original's formula"), Field("note", "Note"),
)  # fmt: skip
_INPUT_FIELDS = (*_WHERE, Field("value", "Put in"), Field("held", "The original holds"))


def report(comparison: Comparison) -> Findings:
    original, rows = comparison.original, comparison.outputs
    differences = sorted((row for row in rows if row["verdict"] == DIFFERS), key=lambda row: not row["root_cause"])
    unverified = [row for row in rows if row["verdict"] == UNVERIFIED]
    compared = len(rows) - len(unverified)
    verdict = overall(len(differences), len(unverified), compared)
    cases = counted(len({row["case"] for row in rows}), "case")
    sentence = f"{verdict.capitalize()}: {compared:,} values of {cases} compared with {original.path.name}; "
    sentence += f"{len(differences):,} differ, {len(unverified):,} unverified."
    sentence += f" Look first at {differences[0]['cell']}." if differences else ""

    about = "Each output of the original, recalculated with the case's own inputs, beside the engine's line."
    tabs = [Tab("Comparison", about, _OUTPUT_FIELDS, rows, verdict=sentence)]
    if differences:
        about = "Root causes first: cells that differ although the mapped cells behind them agree."
        in_terminal = ("case", "key", "cell", "engine", "original", "note")
        tabs.append(
            Tab("Differences", about, _OUTPUT_FIELDS, differences, in_terminal=in_terminal, most_in_terminal=10)
        )
    if unverified:
        about = "What an engine cannot recalculate is neither right nor wrong."
        tabs.append(
            Tab(
                "Unverified",
                about,
                _OUTPUT_FIELDS,
                unverified,
                in_terminal=("case", "cell", "note"),
                most_in_terminal=5,
            )
        )
    if comparison.not_covered:
        fields = (Field("case", "Case"), Field("reason", "Reason"))
        about = "Cases that were not compared."
        tabs.append(Tab("Not covered", about, fields, comparison.not_covered, in_terminal=("case", "reason")))
    about = "What went into the copy of the original. Sample 0 is the case itself."
    tabs.append(Tab("Inputs", about, _INPUT_FIELDS, comparison.inputs))
    data = {
        "verdict": verdict,
        "compared": compared,
        "differences": differences,
        "unverified": unverified,
        "not_covered": comparison.not_covered,
        "engines": comparison.engines,
    }
    return Findings(
        f"Audit against {original.path.name}",
        tabs,
        data,
        ok=verdict == AGREES,
        warnings=comparison.warnings,
        facts=original.facts | {"Recalculated with": ", ".join(comparison.engines) or "no engine"},
        inputs=[original.path],
    )


def draft(rows: Sequence[dict[str, Any]], case: str, original: Original) -> Findings:
    fields = [
        *(Field(spec.key, spec.label) for spec in COLUMNS),
        Field("value", "Holds"),
        Field("evidence", "Evidence"),
    ]
    about = (
        f"Matched with case '{case}'. Check every row, delete the wrong ones and add what is missing. "
        "The original's value is the engine's times the scale; an empty tolerance is 1e-9, relative."
    )
    verdict = f"Unverified: this is a draft map of {len(rows)} cells. Confirm it, then audit again with --map."
    tab = Tab("Map", about, fields, rows, verdict=verdict, in_terminal=("key", "cell", "role", "evidence"))
    data = {"verdict": UNVERIFIED, "compared": 0, "differences": [], "unverified": [], "map": rows}
    return Findings("Draft map", [tab], data, ok=False, facts=dict(original.facts), inputs=[original.path])
