"""The installed package, against its own command line."""

import json
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import sortscape

MaskedArray: Any = np.ma.MaskedArray  # NumPy gives it no types
U8 = {"tech": "rram-45nm", "workload": {"format": "u8"}}
NUMBERS = np.random.default_rng(1).integers(0, 256, size=(6, 8))

pytestmark = pytest.mark.filterwarnings("ignore::sortscape.SortscapeWarning")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    np.save("numbers.npy", NUMBERS)
    Path("u8.toml").write_text('tech = "rram-45nm"\n[workload]\nformat = "u8"\n'
                               'file = "numbers.npy"\n')


def command(*arguments: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([sys.executable, "-m", "sortscape", *arguments], capture_output=True,
                          text=True)


def command_json(*arguments: str) -> Any:
    return json.loads(command(*arguments, "--format=json").stdout)


def test_each_row_is_a_sort() -> None:
    import pandas
    rows = {"workload.sorts": "rows"}
    cycles = sum(sortscape.estimate(U8, data=row).metrics["cycles"] for row in NUMBERS)
    Path("rows.toml").write_text(Path("u8.toml").read_text() + 'sorts = "rows"')
    for data in (NUMBERS, NUMBERS.tolist(), np.asfortranarray(NUMBERS), pandas.DataFrame(NUMBERS)):
        assert sortscape.estimate(U8, rows, data=data).metrics["cycles"] == cycles
        assert sortscape.estimate("rows.toml", data=data).metrics["cycles"] == cycles


def test_optimize_needs_no_config() -> None:
    found = sortscape.optimize(data=NUMBERS, effort=0.02, tech="rram-sg13g2")
    assert (found.best["workload.format"], found.best["tech"]) == ("u8", "rram-sg13g2")
    assert sortscape.optimize("numbers.npy", effort=0.02).best["tech"] == "rram-45nm"
    mapped = sortscape.optimize({"sweep.workload.take": [1, 8]}, data=NUMBERS, effort=0.02)
    assert b"the least" in mapped.figure("map").data


def test_a_queue_on_a_graph() -> None:
    Path("g.csv").write_text("a,b,1\nb,c,2\na,c,7\n")
    workload = {"job": "queue", "format": "u8", "graph": "g.csv", "from": "a"}
    result = sortscape.estimate(U8 | {"workload": workload}, show_output=True)
    assert result["output"]["values"] == [0, 1, 3, 7]


def test_estimate_equals_the_command() -> None:
    result = sortscape.estimate("configs/tns.toml", {"design.k": 4, "design": {"slices": (8, 24)}})
    assert result.json == command_json("estimate", "configs/tns.toml", "--set=design.k=4",
                                       "--set=design.slices=[8,24]")
    assert result.to_pandas().loc[0, "design.slices"] == "[8, 24]"
    assert sortscape.estimate("configs/tns.toml", result.design).metrics == result.metrics
    assert pickle.loads(pickle.dumps(result)).metrics == result.metrics


@pytest.mark.parametrize("data", [
    NUMBERS, NUMBERS.tolist(), NUMBERS.ravel().tolist(), np.asfortranarray(NUMBERS),
    NUMBERS.astype(">u2"), NUMBERS.astype(np.float16), NUMBERS.astype(object), list(NUMBERS),
    np.repeat(NUMBERS, 2, axis=1)[:, ::2], NUMBERS[::-1].copy()[::-1], MaskedArray(NUMBERS)])
def test_data_of_any_layout(data: Any) -> None:
    result = sortscape.estimate(U8, data=data, show_output=True)
    assert result["output"]["rows"] == np.argsort(NUMBERS, axis=None, kind="stable").tolist()
    assert result.metrics == command_json("estimate", "u8.toml")["metrics"]


def test_data_keeps_every_bit_and_replaces_a_distribution() -> None:
    result = sortscape.estimate("configs/tns.toml", {"workload.format": "u64"},
                                [2**64 - 1, 2**64 - 2, 5], show_output=True)
    assert result["output"]["rows"] == [2, 1, 0]


@pytest.mark.parametrize("data, message", [
    ([], "empty"), (np.zeros((0, 3)), "empty"), ([1, "2"], "index 1"), ([[1], [2, 3]], "length"),
    ([2**64], "64 bits"), (np.array([1j]), "complex"), ("numbers.npy", "workload.file"),
    (MaskedArray([1, 2], mask=[0, 1]), "masked"), ([300], "300"), ([float("nan")], "<data>")])
def test_bad_data(data: Any, message: str) -> None:
    with pytest.raises(sortscape.BadInput, match=message):
        sortscape.estimate(U8, data=data)


def test_bad_input_has_the_message_of_the_command() -> None:
    with pytest.raises(ValueError) as raised:
        sortscape.estimate("u8.toml", {"design.kk": 4})
    assert f"error: {raised.value}\n" == command("estimate", "u8.toml", "--set=design.kk=4").stderr
    with pytest.raises(sortscape.BadInput, match="^<config>: design.k"):
        sortscape.estimate(U8 | {"design": {"k": 99}}, data=[1])
    with pytest.raises(sortscape.BadInput, match="design.k"):
        sortscape.estimate(U8, {"design.k": None}, data=[1])


def test_text_stays_text() -> None:
    name = 'a "b" #1\\é.npy'
    np.save(name, NUMBERS)
    assert (sortscape.estimate(U8, {"workload.file": Path(name)}).metrics ==
            sortscape.estimate(U8 | {"workload.file": name}).metrics)


def test_warnings_point_at_the_caller() -> None:
    with pytest.warns(sortscape.SortscapeWarning, match="design.cells") as caught:
        sortscape.estimate("u8.toml", {"design.cells": "pseudo"})
    assert caught[0].filename == __file__


def test_sweep_equals_the_command() -> None:
    command("sweep", "u8.toml", "--set=sweep.design.k={from=1,to=4}", "--out=by-command")
    results = sortscape.sweep("u8.toml", {"sweep.design.k": {"from": 1, "to": 4}})
    written = Path("by-command/results.csv").read_text()
    assert results.read("results.csv").decode() == written
    frame = results.to_pandas()
    assert ",".join(frame.columns) == written.splitlines()[0]
    assert list(frame["fom"]) == [row["fom"] for row in results.rows()]
    assert sortscape.estimate("u8.toml", results.best_design).metrics["fom"] == results.best["fom"]
    assert "image/svg+xml" in results._repr_html_()


def test_a_result_folder_holds_its_data() -> None:
    results = sortscape.optimize(U8, data=NUMBERS, out="best", effort=0.02, seed=3)
    assert command_json("estimate", "best/best.toml")["metrics"]["fom"] == results.best["fom"]
    command("optimize", "u8.toml", "--out=by-command", "--effort=0.02", "--seed=3")
    assert results.run["search"] == json.loads(Path("by-command/run.json").read_text())["search"]
    assert results.to_pandas(front=True)["pareto"].all()


def test_compare_equals_the_command() -> None:
    small = {"workload.format": "u3", "workload.count": 8, "workload.trials": 1}
    comparison = sortscape.compare("configs/tns.toml", small)
    assert comparison.json == command_json("compare", "configs/tns.toml",
                                           *(f"--set={key}={small[key]}" for key in small))
    assert list(comparison.to_pandas()["name"]) == [one["name"] for one in comparison.sorters]


def test_prune_takes_arrays_and_files() -> None:
    weights = np.array([[5, -1, 7], [2, -9, 4]], dtype=np.int8)
    np.save("weights.npy", weights)
    by_command = command_json("prune", "configs/prune.toml", "--weights=weights.npy", "--rate=0.5")
    for given in (weights, "weights.npy", {"fc.weight": np.asfortranarray(weights)}):
        pruning = sortscape.prune("configs/prune.toml", weights=given, rate=0.5)
        assert sorted(pruning.layers[0]["pruned"]) == [1, 3, 5]
        assert pruning.layers[0]["metrics"] == by_command["layers"][0]["metrics"]
    assert pruning.to_pandas().loc[0, "pruned"] == 3


def test_tree_equals_the_command() -> None:
    command("tree", "configs/example-tns.toml", "--out=tree.svg", "--cycle=3")
    picture = sortscape.tree("configs/example-tns.toml", cycle=3)
    assert picture._repr_svg_() == Path("tree.svg").read_text()
    assert sortscape.tree(U8, data=[3, 1, 2], format="png").data.startswith(b"\x89PNG")


def test_an_estimator_equals_estimate_on_any_thread() -> None:
    estimator = sortscape.Estimator(U8, {"design.cells": "pseudo"}, NUMBERS)
    designs = [{"design.k": k, "design.banks": np.int64(banks), "design.bits_per_digit": 2}
               for k in (1, 3) for banks in (1, 4)] + [{"design.algorithm": "merge"}, {}]

    def by_estimate(design: dict[str, Any]) -> dict[str, float]:
        return sortscape.estimate(U8, design | {"design.cells": "pseudo"}, NUMBERS).metrics

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(estimator.metrics, designs)) == list(pool.map(by_estimate, designs))
    with pytest.raises(sortscape.BadInput, match="design.banks.*at most one bank per row"):
        estimator.metrics({"design.banks": 49})
    with pytest.raises(sortscape.BadInput, match="not a design key"):
        estimator.metrics({"workload.take": 3})


LONG_CALLS: dict[str, Callable[[], object]] = {
    "estimate": lambda: sortscape.estimate("configs/tns.toml", {"workload.trials": 10**6}),
    "sweep": lambda: sortscape.sweep("sweeps/million.toml", {"workload.trials": 10**5}),
    "optimize": lambda: sortscape.optimize("configs/optimize.toml", effort=100),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_a_long_call(name: str) -> None:
    """The timer's thread can run only because the call has released the GIL."""
    threads = threading.active_count()
    timer = threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    with pytest.raises(sortscape.Interrupted) as raised:
        LONG_CALLS[name]()
    if name == "optimize":
        assert raised.value.result.run["search"]["interrupted"]
    else:
        assert raised.value.result is None
    while threading.active_count() > threads:
        time.sleep(0.01)
