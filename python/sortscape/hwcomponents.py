"""A sorter as a component of hwcomponents (Accelergy-Project/hwcomponents), and so of AccelForge.

Only this module needs hwcomponents, which finds the model by itself. Its units are SI.
"""

import math
from collections.abc import Mapping
from typing import Any

from hwcomponents import ActionCost, ComponentModel, action

from . import BadInput, estimate
from ._config import leaves

__all__ = ["SortscapeSorter"]

_TECHNOLOGIES = {7: "rram-7nm", 28: "rram-28nm", 45: "rram-45nm", 130: "rram-130nm",
                 180: "rram-180nm"}


def _technology(tech: str | None, tech_node: float | None) -> dict[str, Any]:
    """A technology that is named is taken as it is, whatever the node of the rest of the chip."""
    if tech is not None:
        return {"tech": tech}
    if tech_node is None or not 1e-9 <= tech_node <= 1e-6:
        raise BadInput("expected tech, such as 'rram-45nm', or tech_node in metres, such as 45e-9; "
                       f"found tech_node = {tech_node!r}")
    node_nm = round(tech_node * 1e9, 3)
    nearest = min(_TECHNOLOGIES, key=lambda node: abs(math.log(node / node_nm)))
    settings: dict[str, Any] = {"tech": _TECHNOLOGIES[nearest]}
    if nearest != node_nm:
        settings["technology.logic.node"] = f"{node_nm} nm"
    return settings


class SortscapeSorter(ComponentModel):
    """Sorts `depth` numbers of `width` bits.

    tech_node  in metres; the nearest shipped technology is rescaled to it
    tech       a shipped technology or a file, in place of `tech_node`
    design     the `[design]` table of a config, such as {"algorithm": "merge", "ways": 4}
    overrides  any other keys, such as {"workload.take": 8}
    data       the numbers to price a sort on; by default, random ones

    The energy of an action is its dynamic energy alone, since hwcomponents adds the leakage.
    """

    component_name = ["sorter", "sortscape", "SortscapeSorter"]
    priority = 0.5

    def __init__(self, depth: int, width: int, tech_node: float | None = None,
                 tech: str | None = None, design: Mapping[str, Any] | None = None,
                 overrides: Mapping[str, Any] | None = None, data: Any = None) -> None:
        if not float(width).is_integer():
            raise BadInput(f"width: expected a whole number of bits, found {width!r}")
        config = _technology(tech, tech_node) | {"workload.format": f"u{int(width)}"}
        if data is None:
            config |= {"workload.distribution": "random", "workload.count": depth}
        changes = dict(leaves(design or {}, "design.")) | dict(leaves(overrides or {}))
        self.estimate = estimate(config, changes, data)
        if self.estimate["rows"] != depth:
            raise BadInput(f"depth is {depth}, but there are {self.estimate['rows']} numbers")
        metrics = self.estimate.metrics
        super().__init__(area=metrics["area_mm2"] * 1e-6, leak_power=metrics["leakage_mw"] * 1e-3)

    @action
    def sort(self) -> ActionCost:
        """One sort of the numbers that the sorter holds."""
        metrics = self.estimate.metrics
        return _cost(metrics["dynamic_power_mw"] * metrics["latency_us"], metrics["latency_us"])

    @action
    def write(self) -> ActionCost:
        """Taking all the numbers in. It costs nothing where `sort` includes the input."""
        metrics = self.estimate.metrics
        return _cost(metrics["program_energy_nj"], metrics["program_time_us"])


def _cost(energy_nj: float, time_us: float) -> ActionCost:
    return ActionCost(energy=energy_nj * 1e-9, latency=time_us * 1e-6,
                      throughput=1e6 / time_us if time_us > 0 else math.inf)
