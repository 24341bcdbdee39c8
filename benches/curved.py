"""Times curved elements by where the point is, and the slowest ones."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from binding import Array
from curved_oracle import NODES, Element
from paper_experiment import KERNELS
from tables import figure, table
from timers import BATCH, Timers, best
from workloads import FAR, MIDDLE, NEAR, Workload

# It has room for the shape functions of any curved element.
ORDER = 3


def element(count: int, width: float = 1, bend: float = 0.2, power: int = 1) -> Element:
    """Over the unit triangle or square. A `power` of 2 gives a side quarter points."""
    u, v = (np.array(NODES[count]) if count in (6, 10) else (np.array(NODES[count]) + 1) / 2).T
    x, y = u**power, width * v
    return Element(np.column_stack([x, y + bend * x * x * (width < 1), bend * (u * u - y * y)]))


def on_face(shape: Element, count: int) -> Array:
    weights = np.random.default_rng(1).dirichlet([1] * len(shape.corners), count)
    return np.asarray(shape.at(weights @ shape.corners), float)


def curved(timers: Timers) -> None:
    def row(count: int, name: str, tolerance: float) -> Iterator[str]:
        shape = element(count)
        yield from (str(count), name, f"{tolerance:g}")
        near, middle = NEAR[:BATCH], MIDDLE[:BATCH]
        for points, batch in (
            (on_face(shape, BATCH), 1),
            (near, 1),
            (middle, BATCH),
            (FAR, 1),
            (FAR, BATCH),
        ):
            work = Workload(ORDER, KERNELS[name], points, shape.nodes)
            yield figure(1e-3 * best([timers.ripe(work, batch, tolerance=tolerance)])[0])

    heads = [
        "nodes",
        "kernel",
        "tolerance",
        "on the face",
        "near",
        "middle, batch",
        "far, single",
        "far, batch",
    ]
    rows = (
        list(row(count, name, tolerance))
        for count in (6, 9)
        for name in KERNELS
        for tolerance in (1e-12, 1e-6)
    )
    table("Curved elements: microseconds a point", heads, rows)


def curved_slowest(timers: Timers) -> None:
    shapes = {
        "strongly bent": element(10, bend=1),
        "quarter points": element(9, power=2),
        "bent strip, aspect ratio 1e4": element(9, width=1.2e-4),
    }
    waves = {"0": None, "100": 100, "1e6 (1 + i)": 1e6 + 1e6j, "1e8 (1 + 0.26i)": 1e8 + 2.6e7j}

    def milliseconds(shape: Element, phase: complex | None) -> str:
        spots = np.vstack([shape.nodes, on_face(shape, 3)])
        k = phase and phase / np.linalg.norm(spots - spots[:, None], axis=2).max()
        points = np.vstack([spots + offset for offset in (0, 1e-12, 1e-8, 1e-4)])
        passes = (timers.ripe(Workload(ORDER, k, point[None], shape.nodes), 1) for point in points)
        return figure(1e-6 * max(one() for one in passes))

    rows = (
        [name, *(milliseconds(shape, k) for k in waves.values())] for name, shape in shapes.items()
    )
    table(
        "Curved elements at the limits, by kD: ms for the slowest point", ["element", *waves], rows
    )
