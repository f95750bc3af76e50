"""Running the command and HiGHS on one scenario."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import highspy
from cases import Json

PROGRAM = os.environ.get("EONCAST", "target/release/eoncast")


# Run by a process that has loaded nothing, since a child is charged with the memory of its parent.
TIME = ["/usr/bin/time", "-l"] if sys.platform == "darwin" else ["/usr/bin/time", "-f", "%M maximum resident set size"]
BYTES_A_UNIT = 1 if sys.platform == "darwin" else 1024


@dataclass
class Solved:
    plan: Json
    first_plan_ms: float | None
    peak_mb: float


def solve(scenario: Json, model: str, *flags: str) -> Solved:
    command = [*TIME, PROGRAM, "solve", "-", "--progress", "--model", model, *flags]
    done = subprocess.run(command, input=json.dumps(scenario), capture_output=True, text=True, check=True)
    plan = json.loads(done.stdout)["plans"][0]
    lines = done.stderr.splitlines()
    steps = [*(json.loads(line) for line in lines if line.startswith("{")), plan]
    first_plan_ms = next((step["solve_ms"] for step in steps if step["max_slot"]), None)
    peak = next(int(line.split()[0]) for line in lines if line.endswith("maximum resident set size"))
    return Solved(plan, first_plan_ms, peak * BYTES_A_UNIT / 1e6)


def answer(command: str, scenario: Json, *flags: str) -> tuple[Json, float]:
    """What the command prints, and the milliseconds from its start to its exit."""
    text = json.dumps(scenario).encode()
    start = time.perf_counter()
    done = subprocess.run([PROGRAM, command, "-", *flags], input=text, capture_output=True, check=True)
    took = (time.perf_counter() - start) * 1000
    return json.loads(done.stdout), took


def process_ms(scenario: Json, *flags: str) -> float:
    return answer("solve", scenario, *flags)[1]


def highs(scenario: Json, model: str, seconds: float, *flags: str) -> tuple[float | None, float]:
    """The optimum of the exported LP (infinite if there is none, None if time ran out) and the seconds taken."""
    command = [PROGRAM, "export-lp", "-", "--model", model, *flags]
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {"output_flag": False, "threads": 1, "time_limit": float(seconds), "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "program.lp")
        path.write_bytes(subprocess.check_output(command, input=json.dumps(scenario).encode()))
        if solver.readModel(str(path)) != highspy.HighsStatus.kOk:
            raise ValueError("HiGHS did not read the LP file cleanly")
    start = time.perf_counter()
    solver.run()
    took = time.perf_counter() - start
    optima = {
        highspy.HighsModelStatus.kOptimal: float(round(solver.getObjectiveValue(), 3)),
        highspy.HighsModelStatus.kInfeasible: float("inf"),
    }
    return optima.get(solver.getModelStatus()), took
