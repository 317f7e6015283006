"""The studies and `explain` on a workbook that is not one of ours."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from ..calc import Model
from ..errors import Fault, refuse
from ..foreign.cells import Foreign
from ..foreign.explain import explanation
from ..foreign.model import as_model, with_all_live
from ..foreign.proofs import Proofs
from ..foreign.screening import STEP, screen
from ..reports.sensitivity import report
from ..spreadsheet.original import Original
from ..studies.base_case import BaseCase
from ..studies.evaluator import Evaluator
from ..studies.ranges import VARY, read_ranges
from ..workbook.findings import Findings
from ..workbook.format import STUDIES
from ..workbook.reading.side_file import read_side_file
from .request import Request

_NO_MODEL = Model("", "", "", lambda sheet: None, (), {}, {}, "")
"""The ranges are read first, since they say which cells are the inputs of the workbook's model."""


def study(run: Callable[[BaseCase], Findings], original: Original, request: Request) -> Findings:
    foreign = _opened(original, request)
    shown = foreign.cells(request.show, "--show")
    tables = read_side_file(Path(request.ranges), _NO_MODEL, []) if request.ranges else {}
    listed = {str(row["key"].value): [entry.value for entry in row.values()] for row in tables.get(STUDIES, ())}
    varied: Mapping[str, object] = request.vary or listed
    if not varied:
        raise refuse(VARY, f'Name the cells to vary, as in {VARY} "Inputs!C13=700:950", or give a file with --ranges.')
    assumptions = as_model(foreign, varied, shown, VARY if request.vary else str(request.ranges))
    assumptions.tables = tables
    proofs = Proofs(with_all_live(assumptions), shown.values(), request.recalculated)
    base = BaseCase(assumptions, assumptions.cases[0], request.show)
    findings = run(base)
    ends = _ends(base, request)
    proofs.compare_samples(base, ends)
    if Evaluator(base, list(ends), request.show).is_slow:
        slow = "A varied cell chooses which cells are read, or reaches a function that takes one sample at a time."
        findings.notes.append(Fault("", f"{slow} That is slower."))
    return _stamped(findings, foreign, proofs, request)


def screening(original: Original, request: Request) -> Findings:
    foreign = _opened(original, request)
    key, cell = next(iter(foreign.cells(request.show, "--show").items()))
    as_model(foreign, {}, {key: cell}, VARY)  # it refuses a cell that holds no number
    present = foreign.calculated([cell])
    proofs = Proofs(present, [cell], request.recalculated)
    return _stamped(report(screen(foreign, present, key, cell)), foreign, proofs, request)


def explain(
    original: Original, request: Request, depth: int | None, as_findings: Callable[[Any], Findings]
) -> Findings:
    foreign = _opened(original, request)
    [cell] = foreign.cells(request.show, "").values()
    present = foreign.calculated([cell])
    proofs = Proofs(present, [cell], request.recalculated)
    trees = {original.path.stem: explanation(foreign, present, cell, depth)}
    return _stamped(as_findings(trees), foreign, proofs, request)


def _opened(original: Original, request: Request) -> Foreign:
    name = original.path.name
    if request.cases:
        raise refuse("--case", f"{name} is not made from a template, so it has no cases. Change its cells with --set.")
    if not request.show:
        advice = 'Name the cell to study, as in --show "Results!E16", or by its defined name.'
        raise refuse("--show", f"{name} is not made from a template. {advice}")
    return Foreign(original, request.settings or {})


def _ends(base: BaseCase, request: Request) -> dict[Any, tuple[float, float]]:
    """Two values for each variable, at which to compare with another engine."""
    if request.is_search:
        variables: Iterable[Any] = (base.variable(key, VARY) for key in request.vary or ())
        return {one: (one.base * (1 - STEP), one.base * (1 + STEP)) for one in variables}
    ranges = read_ranges(base, request.vary, request.is_sweep)
    return {one.variable: (one.low, one.high) for one in ranges.varied}


def _stamped(findings: Findings, foreign: Foreign, proofs: Proofs, request: Request) -> Findings:
    original = foreign.original
    findings.title += f": {original.path.name}"
    findings.facts = request.facts(original.book) | {"Proofs": " ".join(proofs.made)} | findings.facts
    findings.data["proofs"] = proofs.made
    findings.inputs += [original.path.absolute(), *request.side_files]
    findings.warnings = [*foreign.warnings, *proofs.warnings, *findings.warnings]
    findings.notes += [Fault("", proof) for proof in proofs.made]
    return findings
