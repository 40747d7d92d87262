"""The package among pandas, SciPy, process pools, Slurm and hwcomponents."""

import importlib
import multiprocessing
import pickle
import sys
import types
import zipfile

import numpy as np
import pandas
import pytest
import scipy.sparse

import sortscape

U8 = {"tech": "rram-45nm", "workload": {"format": "u8"}}
NUMBERS = np.random.default_rng(1).integers(0, 256, size=48)
SWEEP = U8 | {"sweep": {"design.k": [1, 3], "design.slices": [[], [2, 6]],
                        "design.fifo_depth": ["auto", 2]}}

pytestmark = pytest.mark.filterwarnings("ignore::sortscape.SortscapeWarning")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_sweep_in_a_job_array_is_whole_unless_a_shard_is_asked_for(monkeypatch):
    for name, value in {"ID": 1, "MIN": 0, "MAX": 3, "COUNT": 4}.items():
        monkeypatch.setenv(f"SLURM_ARRAY_TASK_{name}", str(value))
    assert len(list(sortscape.sweep(SWEEP, data=NUMBERS, out="whole").rows())) == 6
    assert sortscape.sweep(SWEEP, data=NUMBERS, out="part", shard="1/2").run["shard"]["count"] == 2


@pytest.mark.parametrize("largest", [0, 1 << 22])
def test_results_keep_their_numbers(largest, monkeypatch):
    monkeypatch.setattr(sortscape._results, "_LARGEST_READ_AT_ONCE", largest)
    expected = sortscape.sweep(SWEEP, data=NUMBERS).best["fom"]
    first = sortscape.sweep(SWEEP, data=NUMBERS, out="same")
    second = sortscape.sweep(SWEEP, data=NUMBERS[:9], out="same")
    assert first.best["fom"] == expected != second.best["fom"]
    assert pickle.loads(pickle.dumps(first)).to_pandas()["fom"][0] == expected


def test_data_that_is_no_list_of_numbers_is_refused():
    endless = []
    endless.append(endless)
    for data, message in ((scipy.sparse.csr_matrix([[3, 1, 2]]), "toarray"), (endless, "levels")):
        with pytest.raises(sortscape.BadInput, match=message):
            sortscape.estimate(U8, data=data)
    with pytest.raises(sortscape.BadInput, match="write data="):
        sortscape.estimate(U8, NUMBERS)


def test_a_frame_needs_a_column():
    frame = pandas.DataFrame({"id": [1, 2, 3], "value": [9, 4, 6]})
    with pytest.raises(sortscape.BadInput, match="'id', 'value'.*workload.column"):
        sortscape.estimate(U8, data=frame)
    for data, column in ((frame, "value"), (frame, 2), (frame[["value"]], None)):
        overrides = {"workload.column": column} if column else None
        result = sortscape.estimate(U8, overrides, data, show_output=np.True_)
        assert result["output"]["rows"] == [1, 2, 0]
    assert sortscape.estimate(U8 | {"workload.column": "*"}, data=frame)["rows"] == 6


def test_every_row_replays():
    results = sortscape.sweep(SWEEP, data=NUMBERS)
    estimator = sortscape.Estimator(U8, data=NUMBERS)
    frame = results.to_pandas()
    for row in [*(row for _, row in frame.iterrows()), *frame.to_dict("records"), *results.rows()]:
        assert sortscape.estimate(U8, row, NUMBERS).metrics["fom"] == row["fom"]
        assert estimator.metrics(row)["fom"] == row["fom"]
    generated = sortscape.sweep("sweeps/starter.toml").to_pandas().iloc[3]
    assert sortscape.estimate({}, generated).metrics["fom"] == generated["fom"]
    assert estimator.metrics({"design.k": 4.0, "design.clock_gating": np.True_}) == \
        estimator.metrics({"design.k": 4, "design.clock_gating": True})
    with pytest.raises(sortscape.BadInput, match="whole number"):
        estimator.metrics({"design.k": 4.5})


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_an_estimator_goes_to_other_processes(method):
    estimator = sortscape.Estimator(U8, {"design.banks": 2}, NUMBERS)
    designs = [{"design.k": k} for k in range(6)]
    expected = [estimator.metrics(design) for design in designs]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(estimator.metrics, designs).get(60) == expected


def test_a_huge_array_is_refused_from_its_header():
    with zipfile.ZipFile("huge.npz", "w") as archive, archive.open("a.npy", "w") as member:
        header = {"descr": "|u1", "fortran_order": False, "shape": (900_000_000,)}
        np.lib.format.write_array_header_1_0(member, header)
        member.write(bytes(1 << 18))  # had all been read, it would be called truncated
    with pytest.raises(sortscape.BadInput, match="more than the limit"):
        sortscape.estimate(U8, {"workload.file": "huge.npz"})


def test_the_component_model_gives_si_units_and_counts_leakage_once(monkeypatch):
    class ComponentModel:
        def __init__(self, area, leak_power):
            self.area, self.leak_power = area, leak_power

    monkeypatch.setitem(sys.modules, "hwcomponents", types.SimpleNamespace(
        ComponentModel=ComponentModel, ActionCost=types.SimpleNamespace, action=lambda work: work))
    model = importlib.import_module("hwcomponents_sortscape").SortscapeSorter
    sorter = model(48, 8, tech_node=45e-9, design={"k": 3}, data=NUMBERS)
    result = sortscape.estimate(U8, {"design.k": 3}, NUMBERS)
    metrics, cost = result.metrics, sorter.sort()
    assert sorter.area == pytest.approx(metrics["area_mm2"] / 1e6, rel=1e-9, abs=0)
    assert cost.latency == pytest.approx(metrics["latency_us"] / 1e6, rel=1e-9, abs=0)
    assert (cost.energy + sorter.leak_power * cost.latency) * 1e9 == \
        pytest.approx(metrics["energy_nj"])
    assert sorter.leak_power * 1e3 == \
        pytest.approx(sum(part["leakage_mw"] for part in result.components))
    assert sorter.write().energy * 1e9 == pytest.approx(metrics["program_energy_nj"])
    assert model(48, 8, tech_node=40e-9).area < model(48, 8, tech_node=45e-9).area
    with pytest.raises(sortscape.BadInput, match="metres"):
        model(48, 8, tech_node=45)
