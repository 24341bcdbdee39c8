"""Write the two committed case files beside this script. They cover every family and place."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from case_files import Case, write_cases
from hard_cases import FAMILIES, TRIANGLE_FAMILIES, hard_case
from make_cases import HIGH_ORDERS, ORDERS, PLACES, general_cases
from trap_cases import trap_cases

FIXTURE = Path(__file__).with_name("fixture.jsonl.gz")
HIGH_ORDER_FIXTURE = Path(__file__).with_name("fixture-high-order.jsonl.gz")
SEED, HIGH_ORDER_SEED = 1, 2
# Chosen to keep the two files to about 1 MB together.
USUAL_COUNT = 20
OTHER_COUNTS = {"extreme_aspect": 28, "distance_sweep": 60, "polygon": 96, "skin_depth": 11}
# The seed, family and index of cases in which a sum of Lagrange integrals would lose digits.
CANCELLING = [(7002, "uv_monomial", 72), (7002, "uv_monomial", 161), (7002, "shifted_lagrange", 17)]
HIGH_ORDER_CANCELLING = [(7003, "uv_monomial", 2), (7003, "shifted_lagrange", 26)]


def low_order_cases() -> Iterator[Case]:
    yield from general_cases(SEED, 8 * len(PLACES), ORDERS)
    for name in FAMILIES:
        for index in range(OTHER_COUNTS.get(name, USUAL_COUNT)):
            yield hard_case(SEED, name, index, ORDERS)
    yield from trap_cases()
    yield from (hard_case(*key, ORDERS) for key in CANCELLING)


def high_order_cases() -> Iterator[Case]:
    yield from general_cases(HIGH_ORDER_SEED, len(PLACES), HIGH_ORDERS)
    for index, name in enumerate(TRIANGLE_FAMILIES):
        yield hard_case(HIGH_ORDER_SEED, name, index, HIGH_ORDERS)
    yield from (hard_case(*key, HIGH_ORDERS) for key in HIGH_ORDER_CANCELLING)


if __name__ == "__main__":
    write_cases(FIXTURE, low_order_cases())
    write_cases(HIGH_ORDER_FIXTURE, high_order_cases())
