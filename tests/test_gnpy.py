"""GNPy and the solver find the same GSNR on a route that both read from one GNPy file."""

import json
import subprocess
import unittest

import numpy
from cases import Json
from gnpy.core.elements import Edfa, Fiber
from gnpy.core.info import create_input_spectral_information
from gnpy.core.parameters import EdfaParams
from gnpy.tools.json_io import Model_fg
from measure import PROGRAM, solve

# For each of two links, its spans: kilometres, dB/km, and the loss of the connector at the end in dB.
LINKS = [[(62.0, 0.19, 0.0), (104.5, 0.22, 0.5), (80.0, 0.2, 0.0)], [(45.0, 0.28, 1.0), (121.0, 0.18, 0.0)]]
NOISE_FIGURE_DB = 5.5
CHANNELS = 96
MIDDLE_HZ = 193.7e12


def topology() -> Json:
    """One line from the ROADM `0` through `1` to `2`."""
    elements: list[Json] = [{"uid": "0", "type": "Roadm"}]
    for link, spans in enumerate(LINKS):
        for span, (km, loss, connector) in enumerate(spans):
            params = {"length": km, "length_units": "km", "loss_coef": loss, "con_in": 0, "con_out": connector}
            elements.append({"uid": f"fibre {link}.{span}", "type": "Fiber", "params": params})
            elements.append({"uid": f"amplifier {link}.{span}", "type": "Edfa"})
        elements.append({"uid": str(link + 1), "type": "Roadm"})
    uids = [element["uid"] for element in elements]
    connections = [{"from_node": one, "to_node": other} for one, other in zip(uids, uids[1:], strict=False)]
    return {"elements": elements, "connections": connections}


def amplifier(gain_db: float) -> Edfa:
    params = {
        "type_variety": "flat",
        "type_def": "fixed_gain",
        "f_min": 190e12,
        "f_max": 197e12,
        "bands": [{"f_min": 190e12, "f_max": 197e12}],
        "gain_flatmax": 40,
        "gain_min": 0,
        "p_max": 40,
        "nf_model": Model_fg(NOISE_FIGURE_DB),
        "gain_ripple": [0.0],
        "nf_ripple": [0.0],
        "dgt": [1.0, 1.0],
    }
    return Edfa(
        uid="amplifier",
        params=EdfaParams.default_values | params,
        operational={"gain_target": gain_db, "tilt_target": 0, "out_voa": 0},
    )


def gsnr_by_gnpy(launch_dbm: float) -> list[float]:
    """Of the middle channel, at each ROADM after the first."""
    signal = create_input_spectral_information(
        f_min=MIDDLE_HZ - 50e9 * CHANNELS / 2,
        f_max=MIDDLE_HZ + 50e9 * CHANNELS / 2,
        roll_off=0.15,
        baud_rate=32e9,
        spacing=50e9,
        tx_osnr=100,
        tx_power=1e-3 * 10 ** (launch_dbm / 10),
    )
    found = []
    for element in topology()["elements"][1:]:
        if element["type"] == "Fiber":
            glass = {"dispersion": 16.7e-6, "effective_area": 83e-12, "pmd_coef": 0}
            fibre = Fiber(uid=element["uid"], params=element["params"] | glass)
            fibre.ref_pch_in_dbm = launch_dbm
            signal = amplifier(fibre.loss)(fibre(signal))
        elif element["type"] == "Roadm":
            found.append(float(10 * numpy.log10(signal.gsnr[CHANNELS // 2])))
    return found


def gsnr_by_eoncast(launch_dbm: float) -> list[float]:
    imported = subprocess.run(
        [PROGRAM, "import", "-"], input=json.dumps(topology()), capture_output=True, text=True, check=True
    )
    scenario = json.loads(imported.stdout) | {
        "line": {"launch_dbm": launch_dbm, "noise_figure_db": NOISE_FIGURE_DB, "channels": CHANNELS},
        "modulations": [{"bits_per_hz": 4, "required_gsnr_db": 8}],
        "requests": [{"sources": ["0"], "destinations": ["1", "2"]}],
    }
    (hierarchy,) = solve(scenario, "msm-lh").plan["hierarchies"]
    return [visit["gsnr_db"] for visit in hierarchy["visits"] if visit["drop"]]


class AgainstGnpy(unittest.TestCase):
    def test_unequal_spans_and_losses_agree_within_three_tenths_of_a_decibel(self) -> None:
        for launch_dbm in (-5, -2, 1):
            for ours, theirs in zip(gsnr_by_eoncast(launch_dbm), gsnr_by_gnpy(launch_dbm), strict=True):
                self.assertAlmostEqual(ours, theirs, delta=0.3, msg=f"at {launch_dbm} dBm")
