"""Redraws the manual's plots: figures.py LIBRIPE LIBTIMING CAPYTAINE FOLDER"""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from binding import POTENTIALS, Array
from paper_experiment import DIAMETER, HEIGHTS, KERNELS, UP, computed, exact, over_centroid
from timers import BATCH, Timers, best
from workloads import REGIONS, Workload

FLOOR = 1e-17  # where an error of 0 is drawn
ORDERS = range(11)
ORDER_HEIGHTS = (1e-6, 1e-2, 1.0)
STYLES = ((1, ".-", "one point a call"), (BATCH, "x--", "batch"))


def relative(values: Array, truth: Array) -> Array:
    return np.asarray(np.maximum(abs(values / truth - 1), FLOOR))


def panels(title: str, x_label: str) -> tuple[Any, list[Any]]:
    """One for each potential."""
    figure, grid = plt.subplots(
        2, 2, figsize=(9, 6.5), sharex=True, sharey=True, layout="constrained"
    )
    figure.suptitle(title)
    figure.supxlabel(x_label)
    figure.supylabel("relative error")
    for axes, name in zip(grid.flat, POTENTIALS, strict=True):
        axes.set(title=name, yscale="log")
        axes.axhline(1e-12, color="grey", linewidth=0.8, linestyle=":")
    return figure, list(grid.flat)


def error_against_height(timers: Timers) -> Any:
    figure, grid = panels("Density $x^3$, point over the centroid (dotted: $10^{-12}$)", "h / D")
    points = over_centroid(HEIGHTS)
    for (name, k), colour in zip(KERNELS.items(), ("C0", "C1"), strict=True):
        truth = exact(3, k, points)
        run, by_rule = timers.rule(Workload(3, k, points, normals=np.tile(UP, (len(points), 1))))
        run()
        ours = computed(timers.library, 3, k, points)
        for axes, own, rough in zip(
            grid, relative(ours, truth), relative(by_rule.T, truth), strict=True
        ):
            axes.loglog(HEIGHTS / DIAMETER, own, ".-", color=colour, label=f"RIPE, {name}")
            axes.loglog(HEIGHTS / DIAMETER, rough, "--", color=colour, label=f"33 points, {name}")
    grid[0].legend(loc="center left")
    return figure


def error_against_order(timers: Timers) -> Any:
    figure, grid = panels("Density $x^p$, point over the centroid (dotted: $10^{-12}$)", "order p")
    points = over_centroid(DIAMETER * np.array(ORDER_HEIGHTS))
    for (name, k), style in zip(KERNELS.items(), (".-", "x--"), strict=True):
        errors = np.array(
            [relative(computed(timers.library, p, k, points), exact(p, k, points)) for p in ORDERS]
        )
        for potential, axes in enumerate(grid):
            for i, height in enumerate(ORDER_HEIGHTS):
                label = f"{name}, h/D = {height:g}"
                axes.plot(ORDERS, errors[:, potential, i], style, color=f"C{i}", label=label)
    grid[0].set_ylim(FLOOR / 3, 1e-8)
    grid[0].legend(ncols=2, fontsize="small")
    return figure


def time_against_height(timers: Timers) -> Any:
    figure, axes = plt.subplots(figsize=(8, 5), layout="constrained")
    heights = HEIGHTS[::2]
    points = over_centroid(heights)
    times = best([timers.gsl(5, point[None])[0] for point in points], 0)
    axes.loglog(
        heights / DIAMETER,
        np.array(times) / 1e3,
        "ks-",
        label="Gauss-Kronrod: Laplace slp of $x^5$ alone",
    )
    for (name, k), colour in zip(KERNELS.items(), ("C0", "C1"), strict=True):
        works = [Workload(5, k, np.tile(point, (BATCH, 1))) for point in points]
        for batch, style, how in STYLES:
            times = best([timers.ripe(work, batch) for work in works], 0.02)
            axes.loglog(
                heights / DIAMETER,
                np.array(times) / 1e3,
                style,
                color=colour,
                label=f"RIPE, {name}, {how}",
            )
    title = "RIPE: all four potentials of all 21 shape functions of order 5"
    axes.set(title=title, xlabel="h / D", ylabel="microseconds per point")
    axes.legend(loc="center left")
    return figure


def time_against_order(timers: Timers) -> Any:
    figure, grid = plt.subplots(1, 2, figsize=(9, 4.5), sharey=True, layout="constrained")
    for axes, (name, k) in zip(grid, KERNELS.items(), strict=True):
        for region, colour in (("near", "C0"), ("far", "C2")):
            works = [Workload(p, k, REGIONS[region][:BATCH]) for p in ORDERS]
            for batch, style, how in STYLES:
                times = best([timers.ripe(work, batch) for work in works], 0.02)
                axes.semilogy(ORDERS, times, style, color=colour, label=f"{region}, {how}")
        axes.set(title=name, xlabel="order")
        axes.grid(alpha=0.3)
    figure.suptitle("All four potentials of all shape functions, at tolerance 1e-12")
    grid[0].set_ylabel("nanoseconds per point")
    grid[0].legend()
    return figure


def sphere_convergence(timers: Timers) -> Any:
    """From the table that the example prints."""
    printed = subprocess.check_output([timers.folder / "solver" / "sphere"], text=True)
    unknowns, *errors = np.loadtxt(printed.strip().splitlines()[2:]).T
    figure, axes = plt.subplots(figsize=(6, 4), layout="constrained")
    for own, style, name in zip(errors, ("s--", "o-"), ("flat", "curved"), strict=True):
        axes.loglog(unknowns, own, style, label=f"{name} triangles")
    title = "Scattering from a sphere at ka = 1, with quadratic unknowns"
    axes.set(title=title, xlabel="unknowns", ylabel="relative error against the series")
    axes.legend()
    return figure


def main(library: str, timing: str, capytaine: str, folder: str) -> None:
    timers = Timers(library, timing, capytaine)
    for draw in (
        error_against_height,
        error_against_order,
        time_against_height,
        time_against_order,
        sphere_convergence,
    ):
        path = Path(folder) / f"{draw.__name__.replace('_', '-')}.png"
        draw(timers).savefig(path, dpi=90)
        print(f"wrote {path}")


if __name__ == "__main__":
    main(*sys.argv[1:])
