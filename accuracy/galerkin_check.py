"""Run the library on Galerkin cases: galerkin_check.py LIBRIPE.so CASES... [--tolerance T...]

A result passes when its largest error is at most (tolerance + noise) * scale. Each pair is asked
for all five results, for the four operators, and for one alone; and as a block of two prepared
meshes.
"""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Iterator
from ctypes import byref, c_double, c_int32, c_int64

import numpy as np

from binding import COLUMN_MAJOR, POTENTIALS, Array, Options
from case_files import Case
from command_line import run
from galerkin_cases import arguments
from galerkin_oracle import noise, operators

NAMES = (*POTENTIALS, "gradient")


def as_block(lib: ctypes.CDLL, case: Case, options: Options, outputs: list[Array]) -> int:
    test, p, trial, q, k = arguments(case)
    meshes = [c_int64(), c_int64()]
    for mesh, vertices, order in zip(meshes, (test, trial), (p, q)):
        geometry = (3, vertices.ctypes, 1, 3, (c_int32 * 3)(0, 1, 2), order, 0, None, 0, None)
        lib.ripe_mesh_create(*geometry, None, byref(mesh), None)
    function = lib.ripe_helmholtz_mesh_galerkin if k else lib.ripe_laplace_mesh_galerkin
    (columns, rows), wave = outputs[0].shape, [c_double(x) for x in case["k"] if k]
    lines, matrices = (rows, None, columns, None), (out.ctypes for out in outputs)
    status = function(*meshes, *wave, *lines, byref(options), *matrices, COLUMN_MAJOR, rows, None)
    for mesh in meshes:
        lib.ripe_mesh_free(byref(mesh))
    return int(status)


def as_pair(lib: ctypes.CDLL, case: Case, options: Options, outputs: dict[str, Array]) -> int:
    test, p, trial, q, k = arguments(case)
    function = lib.ripe_helmholtz_galerkin if k else lib.ripe_laplace_galerkin
    wave = [c_double(x) for x in case["k"] if k]
    pointers = (outputs[name].ctypes if name in outputs else None for name in NAMES)
    return int(function(test.ctypes, p, trial.ctypes, q, *wave, byref(options), *pointers))


def excesses(lib: ctypes.CDLL, case: Case, options: Options, turn: int) -> Iterator[float]:
    test, p, trial, q, k = arguments(case)
    slp, gradient = (
        np.array(case[name]["re"]) + 1j * np.array(case[name].get("im", 0))
        for name in ("slp", "gradient")
    )
    expected = operators(test, p, trial, q, k, slp, gradient)
    allowed = options.tolerance + noise(test, trial, k)
    for asked, is_block in (
        (NAMES, False),
        (POTENTIALS, False),
        ([NAMES[turn % len(NAMES)]], False),
        (POTENTIALS, True),
    ):
        outputs = {
            name: np.full(expected[name][0].swapaxes(0, 1).shape, np.nan, complex if k else float)
            for name in asked
        }
        if is_block:
            status = as_block(lib, case, options, list(outputs.values()))
        else:
            status = as_pair(lib, case, options, outputs)
        for name, out in outputs.items():
            exact, scale = expected[name]
            excess = abs(out.swapaxes(0, 1) - exact).max() / max(allowed * scale, 1e-300)
            yield float(excess) if status == 0 else np.inf


if __name__ == "__main__":
    sys.exit(run(__doc__, excesses))
