"""Integrals over a flat element at any distance, with the kernel as a power series in r.

Off the element only the single layer is integrated (divergence theorem); the other potentials are
its finite differences, taken with hundreds of spare bits. On the element, Euler's theorem for
homogeneous functions gives the finite parts directly. Terms and bits both grow with |k| r.
"""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Any

import gmpy2
from gmpy2 import mpc, mpfr

from bases import Moments, monomials
from geometry import Frame, Number, Vector, closest_on_segment, dot, minus, sides, unit

Series = dict[int, Number]  # power of r -> coefficient


class Edge:
    """An edge seen from the point's projection: s runs along it, `d` is its signed distance."""

    def __init__(self, start: Vector, end: Vector, h: Number) -> None:
        self.tangent = unit(minus(end, start))
        self.normal = [self.tangent[1], -self.tangent[0]]
        self.d = dot(start, self.normal)
        self.s = [dot(start, self.tangent), dot(end, self.tangent)]
        self.gap2 = self.d**2 + h**2
        self.r = [gmpy2.sqrt(s**2 + self.gap2) for s in self.s]
        self.known: Moments = {}

    def across(self, primitive: Any) -> Number:
        return primitive(self.s[1], self.r[1]) - primitive(self.s[0], self.r[0])

    def power(self, j: int, m: int) -> Number:
        """Integral of s^j r^m, for m >= -3 and m != -2."""
        if (j, m) not in self.known:
            if j >= 2:
                value = self.power(j - 2, m + 2) - self.gap2 * self.power(j - 2, m)
            elif j == 1:
                value = self.across(lambda s, r: r ** (m + 2)) / (m + 2)
            elif m == -3:
                value = self.across(lambda s, r: s / r) / self.gap2
            elif m == -1:
                value = self.across(lambda s, r: gmpy2.asinh(s / gmpy2.sqrt(self.gap2)))
            else:
                lower = m * self.gap2 * self.power(0, m - 2) if m else 0
                value = (self.across(lambda s, r: s * r**m) + lower) / (m + 1)
            self.known[j, m] = value
        return self.known[j, m]

    def moments(self, along: Vector) -> Moments:
        """From integrals weighted by s^j to integrals weighted by x^b y^c."""
        rows = {(0, 0): along}
        for b, c in monomials(len(along) - 1)[1:]:
            axis, row = (0, rows[b - 1, c]) if b else (1, rows[b, c - 1])
            slope, offset = self.tangent[axis], self.d * self.normal[axis]
            rows[b, c] = [slope * hi + offset * lo for lo, hi in pairwise(row)]
        return {key: row[0] for key, row in rows.items()}

    def weighted(self, series: Series, order: int) -> Moments:
        terms = series.items()
        return self.moments([sum(a * self.power(j, m) for m, a in terms) for j in range(order + 1)])

    def radial(self, series: Series, h: Number) -> Number:
        """Integral of d (f(r) - f(|h|)) / (r^2 - h^2) for the power series f."""
        angle = self.across(lambda s, r: gmpy2.atan2(self.d * s, self.gap2 + abs(h) * r))
        terms = [mpfr(0), self.d * self.power(0, -1) - abs(h) * angle]
        for m in range(max(series) - 1):
            terms.append(self.d * self.power(0, m) + h * h * terms[m])
        return sum(a * terms[m] for m, a in series.items())


def kernel_series(k: complex, farthest: float) -> Series:
    """exp(ikr) / (4 pi r), good to 1e-30 of its smallest size on r <= farthest."""
    series = {-1: 1 / (4 * gmpy2.const_pi())}
    bound, floor = mpfr(1), gmpy2.exp(mpfr(-70 - abs(k.imag) * farthest))
    while k and (bound > floor or len(series) < 5):
        a = len(series)
        series[a - 1] = series[a - 2] * mpc(1j * k) / a
        bound *= abs(k) * farthest / a
    return series


def edges_around(corners: list[Vector], projection: Vector, h: Number) -> list[Edge]:
    return [
        Edge(minus(start, projection), minus(end, projection), h) for start, end in sides(corners)
    ]


def off_plane(edges: list[Edge], h: Number, series: Series, order: int) -> Moments:
    """Integrals of x^b y^c f(r), with x and y measured from the projection."""
    if order < 0:
        return {}
    lifted = {m + 2: a / (m + 2) for m, a in series.items()}
    inner = off_plane(edges, h, lifted, order - 2)
    on_edges = [edge.weighted(lifted, order - 1) for edge in edges] if order else []
    result = {(0, 0): sum(edge.radial(lifted, h) for edge in edges)}
    for b, c in monomials(order)[1:]:
        axis, lower, count = (0, (b - 1, c), b - 1) if b else (1, (b, c - 1), c - 1)
        result[b, c] = sum(
            edge.normal[axis] * on_edge[lower] for edge, on_edge in zip(edges, on_edges)
        )
        if count:
            result[b, c] -= count * inner[(b - 2, c) if b else (b, c - 2)]
    return result


def in_plane(edges: list[Edge], series: Series, order: int) -> Moments:
    """Finite parts of x^b y^c f(r): a disc of radius e is cut out, 1/e and ln e are dropped."""
    result: Moments = dict.fromkeys(monomials(order), mpfr(0))
    for edge in edges:
        for degree in range(order + 1):
            scaled = {m: a / (degree + m + 2) for m, a in series.items() if degree + m + 2}
            on_edge = edge.weighted(scaled, degree)
            for c in range(degree + 1):
                result[degree - c, c] += edge.d * on_edge[degree - c, c]
        if order and -3 in series:
            even = edge.across(lambda s, r: s * gmpy2.log(r) / r) - edge.power(2, -3)
            odd = edge.across(lambda s, r: -(gmpy2.log(r) + 1) / r)
            on_edge = edge.moments([even / edge.gap2, odd])
            for key in ((1, 0), (0, 1)):
                result[key] += series[-3] * edge.d * on_edge[key]
    return result


def to_uv(moments: Moments, corners: list[Vector], projection: Vector, order: int) -> Moments:
    """From weights x^b y^c about the projection to weights u^b v^c."""
    tables = {(0, 0): {key: moments[key] for key in monomials(order)}}
    if order:  # a polygon has order 0, and no u or v
        (x2, _), (x3, y3) = corners[1:]
        v = (projection[1] / y3, 0, 1 / y3)
        u = ((projection[0] - x3 * v[0]) / x2, 1 / x2, -x3 * v[2] / x2)
        for b, c in monomials(order)[1:]:
            (const, dx, dy), t = (u, tables[b - 1, c]) if b else (v, tables[b, c - 1])
            tables[b, c] = {
                (i, j): const * t[i, j] + dx * t[i + 1, j] + dy * t[i, j + 1]
                for i, j in monomials(order - b - c)
            }
    return {key: table[0, 0] for key, table in tables.items()}


def snap(corners: list[Vector], projection: Vector, on: str) -> tuple[Vector, set[int]]:
    """The projection moved onto "face", "edge<i>" or "vertex<i>"; the edges it is on."""
    if on == "face":
        return projection, set()
    if on.startswith("vertex"):
        i = int(on.removeprefix("vertex"))
        return corners[i], {i, (i - 1) % len(corners)}
    i = int(on.removeprefix("edge"))
    return closest_on_segment(*sides(corners)[i], projection), {i}


def on_element(frame: Frame, on: str, series: Series, order: int) -> list[Moments]:
    projection, touching = snap(frame.corners, frame.projection, on)
    around = enumerate(edges_around(frame.corners, projection, mpfr(0)))
    edges = [edge for i, edge in around if i not in touching and edge.d]  # d = 0 adds nothing
    slope = in_plane(edges, {m - 2: -m * a for m, a in series.items() if m}, order + 1)
    keys = monomials(order)
    tables = [
        in_plane(edges, series, order),
        {(b, c): slope[b + 1, c] for b, c in keys},
        {(b, c): slope[b, c + 1] for b, c in keys},
        slope,
    ]
    slp, dx, dy, dzz = (to_uv(table, frame.corners, projection, order) for table in tables)
    zero = dict.fromkeys(keys, mpfr(0))
    return [slp, dx, dy, zero, zero, zero, dzz]


def off_element(frame: Frame, series: Series, order: int) -> list[Moments]:
    step = frame.width * mpfr(2) ** -150 * (-1 if frame.height < 0 else 1)

    def slp(i: int, j: int, n: int) -> Moments:
        projection = [frame.projection[0] + i * step, frame.projection[1] + j * step]
        h = frame.height + (n + 1) * step
        moments = off_plane(edges_around(frame.corners, projection, h), h, series, order)
        return to_uv(moments, frame.corners, projection, order)

    def rate(ahead: Moments, here: Moments) -> Moments:
        return {key: (ahead[key] - value) / step for key, value in here.items()}

    base, above = slp(0, 0, 0), slp(0, 0, 1)
    low = [rate(ahead, base) for ahead in (slp(1, 0, 0), slp(0, 1, 0), above)]
    high = [rate(ahead, above) for ahead in (slp(1, 0, 1), slp(0, 1, 1), slp(0, 0, 2))]
    return [base, *low, *(rate(a, b) for a, b in zip(low, high))]


def bits_needed(frame: Frame, order: int, k: complex, farthest: float) -> int:
    spread = math.log2(farthest / frame.size * farthest / frame.width + 2)
    return 600 + int((order + 3) * (spread + 4) + 3 * abs(k) * farthest)


def integrate(frame: Frame, order: int, k: complex, on: str, farthest: float) -> list[Moments]:
    """Single layer, its gradient and the double layer's gradient, weighted by u^b v^c."""
    series = kernel_series(k, farthest)
    if on == "off":
        return off_element(frame, series, order)
    return on_element(frame, on, series, order)
