"""Whole Galerkin matrices beside bempp-cl's: bempp.py LIBRIPE.so

Both use all cores, on a torus of 5,120 triangles with kD about 1. Ours are at tolerance 1e-6, and
Bempp's at its defaults, on OpenCL, after it has compiled its kernels once. Each time includes the
matrix's memory. An error is the largest of any entry over the largest entry, against ours at 1e-12.
"""

from __future__ import annotations

import ctypes
import sys
import time
from collections.abc import Callable, Iterator
from ctypes import byref, c_double, c_int64
from functools import partial

import bempp_cl.api as bempp
import numpy as np

from assembly import USUAL, WAVENUMBER, Torus
from binding import POTENTIALS, Array, Options
from tables import table

# The order of each operator's space, Bempp's name for it, and its sign there.
OPERATORS = {"slp": (0, "single_layer", 1), "hsp": (1, "hypersingular", -1)}


def ours(lib: ctypes.CDLL, mesh: Torus, name: str, k: float | None, tolerance: float) -> Array:
    order, nodes, elements = OPERATORS[name][0], mesh.nodes, mesh.elements
    n, handle = len(nodes if order else elements), c_int64()
    geometry = (len(nodes), nodes.ctypes, len(elements), 3, elements.ctypes, order)
    status = lib.ripe_mesh_create(
        *geometry, n * order, elements.ctypes, 0, None, None, byref(handle), None
    )
    matrix = np.empty((n, n), complex if k else float)
    function = lib.ripe_helmholtz_mesh_galerkin if k else lib.ripe_laplace_mesh_galerkin
    wave = [c_double(k), c_double(0)] if k else []
    outputs = (matrix.ctypes if name == other else None for other in POTENTIALS)
    block = (n, None, n, None, byref(Options(tolerance=tolerance)), *outputs, 0, n, None)
    status = status or function(handle, handle, *wave, *block)
    lib.ripe_mesh_free(byref(handle))
    if status:
        raise RuntimeError(f"the library returned {status}")
    return matrix


def theirs(mesh: Torus, name: str, k: float | None) -> Callable[[], Array]:
    order, own_name, _ = OPERATORS[name]
    space = bempp.function_space(
        bempp.Grid(mesh.nodes.T, mesh.elements.T), "P" if order else "DP", order
    )
    operator = getattr(getattr(bempp.operators.boundary, "helmholtz" if k else "laplace"), own_name)
    return lambda: np.asarray(
        operator(space, space, space, *([k] if k else [])).weak_form().to_dense()
    )


def race(lib: ctypes.CDLL, mesh: Torus, name: str, k: float | None) -> Iterator[str]:
    """They take turns, so that they meet the same machine."""
    exact, peer = ours(lib, mesh, name, k, 1e-12), theirs(mesh, name, k)
    own: Callable[[], Array] = partial(ours, lib, mesh, name, k, 1e-6)
    runs = ((own, 1), (peer, OPERATORS[name][2]))
    seconds, errors = [np.inf, np.inf], [0.0, 0.0]
    for _ in range(3):
        for i, (run, sign) in enumerate(runs):
            start = time.perf_counter()
            matrix = run()
            seconds[i] = min(seconds[i], time.perf_counter() - start)
            errors[i] = abs(sign * matrix - exact).max() / abs(exact).max()
    yield f"{'Helmholtz' if k else 'Laplace'} {name}, order {OPERATORS[name][0]}"
    for spent, error in zip(seconds, errors, strict=True):
        yield from (f"{spent:.2f}", f"{error:.0e}")
    yield f"{seconds[0] / seconds[1]:.2f}"


def main(library: str) -> None:
    lib, mesh = ctypes.CDLL(library), Torus(*USUAL)
    if bempp.DEFAULT_DEVICE_INTERFACE != "opencl":
        sys.exit("Bempp has found no OpenCL device, and would be unfairly slow")
    print(__doc__.split("\n\n")[1], end="")
    rows = (list(race(lib, mesh, name, k)) for k in (None, WAVENUMBER) for name in OPERATORS)
    heads = ["matrix", "RIPE, s", "error", "Bempp, s", "error", "ratio of times"]
    table(f"Galerkin matrices on {len(mesh.elements):,} triangles", heads, rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
