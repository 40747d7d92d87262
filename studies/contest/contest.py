#!/usr/bin/python3
"""Tries to overturn the verdict of sweeps/map.toml, and writes results.md.

usage: studies/contest/contest.py PROGRAM DATA
"""

import sys
from pathlib import Path

from program import CONVENTIONAL, SEARCHES, Program, Settings, job
from sketches import SKETCHES

COMMON: Settings = {"tech": ["rram-45nm", "rram-sg13g2"], "technology.sense.error_target": 1e-12}
UNIFORM: Settings = {"format": "u32", "distribution": "uniform", "trials": "auto"}
RESIDENT = UNIFORM | {"source": "resident", "count": [1024], "take": [1, 32, "all"]}
STREAM = RESIDENT | {"source": "stream"}
QUEUE = UNIFORM | {"job": "queue", "count": [64, 1024, 16384]}

# A title, the keys of [workload], and any others.
Attack = tuple[str, Settings, Settings]
Rows = list[list[str]]


def attacks(data: Path) -> list[Attack]:
    def rows_of(name: str) -> Settings:
        file = str(data / name)
        return {"file": file, "sorts": "rows", "source": "resident", "take": [1, 32, "all"]}

    words = {"column": 2, "row_length": 1024, "arrival": "shuffled", "order": "descending"}
    flows = {"job": "queue", "flows": str(data / "jobs/websearch_flow_cdf.csv"), "format": "u32"}
    two_way = {"technology.sram.two_way_area": 2, "technology.memristor.two_way_area": 2}
    return [
        ("Distances to nearest neighbours", rows_of("jobs/knn_distances_64x1024.npy"), {}),
        ("Depths of splats", rows_of("jobs/splat_depths_152746.npy") | {"row_length": 1024}, {}),
        ("Word counts", rows_of("word_counts.txt") | words | {"take": [1, 32]}, {}),
        ("Packet ranks", flows | {"count": QUEUE["count"], "trials": "auto"}, {}),
        ("Energy alone", RESIDENT, {"rank.by": "total_energy_nj"}),
        ("Time alone", RESIDENT, {"rank.by": "total_latency_us"}),
        ("Area alone", RESIDENT, {"rank.by": "total_area_mm2"}),
        ("Energy alone, as a queue", QUEUE, {"rank.by": "total_energy_nj"}),
        ("A few narrow keys", RESIDENT | {"format": "u8", "count": [4096], "take": 2}, {}),
        ("Many narrow keys", RESIDENT | {"format": "u8", "count": [131072], "take": "all"}, {}),
        ("Normal keys", RESIDENT | {"distribution": "normal"}, {}),
        ("Wider keys", STREAM | {"format": "u64", "count": [256, 1024], "take": "all"}, {}),
        ("A reversed stream", STREAM | {"arrival": "reversed", "take": 32}, {}),
        ("Large two-way cells, a cheap bus", RESIDENT,
         two_way | {"technology.array.bus_energy": 1}),
        ("Leaky SRAM", RESIDENT | {"count": [16384], "take": "all"},
         {"tech": ["rram-45nm"], "technology.sram.cell_leakage": "100 nW"}),
        ("Write pulses of 5 ns", STREAM | {"count": [1024, 16384], "take": "all"},
         {"technology.device.pulse_width": "5 ns"}),
        ("The cells of a measured chip", RESIDENT, {"tech": ["rram-ember"]}),
        ("Other nodes", RESIDENT, {"tech": ["rram-7nm", "rram-130nm"]}),
    ]  # fmt: skip


def figure(value: float) -> str:
    return f"{float(f'{value:.2g}'):g}"


def table(title: str, header: list[str], rows: Rows) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows]]
    return f"## {title}\n\n" + "\n".join(lines) + "\n"


def square_row(square: Settings, lower_is_better: bool) -> list[str]:
    def leads(name: str) -> str:
        """Over the conventional sorter, in each technology."""
        ours, theirs = (
            [one["score"] for one in square["contenders"] if one["name"] == side]
            for side in (name, "conventional")
        )
        return " / ".join(figure(b / a if lower_is_better else a / b) for a, b in zip(ours, theirs))

    won = f"{square['winner']}, {figure(square['lead'])}"
    call = "not called" if square["within_error"] else won
    workload = square["workload"].replace(", held-out part", "")
    return [workload, leads("search in memristors"), leads("search in SRAM"), call]


def built(program: Program, data: Path) -> str:
    rows = []
    for title, workload, more in attacks(data):
        print(title, file=sys.stderr, flush=True)
        keys = {f"workload.{key}": value for key, value in workload.items()}
        for place, square in enumerate(program.squares(COMMON | keys | more)):
            rows.append([title if place == 0 else "", *square_row(square, "rank.by" in more)])
    header = ["Change", "Workload", "Search in memristors", "Search in SRAM", "Call, and lead"]
    return table("Other data, metrics and assumptions", header, rows)


def sketched(program: Program) -> str:
    rows = []
    for sketch in SKETCHES:
        print(sketch.text, file=sys.stderr, flush=True)
        settings = job("rram-45nm", sketch.count, sketch.take, sketch.source)
        search, rival = (program.best(settings, side).cost for side in (SEARCHES, CONVENTIONAL))
        cost = sketch.price(program)
        after = cost.lead_over(rival) if sketch.sorters == SEARCHES else search.lead_over(cost)
        wanted = {1: "the least", sketch.count: "all"}.get(sketch.take, f"first {sketch.take}")
        name = f"{wanted} of {sketch.count}, {sketch.source}"
        rows.append([sketch.text, name, figure(search.lead_over(rival)), figure(after)])
    header = ["Sketch", "Job", "Lead of the search", "With the sketch for its side"]
    return table("Designs that were only sketched", header, rows)


def main(program: Program, data: Path) -> None:
    opening = (
        "# Results\n\nWritten by `contest.py`. Each ratio is the lead of a search over the best"
        " conventional sorter: above 1, the search is better.\n"
        "A pair is for `rram-45nm` / `rram-sg13g2`, unless the change is one of technology.\n"
    )
    sections = [opening, built(program, data), sketched(program)]
    Path(__file__).with_name("results.md").write_text("\n".join(sections))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Program(sys.argv[1]), Path(sys.argv[2]).resolve())
