"""HiGHS reads the exported programs and agrees with the solver."""

import unittest

from cases import FIGURES, MODELS, Family, Json, priced
from measure import highs, solve


def star(slots: int) -> Json:
    """The five-node example of docs/model.md, with names that are not LP identifiers."""
    leaves = ["End", "a + b <= 1", "Zürich\\"]
    return {
        "version": 1,
        "name": "Star\nEnd",
        "spectrum": {"slots": slots},
        "modulations": [{"name": "short: x", "bits_per_hz": 8, "reach_km": 1200}],
        "nodes": [{"id": "S", "role": "dc"}, *({"id": name} for name in ["X", *leaves])],
        "links": [{"a": "S", "b": "X", "km": 100}, *({"a": "X", "b": name, "km": 300} for name in leaves)],
        "requests": [{"destinations": leaves, "gbps": 10}],
    }


class ExportedPrograms(unittest.TestCase):
    def test_the_exact_form_has_the_solvers_optimum(self) -> None:
        family = Family("sndlib/nobel-us", 12, (2, 5), "random")
        for index, scenario in enumerate([star(1), star(4), *map(family.case, range(8))]):
            for model in MODELS:
                plan, slots = solve(scenario, model).plan, scenario["spectrum"]["slots"]
                expected = slots * plan["max_slot"] + plan["slot_count"] if plan["max_slot"] else float("inf")
                self.assertEqual(highs(scenario, model, 600)[0], expected, (index, model))

    def test_each_other_objective_has_the_solvers_optimum(self) -> None:
        family = Family("sndlib/nobel-us", 6, (2, 3), "random")
        for index, scenario in enumerate([star(4), *map(family.case, range(2))]):
            for objective, key in FIGURES.items():
                for model in ("msm-lh", "ssm-lt"):
                    flags = ("--objective", objective)
                    expected = solve(priced(scenario), model, *flags).plan.get(key, float("inf"))
                    optimum, _ = highs(priced(scenario), model, 600, *flags)
                    self.assertAlmostEqual(optimum or 0, expected, delta=0.002, msg=(index, objective, model))

    def test_with_a_line_the_exact_form_counts_noise(self) -> None:
        optima = []
        for loss in (0.2, 0.26):
            scenario = star(4) | {"line": {}, "modulations": [{"bits_per_hz": 8, "required_gsnr_db": 16.4}]}
            scenario["links"] = [link | {"loss_db_per_km": loss} for link in scenario["links"]]
            plan = solve(scenario, "msm-lh").plan
            self.assertEqual(highs(scenario, "msm-lh", 600)[0], 4 * plan["max_slot"] + plan["slot_count"])
            optima.append(plan["max_slot"])
        self.assertEqual(optima, [2, 3])

    def test_the_printed_form_is_right_for_trees_and_too_low_for_hierarchies(self) -> None:
        optima = [highs(star(4), model, 600, "--as-printed")[0] for model in MODELS]
        self.assertEqual(optima, [4 * 1 + 1, 4 * 3 + 3] * 2)
