"""The library's errors on one case, for each way of asking."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from binding import DEFAULT_TOLERANCE, POTENTIALS, VECTOR_PATHS, Array, Library, Options, Request
from case_files import Case

NOISE_FACTOR = 16
NEGLIGIBLE_NOISE = 0.1  # as a share of tolerance * scale
REPEATS = 8  # fills the widest vector
CROWD, SLOT = 21, 11
CROWD_OFFSETS = np.geomspace(0.02, 5, CROWD)[:, None] * np.random.default_rng(0).normal(
    size=(CROWD, 3)
)
CROWD_GROWTH = 20  # caps -Im k times the crowd's spread, lest a bystander overflow


class Call(NamedTuple):
    tolerance: float
    path: int
    way: str
    status: int


@dataclass
class Measurement:
    """The arrays are indexed by call, then by potential."""

    case: Case
    calls: list[Call]
    excess: Array  # error over allowance; infinite for a refusal or a NaN
    relative: Array  # error over scale; NaN where the noise is not negligible

    def describe_worst(self) -> str:
        row, column = divmod(int(self.excess.argmax()), len(POTENTIALS))
        call = self.calls[row]
        error = f"{POTENTIALS[column]}: {self.excess[row, column]:.1e} x allowed"
        outcome = f"status {call.status}" if call.status else error
        return f"{outcome} ({call.tolerance:g}, {VECTOR_PATHS[call.path]} path, {call.way})"


def crowd_around(case: Case) -> Array:
    vertices, growth = np.array(case["vertices"]), -case["k"][1]
    spread = np.ptp(vertices, axis=0).max()
    if growth > 0:
        spread = min(spread, CROWD_GROWTH / growth)
    crowd = vertices.mean(axis=0) + spread * CROWD_OFFSETS
    crowd[SLOT] = case["point"]
    return np.asarray(crowd)


def answers(
    library: Library, case: Case, tolerances: Sequence[float], paths: Sequence[int]
) -> Iterator[tuple[Call, Array]]:
    """Values at each copy of the case's point, valid until the next answer."""
    k = complex(*case["k"]) if any(case["k"]) or case.get("kernel") == "helmholtz" else None

    def request(points: Array) -> Request:
        normals = [case["normal"]] * len(points)
        return Request(library, case["vertices"], case["order"], k, points, normals)

    alone = request(np.array([case["point"]]))
    ways = (
        ("alone", alone, slice(None)),
        ("in a crowd", request(crowd_around(case)), slice(SLOT, SLOT + 1)),
        ("repeated", request(np.array([case["point"]] * REPEATS)), slice(None)),
    )
    for tolerance in tolerances:
        for path in paths:
            options = Options(basis=case["basis"], tolerance=tolerance, vector_path=path)
            for way, batch, slots in ways:
                yield Call(tolerance, path, way, batch.together(options)), batch.values[:, slots]
                if not batch.is_polygon:
                    call = Call(tolerance, path, f"{way}, prepared", batch.prepared(options))
                    yield call, batch.values[:, slots]
    if DEFAULT_TOLERANCE in tolerances and 0 in paths and not (case["basis"] or alone.is_polygon):
        yield Call(DEFAULT_TOLERANCE, 0, "separately", alone.separately()), alone.values


def measure(
    library: Library, case: Case, tolerances: Sequence[float], paths: Sequence[int]
) -> Measurement:
    expected = [case[name] for name in POTENTIALS]
    exact = np.array([part["re"] for part in expected])
    if any(case["k"]):
        exact = exact + 1j * np.array([part["im"] for part in expected])
    scale, noise = (np.array([part[key] for part in expected]) for key in ("scale", "noise"))
    calls, rows = [], []
    with np.errstate(all="ignore"):
        for call, values in answers(library, case, tolerances, paths):
            calls.append(call)
            rows.append(abs(values - exact[:, None]).max(axis=(1, 2)))
        errors = np.array(rows)
        errors[np.isnan(errors) | np.array([[call.status != 0] for call in calls])] = np.inf
        requested = np.outer([call.tolerance for call in calls], scale)
        excess = np.where(errors == 0, 0, errors / (requested + NOISE_FACTOR * noise))
        quiet = NOISE_FACTOR * noise < NEGLIGIBLE_NOISE * requested
        return Measurement(case, calls, excess, np.where(quiet, errors / scale, np.nan))
