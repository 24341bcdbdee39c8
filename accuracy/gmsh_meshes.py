"""Remake gmsh-meshes.jsonl.gz, with the PyPI package gmsh: gmsh_meshes.py OUT.jsonl.gz

Each line is a second-order mesh of a closed body, as Gmsh gives it, with indices from 0.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator

import gmsh
import numpy as np

from case_files import Case, write_cases

WIDTH = 9
# Whether triangles are joined into quadrilaterals, and whether those lack the middle node.
KINDS = {"6 nodes": (0, 0), "8 nodes": (1, 1), "9 nodes": (1, 0)}
# Each level halves the elements of the one before.
LEVELS = {"sphere": 3, "bored block": 1}


def add_body(name: str) -> None:
    shapes = gmsh.model.occ
    if name == "sphere":
        shapes.addSphere(0, 0, 0, 1)
    else:
        block, bore = (
            shapes.addBox(-1, -1, -1, 2, 2, 2),
            shapes.addCylinder(0.4, 0, -2, 0, 0, 4, 0.4),
        )
        shapes.cut([(3, block)], [(3, bore)])
    shapes.synchronize()


def mesh(body: str, kind: str, level: int) -> Case:
    gmsh.clear()
    add_body(body)
    recombine, incomplete = KINDS[kind]
    settings = {"MeshSizeMin": 0.7, "MeshSizeMax": 0.7, "RecombineAll": recombine}
    for name, value in (settings | {"SecondOrderIncomplete": incomplete}).items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    gmsh.model.mesh.generate(2)
    for _ in range(level):
        gmsh.model.mesh.refine()
    gmsh.model.mesh.setOutwardOrientation(gmsh.model.getEntities(3)[0][1])
    gmsh.model.mesh.setOrder(2)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    index = {tag: number for number, tag in enumerate(tags)}
    elements = [
        [index[tag] for tag in element] + [-1] * (WIDTH - len(element))
        for _, own, nodes in zip(*gmsh.model.mesh.getElements(2), strict=True)
        for element in nodes.reshape(len(own), -1)
    ]
    nodes = np.reshape(coordinates, (-1, 3)).tolist()
    return {"body": body, "kind": kind, "level": level, "nodes": nodes, "elements": elements}


def meshes() -> Iterator[Case]:
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    for body, levels in LEVELS.items():
        yield from (mesh(body, kind, level) for kind in KINDS for level in range(levels))


if __name__ == "__main__":
    write_cases(sys.argv[1], meshes())
