"""The commands that analysts wait for, as whole processes, over merely importing the libraries that they need."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from large_files import with_cases
from timing import IMPORTS, TEMPLATES, best_of, command, peak_memory, report

WITHOUT_SIMULATION = ("station_700bar", "network", "power_plant", "solar", "storage", "delivery")


def samples(count: int, model: str, case: str, *flags: str) -> tuple[object, ...]:
    return "uncertainty", TEMPLATES / f"{model}.xlsx", "--case", case, "--samples", count, *flags


def work(folder: Path, h2a: str | None) -> dict[str, tuple[int | None, tuple[object, ...]]]:
    """Each job's target and its arguments."""
    jobs: dict[str, tuple[int | None, tuple[object, ...]]] = {
        "a million of smr_100": (4, samples(10**6, "station", "smr_100")),
        "a million of power_plant": (15, samples(10**6, "power_plant", "pem_100mw")),
        "a million with a cash flow": (8, samples(10**6, "station", "smr_100", "--set", "financing_method=cash_flow")),
        "a million of production": (15, samples(10**6, "production", "pem_grid")),
        "a million of pathway": (15, samples(10**6, "pathway", "cars")),
        "run station": (3, ("run", TEMPLATES / "station.xlsx")),
        **{f"run {model}": (4, ("run", TEMPLATES / f"{model}.xlsx")) for model in WITHOUT_SIMULATION},
        **{f"run {model}": (None, ("run", TEMPLATES / f"{model}.xlsx")) for model in ("production", "pathway")},
        "run 1,000 cases": (20, ("run", with_cases(1000, folder / "cases.xlsx"))),
    }
    return jobs | ({"recalc H2A": (15, ("recalc", h2a))} if h2a else {})


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        output = ("-o", Path(name, "output.xlsx"))
        jobs = work(Path(name), h2a=sys.argv[1] if len(sys.argv) > 1 else None)
        floor, *times = best_of(3, IMPORTS, *(command(*arguments, *output) for _, arguments in jobs.values()))
        print(f"imports: {floor:.2f} s")
        for (label, (target, _)), seconds in zip(jobs.items(), times, strict=True):
            report(label, seconds / floor, f"at most {target}" if target else "none", f"{seconds:.2f} s")
        report("memory of run, MB", peak_memory(command(*jobs["run station"][1], *output)), "under 150")
        for model, case in (("station", "smr_100"), ("power_plant", "pem_100mw"), ("pathway", "cars")):
            megabytes = peak_memory(command(*samples(10**7, model, case), *output))
            report(f"memory of ten million of {model}, MB", megabytes, "under 1,000")
