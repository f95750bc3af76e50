"""Seeded scenarios for the benchmark and the LP test, on networks from topohub."""

import itertools
import random
from dataclasses import dataclass
from typing import Any, Literal

import networkx
import topohub

Json = dict[str, Any]

MODELS = ("msm-lh", "msm-lt", "ssm-lh", "ssm-lt")
# The key of the figure that each other objective minimises first.
FIGURES = {"cost": "cost", "latency": "longest_km", "energy": "watts"}
FOUR_MODULATIONS = [
    {"name": name, "bits_per_hz": bits, "reach_km": km}
    for name, bits, km in [("BPSK", 2, 9600), ("QPSK", 4, 4800), ("8QAM", 6, 2400), ("16QAM", 8, 1200)]
]


@dataclass(frozen=True)
class Family:
    """A kind of case, with three data centres and a splitter at about every tenth node."""

    network: str
    slots: int
    destinations: tuple[int, int]
    state: Literal["random", "loaded"]

    def case(self, seed: int) -> Json:
        rng = random.Random(seed)
        data = topohub.get(self.network)
        graph = networkx.Graph((edge["source"], edge["target"], {"km": edge["dist"]}) for edge in data["edges"])
        order = rng.sample(sorted(graph), len(graph))
        roles = dict.fromkeys(order[: 3 + len(graph) // 10], "mc") | dict.fromkeys(order[:3], "dc")
        wanted = rng.sample(order[3:], rng.randint(*self.destinations))
        wide = self.slots > 30
        request = {"destinations": list(map(str, wanted)), "gbps": rng.randint(10, 400 if wide else 100)}
        fill = random_state if self.state == "random" else first_fit_state
        busy = fill(graph, self.slots, rng)
        links = [
            {"a": str(a), "b": str(b), "km": max(km, 1), "busy_ab": sorted(busy[a, b]), "busy_ba": sorted(busy[b, a])}
            for a, b, km in graph.edges(data="km")
        ]
        nodes = [{"id": str(node), "role": roles.get(node, "mi")} for node in graph]
        scenario = {"version": 1, "spectrum": {"slots": self.slots}, "nodes": nodes, "links": links}
        return scenario | {"requests": [request]} | ({"modulations": FOUR_MODULATIONS} if wide else {})


def priced(scenario: Json) -> Json:
    """With links priced by their lengths, and a price for splits."""
    links = [link | {"cost": round(link["km"] / 100, 1)} for link in scenario["links"]]
    return scenario | {"links": links, "split_cost": 4}


def batch(family: Family, seed: int, count: int) -> Json:
    """So many of the family's requests on one of its networks, with nothing busy and 80 slots."""
    rng = random.Random(seed)
    scenario = family.case(seed)
    links = [{key: link[key] for key in ("a", "b", "km")} for link in scenario["links"]]
    receivers = [node["id"] for node in scenario["nodes"] if node["role"] != "dc"]
    requests = [
        {"destinations": rng.sample(receivers, rng.randint(*family.destinations)), "gbps": rng.randint(10, 100)}
        for _ in range(count)
    ]
    return scenario | {"spectrum": {"slots": 80}, "links": links, "requests": requests}


def many_requests(count: int, slots: int) -> Json:
    """Requests for 10 Gb/s with one to three destinations, on an empty NSF network."""
    rng = random.Random(0)
    scenario = Family("sndlib/nobel-us", 30, (1, 1), "random").case(0)
    links = [{key: link[key] for key in ("a", "b", "km")} for link in scenario["links"]]
    receivers = [node["id"] for node in scenario["nodes"] if node["role"] != "dc"]
    requests = [{"destinations": rng.sample(receivers, rng.randint(1, 3)), "gbps": 10} for _ in range(count)]
    return scenario | {"spectrum": {"slots": slots}, "links": links, "requests": requests}


Busy = dict[tuple[int, int], set[int]]


def random_state(graph: networkx.Graph, slots: int, rng: random.Random) -> Busy:
    """The paper's random state."""
    low = slots * 2 // 3
    return {fibre: {i for i in range(1, low + 1) if rng.random() >= i / low} for fibre in graph.to_directed().edges}


def first_fit_state(graph: networkx.Graph, slots: int, rng: random.Random) -> Busy:
    """Unicast lightpaths on shortest paths, first fit, within the lower four fifths of the grid."""
    busy: Busy = {fibre: set() for fibre in graph.to_directed().edges}
    nodes = sorted(graph)
    for _ in range(rng.randint(0, 2) * slots * int(len(nodes) ** 0.5) // 2):
        fibres = list(itertools.pairwise(networkx.shortest_path(graph, *rng.sample(nodes, 2))))
        width, taken = rng.randint(1, 4), set[int]().union(*(busy[fibre] for fibre in fibres))
        blocks = (range(first, first + width) for first in range(1, slots * 4 // 5 - width))
        block = next((block for block in blocks if taken.isdisjoint(block)), range(0))
        for fibre in fibres:
            busy[fibre].update(block)
    return busy
