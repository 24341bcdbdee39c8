"""Layer potentials of one flat element in multiple precision, rounded to double at the end."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import gmpy2

import gauss
import series
from bases import Basis, shape_functions
from geometry import Frame, Number, Points, Vector, dot, farthest_distance

Method = Literal["series", "gauss"]

# Past both of these, Gauss rules are the quicker.
GAUSS_CLEARANCE = 0.5
GAUSS_PHASE = 30


@dataclass
class Fields:
    """One entry per shape function; gradients are taken at the point."""

    slp: list[complex]
    dlp: list[complex]
    grad_slp: list[list[complex]]
    grad_dlp: list[list[complex]]


def precise_frame(vertices: Points, point: Sequence[Number], bits: int = 300) -> Frame:
    with gmpy2.context(precision=bits):
        *corners, target = ([gmpy2.mpfr(x) for x in p] for p in (*vertices, point))
        return Frame(corners, target)


def fields(
    vertices: Points,
    point: Sequence[Number],
    order: int,
    k: complex,
    on: str,
    basis: Basis = Basis.LAGRANGE,
    method: Method | None = None,
) -> Fields:
    """`on` is "off", or the part of the element that the point is meant to lie on.

    More than three vertices make a polygon, whose order must be 0.
    """
    k, frame = complex(k), precise_frame(vertices, point)
    farthest = farthest_distance(vertices, point)
    if method is None:
        distant = gauss.clearance(frame) >= GAUSS_CLEARANCE and abs(k) * farthest > GAUSS_PHASE
        method = "gauss" if distant else "series"
    if method == "gauss":
        bits = gauss.bits_needed(frame, order, k)
    else:
        bits = series.bits_needed(frame, order, k, farthest)
    frame = precise_frame(vertices, point, bits)
    with gmpy2.context(precision=bits):
        if method == "gauss":
            tables = gauss.integrate(frame, order, k)
        else:
            tables = series.integrate(frame, order, k, on, farthest)
        shapes = shape_functions(basis, order, frame.corners)
        rows = [[sum(t[key] * a for key, a in shape.items()) for shape in shapes] for t in tables]

        def to_world(parts: list[Vector]) -> list[list[complex]]:
            return [[complex(dot(g, row)) for row in zip(*frame.axes)] for g in zip(*parts)]

        slp, dlp = [complex(x) for x in rows[0]], [complex(-x) for x in rows[3]]
        return Fields(slp, dlp, to_world(rows[1:4]), to_world(rows[4:]))
