"""The loops of timing.c. Times are in nanoseconds per point."""

from __future__ import annotations

import ctypes
import subprocess
import sys
from collections.abc import Callable, Sequence
from ctypes import c_double, c_void_p
from functools import cache
from pathlib import Path

import numpy as np

from binding import Array, Library, Options
from make_rules import triangle_rule
from paper_experiment import TRIANGLE
from workloads import Workload

BATCH = 256
CAPYTAINE_ROUTINE = "__green_rankine_MOD_exact_integral_of_rankine"
Pass = Callable[[], float]


def best(passes: Sequence[Pass], seconds: float = 0.04) -> list[float]:
    """The second least time of each, since a virtual machine's clock can stall.

    They take turns, so that they meet the same machine.
    """
    times: list[list[float]] = [[] for _ in passes]
    spent = 0.0
    while len(times[0]) < 3 or spent < seconds * len(passes):
        for results, one in zip(times, passes, strict=True):
            results.append(one())
            spent += results[-1] * 1e-6
    return [sorted(results)[1] for results in times]


@cache
def rule_of_33_points() -> Array:
    """Of degree 12, as the paper's: the rows u, v and weight."""
    rule = triangle_rule(12, fewest=33).astype(float)
    if rule.shape[1] != 33:
        raise RuntimeError("node elimination stopped early")
    return rule


class Timers:
    """Each method returns a pass that can be repeated, and the array that it fills if any."""

    def __init__(self, library: str, timing: str, capytaine: str) -> None:
        ctypes.CDLL(library, ctypes.RTLD_GLOBAL)
        self.library, self.loops = Library(library), ctypes.CDLL(timing)
        self.folder = Path(timing).parent
        tag = f"{sys.version_info.major}{sys.version_info.minor}"
        module = next(Path(capytaine).glob(f"**/Delhommeau_float64*{tag}*.so"))
        self.panel_routine = getattr(ctypes.CDLL(str(module)), CAPYTAINE_ROUTINE)

    def run_program(self, name: str, section: str) -> None:
        """One that is built beside the loops, and prints its own tables."""
        sys.stdout.flush()
        subprocess.run([self.folder / name, section], check=True)

    def loop(self, name: str, count: int, *arguments: object) -> Pass:
        function = getattr(self.loops, f"time_{name}")
        function.restype = c_double
        converted = [a.ctypes if isinstance(a, np.ndarray) else a for a in arguments]

        def one_pass() -> float:
            seconds = float(function(*converted))
            if seconds < 0:
                raise RuntimeError("the library refused the workload")
            return 1e9 * seconds / count

        return one_pass

    def ripe(self, work: Workload, batch: int, wanted: int = 4, **options: float) -> Pass:
        """The first `wanted` potentials. More than three nodes make a curved element."""
        batch = min(batch, len(work.points))
        count = len(work.points) // batch * batch
        # The odd length keeps the four arrays out of one another's cache sets.
        out = np.zeros((wanted, (work.order + 1) * (work.order + 2) * batch + 72))
        pointers = (c_void_p * 4)(*(row.ctypes.data for row in out))
        k = None if work.k is None else np.array([work.k.real, work.k.imag])
        given = ctypes.byref(Options(**options))
        element = work.triangle, len(work.triangle), work.order
        one_pass = self.loop(
            "ripe", count, *element, k, count, work.points, work.normals, given, batch, pointers
        )
        return lambda: (one_pass(), out)[0]  # holds on to `out`

    def capytaine(self, points: Array) -> tuple[Pass, Array]:
        """The constant Laplace slp and its gradient, times 4 pi."""
        nodes = np.array(TRIANGLE)[[0, 1, 2, 0]].T.ravel()
        centre, normal, area, radius = [1 / 3, 1 / 3, 0], [0, 0, 1], 0.5, 5**0.5 / 3
        panel, out = np.array([*nodes, *centre, *normal, area, radius]), np.zeros((len(points), 4))
        return self.loop(
            "capytaine", len(out), self.panel_routine, panel, len(out), points, out
        ), out

    def rule(self, work: Workload) -> tuple[Pass, Array]:
        """The four potentials of x^order, as [point, potential]."""
        u, v, weight = rule_of_33_points()
        rule = np.column_stack([u, v, 0.5 * weight * u**work.order])
        out, k = np.zeros((len(work.points), 4), complex), c_double((work.k or 0).real)
        return self.loop(
            "rule", len(out), len(rule), rule, k, len(out), work.points, work.normals, out
        ), out

    def gsl(self, power: int, points: Array) -> tuple[Pass, Array]:
        """The Laplace slp of x^power."""
        out = np.zeros(len(points))
        return self.loop("gsl", len(out), power, len(out), points, out), out
