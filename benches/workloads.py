"""What is timed: a triangle, an order, a kernel, and points with oblique normals."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from binding import Array
from paper_experiment import DIAMETER, TRIANGLE

COUNT = 1024


def directions(seed: int) -> Array:
    vectors = np.random.default_rng(seed).normal(size=(COUNT, 3))
    return np.asarray(vectors / np.linalg.norm(vectors, axis=1)[:, None])


def log_uniform(seed: int, low: float, high: float) -> Array:
    return np.exp(np.random.default_rng(seed).uniform(np.log(low), np.log(high), (COUNT, 1)))


@dataclass
class Workload:
    order: int
    k: complex | None
    points: Array
    triangle: Array = field(default_factory=lambda: np.array(TRIANGLE))
    normals: Array = field(default_factory=lambda: directions(0))


def over_face(height: float, triangle: Array | None = None) -> Array:
    """Spread over the face, at one height."""
    weights = np.random.default_rng(1).dirichlet([1, 1, 1], COUNT)
    return np.asarray(weights @ (TRIANGLE if triangle is None else triangle) + [0, 0, height])


def beside_edge(distance: float) -> Array:
    """At one distance from the first edge."""
    angles = np.random.default_rng(2).uniform(0, np.pi, COUNT)
    along = np.random.default_rng(3).uniform(0, 1, COUNT)
    return np.column_stack([along, -distance * np.sin(angles), distance * np.cos(angles)])


PROJECTIONS = np.random.default_rng(4).uniform(-0.25, 1.25, (COUNT, 2))
NEAR = np.hstack([PROJECTIONS, log_uniform(5, 1e-4, 1) * np.sign(directions(6)[:, :1])])
MIDDLE = over_face(0) + DIAMETER * log_uniform(7, 0.3, 10) * directions(8)
FAR = np.random.default_rng(9).uniform(14, 140, (COUNT, 1)) * directions(10)
MIXED = np.choose(np.random.default_rng(11).integers(3, size=(COUNT, 1)), [NEAR, MIDDLE, FAR])
REGIONS = {"near": NEAR, "middle": MIDDLE, "far": FAR, "mixed": MIXED}
