"""Designs that were not built, priced from the bills of those that were, in rram-45nm.

Each leaves out some of its own cost, so its figure is too good.
"""

from collections.abc import Callable
from dataclasses import dataclass

from program import CONVENTIONAL, SEARCHES, Cost, Program, Settings, job

LARGE = 16384
ROW_LOGIC = ["digit processor", "status registers", "number exclusion", "min check"]
ROW_LOGIC += ["output encoder", "cross-array processor", "clock"]


def lean(count: int, take: int) -> Settings:
    return job("rram-45nm", count, take)


def last_step(program: Program) -> Cost:
    """A pivot that lets twice the wanted numbers pass, which a systolic queue then sorts."""
    return program.best(job("rram-45nm", 64, 32, "stream"), ["systolic"]).cost


def plane_scan(program: Program) -> Cost:
    half = program.best(lean(LARGE // 2, 1), ["tns"])
    cells = half.part("1T1R array", "area_mm2")
    return Cost(2 * half.cost.time_us, 2 * half.cost.energy_nj, half.cost.area_mm2 + cells)


def shared_logic(program: Program) -> Cost:
    hybrid = program.best(lean(LARGE, LARGE) | {"design.k": 0}, ["hybrid"])
    area = sum(hybrid.part(name, "area_mm2") for name in ROW_LOGIC)
    leakage = sum(hybrid.part(name, "leakage_mw") for name in ROW_LOGIC) * hybrid.cost.time_us
    return hybrid.cost + Cost(0, -leakage * 15 / 16, -area * 15 / 16)


def pivot_search(program: Program) -> Cost:
    return program.best(lean(LARGE, 1), ["tns"]).cost + last_step(program)


def quick_select(program: Program) -> Cost:
    widths = [{"design.words_per_cycle": width, "design.block_rows": 4096} for width in (64, 256)]
    passes = (program.best(lean(LARGE, 1) | width, ["scan"]).cost for width in widths)
    return max(
        (one + last_step(program) for one in passes), key=lambda cost: cost.lead_over(Cost(1, 1, 1))
    )


def bitonic_network(program: Program) -> Cost:
    """It has the registers and comparators of a systolic queue, and uses them in 21 steps."""
    queue = program.best(lean(64, 64), ["systolic"])
    counts = queue.estimate["activity"]
    work = 21 * (32 + 64) / (64 * 64 + counts["stages"][0]["cell_writes"] / counts["trials"])
    cost = queue.cost
    time_us = cost.time_us * (1 + 21 + 64) / queue.estimate["metrics"]["cycles"]
    return Cost(time_us, cost.energy_nj * work, cost.area_mm2)


@dataclass(frozen=True)
class Sketch:
    text: str
    sorters: list[str]
    count: int
    take: int
    price: Callable[[Program], Cost]
    source: str = "resident"


def prefix_scan(count: int, take: int) -> Sketch:
    """It reads so many bits that about 3% of the sorts meet a tie, which is not priced."""
    bits = (count * take).bit_length() + 3

    def price(program: Program) -> Cost:
        upper = program.best(lean(count, take) | {"workload.format": f"u{bits}"}, ["scan"])
        # The lower bits share the write path, which is nearly all of a memory of 32 cells.
        lower_um2 = program.memory(count, 32 - bits)["area_um2"] - program.memory(32, 1)["area_um2"]
        return upper.cost + Cost(0, 0, lower_um2 * 1e-6)

    return Sketch(f"Scan of the upper {bits} bits alone", CONVENTIONAL, count, take, price)


def chunked_search(take: int, rows: int) -> Sketch:
    """The best so far stay in the array, beside the next chunk; moving them is not priced."""

    def price(program: Program) -> Cost:
        one = program.best(job("rram-45nm", rows, take, "stream"), SEARCHES).cost
        chunks = (LARGE - take) / (rows - take)
        return Cost(chunks * one.time_us, chunks * one.energy_nj, one.area_mm2)

    text = f"Search of a stream in chunks of {rows}"
    return Sketch(text, SEARCHES, LARGE, take, price, "stream")


SKETCHES = [
    chunked_search(1, 64),
    chunked_search(32, 1024),
    Sketch(
        "Scan of bit planes: two halves of the array share one logic, and each stops early",
        SEARCHES, LARGE, 1, plane_scan,
    ),
    Sketch(
        "Sixteen blocks of a hybrid share one logic; their masks are stored for nothing",
        SEARCHES, LARGE, LARGE, shared_logic,
    ),
    Sketch(
        "One search marks the rows below a pivot, and a systolic queue sorts those",
        SEARCHES, LARGE, 32, pivot_search,
    ),
    Sketch(
        "Quick-select: one scan with a good pivot, and the same queue",
        CONVENTIONAL, LARGE, 32, quick_select,
    ),
    *(prefix_scan(count, 1) for count in (64, 1024, LARGE)),
    *(prefix_scan(count, 32) for count in (1024, LARGE)),
    prefix_scan(1024, 1024),
    Sketch(
        "Bitonic network, loaded in one cycle, with no cost for its wires",
        CONVENTIONAL, 64, 64, bitonic_network,
    ),
]  # fmt: skip
