"""Time the native solver, the worker in Chromium and HiGHS on seeded cases, and print Markdown."""

import argparse
import json
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from statistics import geometric_mean, median

from cases import FIGURES, MODELS, Family, Json, batch, many_requests, priced
from measure import Solved, answer, highs, process_ms, solve

SUITES = {
    "NSF": Family("sndlib/nobel-us", 30, (2, 8), "random"),
    "US": Family("sndlib/janos-us", 30, (3, 8), "random"),
    "Loaded": Family("sndlib/cost266", 30, (4, 10), "loaded"),
    "C-band": Family("sndlib/germany50", 320, (16, 16), "loaded"),
    "Crowd": Family("sndlib/cost266", 30, (20, 34), "random"),
}
BASE = Family("gabriel/50/0", 64, (4, 4), "loaded")
GROWTH = [
    BASE,
    replace(BASE, slots=640),
    replace(BASE, network="gabriel/500/0"),
    replace(BASE, destinations=(40, 40)),
    Family("gabriel/500/0", 640, (50, 50), "loaded"),
]
Flags = tuple[str, ...]
Suites = dict[str, list[Json]]
ENGINES = {
    "bound": "Bounds",
    "counting": "Counting",
    "subtree_search": "Subtree search",
    "branch_and_cut": "Branch and cut",
    "ilp": "microlp",
}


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


def all_three_proven(run: Solved) -> bool:
    return bool(run.plan["slot_links_optimal"]) or run.plan["status"] == "blocked"


def against_highs(name: str, cases: list[Json], seconds: float, own_flags: Flags, lp_flags: Flags) -> list[str]:
    ours = [median(process_ms(case, "--no-polish", *own_flags) for _ in range(5)) for case in cases]
    theirs = [highs(case, "msm-lh", seconds, *lp_flags) for case in cases]
    ratio = geometric_mean(took * 1000 / own for own, (_, took) in zip(ours, theirs, strict=True))
    finished = share(optimum is not None for optimum, _ in theirs)
    return [name, spread(ours), spread(took * 1000 for _, took in theirs), finished, f"{number(ratio)}×"]


def proofs(name: str, cases: list[Json], polished: list[Solved]) -> list[str]:
    plain = every_model(cases, "--no-polish", "--time-limit", "2")
    return [
        name,
        spread(run.first_plan_ms for run in plain),
        share(map(proven, plain)),
        spread(run.plan["solve_ms"] for run in plain),
        share(map(all_three_proven, polished)),
        spread(run.plan["solve_ms"] for run in polished),
        number(max(run.peak_mb for run in polished)),
    ]


def engine_shares(name: str, runs: list[Solved]) -> list[str]:
    keys = ("max_slot_proof", "slot_count_proof", "slot_links_proof")
    closed = Counter(run.plan["statistics"][key] for run in runs for key in keys if run.plan["statistics"][key])
    return [name, *(f"{100 * closed[engine] / closed.total():.0f}%" for engine in ENGINES)]


def ilp_method(name: str, cases: list[Json]) -> list[str]:
    runs = every_model(cases, "--method", "ilp", "--time-limit", "5")
    routed = share("did not finish routing" not in run.plan.get("reason", "") for run in runs)
    times = spread(run.plan["solve_ms"] for run in runs)
    return [name, share(map(proven, runs)), share(map(all_three_proven, runs)), routed, times]


def other_objective(name: str, objective: str, cases: list[Json], highs_cases: int, seconds: float) -> list[str]:
    cases = [priced(case) for case in cases]
    flags = ("--objective", objective)
    runs = every_model(cases, *flags, "--time-limit", "1")
    fronts = [answer("trade-off", case, *flags, "--model", model) for case in cases for model in MODELS]
    row = [name, objective, share(map(proven, runs)), spread(run.plan["solve_ms"] for run in runs)]
    row += [share(front["status"] in ("optimal", "blocked") for front, _ in fronts), spread(ms for _, ms in fronts)]
    if not highs_cases:
        return [*row, "", ""]
    return [*row, *against_highs(name, cases[:highs_cases], seconds, flags, flags)[-2:]]


def jointly(name: str, family: Family, seed: int) -> list[str]:
    joint = answer("solve", batch(family, seed, 30), "--joint")[0]["joint"]
    saving = 100 * (1 - joint["max_slot"] / joint["in_order_max_slot"])
    return [name, *(str(joint[key]) for key in ("in_order_max_slot", "max_slot", "lower_bound")), f"{saving:.0f}%"]


def in_order(slots: int) -> list[str]:
    times = []
    for count in (1_000, 10_000):
        scenario = many_requests(count, slots)
        times.append(median(process_ms(scenario) for _ in range(3)))
    return [f"{slots:,}", *map(number, times), f"{times[1] / times[0]:.1f}×"]


def heuristic(name: str, cases: list[Json]) -> list[str]:
    flags = ("--no-polish", "--time-limit", "2", "--method")
    exact, quick = (every_model(cases, *flags, method) for method in ("exact", "heuristic"))
    pairs = [(best.plan, own.plan) for best, own in zip(exact, quick, strict=True) if best.plan["status"] == "optimal"]
    gaps = [100 * (own["max_slot"] / best["max_slot"] - 1) for best, own in pairs if own["max_slot"]]
    optimal = share(own["max_slot"] == best["max_slot"] for best, own in pairs)
    gap = f"{sum(gaps) / len(gaps):.2f}% / {max(gaps):.1f}%"
    return [name, optimal, gap, share(map(proven, quick)), spread(run.plan["solve_ms"] for run in quick)]


def growth(family: Family) -> list[str]:
    cases = [family.case(seed) for seed in range(3)]
    runs = every_model(cases, "--time-limit", "1")
    return [
        str(len(cases[0]["nodes"])),
        str(family.slots),
        str(family.destinations[0]),
        spread(run.first_plan_ms for run in runs),
        spread(run.plan["solve_ms"] for run in runs),
        share(run.plan["max_slot"] and run.plan["lower_bound"] for run in runs),
        share(map(proven, runs)),
        share(map(all_three_proven, runs)),
        number(max(run.peak_mb for run in runs)),
    ]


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
    print(f"\nUp to the answer to the first click the site loads {page['bytes'] / 1000:.0f} kB, gzipped.")
    print(f"The preset `table-8` takes {page['table8']:.1f} s on the page.")
    rows = []
    for host in page["slowVisits"]:
        seconds = (median(visit[moment] for visit in host["visits"]) for moment in ("picture", "answer"))
        rows.append(["gzip" if host["compressed"] else "none", *map(number, seconds)])
    table("A first visit on a slow phone", "Compression | First picture, s | Live answer, s", rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=20, help="cases in each suite (20)")
    parser.add_argument("--highs-cases", type=int, default=8, help="how many of them HiGHS gets (8)")
    parser.add_argument("--highs-seconds", type=float, default=60, help="its time limit for each (60)")
    parser.add_argument("--only", choices=["objectives", "joint"], help="print only that table")
    flags = parser.parse_args()
    suites = {name: [family.case(seed) for seed in range(flags.cases)] for name, family in SUITES.items()}
    if flags.only in (None, "objectives"):
        header = "Suite | Objective | Proven | ms | Whole fronts | ms | HiGHS finished | Speed-up"
        limits = (flags.highs_cases // 4, flags.highs_seconds / 4)
        pairs = [(name, objective) for name in ("NSF", "US") for objective in FIGURES]
        table("The other objectives", header, (other_objective(*pair, suites[pair[0]], *limits) for pair in pairs))
    if flags.only in (None, "joint"):
        rows = (jointly(name, SUITES[name], seed) for name in ("NSF", "US", "Loaded") for seed in range(2))
        table("Joint planning", "Suite | In order | Together | Lower bound | Saving", rows)
    if flags.only:
        return
    if flags.highs_cases:
        few = {name: suites[name][: flags.highs_cases] for name in ("NSF", "US")}
        rows = (against_highs(name, cases, flags.highs_seconds, (), ("--as-printed",)) for name, cases in few.items())
        table("Against the printed ILP", "Suite | eoncast, ms | HiGHS, ms | HiGHS finished | Speed-up", rows)
    polished = {name: every_model(cases, "--time-limit", "2") for name, cases in suites.items()}
    header = "Suite | First plan, ms | Two objectives proven | ms | All three proven | ms | Peak MB"
    table("Proofs", header, (proofs(name, cases, polished[name]) for name, cases in suites.items()))
    polished["All"] = [run for runs in polished.values() for run in runs]
    header = " | ".join(["Suite", *ENGINES.values()])
    table("Who closes the proofs", header, (engine_shares(*suite) for suite in polished.items()))
    header = "Suite | Two objectives proven | All three proven | Routed by microlp | ms"
    table("The ILP method", header, (ilp_method(name, suites[name]) for name in ("NSF", "US")))
    header = "Suite | Optimal `max_slot` | Gap, mean / worst | Proven by a bound | ms"
    table("The heuristic", header, (heuristic(*suite) for suite in suites.items()))
    browser({name: cases for name, cases in suites.items() if name != "Crowd"})
    sys.stdout.flush()
    subprocess.run(["tsx", "scripts/responsiveness.ts"], check=True)
    header = "Nodes | Slots | Destinations | First plan, ms | ms | Plan and bound | Two proven | All three | Peak MB"
    table("Growth", header, map(growth, GROWTH))
    table("Requests in order", "Slots | 1,000 requests, ms | 10,000 requests, ms | Ratio", map(in_order, (320, 4096)))


if __name__ == "__main__":
    main()
