"""Time the native solver, the worker in Chromium and HiGHS on seeded cases, and print Markdown."""

import argparse
import json
import subprocess
from collections.abc import Iterable
from dataclasses import replace
from statistics import geometric_mean, median

from cases import MODELS, Family, Json
from measure import Solved, highs, peak_mb, solve

SUITES = {
    "NSF": Family("sndlib/nobel-us", 30, (2, 8), "random"),
    "US": Family("sndlib/janos-us", 30, (3, 8), "random"),
    "Loaded": Family("sndlib/cost266", 30, (4, 10), "loaded"),
    "C-band": Family("sndlib/germany50", 320, (16, 16), "loaded"),
}
BASE = Family("gabriel/50/0", 64, (4, 4), "loaded")
GROWTH = [
    BASE,
    replace(BASE, slots=640),
    replace(BASE, network="gabriel/500/0"),
    replace(BASE, destinations=(40, 40)),
    Family("gabriel/500/0", 640, (50, 50), "loaded"),
]
Suites = dict[str, list[Json]]


def table(title: str, header: str, rows: Iterable[list[str]]) -> None:
    print(f"\n## {title}\n\n| {header} |\n|{'---|' * len(header.split('|'))}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.1f}" if value >= 1 else f"{value:.2f}"


def spread(values: Iterable[float | None]) -> str:
    known = [value for value in values if value is not None]
    return f"{number(median(known))} / {number(max(known))}"


def share(flags: Iterable[object]) -> str:
    flags = list(flags)
    return f"{sum(map(bool, flags))} of {len(flags)}"


def every_model(cases: list[Json], *flags: str) -> list[Solved]:
    return [solve(case, model, *flags) for case in cases for model in MODELS]


def proven(run: Solved) -> bool:
    return run.plan["status"] in ("optimal", "blocked")


def against_highs(name: str, cases: list[Json], seconds: float) -> list[str]:
    ours = [median(solve(case, "msm-lh", "--no-polish").process_ms for _ in range(5)) for case in cases]
    theirs = [highs(case, "msm-lh", seconds, "--as-printed") for case in cases]
    ratio = geometric_mean(took * 1000 / own for own, (_, took) in zip(ours, theirs, strict=True))
    finished = share(optimum is not None for optimum, _ in theirs)
    return [name, spread(ours), spread(took * 1000 for _, took in theirs), finished, f"{number(ratio)}×"]


def proofs(name: str, cases: list[Json]) -> list[str]:
    plain, polished = every_model(cases, "--no-polish", "--time-limit", "5"), every_model(cases, "--time-limit", "2")
    whole = share(run.plan["slot_links_optimal"] or run.plan["status"] == "blocked" for run in polished)
    times = [spread(run.plan["solve_ms"] for run in runs) for runs in (plain, polished)]
    return [name, spread(run.first_plan_ms for run in plain), share(map(proven, plain)), times[0], whole, times[1]]


def heuristic(name: str, cases: list[Json]) -> list[str]:
    exact, quick = (every_model(cases, "--no-polish", "--method", method) for method in ("exact", "heuristic"))
    pairs = [(best.plan, own.plan) for best, own in zip(exact, quick, strict=True) if best.plan["status"] == "optimal"]
    gaps = [100 * (own["max_slot"] / best["max_slot"] - 1) for best, own in pairs if own["max_slot"]]
    optimal = share(own["max_slot"] == best["max_slot"] for best, own in pairs)
    gap = f"{sum(gaps) / len(gaps):.2f}% / {max(gaps):.1f}%"
    return [name, optimal, gap, share(map(proven, quick)), spread(run.plan["solve_ms"] for run in quick)]


def growth(family: Family) -> list[str]:
    cases, flags = [family.case(seed) for seed in range(5)], ("--no-polish", "--time-limit", "1")
    runs = every_model(cases, *flags)
    memory = max(peak_mb(case, model, *flags) for case in cases for model in MODELS)
    sizes = [str(len(cases[0]["nodes"])), str(family.slots), str(family.destinations[0])]
    times = [spread(run.first_plan_ms for run in runs), spread(run.process_ms for run in runs)]
    bounded = share(run.plan["max_slot"] and run.plan["lower_bound"] for run in runs)
    return [*sizes, *times, bounded, share(map(proven, runs)), number(memory)]


def browser(suites: Suites) -> None:
    """Leaves out the cases that take the native solver over a second, where the limit would decide the time."""
    quick = {
        name: [case for case in cases if solve(case, "msm-lh", "--time-limit", "1").plan["slot_links_optimal"]]
        for name, cases in suites.items()
    }
    page = json.loads(subprocess.check_output(["tsx", "scripts/benchmark.ts"], input=json.dumps(quick), text=True))
    rows = []
    for name, cases in quick.items():
        native = sum(median(solve(case, "msm-lh").plan["solve_ms"] for _ in range(5)) for case in cases)
        worker = sum(map(median, page["times"][name]))
        rows.append([name, str(len(cases)), number(native), number(worker), f"{worker / native:.2f}×"])
    table("The worker in Chromium", "Suite | Cases | Native, total ms | Worker, total ms | Ratio", rows)
    print(f"\nUp to the first solved example the site loads {page['bytes'] / 1000:.0f} kB, gzipped.")
    print(f"The preset `table-8` takes {page['table8']:.1f} s on the page.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=20, help="cases in each suite (20)")
    parser.add_argument("--highs-cases", type=int, default=8, help="how many of them HiGHS gets (8)")
    parser.add_argument("--highs-seconds", type=float, default=60, help="its time limit for each (60)")
    flags = parser.parse_args()
    suites = {name: [family.case(seed) for seed in range(flags.cases)] for name, family in SUITES.items()}
    if flags.highs_cases:
        rows = (against_highs(name, suites[name][: flags.highs_cases], flags.highs_seconds) for name in ("NSF", "US"))
        table("Against the printed ILP", "Suite | eoncast, ms | HiGHS, ms | HiGHS finished | Speed-up", rows)
    header = "Suite | First plan, ms | Two objectives proven | ms | All three proven | ms"
    table("Proofs", header, (proofs(*suite) for suite in suites.items()))
    header = "Suite | Optimal `max_slot` | Gap, mean / worst | Proven by a bound | ms"
    table("The heuristic", header, (heuristic(*suite) for suite in suites.items()))
    browser(suites)
    header = "Nodes | Slots | Destinations | First plan, ms | Process, ms | Plan and bound | Proven | Peak MB"
    table("Growth", header, map(growth, GROWTH))


if __name__ == "__main__":
    main()
