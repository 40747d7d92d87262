#!/usr/bin/python3
"""Sets the layout and wire values of the modern technologies from runs of OpenROAD.

usage: synthesis/layout/openroad.py DATA

DATA holds layout/orfs_metrics.csv and layout/orfs_wire_rc.csv; see docs/developing.md.
"""

import csv
import math
import sys
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

PARTS = Path(__file__).resolve().parents[2] / "tech/parts"
FLOW = "The-OpenROAD-Project/OpenROAD-flow-scripts"

# Smaller designs are mostly tap cells and input buffers.
LEAST_CELLS = 4000
# The runs count nets, not pins. Assumed.
INPUTS_PER_NET = 2.5

Row = dict[str, str]


class Platform(NamedTuple):
    part: str
    name: str
    gate_um2: float  # the smallest two-input NAND
    layers: tuple[str, ...]  # that carry most signals
    filled: bool = False  # its final areas include filler cells


PLATFORMS = (
    Platform("45nm", "nangate45", 0.798, ("metal2", "metal3", "metal4")),
    Platform("130nm", "sky130hd", 3.7536, ("met1", "met2", "met3")),
    Platform("7nm", "asap7", 0.05832, ("M2", "M3", "M4")),
    Platform("sg13g2", "ihp-sg13g2", 7.2576, ("Metal2", "Metal3", "Metal4"), filled=True),
)


def read(path: Path) -> list[Row]:
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def line(key: str, unit: str, figures: tuple[float, float, float], kind: str, source: str) -> str:
    value, low, high = (f'"{x:.3g} {unit}"' if unit else f"{x:.3g}" for x in figures)
    fields = f'value = {value}, range = [{low}, {high}], kind = "{kind}", source = "{source}"'
    return f"{key} = {{ {fields} }}"


def write_part(name: str, head: str, lines: list[str]) -> None:
    text = ["# Written by synthesis/layout/openroad.py.", "schema = 1", head, *lines]
    (PARTS / name).write_text("\n".join(text) + "\n", encoding="utf-8")


def write_wires(platform: Platform, layers: list[Row]) -> None:
    rows = [r for r in layers if r["platform"] == platform.name and r["layer"] in platform.layers]
    # The flow's own figure for signals includes the vias.
    signal = [r for r in layers if (r["platform"], r["layer"]) == (platform.name, "signal")]
    origin = "its signal wire" if signal else "the mean of " + ", ".join(platform.layers)
    lines = []
    for key, column, unit in (
        ("wire_resistance", "ohm_per_um", "ohm/um"),
        ("wire_capacitance", "ff_per_um", "fF/um"),
    ):
        every = [float(row[column]) for row in rows + signal]
        value = mean(float(row[column]) for row in signal or rows)
        source = f"{platform.name} in {FLOW}@8c009b0b: {origin}"
        lines.append(line(key, unit, (value, min(every), max(every)), "published", source))
    write_part(f"wires-{platform.part}.toml", "\n[logic]", lines)


def growth(run: Row) -> float:
    """Of the cells' area, from the floor plan to the routed design."""
    return float(run["final_area_um2"]) / float(run["floorplan_area_um2"])


def wire_length(run: Row, gate_um2: float) -> float:
    """Per gate input, in sides of a gate with its share of that run's core."""
    side_um = math.sqrt(gate_um2 * float(run["core_area_um2"]) / float(run["floorplan_area_um2"]))
    return float(run["wirelength_um"]) / (INPUTS_PER_NET * float(run["nets"])) / side_um


def write_layout(platform: Platform, runs: list[Row]) -> None:
    plain = [run for run in runs if run["macros"] == "0"]
    without_fill = {platform.name for platform in PLATFORMS if not platform.filled}
    unfilled = [run for run in plain if run["platform"] in without_fill]
    large = [run for run in plain if float(run["synth_cells"]) >= LEAST_CELLS]
    own = [run for run in large if run["platform"] == platform.name]
    grown = [run for run in large if run in unfilled] if platform.filled else own
    growths = [growth(run) for run in grown]
    # A run's density is a setting, so the highest one that was routed stands for a tight layout.
    densest = max(float(run["utilisation"]) for run in unfilled)
    usual = median(float(run["utilisation"]) for run in grown)
    shares = (densest / median(growths), usual / max(growths), densest / min(growths))
    lengths = [wire_length(run, platform.gate_um2) for run in own]
    of_growth = "other platforms" if platform.filled else platform.name
    write_part(
        f"layout-{platform.part}.toml",
        'extends = ["layout.toml"]\n\n[layout]',
        [
            line(
                "utilisation",
                "",
                shares,
                "scaled",
                f"{FLOW}@ee66b191: the highest density, {densest:.2f}, over the median growth of "
                f"the cells in {len(grown)} designs of {of_growth}, {median(growths):.2f}",
            ),
            line(
                "wire_length",
                "",
                (median(lengths), min(lengths), max(lengths)),
                "scaled",
                f"{FLOW}@ee66b191: the median of {len(own)} designs of {platform.name}, at an "
                f"assumed {INPUTS_PER_NET} inputs per net",
            ),
        ],
    )


def main(data: Path) -> None:
    for platform in PLATFORMS:
        write_wires(platform, read(data / "layout/orfs_wire_rc.csv"))
        write_layout(platform, read(data / "layout/orfs_metrics.csv"))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
