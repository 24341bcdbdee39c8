"""Times single Galerkin pairs by how they meet, and the slowest ones."""

from __future__ import annotations

import time
from collections.abc import Iterator
from ctypes import byref, c_double

import numpy as np

from binding import Array, Options
from tables import figure, table
from timers import Timers

TRIANGLE = np.array([[0, 0, 0], [1, 0, 0], [0.4, 0.8, 0]])
SLIVER = TRIANGLE * [1, 1e-10, 1]
BENT = np.array([[0, 0, 0], [0.9, -0.4, 0.15], [0.2, -0.9, 0.3]])
HINGED = np.vstack([TRIANGLE[:2], BENT[2]])
PAIRS = {
    "same": (TRIANGLE, TRIANGLE),
    "shared edge": (TRIANGLE, HINGED),
    "shared vertex": (TRIANGLE, BENT),
    "slivers with a shared edge": (SLIVER, HINGED * [1, 1e-10, 1e-10]),
    "hanging node": (TRIANGLE, 0.5 * HINGED + [0.2, 0, 0]),
    "crack of 1e-9": (TRIANGLE, HINGED - [0, 1e-9, 0]),
    "cutting through": (TRIANGLE, BENT + [0.1, 0.7, -0.1]),
    "facing, 1e-2 apart": (TRIANGLE, TRIANGLE + [0, 0, 1e-2]),
    "facing, 1e-7 apart": (TRIANGLE, TRIANGLE + [0, 0, 1e-7]),
}


def milliseconds(timers: Timers, pair: tuple[Array, Array], order: int, k: complex) -> float:
    """For the four operators at the default tolerance."""
    functions, (test, trial) = timers.library.functions, pair
    function = functions.ripe_helmholtz_galerkin if k else functions.ripe_laplace_galerkin
    wave = [c_double(k.real), c_double(k.imag)] if k else []
    outputs = [out.ctypes for out in np.zeros((4, 21 * 21), complex)]
    arguments = (test.ctypes, order, trial.ctypes, order, *wave, byref(Options()), *outputs, None)
    start = time.perf_counter()
    if status := function(*arguments):
        raise RuntimeError(f"the library returned {status}")
    return 1e3 * (time.perf_counter() - start)


def galerkin(timers: Timers) -> None:
    def row(name: str) -> Iterator[str]:
        yield name
        for order, k in ((1, 0), (1, 1), (5, 0), (5, 1), (1, 10)):
            yield figure(min(milliseconds(timers, PAIRS[name], order, k) for _ in range(3)))

    heads = ["pair", "Laplace 1", "Helmholtz 1", "Laplace 5", "Helmholtz 5", "order 1, kD = 10"]
    table(
        "Galerkin pairs by order, at kD = 1 unless stated: ms", heads, (list(row(x)) for x in PAIRS)
    )


def galerkin_slowest(timers: Timers) -> None:
    """It takes some minutes, so it runs only when it is named."""
    waves = {"100": 100 + 0j, "1e3 (1 + i)": 1e3 + 1e3j, "1e6 (1 + i)": 1e6 + 1e6j}
    rows = (
        [name, *(figure(1e-3 * milliseconds(timers, PAIRS[name], 1, k)) for k in waves.values())]
        for name in PAIRS
    )
    table("Galerkin pairs of order 1 at the limits, by kD: seconds", ["pair", *waves], rows)
