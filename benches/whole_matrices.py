"""Whole matrices beside Bempp's and Capytaine's: whole_matrices.py LIBRIPE.so

All use every core, on a torus of 5,120 triangles with kD about 1. The peers are at their defaults:
Bempp on OpenCL, after it has compiled its kernels once, and Capytaine with no free surface. Each
time is the least of three, and includes the matrices' memory. An error is the largest of any entry
over the largest entry, against ours at tolerance 1e-12.
"""

from __future__ import annotations

import ctypes
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from ctypes import byref, c_double, c_int64
from functools import partial
from typing import NamedTuple

import bempp_cl.api as bempp
import capytaine
import numpy as np

from assembly import USUAL, WAVENUMBER, Torus
from binding import COLUMN_MAJOR, POTENTIALS, Array, Options
from tables import table

TOLERANCES = (1e-3, 1e-6, 1e-12)
Assembler = Callable[[], Sequence[Array]]


class Operator(NamedTuple):
    """Matrices that a peer computes in one call, and its sign for them."""

    is_galerkin: bool
    potentials: tuple[str, ...]
    order: int
    sign: int
    k: float | None = None


def by_ripe(lib: ctypes.CDLL, mesh: Torus, operator: Operator, tolerance: float) -> list[Array]:
    is_galerkin, potentials, order, _, k = operator
    nodes, elements = mesh.nodes, mesh.elements
    n, handle = len(nodes if order else elements), c_int64()
    geometry = (len(nodes), nodes.ctypes, len(elements), 3, elements.ctypes, order)
    status = lib.ripe_mesh_create(
        *geometry, n * order, elements.ctypes, 0, None, None, byref(handle), None
    )
    matrices = {name: np.empty((n, n), complex if k else float, "F") for name in potentials}
    outputs = (matrices[name].ctypes if name in matrices else None for name in POTENTIALS)
    block = (n, None, byref(Options(tolerance=tolerance)), *outputs, COLUMN_MAJOR, n, None)
    prefix = f"ripe_{'helmholtz' if k else 'laplace'}_mesh"
    wave = [c_double(k), c_double(0)] if k else []
    if is_galerkin:
        call = partial(lib[f"{prefix}_galerkin"], handle, handle, *wave, n, None)
    else:
        rows = (n, mesh.points.ctypes, mesh.normals.ctypes)
        call = partial(lib[f"{prefix}_block"], handle, *wave, *rows)
    status = status or call(*block)
    lib.ripe_mesh_free(byref(handle))
    if status:
        raise RuntimeError(f"the library returned {status}")
    return list(matrices.values())


def by_bempp(mesh: Torus, operator: Operator) -> Assembler:
    grid = bempp.Grid(mesh.nodes.T, mesh.elements.T)
    space = bempp.function_space(grid, "P" if operator.order else "DP", operator.order)
    kernel = getattr(bempp.operators.boundary, "helmholtz" if operator.k else "laplace")
    make = kernel.single_layer if operator.potentials == ("slp",) else kernel.hypersingular
    wave = [operator.k] if operator.k else []
    return lambda: [np.asarray(make(space, space, space, *wave).weak_form().to_dense())]


def by_capytaine(mesh: Torus) -> Assembler:
    panels = capytaine.Mesh(mesh.nodes, mesh.elements, auto_clean=False)
    evaluate = capytaine.Delhommeau(tabulation_nr=0, tabulation_nz=0).evaluate_rankine_only
    return partial(evaluate, panels, panels, diagonal_term_in_double_layer=False)


def race(lib: ctypes.CDLL, mesh: Torus, operator: Operator) -> Iterator[str]:
    """They take turns, so that they meet the same machine."""
    exact = by_ripe(lib, mesh, operator, TOLERANCES[-1])
    runs: list[tuple[Assembler, int]] = [
        (by_bempp(mesh, operator) if operator.is_galerkin else by_capytaine(mesh), operator.sign),
        *((partial(by_ripe, lib, mesh, operator, tolerance), 1) for tolerance in TOLERANCES),
    ]
    seconds, errors = [np.inf] * len(runs), [0.0] * len(runs)
    for _ in range(3):
        for i, (run, sign) in enumerate(runs):
            start = time.perf_counter()
            matrices = run()
            seconds[i] = min(seconds[i], time.perf_counter() - start)
            pairs = zip(matrices, exact, strict=True)
            errors[i] = max(
                abs(sign * found - true).max() / abs(true).max() for found, true in pairs
            )
    method = "Galerkin" if operator.is_galerkin else "collocation"
    kernel = "Helmholtz" if operator.k else "Laplace"
    yield f"{method}, {kernel} {' and '.join(operator.potentials)}, order {operator.order}"
    yield "Bempp" if operator.is_galerkin else "Capytaine"
    for spent, error in zip(seconds[:-1], errors, strict=False):
        yield f"{spent:.2f} s, {error:.0e}"
    yield f"{seconds[-1]:.2f} s"


def main(library: str) -> None:
    lib, mesh = ctypes.CDLL(library), Torus(*USUAL)
    if bempp.DEFAULT_DEVICE_INTERFACE != "opencl":
        sys.exit("Bempp has found no OpenCL device, and would be unfairly slow")
    capytaine.set_logging("ERROR")
    operators = [Operator(False, ("slp", "adlp"), order=0, sign=-1)]
    for k in (None, WAVENUMBER):
        operators += [Operator(True, ("slp",), 0, 1, k), Operator(True, ("hsp",), 1, -1, k)]
    print(__doc__.split("\n\n")[1], end="")
    heads = ["matrices", "peer", "its time, error", *(f"RIPE at {t:g}" for t in TOLERANCES)]
    rows = (list(race(lib, mesh, operator)) for operator in operators)
    table(f"Whole matrices on {len(mesh.elements):,} triangles", heads, rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
