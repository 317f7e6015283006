"""A workbook against its own stored results, as tables and a verdict."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from ..audits.inspection import Remark
from ..audits.recalc import Recalculation
from ..audits.verdicts import AGREES, DIFFERS, UNVERIFIED, overall
from ..errors import Fault
from ..workbook.findings import Field, Findings, Tab

VERDICTS = (AGREES, DIFFERS, UNVERIFIED)


def report(found: Recalculation) -> Findings:
    original = found.original
    compared = sum(counts[AGREES] + counts[DIFFERS] for counts in found.counts.values())
    verdict = overall(len(found.differences), len(found.unverified), compared)
    counts = Tab(
        "Counts",
        "Every formula, recalculated from the workbook's constants, against the result stored in the file.",
        [Field("kind", "Stored results"), *(Field(word, word.capitalize(), "count") for word in VERDICTS)],
        [{"kind": kind, **counts} for kind, counts in found.counts.items() if any(counts.values())],
        verdict=_sentence(verdict, found),
        in_terminal=("kind", *VERDICTS),
    )
    differences = _listing(
        "Differences",
        "Root causes first, then what follows from them.",
        found.differences,
        in_terminal=("cell", "stored", "recalculated", "note"),
        others=("formula",),
    )
    unverified = _listing(
        "Unverified",
        "An engine's limit is not the workbook's fault. Sources first, then what depends on them.",
        found.unverified,
        in_terminal=("cell", "reason"),
        others=("stored", "formula"),
    )
    remarks = _remarks(found.remarks)
    data = {
        "verdict": verdict,
        "compared": compared,
        "counts": found.counts,
        "differences": found.differences,
        "unverified": found.unverified,
        "findings": remarks.rows,
        "engines": found.engines,
    }
    return Findings(
        f"Recalculation of {original.path.name}",
        [counts, differences, unverified, remarks],
        data,
        ok=verdict == AGREES,
        warnings=found.warnings,
        facts=original.facts | {"Recalculated with": ", ".join(found.engines) or "no engine"},
        inputs=[original.path],
    )


def of_own_formulas(found: Recalculation, model: str) -> Findings:
    """The audit of a model that has no original."""
    scope = (
        f"No original spreadsheet is built in for the {model} model, so its values were compared with its own "
        "result's formulas. That confirms the formulas and not the method: for that, use --against, or "
        "'xlengine validate'."
    )
    findings = report(found)
    findings.title = "Audit of the result's own formulas"
    findings.tabs[0].description = scope
    findings.warnings = [*found.warnings, Fault("", scope)]
    findings.facts = {"Recalculated with": findings.facts["Recalculated with"]}
    findings.inputs = []
    return findings


def _sentence(verdict: str, found: Recalculation) -> str:
    if not found.original.formulas:
        return "Unverified: the workbook has no formulas to recalculate."
    numbers = found.counts["numbers"]
    sentence = f"{verdict.capitalize()}: of {sum(numbers.values()):,} calculated numbers, {numbers[AGREES]:,} agree, "
    sentence += f"{numbers[DIFFERS]:,} differ and {numbers[UNVERIFIED]:,} are unverified."
    others = [counts for kind, counts in found.counts.items() if kind != "numbers"]
    differ, unverified = (sum(counts[word] for counts in others) for word in (DIFFERS, UNVERIFIED))
    if differ or unverified:
        sentence += f" Of its text and other results, {differ:,} differ and {unverified:,} are unverified."
    if found.differences:
        roots = sum(row["root_cause"] for row in found.differences)
        sentence += f" Look first at {found.differences[0]['cell']}"
        sentence += f", one of {roots:,} root causes." if roots > 1 else "."
    return sentence


def _remarks(remarks: Sequence[Remark]) -> Tab:
    about = "Places that a reviewer would look at. They do not change the verdict."
    tab = _listing("Findings", about, [remark._asdict() for remark in remarks], in_terminal=(), others=Remark._fields)
    if kinds := Counter(remark.kind for remark in remarks):
        tab.verdict = "Worth a look: " + "; ".join(f"{kind} ({count:,})" for kind, count in kinds.items()) + "."
    return tab


def _listing(
    name: str, about: str, rows: Sequence[Mapping[str, Any]], in_terminal: Sequence[str], others: Sequence[str]
) -> Tab:
    fields = [Field(key, key.capitalize()) for key in (*in_terminal, *others)]
    return Tab(name, about, fields, rows, in_terminal=in_terminal, most_in_terminal=5)
