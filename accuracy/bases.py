"""Shape functions as exact polynomials in u and v."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum
from functools import cache
from math import comb

import gmpy2
from gmpy2 import mpq

from geometry import Number, Vector

Powers = tuple[int, int]
Polynomial = dict[Powers, Number]
Moments = dict[Powers, Number]
Linear = tuple[Number, Number, Number]  # coefficients of 1, u and v

U, V, W = (0, 1, 0), (0, 0, 1), (1, -1, -1)
ONE_MINUS_V = (1, 0, -1)


class Basis(IntEnum):
    """The values of ripe_options.basis."""

    LAGRANGE = 0
    SHIFTED_LAGRANGE = 1
    UV_MONOMIAL = 2
    XY_MONOMIAL = 3
    DUBINER = 4


def monomials(order: int) -> list[Powers]:
    return [(degree - c, c) for degree in range(order + 1) for c in range(degree + 1)]


def gmsh_nodes(order: int) -> list[Powers]:
    """Node (i, j) lies at (u, v) = (i, j) / order: corners, edges, then the interior likewise."""
    if order <= 0:
        return [(0, 0)] if order == 0 else []
    steps = range(1, order)
    boundary = [(0, 0), (order, 0), (0, order)]
    boundary += [(t, 0) for t in steps] + [(order - t, t) for t in steps]
    boundary += [(0, order - t) for t in steps]
    return boundary + [(i + 1, j + 1) for i, j in gmsh_nodes(order - 3)]


def times(poly: Polynomial, factors: Iterable[Linear]) -> Polynomial:
    for linear in factors:
        product: Polynomial = {}
        for (b, c), value in poly.items():
            for key, factor in zip(((b, c), (b + 1, c), (b, c + 1)), linear):
                if factor:
                    product[key] = product.get(key, 0) + value * factor
        poly = product
    return poly


def total(polys: Iterable[Polynomial]) -> Polynomial:
    result: Polynomial = {}
    for poly in polys:
        for key, value in poly.items():
            result[key] = result.get(key, 0) + value
    return result


@cache
def lagrange(order: int, stretch: int, offset: Number) -> list[Polynomial]:
    """Lattice index i lies at the barycentric coordinate (i + offset) / stretch."""

    def factors(i: int, j: int) -> Iterable[Linear]:
        for count, (const, u, v) in ((i, U), (j, V), (order - i - j, W)):
            for m in range(count):
                slope = mpq(stretch, m + 1)
                yield slope * const - mpq(m + offset) / (m + 1), slope * u, slope * v

    return [times({(0, 0): mpq(1)}, factors(i, j)) for i, j in gmsh_nodes(order)]


@cache
def dubiner(b: int, c: int) -> Polynomial:
    legendre = total(
        times({(m, 0): (-1) ** (b + m) * comb(b, m) * comb(b + m, m)}, [ONE_MINUS_V] * (b - m))
        for m in range(b + 1)
    )
    jacobi = total(
        times({(0, c - m): (-1) ** m * comb(c + 2 * b + 1, c - m) * comb(c, m)}, [ONE_MINUS_V] * m)
        for m in range(c + 1)
    )
    product = total(
        {(i, j + power): x * y for (i, j), x in legendre.items()}
        for (_, power), y in jacobi.items()
    )
    with gmpy2.context(precision=128):  # a common factor: its rounding is not amplified
        normaliser = mpq(gmpy2.sqrt(2 * (2 * b + 1) * (b + c + 1)))
    return {key: normaliser * value for key, value in product.items()}


def shape_functions(basis: Basis, order: int, corners: list[Vector]) -> list[Polynomial]:
    """`corners` are in the element's frame."""
    if basis == Basis.LAGRANGE:
        return lagrange(order, order, 0)
    if basis == Basis.SHIFTED_LAGRANGE:
        return lagrange(order, order + 1, mpq(1, 3))
    if basis == Basis.UV_MONOMIAL:
        return [{key: 1} for key in monomials(order)]
    if basis == Basis.XY_MONOMIAL:
        (x2, _), (x3, y3) = corners[1:]
        return [times({(0, c): y3**c}, [(0, x2, x3)] * b) for b, c in monomials(order)]
    return [dubiner(b, c) for b, c in monomials(order)]
