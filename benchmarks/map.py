"""The README's map: its time over that of release 1.1's, and its squares against full searches.

usage: map.py SORTSCAPE [SORTSCAPE_1_1]
"""

import csv
import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SQUARES = 40

Row = dict[str, str]


def seconds_of(*command: str) -> float:
    start = time.monotonic()
    subprocess.run(command, check=True, capture_output=True)
    return time.monotonic() - start


def winners(folder: str) -> list[Row]:
    with Path(folder, "results.csv").open() as file:
        return [row for row in csv.DictReader(file) if row["rank"] == "1"]


def own_search(program: str, row: Row, scratch: str) -> float:
    """The best FoM that a plain `optimize` finds for the workload and technology of a row."""
    keys = [key for key in row if key.startswith(("tech", "workload.")) and key != "workload.part"]
    config = Path(scratch, "square.toml")
    config.write_text('sweep."design.memory" = ["memristor", "sram"]')
    settings = [f"--set={key}={row[key]}" for key in keys if row[key]]
    seconds_of(program, "optimize", str(config), "--out", f"{scratch}/square", *settings)
    return float(winners(f"{scratch}/square")[0]["total_fom"])


def report(name: str, value: float, target: float) -> None:
    print(f"{name:<62}{value:6.2f}   target {target:<4} {'met' if value <= target else 'MISSED'}")


def main(program: str, release: str | None) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        ours = seconds_of(program, "optimize", "sweeps/map.toml", "--out", f"{scratch}/map")
        if release:
            old = Path(release).parent / "share/sortscape/sweeps/verdict.toml"
            theirs = seconds_of(release, "sweep", str(old), "--out", f"{scratch}/old")
            report(f"the map ({ours:.0f} s) / verdict.toml of release 1.1", ours / theirs, 2)
        gaps = []
        for row in random.Random(1).sample(winners(f"{scratch}/map"), SQUARES):
            gaps.append(100 * (1 - float(row["total_fom"]) / own_search(program, row, scratch)))
    print(json.dumps(sorted(round(gap, 1) for gap in gaps)))
    report(f"squares of {SQUARES} that are over 2% behind", sum(gap > 2 for gap in gaps), 0)
    report("the largest gap, in percent", max(gaps), 2)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2] if len(sys.argv) == 3 else None)
