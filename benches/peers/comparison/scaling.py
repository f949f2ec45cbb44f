"""What each interface costs on a small and a large command, and how that cost grows."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from . import measures
from .programs import Program
from .report import Unit, print_table

ARGLOOM = Program("scaling-argloom")
CLAP = Program("scaling-clap")

SMALL_COUNT = 10
LARGE_COUNT = 300
MAX_GROWTH = 12

Measure = Callable[[Program, str, int], int]


@cache
def count_instructions(program: Program, case: str, count: int) -> int:
    return measures.count_instructions(program, [case, str(count)])


def measure_peak_bytes(program: Program, case: str, count: int) -> int:
    return measures.measure_peak_bytes(program, [case, str(count)])


def format_growth(measure: Measure, case: str) -> str:
    """What ten times the items add to the small case, as a multiple of what the large case adds."""
    tenfold_count = SMALL_COUNT + 10 * (LARGE_COUNT - SMALL_COUNT)
    counts = (SMALL_COUNT, LARGE_COUNT, tenfold_count)
    small, large, tenfold = (measure(ARGLOOM, case, count) for count in counts)
    factor = (tenfold - small) / (large - small)
    return f"{factor:.1f}" + ("" if factor <= MAX_GROWTH else " **missed**")


def print_interfaces(case_filter: str = "") -> None:
    for program in (ARGLOOM, CLAP):
        program.build()
    clap_cases = CLAP.values([]).splitlines()
    baselines = {
        program: measures.count_instructions(program, [clap_cases[0], "0"])
        for program in (ARGLOOM, CLAP)
    }

    def measure_cost(program: Program, case: str, count: int) -> int:
        return count_instructions(program, case, count) - baselines[program]

    def format_cost(case: str, count: int) -> str:
        cost = measure_cost(ARGLOOM, case, count)
        ratio = f" ({cost / measure_cost(CLAP, case, count):.2f})" if case in clap_cases else ""
        return Unit.INSTRUCTIONS.render(cost) + ratio

    def measure_case(case: str) -> list[str]:
        return [
            case,
            format_cost(case, SMALL_COUNT),
            format_cost(case, LARGE_COUNT),
            format_growth(count_instructions, case),
            format_growth(measure_peak_bytes, case),
        ]

    cases = [case for case in ARGLOOM.values([]).splitlines() if case_filter in case]
    header = [
        "Instructions (ratio to clap)",
        f"{SMALL_COUNT} items",
        f"{LARGE_COUNT} items",
        "Tenfold: instructions",
        "Tenfold: peak memory",
    ]
    # Load does not change these counts, so the cases can run in parallel.
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        print_table(header, pool.map(measure_case, cases))
