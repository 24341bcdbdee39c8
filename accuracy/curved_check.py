"""Run the library on curved cases: curved_check.py LIBRIPE.so CASES... [--tolerance T...]

A potential passes when its largest error is at most (tolerance + noise) * scale. Each point is
asked alone for all four potentials and for one, and in a crowd.
"""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Iterator, Sequence
from ctypes import byref, c_double

import numpy as np

from binding import POTENTIALS, Array, Options
from case_files import Case
from command_line import run

CROWD = 21


def evaluate(
    lib: ctypes.CDLL, case: Case, options: Options, points: Array, asked: Sequence[str]
) -> dict[str, Array]:
    """The results of the last point; NaN if the call fails."""
    wave = [c_double(x) for x in case["k"] if any(case["k"])]
    function = lib.ripe_helmholtz_curved if wave else lib.ripe_laplace_curved
    nodes, normals = np.array(case["nodes"]), np.tile(case["normal"], (len(points), 1))
    shape = (len(points), case["n_shapes"])
    outputs = {name: np.full(shape, np.nan, complex if wave else float) for name in asked}
    pointers = (outputs[name].ctypes if name in outputs else None for name in POTENTIALS)
    element = (nodes.ctypes, len(nodes), case["n_shapes"], *wave)
    function(*element, len(points), points.ctypes, normals.ctypes, byref(options), *pointers)
    return {name: out[-1] for name, out in outputs.items()}


def excesses(lib: ctypes.CDLL, case: Case, options: Options, turn: int) -> Iterator[float]:
    nodes, point = np.array(case["nodes"]), np.array([case["point"]])
    spread = np.ptp(nodes, axis=0).max() * np.geomspace(0.02, 5, CROWD)[:, None]
    others = nodes.mean(axis=0) + spread * np.random.default_rng(turn).normal(size=(CROWD, 3))
    alone = [POTENTIALS[turn % len(POTENTIALS)]]
    crowd = np.vstack([others, point])
    for points, asked in ((point, POTENTIALS), (point, alone), (crowd, POTENTIALS)):
        for name, found in evaluate(lib, case, options, points, asked).items():
            exact = np.array(case[name]["re"]) + 1j * np.array(case[name].get("im", 0))
            allowed = (options.tolerance + case["noise"]) * case[name]["scale"]
            yield float(abs(found - exact).max() / allowed)


if __name__ == "__main__":
    sys.exit(run(__doc__, excesses))
