"""Draw what make_cases leaves out: hard_cases.py SEED COUNT OUT.jsonl.gz [FAMILY...]"""

from __future__ import annotations

import argparse
import zlib
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

import triangle_scenes as triangles
from bases import Basis
from case_files import Case, write_cases
from make_cases import HIGH_ORDERS, ORDERS, PLACES, Random
from polygon_scenes import DIAGONAL_PLACES, polygon
from scene import Scene, to_case


class Family(NamedTuple):
    draw: Callable[[Random, str], Scene]
    places: Sequence[str]
    order: int | None = None  # else any


TRIANGLE_FAMILIES = {
    "high_wavenumber": Family(triangles.high_wavenumber, PLACES),
    "large_phase": Family(triangles.large_phase, triangles.BEARINGS),
    "growing_wave": Family(triangles.growing_wave, PLACES),
    "zero_wavenumber": Family(triangles.zero_wavenumber, PLACES),
    "extreme_aspect": Family(triangles.extreme_aspect, PLACES + triangles.TIP_PLACES),
    "moderate_aspect": Family(triangles.moderate_aspect, PLACES + triangles.TIP_PLACES),
    "near_sliver": Family(triangles.near_sliver, triangles.SLIVER_PLACES),
    "just_off_surface": Family(triangles.just_off_surface, triangles.LIFTED_PLACES),
    "extreme_unit": Family(triangles.extreme_unit, PLACES),
    "distance_sweep": Family(triangles.distance_sweep, triangles.BEARINGS),
} | {
    basis.name.lower(): Family(partial(triangles.in_basis, basis), PLACES)
    for basis in Basis
    if basis != Basis.LAGRANGE
}
FAMILIES = TRIANGLE_FAMILIES | {
    "polygon": Family(polygon, PLACES + DIAGONAL_PLACES),
    "damped_face": Family(triangles.damped_face, ["face"], 0),
    "skin_depth": Family(triangles.skin_depth, ("face", "face", *PLACES[:-1])),
}


def hard_case(seed: int, name: str, index: int, orders: Sequence[int]) -> Case:
    """Successive indices take the family's places in turn."""
    rng = np.random.default_rng([seed, zlib.crc32(name.encode()), index])
    family, order = FAMILIES[name], int(rng.choice(orders))
    order = order if family.order is None else family.order
    place = family.places[index % len(family.places)]
    while True:
        if case := to_case(rng, family.draw(rng, place), order):
            return {"id": f"{seed}-{name}-{index}", "family": name, "place": place} | case


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", type=int)
    parser.add_argument("count", type=int, help="in all; the families take turns")
    parser.add_argument("out")
    parser.add_argument("families", nargs="*", metavar="family", help=", ".join(FAMILIES))
    parser.add_argument("--high-orders", action="store_true", help="11 to 20, not 0 to 10")
    args = parser.parse_intermixed_args()
    names = args.families or list(TRIANGLE_FAMILIES if args.high_orders else FAMILIES)
    if unknown := set(names) - set(FAMILIES):
        parser.error(f"unknown family: {', '.join(sorted(unknown))}")
    orders = HIGH_ORDERS if args.high_orders else ORDERS
    turns = (divmod(i, len(names)) for i in range(args.count))
    write_cases(args.out, (hard_case(args.seed, names[n], index, orders) for index, n in turns))


if __name__ == "__main__":
    main()
