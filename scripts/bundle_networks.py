"""Rewrite the backbone scenarios in public/networks from the topohub package.

Nodes, positions and lengths are topohub's. The roles and the request are ours.
"""

import json
import re
from dataclasses import dataclass
from pathlib import Path

import topohub

FOLDER = Path(__file__).resolve().parent.parent / "public" / "networks"


@dataclass
class Backbone:
    key: str
    title: str
    data_centres: str
    splitters: str
    destinations: str


BACKBONES = [
    Backbone(
        "nobel-us", "NSF (nobel-us)", "Palo Alto, Houston, Princeton", "Boulder", "Seattle, Lincoln, Atlanta, Ann Arbor"
    ),
    Backbone(
        "janos-us",
        "US backbone (janos-us)",
        "San Francisco, Dallas, New York",
        "Salt Lake City, Indianapolis",
        "Seattle, Denver, Minneapolis, Miami, Detroit, Boston",
    ),
    Backbone(
        "nobel-eu",
        "Europe (nobel-eu)",
        "London, Berlin, Milan",
        "Paris, Vienna",
        "Madrid, Oslo, Athens, Warsaw, Glasgow",
    ),
    Backbone(
        "cost266",
        "Europe (cost266)",
        "London, Berlin, Rome",
        "Paris, Budapest",
        "Lisbon, Helsinki, Athens, Dublin, Krakow, Zurich",
    ),
    Backbone(
        "germany50",
        "Germany (germany50)",
        "Berlin, Frankfurt, Muenchen",
        "Hannover, Stuttgart, Dortmund",
        "Kiel, Aachen, Freiburg, Dresden, Passau, Bremen",
    ),
]


def spaced(name: str) -> str:
    """`SaltLakeCity` and `Salt-Lake-City` as `Salt Lake City`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).replace("-", " ")


def scenario_text(backbone: Backbone) -> str:
    graph = topohub.get(f"sndlib/{backbone.key}")
    ids = {spaced(node["name"]): str(node["id"] + 1) for node in graph["nodes"]}
    roles = {ids[name]: "dc" for name in backbone.data_centres.split(", ")}
    roles |= {ids[name]: "mc" for name in backbone.splitters.split(", ")}
    nodes = [
        {"id": id_, "name": name, "lon": node["pos"][0], "lat": node["pos"][1], "role": roles.get(id_, "mi")}
        for (name, id_), node in zip(ids.items(), graph["nodes"], strict=True)
    ]
    links = [
        {"a": str(edge["source"] + 1), "b": str(edge["target"] + 1), "km": edge["dist"]} for edge in graph["edges"]
    ]
    request = {"id": "r1", "destinations": [ids[name] for name in backbone.destinations.split(", ")], "gbps": 100}
    lists = {"nodes": [*map(json.dumps, nodes)], "links": [*map(json.dumps, links)], "requests": [json.dumps(request)]}
    parts = ['"version": 1', f'"name": {json.dumps(backbone.title)}']
    parts += [f'"{key}": [\n    ' + ",\n    ".join(lines) + "\n  ]" for key, lines in lists.items()]
    return "{\n  " + ",\n  ".join(parts) + "\n}\n"


if __name__ == "__main__":
    for each in BACKBONES:
        (FOLDER / f"{each.key}.json").write_text(scenario_text(each))
