"""Draw curved elements and points, and solve them: curved_cases.py SEED COUNT OUT.jsonl.gz

Each is solved with two quadratures. A case where they differ by more than a tenth of what is
allowed is reported and left out.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator

import numpy as np

from binding import POTENTIALS, Array
from case_files import Case, write_cases
from curved_oracle import NODES, Element, fields, is_quad
from make_cases import MESH_WAVES, Random, decades, direction, mesh_wavenumber

PLACES = (
    "face", "face", "edge", "vertex", "vertex", "above", "above", "near_edge", "near_vertex",
    "beside", "middle", "middle", "far",
)  # fmt: skip
SHAPES = ("flat", "gentle", "gentle", "bent", "bent", "stretched")


def draw_element(rng: Random, count: int, shape: str) -> Array:
    """About 1 long. A bent one turns its normal by up to about 90 degrees."""
    uv = np.array(NODES[count])
    x, y = (uv / 2 if is_quad(count) else uv - 1 / 3).T
    while True:
        drift = (
            rng.normal(size=(2, 3)) * rng.choice([0, 0.15, 0.3]) @ np.array([x * x, x * y, y * y])
        )
        a = x + rng.uniform(-0.4, 0.4) * y + drift[0]
        b = (y + drift[1]) * (
            decades(rng, -2.5, -1) if shape == "stretched" else rng.uniform(0.5, 1)
        )
        bend = {"flat": 0, "bent": 0.8}.get(shape, decades(rng, -3, -0.7))
        nodes = np.column_stack(
            [a, b, bend * rng.uniform(-1, 1, 3) @ np.array([a * a, a * b, b * b])]
        )
        element = Element(nodes)
        up = element.normal(element.grid())[:, 2]
        if up.min() > 0.2 * up.max():
            return nodes


def draw_spot(rng: Random, element: Element, place: str) -> Array:
    corners, side = element.corners, int(rng.integers(len(element.corners)))
    if place.endswith("vertex"):
        return np.asarray(corners[side])
    if place.endswith("edge") or place == "beside":
        share = rng.choice([0.5, rng.integers(50, 974) / 1024])
        return np.asarray(corners[side] + share * (corners[side - 1] - corners[side]))
    return np.asarray(rng.dirichlet([1.0 if rng.random() < 0.8 else 50.0] * len(corners)) @ corners)


def draw(rng: Random) -> tuple[Case, Array]:
    place, shape, wave = (str(rng.choice(kinds)) for kinds in (PLACES, SHAPES, MESH_WAVES))
    count = int(rng.choice([4, 4, 6, 6, 6, 8, 8, 9, 10]))
    shapes = (
        count
        if rng.random() < 0.6
        else int(rng.choice([1, 4, 8, 9] if is_quad(count) else [1, 3, 6, 10]))
    )
    unit, turn = decades(rng, -3, 3), np.linalg.qr(rng.normal(size=(3, 3)))[0]
    shift = rng.normal(size=3) * rng.choice([0, 1, 10])
    element = Element((draw_element(rng, count, shape) @ turn + shift) * unit)
    uv = draw_spot(rng, element, place)
    up = element.normal(uv) / np.linalg.norm(element.normal(uv))
    outward = (uv - element.corners.mean(0)) @ element.tangents(uv)
    offset = {
        "above": up * decades(rng, -8, -0.7) * rng.choice([-1, 1]),
        "near_edge": direction(rng) * decades(rng, -7, -1),
        "near_vertex": direction(rng) * decades(rng, -7, -1),
        "beside": outward / np.linalg.norm(outward) * decades(rng, -2, 0),
        "middle": direction(rng) * decades(rng, -0.7, 0.8),
        "far": direction(rng) * decades(rng, 0.8, 4),
    }.get(place, np.zeros(3))
    k = mesh_wavenumber(rng, wave, place, usual_up_to=3, high_up_to=12) / unit
    return {
        "place": place, "shape": shape, "wave": wave, "n_nodes": count, "n_shapes": shapes,
        "nodes": element.nodes.tolist(),
        "k": [k.real, k.imag],
        "point": (element.at(uv) + offset * unit).astype(float).tolist(),
        "normal": (up if rng.random() < 0.6 else direction(rng)).tolist(),
    }, uv  # fmt: skip


def solve(case: Case, uv: Array) -> float:
    """Adds the four potentials. Returns the disagreement, as a part of what is allowed."""
    element, point, k = (
        Element(np.array(case["nodes"])),
        np.array(case["point"]),
        complex(*case["k"]),
    )
    on, width = case["place"] in ("face", "edge", "vertex"), element.width()
    gaps = [
        float(np.linalg.norm(element.at(spot) - point)) for spot in element.nearest_on_sides(point)
    ]
    clear = min(width, *(gap for gap in gaps if not on or gap > 1e-9 * width))
    reach = max(abs(element.nodes).max(), abs(point).max())
    far = max(width, min(gaps))
    case["noise"] = 16 * 2.0**-52 * (abs(element.nodes).max() / clear + reach * (1 / far + abs(k)))
    centre, cut = (uv, 1e-8 * clear) if on else (element.nearest(point), 0)
    found, again = (
        fields(element, case["n_shapes"], k, point, centre, cut * (n - 16), n) for n in (19, 17)
    )
    slope, curve = (
        np.linalg.norm(found[:, axes], axis=1).max() for axes in (slice(2, 5), slice(5, 8))
    )
    slope = max(
        slope, abs(found[:, 0]).max() / float(np.linalg.norm(element.nodes - point, axis=1).max())
    )
    picks = np.zeros((4, 8))
    picks[0, 0], picks[1, 1], picks[2, 2:5], picks[3, 5:] = 1, 1, case["normal"], case["normal"]
    worst = 0.0
    for name, pick, scale in zip(POTENTIALS, picks, (abs(found[:, 0]).max(), slope, slope, curve)):
        value = found @ pick
        case[name] = {
            "re": value.real.tolist(),
            **({"im": value.imag.tolist()} if k else {}),
            "scale": scale,
        }
        worst = max(worst, abs(value - again @ pick).max() / scale)
    return float(worst / (1e-12 + case["noise"]))


def solved(seed: int, count: int) -> Iterator[Case]:
    for number in range(count):
        case, uv = draw(np.random.default_rng([seed, number]))
        case = {"id": f"{seed}-{number}", **case}
        case["disagreement"] = solve(case, uv)
        if case["disagreement"] <= 0.1:
            yield case
        else:
            print("left out:", *(case[key] for key in ("id", "place", "shape", "disagreement")))


if __name__ == "__main__":
    write_cases(sys.argv[3], solved(int(sys.argv[1]), int(sys.argv[2])))
