"""Running the command and HiGHS on one scenario."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import highspy
from cases import Json

PROGRAM = os.environ.get("EONCAST", "target/release/eoncast")


@dataclass
class Solved:
    plan: Json
    process_ms: float
    first_plan_ms: float | None


def solve(scenario: Json, model: str, *flags: str) -> Solved:
    text, command = json.dumps(scenario), [PROGRAM, "solve", "-", "--progress", "--model", model, *flags]
    start = time.perf_counter()
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    took = (time.perf_counter() - start) * 1000
    plan = json.loads(done.stdout)["plans"][0]
    steps = [*map(json.loads, done.stderr.splitlines()), plan]
    return Solved(plan, took, next((step["solve_ms"] for step in steps if step["max_slot"]), None))


def peak_mb(scenario: Json, model: str, *flags: str) -> float:
    """From GNU time, since a child of this process would be charged with this process's memory."""
    command = ["/usr/bin/time", "-f", "%M", PROGRAM, "solve", "-", "--model", model, *flags]
    done = subprocess.run(command, input=json.dumps(scenario), capture_output=True, text=True, check=True)
    return int(done.stderr) / 1024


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
