"""Pruned ONNX models, read back with ONNX's own library and, where it is there, ONNX Runtime."""

import shutil
from pathlib import Path

import numpy as np
import onnx
import pytest
from onnx import TensorProto, helper, numpy_helper

import sortscape

CASES = Path(__file__).resolve().parents[2] / "tests/cases/models"
RANDOM = np.random.default_rng(5)
CODES = RANDOM.permutation(np.arange(-96, 96)).reshape(12, 16).astype(np.int8)
node = helper.make_node

pytestmark = pytest.mark.filterwarnings("ignore::sortscape.SortscapeWarning")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def prune(model, overrides=None, rate=0.25, **options):
    return sortscape.prune("configs/prune.toml", overrides, weights=model, rate=rate, **options)


def stored(file):
    graph = onnx.load(str(file)).graph
    return {tensor.name: numpy_helper.to_array(tensor) for tensor in graph.initializer}


def save(nodes, shape=(1, 12), **tensors):
    ends = [[helper.make_tensor_value_info(name, TensorProto.FLOAT, size)]
            for name, size in (("x", shape), ("y", None))]
    arrays = [numpy_helper.from_array(np.asarray(value), name) for name, value in tensors.items()]
    model = helper.make_model(helper.make_graph(nodes, "g", *ends, arrays), ir_version=8,
                              opset_imports=[helper.make_opsetid("", 13)])
    onnx.save(model, "in.onnx")
    return "in.onnx"


def check_smallest(before, after, scale, zero):
    """The smallest quarter of the weights became 0, and no other code changed."""
    sizes = np.abs((before.astype(float) - zero) * scale).ravel()
    expected = before.ravel().copy()
    smallest = np.argsort(sizes, kind="stable")[:sizes.size // 4]
    expected[smallest] = np.broadcast_to(zero, before.shape).ravel()[smallest]
    assert after.dtype == before.dtype and after.ravel().tolist() == expected.tolist()


@pytest.mark.parametrize("name, pruned, code", [
    ("u8-zero-point", [2, 3], 128), ("i8-zero-point", [2, 3], -40), ("i8-per-channel", [4, 5], 0)])
def test_weights_are_ranked_and_not_their_codes(name, pruned, code):
    result = prune(CASES / f"{name}.onnx", out="out.onnx")
    assert sorted(result.layers[0]["pruned"]) == pruned
    expected = stored(CASES / f"{name}.onnx")["w"].ravel().copy()
    expected[pruned] = code
    assert stored("out.onnx")["w"].ravel().tolist() == expected.tolist()


@pytest.mark.parametrize("name, layers", [
    ("qonnx-scale", ["w"]), ("castmul", ["fc_q", "w2"]), ("if", ["w", "w#2"]), ("floats", ["wf"]),
    ("sliced-weight", ["rnn.weight_ih", "fc.weight"]), ("qdq_i8_min", ["w_q"])])
def test_the_graph_says_what_a_layer_is(name, layers):
    result = prune(CASES / f"{name}.onnx", out="out.onnx", masks="masks.safetensors")
    assert [layer["name"] for layer in result.layers] == layers
    if name not in ("qonnx-scale", "sliced-weight"):  # these come without their output's shape
        onnx.checker.check_model("out.onnx")
    written = onnx.load("out.onnx").graph
    for tensor in written.initializer:
        onnx.checker.check_tensor(tensor)
    assert [one.input for one in written.node] == [
        one.input for one in onnx.load(str(CASES / f"{name}.onnx")).graph.node]
    after = stored("out.onnx")
    for other, values in stored(CASES / f"{name}.onnx").items():
        assert np.array_equal(after[other], values) == (other not in layers)


def test_a_constant_list_is_pruned():
    prune(CASES / "floats.onnx", out="out.onnx")
    onnx.checker.check_node(onnx.load("out.onnx").graph.node[0])
    values = numpy_helper.to_array(onnx.load("out.onnx").graph.node[0].attribute[0].t)
    assert values.size == 128 and np.count_nonzero(values) == 96


def test_rate_0_keeps_the_codes():
    prune(CASES / "qdq_i8_min.onnx", rate=0, out="out.onnx")
    before = stored(CASES / "qdq_i8_min.onnx")["w_q"]
    assert before.min() == -128 and np.array_equal(stored("out.onnx")["w_q"], before)


COLUMNS = RANDOM.uniform(0.5, 2, 16).astype(np.float32)
ROWS = RANDOM.uniform(0.5, 2, 12).astype(np.float32)
ZEROS = RANDOM.integers(-9, 9, 16).astype(np.int8)
ONE, NONE = np.float32(1), np.int8(0)


@pytest.mark.parametrize("nodes, scale, zero, tensors", [
    ([node("QLinearMatMul", ["x", "a", "b", "w", "s", "z", "a", "b"], ["y"])],
     COLUMNS, ZEROS, {"s": COLUMNS, "z": ZEROS, "a": ONE, "b": NONE}),
    ([node("DynamicQuantizeLinear", ["x"], ["q", "a", "b"]), node("Mul", ["a", "s"], ["both"]),
      node("MatMulInteger", ["q", "w", "b", "z"], ["sum"]), node("Cast", ["sum"], ["f"], to=1),
      node("Mul", ["f", "both"], ["y"])], COLUMNS, ZEROS, {"s": COLUMNS, "z": ZEROS}),
    ([node("Transpose", ["w"], ["t"]), node("DequantizeLinear", ["t", "s"], ["f"], axis=1),
      node("Gemm", ["x", "f"], ["y"], transB=1)], ROWS[:, None], 0, {"s": ROWS}),
    ([node("Gather", ["w", "x"], ["g"]), node("DequantizeLinear", ["g", "s", "z"], ["y"])],
     1, 7, {"s": ONE, "z": np.int8(7)}),
    ([node("Cast", ["w"], ["c"], to=1), node("Sub", ["c", "z"], ["d"]),
      node("Mul", ["s", "d"], ["f"]), node("MatMul", ["x", "f"], ["y"])],
     ROWS[:, None], 3, {"s": ROWS[:, None], "z": np.float32(3)}),
    ([node("Reshape", ["w", "sizes"], ["r"]), node("DequantizeLinear", ["r", "s"], ["f"], axis=0),
      node("MatMul", ["x", "f"], ["y"])], np.repeat(ROWS[:4], 3)[:, None], 0,
     {"s": ROWS[:4], "sizes": np.array([4, -1])})])
def test_scales_are_followed_through_operators(nodes, scale, zero, tensors):
    result = prune(save(nodes, w=CODES, **tensors), {"workload.format": "f64"}, out="out.onnx")
    assert [layer["name"] for layer in result.layers] == ["w"]
    check_smallest(CODES, stored("out.onnx")["w"], np.asarray(scale, float), zero)


def test_what_cannot_be_pruned_is_refused_by_name():
    for name, tensor in (("nbits", "fc.weight_Q4"), ("int4", "fc_q")):
        with pytest.raises(sortscape.BadInput, match=f'"{tensor}": holds several weights'):
            prune(CASES / f"{name}.onnx")
    layer = node("MatMul", ["x", "f"], ["y"])
    shifted = [node("Cast", ["w"], ["c"], to=1), node("Add", ["c", "h"], ["f"]), layer]
    with pytest.raises(sortscape.BadInput, match='"w": has no code for a weight of 0'):
        prune(save(shifted, w=CODES, h=np.float32(0.5)))
    binary = [node("BipolarQuant", ["w", "h"], ["f"], domain="qonnx"), layer,
              node("LayerNormalization", ["y", "gain"], ["z"])]
    with pytest.raises(sortscape.BadInput, match='"w": is quantised to one bit'):
        prune(save(binary, w=CODES.astype(np.float32), h=ONE, gain=COLUMNS))
    with pytest.raises(sortscape.BadInput, match='"w": has a scale or zero point'):
        prune(save([node("DequantizeLinear", ["w", "x"], ["f"]), layer], w=CODES))


def test_a_tensor_that_is_left_out_is_named():
    weights = CODES.astype(np.float32)
    nodes = [node("Exp", ["logs"], ["f"]), node("MatMul", ["x", "f"], ["t"]),
             node("MatMul", ["t", "w"], ["u"]), node("Add", ["u", "table"], ["y"])]
    said = "\n".join(prune(save(nodes, logs=weights, w=weights.T, table=weights.T)).warnings)
    assert '"logs" reaches its layer through the operator "Exp"' in said
    assert 'left out the large tensor "table"' in said


def test_shards_are_read_and_written_whole():
    shutil.copytree(CASES / "sharded", "model")
    for source in ("model", "model/model.safetensors.index.json"):
        result = prune(source, out="pruned")
        assert [layer["name"] for layer in result.layers] == ["a.weight", "b.weight"]
    assert sorted(p.name for p in Path("pruned").iterdir()) == sorted(
        p.name for p in Path("model").iterdir())
    prune("model", out="whole.safetensors")
    for written in ("pruned", "whole.safetensors"):
        again = prune(written).layers
        assert [len(layer["pruned"]) for layer in again] == [4, 4]
        assert all(layer["product_error"] < 1e-6 for layer in again)
    shard = "model/model-00002-of-00002.safetensors"
    for written in ({"out": "model"}, {"out": "model/b.json"}, {"out": shard}, {"masks": shard}):
        with pytest.raises(sortscape.BadInput, match="would overwrite"):
            prune("model", **written)
    assert "one shard" in "".join(prune("model/model-00001-of-00002.safetensors").warnings)
    Path("model/model-00002-of-00002.safetensors").unlink()
    with pytest.raises(sortscape.BadInput, match="00002.safetensors.*beside it"):
        prune("model")


def test_scales_that_stand_beside_their_weights():
    np.savez("in.npz", **{"fc.weight": CODES, "fc.weight_scale": ROWS[:, None]})
    prune("in.npz", {"workload.format": "f64"}, out="out.npz")
    check_smallest(CODES, np.load("out.npz")["fc.weight"], ROWS[:, None].astype(float), 0)


@pytest.mark.parametrize("per_channel", [False, True])
@pytest.mark.parametrize("kind", ["dynamic", "QDQ", "QOperator"])
def test_models_of_onnxruntimes_quantiser_run_as_the_pruned_floats_do(kind, per_channel):
    pytest.importorskip("onnx.reference")  # Debian's fails to load after ONNX Runtime
    runtime = pytest.importorskip("onnxruntime")
    tools = pytest.importorskip("onnxruntime.quantization")
    random = np.random.default_rng(2)
    conv = random.normal(size=(8, 3, 3, 3)) * random.uniform(0.2, 2, (8, 1, 1, 1))
    dense = random.normal(size=(72, 10)) * random.uniform(0.2, 2, 10) + 0.2
    inputs = [{"x": random.normal(size=(1, 3, 5, 5)).astype(np.float32)} for _ in range(20)]
    nodes = [node("Conv", ["x", "conv"], ["c"]), node("Flatten", ["c"], ["f"]),
             node("MatMul", ["f", "dense"], ["y"])]
    save(nodes, (1, 3, 5, 5), conv=conv.astype(np.float32), dense=dense.astype(np.float32))
    options = {"per_channel": per_channel, "weight_type": tools.QuantType.QUInt8}
    if kind == "dynamic":
        tools.quantize_dynamic("in.onnx", "codes.onnx", **options)
    else:
        feed = iter(inputs)
        reader = type("Reader", (), {"get_next": lambda _: next(feed, None)})()
        tools.quantize_static("in.onnx", "codes.onnx", reader, tools.QuantFormat[kind],
                              activation_type=tools.QuantType.QUInt8, **options)

    def outputs(model):
        session = runtime.InferenceSession(model, providers=["CPUExecutionProvider"])
        return np.array([session.run(None, one)[0] for one in inputs])

    prune("in.onnx", rate=0.6, out="floats.onnx")
    assert len(prune("codes.onnx", rate=0.6, out="out.onnx").layers) == 2
    expected = outputs("floats.onnx")
    pruning = np.linalg.norm(outputs("in.onnx") - expected)
    quantising = np.linalg.norm(outputs("in.onnx") - outputs("codes.onnx"))
    assert np.linalg.norm(outputs("out.onnx") - expected) < quantising + 0.2 * pruning
