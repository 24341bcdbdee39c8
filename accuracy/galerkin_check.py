"""Run the library on Galerkin cases: galerkin_check.py LIBRIPE.so CASES... [--tolerance T...]

A result passes when its largest error is at most (tolerance + noise) * scale. Each pair is asked
for all five results, for the four operators, and for one alone; and as a block of two prepared
meshes.
"""

from __future__ import annotations

import argparse
import ctypes
import sys
from collections.abc import Iterator
from ctypes import byref, c_double, c_int32, c_int64

import numpy as np

from binding import DEFAULT_TOLERANCE, POTENTIALS, VECTOR_PATHS, Array, Library, Options
from case_files import Case, read_cases
from galerkin_cases import arguments
from galerkin_oracle import noise, operators
from report import table_row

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
    status = function(*meshes, *wave, *lines, byref(options), *matrices, 0, rows, None)
    for mesh in meshes:
        lib.ripe_mesh_free(byref(mesh))
    return int(status)


def as_pair(lib: ctypes.CDLL, case: Case, options: Options, outputs: dict[str, Array]) -> int:
    test, p, trial, q, k = arguments(case)
    function = lib.ripe_helmholtz_galerkin if k else lib.ripe_laplace_galerkin
    wave = [c_double(x) for x in case["k"] if k]
    pointers = (outputs[name].ctypes if name in outputs else None for name in NAMES)
    return int(function(test.ctypes, p, trial.ctypes, q, *wave, byref(options), *pointers))


def excesses(lib: ctypes.CDLL, case: Case, options: Options, alone: str) -> Iterator[float]:
    """Each result's error over what is allowed, in each way of asking."""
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
        ([alone], False),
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
            yield float(excess) if status == 0 and np.isfinite(excess) else np.inf


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library")
    parser.add_argument("cases", nargs="+")
    parser.add_argument("--tolerance", type=float, nargs="+", default=[DEFAULT_TOLERANCE])
    parser.add_argument("--report", action="store_true", help="print the worst of each place")
    args = parser.parse_args()
    library = Library(args.library)
    paths = [path for path in range(1, len(VECTOR_PATHS)) if library.has_vector_path(path)]
    cases = [case for file in args.cases for case in read_cases(file)]
    worst: dict[str, Array] = {}
    failures = 0
    for number, case in enumerate(cases):
        found = []
        # The vector paths and the lone results take turns.
        for turn, tolerance in enumerate(args.tolerance, number):
            options = Options(tolerance=tolerance, vector_path=paths[turn % len(paths)])
            found.append(max(excesses(library.functions, case, options, NAMES[turn % len(NAMES)])))
        worst[case["place"]] = np.maximum(worst.get(case["place"], 0), found)
        if max(found) > 1:
            failures += 1
            print(*(case[key] for key in ("id", "place", "shape", "wave", "orders")), *found)
    for place in sorted(worst) if args.report else ():
        print(table_row(place, *(f"{excess:.2g}" for excess in worst[place])))
    print(f"{len(cases) - failures} passed, {failures} failed")
    return int(bool(failures) or not cases)


if __name__ == "__main__":
    sys.exit(main())
