"""Vectors and the plane of an element, in whatever precision the coordinates come."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

Number = Any  # float, mpfr or mpc
Vector = list[Number]
Points = Sequence[Sequence[Number]]


def dot(a: Sequence[Number], b: Sequence[Number]) -> Number:
    return sum(x * y for x, y in zip(a, b))


def minus(a: Sequence[Number], b: Sequence[Number]) -> Vector:
    return [x - y for x, y in zip(a, b)]


def cross(a: Vector, b: Vector) -> Vector:
    return [a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3)]


def norm(a: Vector) -> Number:
    return dot(a, a) ** 0.5


def unit(a: Vector) -> Vector:
    length = norm(a)
    return [x / length for x in a]


def sides(corners: list[Vector]) -> list[tuple[Vector, Vector]]:
    return list(zip(corners, corners[1:] + corners[:1]))


def diameter(vertices: Points) -> float:
    """For a triangle, its longest edge."""
    return max(math.dist(a, b) for a, b in combinations(vertices, 2))


def farthest_distance(vertices: Points, point: Sequence[Number]) -> float:
    """The largest distance from the point to the element."""
    return max(math.dist(vertex, point) for vertex in vertices)


def closest_on_segment(start: Vector, end: Vector, point: Vector) -> Vector:
    edge = minus(end, start)
    fraction = min(max(dot(minus(point, start), edge) / dot(edge, edge), 0), 1)
    return [x + fraction * step for x, step in zip(start, edge)]


class Frame:
    """An element and a point, with the origin at the first vertex and x along the first edge.

    The vertices are projected on the plane through their mean whose normal is Newell's.
    """

    def __init__(self, vertices: Points, point: Sequence[Number]) -> None:
        spokes = [minus(vertex, vertices[0]) for vertex in vertices]
        newell = [sum(parts) for parts in zip(*(cross(a, b) for a, b in sides(spokes)))]
        normal = unit(newell)
        across = unit(cross(normal, spokes[1]))
        self.axes = [cross(across, normal), across, normal]
        self.corners = [[dot(spoke, axis) for axis in self.axes[:2]] for spoke in spokes]
        target = minus(point, vertices[0])
        self.projection = [dot(target, axis) for axis in self.axes[:2]]
        level = sum(dot(spoke, normal) for spoke in spokes) / len(spokes)
        self.height = dot(target, normal) - level
        self.warp = max(abs(dot(spoke, normal) - level) for spoke in spokes)
        self.size = diameter(self.corners)
        self.width = norm(newell) / self.size  # for a triangle, its smallest height

    def distance_to(self, spot: Vector) -> Number:
        return norm([*minus(self.projection, spot), self.height])

    def edge_distances(self) -> Vector:
        nearest = (closest_on_segment(a, b, self.projection) for a, b in sides(self.corners))
        return [self.distance_to(spot) for spot in nearest]

    def foot_is_inside(self) -> bool:
        x, y = self.projection
        crossings = sum(
            (ay > y) != (by > y) and x < ax + (y - ay) / (by - ay) * (bx - ax)
            for (ax, ay), (bx, by) in sides(self.corners)
        )
        return bool(crossings % 2)

    def distance(self) -> Number:
        return abs(self.height) if self.foot_is_inside() else min(self.edge_distances())
