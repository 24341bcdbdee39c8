"""The command line that the checks of Galerkin pairs and of curved elements share."""

from __future__ import annotations

import argparse
import ctypes
from collections.abc import Callable, Iterator

import numpy as np

from binding import DEFAULT_TOLERANCE, VECTOR_PATHS, Array, Library, Options
from case_files import Case, read_cases
from report import table_row

# Each result's error over what is allowed, in each way of asking. The integer counts the turns.
Excesses = Callable[[ctypes.CDLL, Case, Options, int], Iterator[float]]


def run(usage: str, excesses: Excesses) -> int:
    """Returns the exit status."""
    parser = argparse.ArgumentParser(description=usage)
    parser.add_argument("library")
    parser.add_argument("cases", nargs="+")
    parser.add_argument("--tolerance", type=float, nargs="+", default=[DEFAULT_TOLERANCE])
    parser.add_argument("--report", action="store_true", help="print the worst of each place")
    parser.add_argument("--vector-path", type=int, help="this one alone, and not each in turn")
    args = parser.parse_args()
    library = Library(args.library)
    paths = [path for path in range(1, len(VECTOR_PATHS)) if library.has_vector_path(path)]
    paths = paths if args.vector_path is None else [args.vector_path]
    cases = [case for file in args.cases for case in read_cases(file)]
    worst: dict[str, Array] = {}
    failures = 0
    for number, case in enumerate(cases):
        found = []
        # The vector paths and the lone results take turns.
        for turn, tolerance in enumerate(args.tolerance, number):
            options = Options(tolerance=tolerance, vector_path=paths[turn % len(paths)])
            errors = np.array(list(excesses(library.functions, case, options, turn)))
            found.append(np.where(np.isnan(errors), np.inf, errors).max())
        worst[case["place"]] = np.maximum(worst.get(case["place"], 0), found)
        if max(found) > 1:
            failures += 1
            print(*(case[key] for key in ("id", "place", "shape", "wave")), *found)
    for place in sorted(worst) if args.report else ():
        print(table_row(place, *(f"{excess:.2g}" for excess in worst[place])))
    print(f"{len(cases) - failures} passed, {failures} failed")
    return int(bool(failures) or not cases)
