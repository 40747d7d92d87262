"""Asks the program for the bill of the best design, or for the squares of a map."""

import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Settings = dict[str, Any]

SEARCHES = ["tns", "hybrid"]
CONVENTIONAL = ["scan", "merge", "radix", "heap", "systolic"]


@dataclass(frozen=True)
class Cost:
    """End to end."""

    time_us: float
    energy_nj: float
    area_mm2: float

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(
            self.time_us + other.time_us,
            self.energy_nj + other.energy_nj,
            self.area_mm2 + other.area_mm2,
        )

    def lead_over(self, other: "Cost") -> float:
        """The ratio of their FoMs."""
        speed = other.time_us / self.time_us
        return speed**2 * other.energy_nj / self.energy_nj * other.area_mm2 / self.area_mm2


@dataclass(frozen=True)
class Bill:
    cost: Cost
    estimate: Settings

    def part(self, name: str, field: str) -> float:
        return sum(part[field] for part in self.estimate["components"] if part["name"] == name)


def job(tech: str, count: int, take: int, source: str = "resident") -> Settings:
    return {
        "tech": tech,
        "technology.sense.error_target": 1e-12,
        "workload.format": "u32",
        "workload.distribution": "random",
        "workload.count": count,
        "workload.take": take,
        "workload.output": "rows",
        "workload.source": source,
        "workload.trials": "auto",
    }


class Program:
    def __init__(self, path: str) -> None:
        self.path = path
        self.known: dict[str, Bill] = {}

    def run(self, *arguments: str) -> str:
        return subprocess.run(
            [self.path, *arguments], check=True, capture_output=True, text=True
        ).stdout

    def best(self, settings: Settings, sorters: list[str]) -> Bill:
        lines = [f"{key} = {json.dumps(value)}" for key, value in settings.items()]
        lines += ['rank.by = "total_fom"', f'sweep."design.algorithm" = {json.dumps(sorters)}']
        text = "\n".join(lines)
        if text not in self.known:
            self.known[text] = self.search(text)
        return self.known[text]

    def search(self, config_text: str) -> Bill:
        with tempfile.TemporaryDirectory() as folder:
            config, best = f"{folder}/job.toml", f"{folder}/out/best.toml"
            Path(config).write_text(config_text + '\nrank.pareto = ["total_fom"]')
            self.run("optimize", config, "--out", f"{folder}/out")
            estimate = json.loads(self.run("estimate", best, "--format", "json"))
        names = ("total_latency_us", "total_energy_nj", "total_area_mm2")
        return Bill(Cost(*(estimate["metrics"][name] for name in names)), estimate)

    def squares(self, settings: Settings) -> list[Settings]:
        """A list of values is an axis."""
        lines = [
            f"{'sweep.' if isinstance(value, list) else ''}{key} = {json.dumps(value)}"
            for key, value in settings.items()
        ]
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "map.toml").write_text("\n".join(lines))
            self.run("optimize", f"{folder}/map.toml", "--out", f"{folder}/out", "--effort", "2")
            (drawn,) = json.loads(Path(folder, "out/report.json").read_text())["maps"]
        return [square for panel in drawn["panels"] for square in panel["cells"]]

    def memory(self, words: int, bits: int) -> Settings:
        shape = ("--words", str(words), "--bits", str(bits), "--format", "json")
        figures: Settings = json.loads(
            self.run("circuit", "memory", "--tech", "rram-45nm", "--memory", "memristor", *shape)
        )
        return figures
