"""Integrals over a flat element from a distant point, by tensor Gauss-Legendre rules.

The cost grows with |k| times the element's size and not with |k| r. The kernel's derivatives are
analytic, so no formula is shared with the series.
"""

from __future__ import annotations

import math
from functools import cache
from itertools import pairwise

import gmpy2
import numpy as np
from gmpy2 import mpc, mpfr

from bases import Moments, monomials, total
from geometry import Frame, Number, Vector

TARGET_ERROR = 1e-24  # of the integrand's size: oscillation leaves the integral far smaller
RULE_BITS = 512


def legendre_with_slope(n: int, x: Number) -> tuple[Number, Number]:
    lower, value = 1, x
    for m in range(1, n):
        lower, value = value, ((2 * m + 1) * x * value - m * lower) / (m + 1)
    return value, n * (x * value - lower) / (x * x - 1)


@cache
def gauss_rule(n: int) -> list[tuple[Number, Number]]:
    """Nodes and weights on [0, 1]."""
    rule = []
    with gmpy2.context(precision=RULE_BITS):
        for guess in np.polynomial.legendre.leggauss(n)[0].tolist():
            x = mpfr(guess)
            for _ in range(5):  # each Newton step doubles the 50 bits of the guess
                value, slope = legendre_with_slope(n, x)
                x -= value / slope
            rule.append(((1 + x) / 2, 1 / ((1 - x * x) * slope**2)))
    return rule


def clearance(frame: Frame) -> float:
    """A lower bound, in element sizes, on the distance to the element's convex hull."""
    centre = [sum(parts) / len(frame.corners) for parts in zip(*frame.corners)]
    radius = max(math.dist(corner, centre) for corner in frame.corners)
    return float(max(frame.distance_to(centre) - radius, abs(frame.height)) / frame.size)


def cancellation(frame: Frame, k: complex) -> float:
    """The logarithm of how far a polygon's fan, where it covers a notch, can exceed its sum."""
    return abs(k.imag) * frame.size if len(frame.corners) > 3 else 0.0


def nodes_needed(frame: Frame, order: int, k: complex) -> int:
    """From the best Bernstein ellipse that goes at most half way to the singularity."""
    decay = cancellation(frame, k) - math.log(TARGET_ERROR)
    semi_minor = clearance(frame) * np.geomspace(1e-8, 1, 100)  # in half sizes
    degree = ((decay + abs(k) * frame.size * semi_minor / 2) / np.arcsinh(semi_minor)).min()
    return 4 * math.ceil(
        (float(degree) + order + 3) / 8
    )  # multiples of 4, so that rules are reused


def bits_needed(frame: Frame, order: int, k: complex) -> int:
    return 192 + 6 * order + int(1.5 * cancellation(frame, k))


def kernel_moments(
    offset: Vector, height: Number, first: Vector, second: Vector, order: int, k: complex, n: int
) -> list[Moments]:
    """Integrals of u^b v^c times G, G'/r and (G'/r)'/r, where q = u first + v second."""
    rule, ik = gauss_rule(n), mpc(1j * k)
    factor = (first[0] * second[1] - first[1] * second[0]) / (4 * gmpy2.const_pi())

    def kernels(x: Number, y: Number) -> Vector:
        square = x * x + y * y + height * height
        r = gmpy2.sqrt(square)
        phase = ik * r
        g = gmpy2.exp(phase) / r
        return [g, g * (phase - 1) / square, g * (3 + phase * (phase - 3)) / (square * square)]

    inner_weights = np.array([[w * s**b for s, w in rule] for b in range(order + 1)], object)
    tables = [dict.fromkeys(monomials(order), mpfr(0)) for _ in range(3)]
    for v, weight in rule:  # u = s (1 - v)
        x, y = (start - v * step for start, step in zip(offset, second))
        dx, dy = ((1 - v) * step for step in first)
        lines = inner_weights @ np.array([kernels(x - s * dx, y - s * dy) for s, _ in rule], object)
        for b, c in monomials(order):
            outer = factor * weight * (1 - v) ** (b + 1) * v**c
            for table, line in zip(tables, lines[b]):
                table[b, c] += outer * line
    return tables


def over_triangle(
    offset: Vector, h: Number, first: Vector, second: Vector, order: int, k: complex, n: int
) -> list[Moments]:
    g, slope, curve = kernel_moments(offset, h, first, second, order + 1, k, n)

    def components(b: int, c: int) -> Vector:
        def gradient(t: Moments) -> Vector:
            along = zip(offset, first, second)
            planar = [p * t[b, c] - du * t[b + 1, c] - dv * t[b, c + 1] for p, du, dv in along]
            return [*planar, h * t[b, c]]

        x, y, z = (-h * part for part in gradient(curve))
        return [g[b, c], *gradient(slope), x, y, z - slope[b, c]]

    keys = monomials(order)
    return [dict(zip(keys, row)) for row in zip(*(components(b, c) for b, c in keys))]


def integrate(frame: Frame, order: int, k: complex) -> list[Moments]:
    """Single layer, its gradient and the double layer's gradient, weighted by u^b v^c."""
    n = nodes_needed(frame, order, k)
    fan = [
        over_triangle(frame.projection, frame.height, first, second, order, k, n)
        for first, second in pairwise(frame.corners[1:])
    ]
    return [total(parts) for parts in zip(*fan)]
