#!/usr/bin/python3
"""Writes synthesis/grid/winners.txt: what `optimize` picks of each kind of sorter, on varied jobs.

usage: synthesis/winners.py PROGRAM

A design of many equal blocks is cut down to one or two of them. The designs that follow these keep
many blocks of few rows, and so check the tree.
"""

import json
import random
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path
from typing import Any

GRID = Path(__file__).resolve().parent / "grid/winners.txt"
SEED = 100
TECHNOLOGIES = ["rram-45nm", "rram-sg13g2", "rram-130nm"]
SEARCHES, CONVENTIONAL = ["tns", "hybrid"], ["scan", "merge", "heap", "systolic"]
MOST_ROWS, MOST_WORD_BITS, TREE_BLOCKS = 4096, 10_000, 32
ARRAY_KEYS = {"memory", "comparator", "write_words", "power_gating", "adc", "sram_banks"}

Settings = dict[str, Any]


def draw_job(number: int) -> Settings:
    """Each size with each kind of output, and the rest at random."""
    rng = random.Random(SEED + number)
    count = [64, 512, 4096, 65536][number % 4]
    return {
        "tech": rng.choice(TECHNOLOGIES),
        "workload.count": count,
        "workload.take": [count, 32, 1, count][number // 4 % 4],
        "workload.format": rng.choice(["u8", "u16", "u32", "u32", "f32", "u64"]),
        "workload.distribution": rng.choice(["random", "random", "normal"]),
        "workload.source": "stream" if number // 4 == 3 else "resident",
        "workload.output": "rows",
        "workload.seed": SEED + number,
    }


def winner(program: str, job: Settings, sorters: list[str]) -> Settings:
    """The keys of the best design that its logic depends on."""
    with tempfile.TemporaryDirectory() as folder:
        config = Path(folder, "job.toml")
        lines = [f"{key} = {json.dumps(value)}" for key, value in job.items()]
        lines += ["technology.sense.error_target = 1e-12", 'rank.by = "total_fom"']
        lines += ['rank.pareto = ["total_fom"]']
        lines += [f'sweep."design.algorithm" = {json.dumps(sorters)}']
        config.write_text("\n".join(lines))
        command = [program, "optimize", str(config), "--out", f"{folder}/best", "--effort", "0.5"]
        subprocess.run(command, check=True, capture_output=True)
        best = tomllib.loads(Path(folder, "best/best.toml").read_text())["design"]
        config.write_text('tech = "rram-45nm"\nworkload = { format = "u8", values = [1] }')
        plain = [program, "estimate", str(config), "--format", "json"]
        defaults = json.loads(subprocess.check_output(plain, stderr=subprocess.DEVNULL))["design"]
    return {
        f"design.{key}": value
        for key, value in best.items()
        if key not in ARRAY_KEYS and value != defaults.get(key)
    }


def with_blocks(point: Settings, blocks: int, rows: int) -> Settings:
    count = min(point["workload.count"], blocks * rows)
    take = min(point["workload.take"], count)
    return point | {"design.block_rows": rows, "workload.count": count, "workload.take": take}


def cut_down(point: Settings) -> list[Settings]:
    """What can be synthesised of a design: all of it, its blocks and its tree, or nothing."""
    algorithm = point.get("design.algorithm", "tns")
    if algorithm not in ("hybrid", "scan"):
        is_large = algorithm in ("tns", "systolic") and point["workload.count"] > MOST_ROWS
        return [] if is_large and point["workload.take"] != 32 else [point]
    rows = min(point.get("design.block_rows", 1024), point["workload.count"])
    lanes = min(point.get("design.words_per_cycle", 1), rows)
    bits = lanes * int(point["workload.format"][1:]) if algorithm == "scan" else 4 * rows
    if bits > MOST_WORD_BITS:
        return []
    points = [with_blocks(point, 2 if 4 * bits <= MOST_WORD_BITS else 1, rows)]
    if point["workload.take"] > TREE_BLOCKS * rows and point.get("design.banks", 1) == 1:
        points.append(with_blocks(point, TREE_BLOCKS, 8))
    return points


def main(program: str) -> None:
    lines = ["# Written by synthesis/winners.py. No count of the logic model was fitted to these."]
    for number in range(28):
        job = draw_job(number)
        for sorters in (SEARCHES, CONVENTIONAL):
            point = job | winner(program, job, sorters)
            del point["tech"], point["workload.source"]
            parts = cut_down(point)
            for part in parts or [point]:
                words = (f"{key}={json.dumps(value)}" for key, value in part.items())
                text = " ".join(word.replace('"', "").replace(" ", "") for word in words)
                lines.append(("held-out " if parts else "# too large: ") + text)
    GRID.write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
