"""Time against distance, order, wavenumber, shape, tolerance and basis."""

from __future__ import annotations

import timeit
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bases import Basis
from binding import Array, Options, Request
from geometry import diameter
from paper_experiment import DIAMETER, KERNELS
from tables import figure, table
from timers import BATCH, Timers, best
from workloads import MIXED, REGIONS, Workload, beside_edge, directions, over_face

K = KERNELS["Helmholtz"]
SWEPT = [(name, order) for name in KERNELS for order in (0, 2, 5)]


def single_and_batch(timers: Timers, work: Workload, **options: int) -> str:
    passes = [timers.ripe(work, batch, 4, **options) for batch in (1, BATCH)]
    return " / ".join(map(figure, best(passes, 0.02)))


def sweep(
    timers: Timers,
    title: str,
    label: str,
    cases: Sequence[tuple[object, Workload]],
    columns: Sequence[tuple[str, int]] = SWEPT,
) -> None:
    """A case's own k, if it has one, replaces Helmholtz's usual."""

    def cell(work: Workload, name: str, order: int) -> str:
        k = KERNELS[name] and (work.k or K)
        work = replace(work, order=order, k=k, points=work.points[:BATCH])
        return single_and_batch(timers, work)

    rows = ([key, *(cell(work, *column) for column in columns)] for key, work in cases)
    table(f"{title}: ns, single / batch", [label, *(f"{n} {p}" for n, p in columns)], rows)


def distance(timers: Timers) -> None:
    heights = [0, 1e-10, 1e-6, 1e-3, 0.1, 0.3, 1, 2, 4, 10, 100, 1e4]
    cases = [(f"{h:g}", Workload(0, None, over_face(h * DIAMETER))) for h in heights]
    cases += [(f"{d:g} from an edge", Workload(0, None, beside_edge(d))) for d in (0, 1e-10, 1e-3)]
    cases += [(name, Workload(0, None, REGIONS[name])) for name in ("middle", "mixed")]
    sweep(timers, "Against distance", "h / D", cases)


def order(timers: Timers) -> None:
    def row(p: int) -> Iterator[object]:
        yield p
        for k in KERNELS.values():
            for region in ("near", "middle", "far"):
                work = Workload(p, k, REGIONS[region][:BATCH])
                yield single_and_batch(timers, work)

    heads = [f"{name}, {region}" for name in KERNELS for region in ("near", "middle", "far")]
    table("Against order: ns, single / batch", ["order", *heads], (list(row(p)) for p in range(11)))


def wavenumber(timers: Timers) -> None:
    cases = [
        (f"{kd:g}, {region}", Workload(0, kd / DIAMETER, REGIONS[region]))
        for region in ("near", "far")
        for kd in (1e-6, 1, 3, 10, 30, 128)
    ]
    sweep(timers, "Against wavenumber", "kD", cases, SWEPT[3:])


def aspect(timers: Timers) -> None:
    cases = []
    for ratio in (2, 10, 100, 1e4, 1e7, 1e10):
        triangle = np.array([[0, 0, 0], [1, 0, 0], [0.6, 1 / ratio, 0]])
        points = over_face(0, triangle) + 0.1 * directions(12)
        cases.append((f"{ratio:g}", Workload(0, None, points, triangle)))
    sweep(timers, "Against aspect ratio, 0.1 edges from a spot on the face", "ratio", cases)


def savings(timers: Timers) -> None:
    def row(name: str, p: int, region: str) -> list[str]:
        work, cells = Workload(p, KERNELS[name], REGIONS[region]), [f"{name} {p}, {region}"]
        looser = [timers.ripe(work, BATCH, tolerance=t) for t in (1e-12, 1e-9, 1e-6, 1e-3)]
        full, *others = best([*looser, timers.ripe(work, BATCH, wanted=1)])
        return cells + [f"{time / full:.2f}" for time in others]

    heads = ["batch", "tolerance 1e-9", "1e-6", "1e-3", "slp alone"]
    rows = (row(name, p, region) for region in ("near", "far") for name in KERNELS for p in (0, 2))
    table("Time over that of all four potentials at 1e-12", heads, rows)


def bases(timers: Timers) -> None:
    def cell(p: int, basis: Basis) -> str:
        work = Workload(p, None, MIXED[:BATCH])
        return single_and_batch(timers, work, basis=basis)

    rows = ([basis.name.lower(), *(cell(p, basis) for p in (1, 2, 5))] for basis in Basis)
    table("Laplace, mixed points: ns, single / batch", ["basis", "order 1", "2", "5"], rows)


def slowest(timers: Timers) -> None:
    def row(name: str, vertices: Array, order: int, k_size: complex = 128) -> list[str]:
        """Over points on the corners, inside, and around."""
        k = k_size / diameter(vertices.tolist())
        # A damped wave reaches the most of the element just before it dies on the way there.
        heights = np.array([0, 700 / k.imag if k.imag else 1e-3])
        inside = vertices.mean(axis=0) + np.outer(heights, [0, 0, 1])
        points = np.vstack([vertices[:3], inside, MIXED[:8]])
        requests = [Request(timers.library, vertices.tolist(), order, k, [p], [p]) for p in points]

        def seconds(request: Request, path: int) -> float:
            return min(
                timeit.repeat(
                    lambda: request.together(Options(vector_path=path)), number=1, repeat=2
                )
            )

        return [name, *(figure(1e3 * max(seconds(r, path) for r in requests)) for path in (0, 1))]

    turns, radii = np.exp(2j * np.pi * np.arange(1024) / 1024), np.tile([1, 0.01], 512)
    star = np.column_stack([radii * turns.real, radii * turns.imag, 0 * radii])
    equilateral = np.array([[0, 0, 0], [1, 0, 0], [0.5, 0.866, 0]])
    rows = [
        row("equilateral, order 20", equilateral, 20),
        row("aspect ratio 1e11, order 20", np.array([[0, 0, 0], [1, 0, 0], [0.5, 1e-11, 0]]), 20),
        row("star of 1,024 vertices", star, 0),
        row("equilateral, order 0, kD = 1e6 (1 + i)", equilateral, 0, 1e6 + 1e6j),
        row("equilateral, order 20, kD = 1e6 (1 + 0.26i)", equilateral, 20, 1e6 + 0.26e6j),
    ]
    heads = ["element", "best path", "portable"]
    table("The slowest points, at kD = 128 unless stated: ms", heads, rows)
