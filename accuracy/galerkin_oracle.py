"""Galerkin integrals of two flat triangles, by brute force over the outer one.

The inner integral is the library's own collocation call, which the multiple-precision oracle
checks. The outer one is nested tanh-sinh quadrature, cut wherever the inner triangle's corners,
edges or plane come close. Either triangle can be the outer one; the two answers share no node.
"""

from __future__ import annotations

import ctypes

import numpy as np

from bases import gmsh_nodes
from binding import Array, Options

# The default on-surface distance, relative to the largest coordinate.
SNAP = 32 * 2.0**-52

# The tanh-sinh rule on [0, 1].
_t = np.arange(-76, 77) / 24
_s = np.pi / 2 * np.sinh(_t)
NODES, WEIGHTS = 1 / (1 + np.exp(-2 * _s)), np.pi / 4 / 24 * np.cosh(_t) / np.cosh(_s) ** 2


def lagrange(order: int, u: Array, v: Array) -> Array:
    """Shape functions by points."""

    def factor(x: Array, n: int) -> Array:
        return np.asarray(
            np.prod([np.ones_like(x), *((order * x - m) / (m + 1) for m in range(n))], 0)
        )

    return np.array(
        [
            factor(u, i) * factor(v, j) * factor(1 - u - v, order - i - j)
            for i, j in gmsh_nodes(order)
        ]
    )


def frame(triangle: Array) -> tuple[Array, Array]:
    """An origin and three axes, the first along the longest edge and the last the normal."""
    t = triangle.astype(np.longdouble)
    edges = np.roll(t, -1, 0) - t
    first = int(np.argmax((edges**2).sum(1)))
    x, z = edges[first], np.cross(edges[0], edges[1])
    x, z = x / np.sqrt(x @ x), z / np.sqrt(z @ z)
    return t[first], np.array([x, np.cross(z, x), z])


def distance_to_rim(points: Array, inner: Array) -> Array:
    gaps = []
    for a, b in zip(inner, np.roll(inner, -1, 0)):
        along = np.clip((points - a) @ (b - a) / ((b - a) @ (b - a)), 0, 1)
        gaps.append(np.linalg.norm(points - a - along[..., None] * (b - a), axis=-1))
    return np.asarray(np.min(gaps, 0))


def cuts_along(starts: Array, step: Array, inner: Array) -> Array:
    """Where each line start + t * step passes the inner triangle's features; 0 if far from them."""
    found = [(corner - starts) @ step / (step @ step) for corner in inner]
    for a, b in zip(inner, np.roll(inner, -1, 0)):
        across = np.cross(b - a, np.cross(step, b - a))
        if abs(step @ across) > 1e-20 * (step @ step) * ((b - a) @ (b - a)):
            found.append((a - starts) @ across / (step @ across))
    cuts = np.array(found).T
    near = distance_to_rim(starts[:, None] + cuts[..., None] * step, inner)
    cuts = np.where(near < 0.3 * np.linalg.norm(step), cuts, 0)
    crossing = -starts[:, 2] / step[2] if step[2] else 0 * starts[:, 2]
    return np.column_stack([cuts, crossing])


def intervals(cuts: Array, ends: Array) -> tuple[Array, Array, Array]:
    """The row, node and weight of the quadrature from 0 to each row's end."""
    edges = np.sort(np.column_stack([0 * ends, np.clip(cuts, 0, ends[:, None]), ends]), 1)
    row, column = np.nonzero(np.diff(edges) > 2e-16)
    start, length = edges[row, column, None], np.diff(edges)[row, column, None]
    return np.repeat(row, len(NODES)), (start + length * NODES).ravel(), (length * WEIGHTS).ravel()


def cuts_across(outer: Array, inner: Array) -> Array:
    """The values of v at which the lines of constant v pass a feature."""
    a, b, c = outer
    cuts = [*cuts_along(a[None], c - a, inner)[0], *cuts_along(b[None], c - b, inner)[0]]
    normal = np.cross(b - a, c - a)
    up, heights = np.cross(normal, b - a) / (normal @ normal), (inner - a) @ normal
    spots = list(inner)
    for i in range(3):
        if heights[i] * heights[i - 1] < 0:
            spots.append(
                inner[i] + (inner[i - 1] - inner[i]) * heights[i] / (heights[i] - heights[i - 1])
            )
    close = 0.3 * np.linalg.norm(normal) / np.linalg.norm(up)
    return np.array([[*cuts, *((s - a) @ up for s in spots if abs((s - a) @ normal) < close)]])


def integrate(
    lib: ctypes.CDLL, outer: Array, p: int, inner: Array, q: int, k: complex
) -> tuple[Array, Array]:
    """slp[outer shape, inner shape], and its gradient at the outer point, [..., axis]."""
    origin, axes = frame(inner)
    snap = SNAP * max(abs(outer).max(), abs(inner).max())
    outer, inner = (((t - origin) @ axes.T).astype(float) for t in (outer, inner))
    for t in (outer, inner):
        t[abs(t[:, 2]) <= snap, 2] = 0
    a, b, c = outer
    options = ctypes.byref(Options(tolerance=1e-14, on_surface_distance=1e-300))
    wave = [ctypes.c_double(k.real), ctypes.c_double(k.imag)] if k else []
    name, kind = ("ripe_helmholtz", complex) if k else ("ripe_laplace", float)
    count = len(gmsh_nodes(q))
    total = np.zeros((len(gmsh_nodes(p)), count, 4), np.clongdouble)
    _, all_v, all_weights = intervals(cuts_across(outer, inner), np.ones(1))
    for v, weight in zip(all_v.reshape(-1, 17), all_weights.reshape(-1, 17)):
        starts = a + v[:, None] * (c - a)
        row, u, w = intervals(cuts_along(starts, b - a, inner), np.maximum(1 - v, 0))
        points, n = starts[row] + u[:, None] * (b - a), len(u)
        slp, gradient = np.zeros((n, count), kind), np.zeros((n, count, 3), kind)
        head = (inner.ctypes, q, *wave, n, points.ctypes)
        status = getattr(lib, name + "_all")(*head, None, options, slp.ctypes, None, None, None)
        status |= getattr(lib, name + "_gradients")(*head, options, gradient.ctypes, None)
        if status:
            raise RuntimeError(f"status {status}")
        values = np.concatenate([slp[..., None], gradient], 2)
        total += np.tensordot(lagrange(p, u, v[row]) * w * weight[row], values, 1)
    total *= np.linalg.norm(np.cross((b - a).astype(np.longdouble), c - a))
    return total[..., 0].astype(complex), (total[..., 1:] @ axes).astype(complex)


def normal(triangle: Array) -> Array:
    return np.asarray(frame(triangle)[1][2].astype(float))


def curls(triangle: Array, order: int) -> Array:
    """n x grad of each shape function at each node: [shape, node, axis]."""
    u, v = np.array(gmsh_nodes(order), float).T / max(order, 1)
    by_u, by_v = (
        lagrange(order, u + 1e-30j * x, v + 1e-30j * y).imag * 1e30 for x, y in ((1, 0), (0, 1))
    )
    first, second = (triangle[1:] - triangle[0]).astype(np.longdouble)
    jacobian = np.linalg.norm(np.cross(first, second))
    return np.asarray((by_u[..., None] * second - by_v[..., None] * first) / jacobian, float)


def operators(
    test: Array, p: int, trial: Array, q: int, k: complex, slp: Array, gradient: Array
) -> dict[str, tuple[Array, float]]:
    """Each result, indexed [test shape, trial shape], with the scale of its promise."""
    n_p, n_q, curl_p, curl_q = normal(test), normal(trial), curls(test, p), curls(trial, q)
    hsp = k * k * (n_p @ n_q) * slp - np.einsum("iax,ab,jbx->ij", curl_p, slp, curl_q)
    size, span = abs(slp).max(), np.linalg.norm(test[:, None] - trial, axis=2).max()
    slope = max(np.linalg.norm(gradient, axis=2).max(), size / span)
    steepest = np.linalg.norm(curl_p, axis=2).max() * np.linalg.norm(curl_q, axis=2).max()
    return {
        "slp": (slp, size),
        "dlp": (-gradient @ n_q, slope),
        "adlp": (gradient @ n_p, slope),
        "hsp": (hsp, size * (steepest + abs(k) ** 2)),
        "gradient": (gradient, slope),
    }


def noise(test: Array, trial: Array, k: complex) -> float:
    """What rounding the coordinates may change, relative to the scale."""
    widths = [np.ptp((t - t[0]) @ frame(t)[1][1]) for t in (test, trial)]
    return float(
        16 * 2.0**-52 * max(abs(test).max(), abs(trial).max()) * (1 / min(widths) + abs(k))
    )
