"""Triangles, points and wavenumbers that make_cases leaves out, for hard_cases.py."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace

import numpy as np

from bases import Basis
from geometry import diameter, farthest_distance
from make_cases import (
    SHAPES,
    WAVES,
    Array,
    Random,
    decades,
    direction,
    edge_point,
    inner_point,
    place_point,
    triangle,
    wavenumber,
)
from scene import INSIDE_LIMIT, MAX_ASPECT, MAX_EXPONENT, MAX_K_SIZE, MAX_PHASE, Scene

TIP_PLACES = ("tip", "tip_face", "near_tip", "beyond_tip")
BEARINGS = ("oblique", "in_plane", "grazing", "broadside")
SLIVER_PLACES = ("beside", "above", "oblique")
LIFTED_PLACES = ("over_face", "over_edge", "over_vertex", "beside_edge", "around_vertex")
UP = np.array([0.0, 0.0, 1.0])


def sign(rng: Random) -> float:
    return float(rng.choice([-1, 1]))


def up_to_limit(rng: Random, low: float, limit: float) -> float:
    """Even in the logarithm, with extra weight on the limit itself."""
    top = limit * INSIDE_LIMIT**2
    return top if rng.random() < 0.15 else decades(rng, math.log10(low), math.log10(top))


def bearing(rng: Random, name: str) -> Array:
    squeeze = {
        "oblique": [1, 1, 1],
        "in_plane": [1, 1, 0],
        "grazing": [1, 1, decades(rng, -6, -1)],
        "broadside": [0, 0, 1],
    }
    vector = direction(rng) * squeeze[name]
    return np.asarray(vector / np.linalg.norm(vector))


def any_triangle(rng: Random) -> tuple[str, Array]:
    shape = str(rng.choice(SHAPES))
    return shape, triangle(rng, shape)


def sliver(rng: Random, aspect: float) -> tuple[str, Array]:
    shape = str(rng.choice(["needle", "cap"]))
    return shape, triangle(rng, shape, 1 / aspect)


def with_any_wave(rng: Random, shape: str, v: Array, point: Array, on: str) -> Scene:
    wave = str(rng.choice(WAVES))
    return Scene(
        shape,
        v,
        point,
        on,
        wave,
        wavenumber(rng, wave, farthest_distance(v.tolist(), point.tolist())),
    )


def tip_point(rng: Random, v: Array, place: str) -> tuple[Array, str]:
    """At or near a sharp corner: a needle has one, a cap two."""
    opposite = np.linalg.norm(np.roll(v, 1, axis=0) - np.roll(v, -1, axis=0), axis=1)
    i = int(np.argsort(opposite)[rng.integers(2) if opposite.min() > 0.09 else 0])
    inward = inner_point(rng, v) - v[i]
    return {
        "tip": (v[i], f"vertex{i}"),
        "tip_face": (v[i] + decades(rng, -6, -0.5) * inward, "face"),
        "near_tip": (v[i] + decades(rng, -13, -1) * direction(rng), "off"),
        "beyond_tip": (v[i] - decades(rng, -13, 0) * inward, "off"),
    }[place]


def placed(rng: Random, shape: str, v: Array, place: str) -> Scene:
    point, on = (tip_point if place in TIP_PLACES else place_point)(rng, v, place)
    return replace(with_any_wave(rng, shape, v, point, on), upright=place == "aligned")


def ordinary(rng: Random, place: str) -> Scene:
    return placed(rng, *any_triangle(rng), place)


def farthest_allowed(k: complex) -> float:
    limits = ((MAX_PHASE, abs(k)), (MAX_EXPONENT, abs(k.imag)))
    return min(limit / rate for limit, rate in limits if rate) - 1


def with_wave(rng: Random, scene: Scene, place: str, wave: str, k_size: complex) -> Scene:
    """A far point is drawn again, within the range that this k allows."""
    k, point = k_size / diameter(scene.vertices.tolist()), scene.point
    if place == "far":
        top = math.log10(farthest_allowed(k))
        distance = decades(rng, min(0.6, top), top)
        point = inner_point(rng, scene.vertices) + distance * direction(rng)
    return replace(scene, point=point, wave=wave, k=k)


def wave_direction(rng: Random) -> tuple[str, complex]:
    wave = str(rng.choice(["real", "real", "damped", "screened", "negative"]))
    damped = cmath.rect(1, decades(rng, -3, 0))
    return wave, {"real": 1, "damped": damped, "screened": 1j, "negative": -1}[wave]


def with_high_wave(rng: Random, scene: Scene, place: str) -> Scene:
    wave, phase = wave_direction(rng)
    return with_wave(rng, scene, place, wave, phase * up_to_limit(rng, 30, MAX_K_SIZE))


def with_growing_wave(rng: Random, scene: Scene, place: str) -> Scene:
    angle = rng.choice([decades(rng, -4, 0), rng.uniform(0, math.pi)])
    phase = -1j if rng.random() < 0.25 else cmath.rect(1, -angle)
    top = MAX_K_SIZE if rng.random() < 0.3 else 20
    return with_wave(rng, scene, place, "growing", phase * up_to_limit(rng, 0.03, top))


def high_wavenumber(rng: Random, place: str) -> Scene:
    return with_high_wave(rng, ordinary(rng, place), place)


def damped_face(rng: Random, place: str) -> Scene:
    """On the face, the gradient of a constant's single layer is then exponentially small."""
    k = cmath.rect(up_to_limit(rng, 10, MAX_K_SIZE), rng.uniform(0.5, math.pi - 0.5))
    return with_wave(rng, ordinary(rng, place), place, "damped", k)


def skin_depth(rng: Random, place: str) -> Scene:
    """The wave dies within the element. The oracle's cost sets the largest k, not the limit."""
    scene = ordinary(rng, place)
    angle = rng.choice([math.pi / 4, math.pi / 2, rng.uniform(0.26, math.pi - 0.26)])
    k = cmath.rect(decades(rng, math.log10(MAX_K_SIZE), math.log10(600)), angle)
    return replace(scene, wave="damped", k=k)


def growing_wave(rng: Random, place: str) -> Scene:
    return with_growing_wave(rng, ordinary(rng, place), place)


def zero_wavenumber(rng: Random, place: str) -> Scene:
    return replace(ordinary(rng, place), wave="zero", k=0j, kernel="helmholtz")


def large_phase(rng: Random, place: str) -> Scene:
    shape, v = any_triangle(rng)
    k, phase = decades(rng, -2, math.log10(MAX_K_SIZE)), up_to_limit(rng, 300, MAX_PHASE)
    point = inner_point(rng, v) + phase / k * bearing(rng, place)
    waves = {"real": k, "negative": -k, "damped": complex(k, k / phase * decades(rng, -1, 2))}
    wave = str(rng.choice(list(waves)))
    return Scene(shape, v, point, "off", wave, waves[wave])


def extreme_aspect(rng: Random, place: str) -> Scene:
    return placed(rng, *sliver(rng, up_to_limit(rng, 1e6, MAX_ASPECT)), place)


def moderate_aspect(rng: Random, place: str) -> Scene:
    return placed(rng, *sliver(rng, decades(rng, math.log10(2), 2)), place)


def near_sliver(rng: Random, place: str) -> Scene:
    aspect = decades(rng, 1, math.log10(MAX_ASPECT))
    shape, v = sliver(rng, aspect)
    on_edge, outward = edge_point(rng, v, int(rng.integers(3)))
    angle = rng.uniform(-math.pi / 2, math.pi / 2)
    start, heading = {
        "beside": (on_edge, outward),
        "above": (inner_point(rng, v), sign(rng) * UP),
        "oblique": (on_edge, math.cos(angle) * outward + math.sin(angle) * UP),
    }[place]
    return with_any_wave(rng, shape, v, start + decades(rng, 0, 3) / aspect * heading, "off")


def just_off_surface(rng: Random, place: str) -> Scene:
    shape, v = any_triangle(rng)
    i, vertical = int(rng.integers(3)), sign(rng) * UP
    on_edge, outward = edge_point(rng, v, i)
    start, heading = {
        "over_face": (inner_point(rng, v), vertical),
        "over_edge": (on_edge, vertical),
        "over_vertex": (v[i], vertical),
        "beside_edge": (on_edge, outward),
        "around_vertex": (v[i], direction(rng)),
    }[place]
    lift = (1.1 + decades(rng, -2, 1)) * heading
    return replace(
        with_any_wave(rng, shape, v, start, "off"), lift=lift, upright=rng.random() < 0.3
    )


def extreme_unit(rng: Random, place: str) -> Scene:
    return replace(ordinary(rng, place), upright=False, unit=decades(rng, 98, 100) ** sign(rng))


def distance_sweep(rng: Random, place: str) -> Scene:
    shape, v = any_triangle(rng)
    i, heading = int(rng.integers(3)), bearing(rng, place)
    on_edge, outward = edge_point(rng, v, i)
    if place == "broadside":
        start = inner_point(rng, v)
    else:
        start = v[i] if rng.random() < 0.3 else on_edge
        heading *= math.copysign(1, heading @ outward)
    # Half the points lie within 10 edges, where the switches are closest together.
    distance = decades(rng, math.log10(0.03), rng.choice([1, math.log10(3000)]))
    wave, phase = ("laplace", 0j) if rng.random() < 0.25 else wave_direction(rng)
    size = rng.choice([rng.uniform(0, 8), 8 * decades(rng, -3, 0)])
    k = phase * size / diameter(v.tolist())
    return Scene(shape, v, start + distance * heading, "off", wave, k)


def in_basis(basis: Basis, rng: Random, place: str) -> Scene:
    return replace(ordinary(rng, place), basis=basis)
