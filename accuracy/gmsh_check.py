"""Gauss's law and Green's identity on Gmsh's meshes: gmsh_check.py LIBRIPE.so MESHES.jsonl.gz"""

from __future__ import annotations

import ctypes
import sys
from ctypes import byref, c_int64

import numpy as np

from binding import Array, Options
from case_files import Case, read_cases
from curved_oracle import NODES, Element
from report import table_row

ALLOWED = 1e-11
HEIGHTS = (1e-2, 1e-4, 1e-6, 1e-8)
SPOTS = 60
SOURCE = np.array([1.5, 1.2, 1.4])
# Quadratic elements would gain 8 from a halving, once the mesh is fine.
LEAST_GAIN = 6


class Mesh:
    """With continuous unknowns at its nodes."""

    def __init__(self, lib: ctypes.CDLL, case: Case) -> None:
        self.lib, self.handle = lib, c_int64()
        self.nodes, padded = np.array(case["nodes"]), np.array(case["elements"], np.int32)
        self.elements = [Element(self.nodes[own[own >= 0]]) for own in padded]
        width = max(len(element.nodes) for element in self.elements)
        table, count = np.ascontiguousarray(padded[:, :width]), len(self.nodes)
        geometry = (count, self.nodes.ctypes, len(table), width, table.ctypes)
        unknowns = (width, count, table.ctypes)
        self.call("mesh_create_curved", *geometry, *unknowns, 0, None, None, byref(self.handle))

    def call(self, name: str, *arguments: object) -> None:
        if status := getattr(self.lib, f"ripe_{name}")(*arguments, None):
            raise RuntimeError(f"ripe_{name} returned {status}")

    def field(self, slp: Array, dlp: Array, points: Array) -> tuple[Array, Array]:
        potential, gradient = np.empty(len(points)), np.empty((len(points), 3))
        inputs = (slp.ctypes, dlp.ctypes, len(points), points.ctypes, byref(Options(threads=2)))
        self.call("laplace_mesh_field", self.handle, *inputs, potential.ctypes, gradient.ctypes)
        return potential, gradient

    def unit_layer(self, points: Array) -> tuple[Array, Array]:
        return self.field(np.zeros(len(self.nodes)), np.ones(len(self.nodes)), points)

    def spots(self, place: str) -> tuple[Array, Array]:
        """Random points on faces, sides or nodes, and their elements' normals."""
        rng, points, normals = np.random.default_rng(1), [], []
        for _ in range(SPOTS):
            element = self.elements[rng.integers(len(self.elements))]
            corners = element.corners
            uv = {
                "face": rng.dirichlet([3] * len(corners)) @ corners,
                "side": corners[0] + rng.uniform() * (corners[1] - corners[0]),
                "node": rng.choice(NODES[len(element.nodes)]),
            }[place]
            points.append(element.at(uv))
            normals.append(element.normal(uv) / np.linalg.norm(element.normal(uv)))
        return np.array(points, float), np.array(normals)


def gauss_errors(mesh: Mesh, is_smooth: bool) -> tuple[float, float]:
    """Of the double layer of density 1, and of its gradient over the faces."""
    potential, gradient = mesh.unit_layer(mesh.spots("face")[0])
    errors, slopes = [abs(potential + 0.5)], [abs(gradient)]
    # At a sharp edge, an element's normal does not say which side a point is on.
    for place in ("face", "side", "node") if is_smooth else ("face",):
        points, normals = mesh.spots(place)
        for height in (sign * height for height in HEIGHTS for sign in (1, -1)):
            potential, gradient = mesh.unit_layer(points + height * normals)
            errors.append(abs(potential + (height < 0)))
            slopes += [abs(gradient)] * (place == "face")
    return float(np.max(errors)), float(np.max(slopes))


def green_errors(mesh: Mesh) -> list[float]:
    """For a source outside the unit sphere: inside, on the faces and at the nodes."""

    def wave(points: Array) -> Array:
        return np.asarray(1 / np.linalg.norm(points - SOURCE, axis=1))

    flux = ((SOURCE - mesh.nodes) * mesh.nodes).sum(1) * wave(mesh.nodes) ** 3
    on_faces = mesh.spots("face")[0]
    errors = []
    for points in (0.5 * on_faces, on_faces, mesh.spots("node")[0]):
        free_term = -mesh.unit_layer(points)[0]
        found = mesh.field(flux, -wave(mesh.nodes), points)[0]
        errors.append(float(np.sqrt(np.mean((found - free_term * wave(points)) ** 2))))
    return errors


def main(library: str, path: str) -> int:
    lib, holds, coarser = ctypes.CDLL(library), True, [np.inf] * 3
    heads = ("dlp", "gradient", "Green inside", "on faces", "at nodes")
    print(table_row("body", "kind", "elements", *heads))
    for case in read_cases(path):
        mesh, is_sphere = Mesh(lib, case), case["body"] == "sphere"
        gauss, green = gauss_errors(mesh, is_sphere), green_errors(mesh) if is_sphere else []
        holds &= all(error <= ALLOWED for error in gauss)
        if case["level"] > 0:
            holds &= all(LEAST_GAIN * own <= old for own, old in zip(green, coarser, strict=True))
        coarser, figures = green, (f"{error:.1e}" for error in (*gauss, *green))
        print(table_row(case["body"], case["kind"], len(mesh.elements), *figures))
        lib.ripe_mesh_free(byref(mesh.handle))
    return int(not holds)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
