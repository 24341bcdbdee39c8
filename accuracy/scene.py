"""From an element drawn in the plane z = 0 to a case, checking that rounding kept its intent."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from bases import Basis
from case_files import Case
from geometry import Frame, farthest_distance
from make_cases import EPS, Array, Random, point_normal, rotation, solve, unit_of_length
from oracle import precise_frame

MAX_ASPECT = 1e11
MAX_K_SIZE = 128.0
MAX_PHASE = 1e6
MAX_EXPONENT = 600.0  # of |Im k| r: results stay normal doubles
INSIDE_LIMIT = 1 - 1e-4  # a width of 1e-11 is known to about this


@dataclass
class Scene:
    """An element of size about 1, counterclockwise in the plane z = 0, and a point."""

    shape: str
    vertices: Array
    point: Array
    on: str
    wave: str
    k: complex
    basis: Basis = Basis.LAGRANGE
    upright: bool = False  # neither turned, shifted nor scaled, which keeps exact alignments
    unit: float | None = None
    lift: Array = field(default_factory=lambda: np.zeros(3))  # in on-surface distances
    repeat_vertex: bool = False
    kernel: str | None = None


def on_surface_distance(vertices: Array) -> float:
    return float(32 * EPS * abs(vertices).max())


def locate(frame: Frame, threshold: float) -> str | None:
    """Where the on-surface rule puts the point; None if rounding could change the answer."""
    if frame.warp > threshold and threshold < abs(frame.height) < 1.1 * frame.warp + threshold:
        # A warped polygon is as thick as its warp.
        if min(frame.edge_distances()) ** 2 - frame.height**2 < (2 * threshold) ** 2:
            return None
        if frame.foot_is_inside():
            return "face" if abs(frame.height) < 0.9 * frame.warp else None
    if frame.distance() > 1.1 * threshold:
        return "off"
    close = threshold / 2
    distances = frame.edge_distances()
    edges = {i for i, distance in enumerate(distances) if distance < 2 * threshold}
    if not edges:
        return "face" if abs(frame.height) < close else None
    for i, corner in enumerate(frame.corners):
        if edges == {i} and distances[i] < close:
            return f"edge{i}"
        if edges == {i, (i - 1) % len(distances)} and frame.distance_to(corner) < close:
            return f"vertex{i}"
    return None


def to_case(rng: Random, scene: Scene, order: int) -> Case | None:
    """None if the scene, once rounded, is past a limit or its point is not where intended."""
    turn, shift, unit = np.eye(3), np.zeros(3), 1.0
    if not scene.upright:
        turn, shift = rotation(rng), rng.uniform(-1, 1, 3)
        unit = scene.unit or unit_of_length(rng)
    v, point = (unit * (x @ turn + shift) for x in (scene.vertices, scene.point))
    threshold, k = on_surface_distance(v), complex(scene.k / unit)
    point = point + threshold * scene.lift @ turn
    frame = precise_frame(v.tolist(), point.tolist())
    on = locate(frame, threshold)
    within_warp = (on, scene.on) == ("face", "off") and frame.warp > threshold
    if (
        on is None
        or (on != scene.on and not within_warp)
        or frame.size / frame.width > MAX_ASPECT * INSIDE_LIMIT
        or (abs(k) * frame.size > MAX_K_SIZE and k.imag < abs(k) / 4)
        or abs(k.imag) * farthest_distance(v.tolist(), point.tolist()) > MAX_EXPONENT
    ):
        return None
    order = order if len(v) == 3 and not scene.repeat_vertex else 0
    case = solve(rng, v, point, point_normal(rng) @ turn, order, k, on, scene.basis)
    if scene.repeat_vertex:  # after solving, lest the noise pull the twins apart
        i = int(rng.integers(len(v)))
        case["vertices"].insert(int(rng.choice([i, len(v)])) if i == 0 else i, v[i].tolist())
    if scene.kernel:
        case["kernel"] = scene.kernel
    return {"shape": scene.shape, "wave": scene.wave} | case
