"""Draw cases and evaluate them with the oracle: make_cases.py SEED COUNT OUT.jsonl.gz [ORDER...]"""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from typing import Any

import gmpy2
import numpy as np
from numpy.typing import NDArray

from bases import Basis
from case_files import Case, write_cases
from geometry import diameter
from oracle import Fields, fields

Array = NDArray[Any]
Random = np.random.Generator

EPS = 2.0**-52
PLACES = (
    "face", "edge", "vertex", "above", "near_edge", "near_vertex",
    "aligned", "coplanar", "middle", "far",
)  # fmt: skip
SHAPES = ("regular", "regular", "regular", "needle", "cap")
WAVES = ("laplace",) * 4 + ("usual", "usual", "low", "high", "damped", "negative", "screened")
MESH_WAVES = ("laplace",) * 4 + ("usual", "usual", "usual", "low", "high", "damped", "negative")
ORDERS = (0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 5, 6, 7, 8, 9, 10)
HIGH_ORDERS = tuple(range(11, 21))


def decades(rng: Random, low: float, high: float) -> float:
    return float(10 ** rng.uniform(low, high))


def direction(rng: Random) -> Array:
    v = rng.normal(size=3)
    return np.asarray(v / np.linalg.norm(v))


def rotation(rng: Random) -> Array:
    return np.asarray(np.linalg.qr(rng.normal(size=(3, 3)))[0])


def unit_of_length(rng: Random) -> float:
    return decades(rng, -9, 9) if rng.random() < 0.3 else 1.0


def point_normal(rng: Random) -> Array:
    return direction(rng) if rng.random() < 0.6 else np.array([0.0, 0.0, 1.0])


def triangle(rng: Random, shape: str, width: float | None = None) -> Array:
    """In the plane z = 0, with its longest edge of length about 1 on the x axis."""
    if width is None:
        width = rng.uniform(0.4, 0.9) if shape == "regular" else decades(rng, -6, -1)
    apex = 1 + width * rng.uniform(-1, 1) if shape == "needle" else rng.uniform(0.1, 0.9)
    return np.roll([[0, 0, 0], [1, 0, 0], [apex, width, 0]], rng.integers(3), axis=0)


def aligned_point(rng: Random, v: Array) -> Array:
    """The projection lies exactly on a vertex, an edge or an edge's extension."""
    height = decades(rng, -9, 0) * rng.choice([-1, 1])
    beyond = rng.choice([-decades(rng, -6, 0.5), 1 + decades(rng, -6, 0.5)])
    x, y, _ = v[rng.integers(len(v))]
    choices = [[x, y, height], [rng.uniform(), 0, height], [beyond, 0, height], [beyond, 0, 0]]
    return np.array(choices[rng.integers(4)])


def inner_point(rng: Random, v: Array) -> Array:
    """In the convex hull, so possibly in a polygon's notch."""
    three = v if len(v) == 3 else rng.choice(v, 3, replace=False)
    return np.asarray((0.001 + 0.997 * rng.dirichlet([1, 1, 1])) @ three)


def edge_point(rng: Random, v: Array, i: int) -> tuple[Array, Array]:
    """A point of edge i, and the outward direction there."""
    edge = v[(i + 1) % len(v)] - v[i]
    point = v[i] + rng.choice([0.5, rng.uniform(0.05, 0.95)]) * edge
    return point, np.cross(edge, [0, 0, 1]) / np.linalg.norm(edge)


def place_point(rng: Random, v: Array, place: str) -> tuple[Array, str]:
    i = int(rng.integers(len(v)))
    inside = inner_point(rng, v)
    on_edge, outward = edge_point(rng, v, i)
    lifted = direction(rng)
    lifted[2] = np.copysign(max(abs(lifted[2]), 0.05), lifted[2])
    points = {
        "face": inside,
        "edge": on_edge,
        "vertex": v[i],
        "above": inside + [0, 0, decades(rng, -11, 0) * rng.choice([-1, 1])],
        "near_edge": on_edge + decades(rng, -9, -1) * lifted,
        "near_vertex": v[i] + decades(rng, -9, -1) * lifted,
        "aligned": aligned_point(rng, v),
        "coplanar": on_edge + decades(rng, -8, 0.5) * outward,
        "middle": inside + decades(rng, -1, 0.6) * lifted,
        "far": inside + decades(rng, 0.6, 6) * lifted,
    }
    on = {"face": "face", "edge": f"edge{i}", "vertex": f"vertex{i}"}.get(place, "off")
    return points[place], on


def wavenumber(rng: Random, wave: str, farthest: float) -> complex:
    k = {
        "laplace": 0,
        "usual": rng.uniform(0.1, 2),
        "low": decades(rng, -12, -1),
        "high": rng.uniform(2, 30),
        "damped": decades(rng, -1, 1) * np.exp(1j * rng.uniform(0, np.pi / 4)),
        "negative": complex(-decades(rng, -1, 1), rng.choice([0, 0.05])),
        "screened": 1j * decades(rng, -1, 1.4),
    }[wave]
    return complex(k * min(1, 100 / (abs(k) * farthest))) if k else 0j


def mesh_wavenumber(
    rng: Random, wave: str, place: str, usual_up_to: float, high_up_to: float
) -> complex:
    """For Galerkin pairs and curved elements of size 1, whose oracles need longer waves."""
    usual = rng.uniform(0.3, usual_up_to)
    k = {
        "laplace": 0,
        "usual": usual,
        "low": decades(rng, -8, -1),
        "high": rng.uniform(3, high_up_to),
        "damped": usual + 1j * rng.uniform(0.01, 1) / (1000 if place == "far" else 1),
        "negative": -usual,
    }[wave]
    return complex(k)


def potentials(f: Fields, normal: Array) -> dict[str, Array]:
    return {
        "slp": np.array(f.slp),
        "dlp": np.array(f.dlp),
        "adlp": np.array(f.grad_slp) @ normal,
        "hsp": np.array(f.grad_dlp) @ normal,
    }


def scales(f: Fields) -> dict[str, float]:
    """Those of the accuracy promise."""
    gradients = np.abs([f.grad_slp, f.grad_dlp])
    slope, curve = np.hypot.reduce(gradients, axis=2).max(axis=1)  # squares could overflow
    return {"slp": np.abs(f.slp).max(), "dlp": slope, "adlp": slope, "hsp": curve}


def solve(
    rng: Random,
    v: Array,
    point: Array,
    normal: Array,
    order: int,
    k: complex,
    on: str,
    basis: Basis = Basis.LAGRANGE,
) -> Case:
    """A case: its values, their scale, and how far rounding the geometry moves them."""
    exact = fields(v.tolist(), point.tolist(), order, k, on, basis)
    values, scale = potentials(exact, normal), scales(exact)
    size = diameter(v.tolist())
    farthest = max(size, float(np.linalg.norm(point - v[0])))
    if on.startswith("edge"):  # where on the edge is known only to the rounding of its coordinates
        farthest = max(farthest, abs(v).max())

    def nudged(p: Array, length: float) -> list[Any]:
        with gmpy2.context(precision=300):
            return [gmpy2.mpfr(x) + EPS * float(length) * rng.uniform(-1, 1) for x in p.tolist()]

    noise = dict.fromkeys(values, 0.0)
    for _ in range(3):
        moved = fields([nudged(p, size) for p in v], nudged(point, farthest), order, k, on, basis)
        for name, value in potentials(moved, normal).items():
            noise[name] = max(noise[name], abs(value - values[name]).max())
    case: Case = {"vertices": v.tolist(), "point": point.tolist(), "normal": normal.tolist()}
    case |= {"order": order, "k": [k.real, k.imag], "on": on}
    if basis:
        case["basis"] = int(basis)
    for name, value in values.items():
        case[name] = {"re": value.real.tolist(), "scale": scale[name], "noise": noise[name]}
        if k:
            case[name]["im"] = value.imag.tolist()
    return case


def draw(rng: Random, place: str, orders: Sequence[int]) -> Case:
    shape, wave = str(rng.choice(SHAPES)), str(rng.choice(WAVES))
    v = triangle(rng, shape)
    point, on = place_point(rng, v, place)
    k = wavenumber(rng, wave, np.linalg.norm(v - point, axis=1).max())
    normal = point_normal(rng)
    if place != "aligned":
        turn = rotation(rng)
        shift = rng.normal(size=3) * (1e4 if shape == "regular" and rng.random() < 0.2 else 1)
        if place not in ("face", "edge", "vertex", "middle", "far"):
            shift /= max(1.0, float(np.linalg.norm(shift)))
        size = unit_of_length(rng)
        v, point = (size * (x @ turn + shift) for x in (v, point))
        normal, k = normal @ turn, k / size
    case = solve(rng, v, point, normal, int(rng.choice(orders)), k, on)
    return {"place": place, "shape": shape, "wave": wave} | case


def general_cases(seed: int, count: int, orders: Sequence[int]) -> Iterator[Case]:
    for i in range(count):
        rng = np.random.default_rng([seed, i])
        yield {"id": f"{seed}-{i}"} | draw(rng, PLACES[i % len(PLACES)], orders)


def main(seed: str, count: str, path: str, *orders: str) -> None:
    write_cases(path, general_cases(int(seed), int(count), [int(n) for n in orders] or ORDERS))


if __name__ == "__main__":
    main(*sys.argv[1:])
