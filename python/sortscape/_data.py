"""Arrays and lists as the bytes that the library takes. Lists need no NumPy."""

import array
import numbers
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ._core import BadInput

_MOST_AXES = 32


class Packed(NamedTuple):
    name: str
    type: str
    shape: list[int]
    data: bytes


def _pack_array(name: str, data: Any) -> Packed:
    import numpy

    if isinstance(data, numpy.ma.MaskedArray) and numpy.any(data.mask):
        raise BadInput("<data>: has masked elements; pass data.compressed() to leave them out")
    values = numpy.asarray(data)
    if values.dtype.kind == "O":
        return _pack_list(name, values.tolist())
    if values.dtype.kind not in "uif" or values.itemsize > 8:
        raise BadInput(f"<data>: expected integers or floats of 8 to 64 bits, found {values.dtype}")
    native = values.astype(values.dtype.newbyteorder("="), copy=False)
    return Packed(name, f"{values.dtype.kind}{8 * values.itemsize}", list(values.shape),
                  native.tobytes(order="C"))


def _is_sequence(item: Any) -> bool:
    return isinstance(item, Iterable) and not isinstance(item, (str, bytes, Mapping))


def _pack_list(name: str, data: Any) -> Packed:
    if not _is_sequence(data):
        raise BadInput(f"<data>: expected an array or a list of numbers, found {data!r:.60}; "
                       "the key workload.file takes a file")
    values = list(data)
    shape = [len(values)]
    while values and _is_sequence(values[0]):
        if len(shape) == _MOST_AXES:
            raise BadInput(f"<data>: expected numbers within {_MOST_AXES} levels of lists")
        rows = [list(row) if _is_sequence(row) else [] for row in values]
        if any(len(row) != len(rows[0]) for row in rows):
            raise BadInput("<data>: its rows differ in length")
        shape.append(len(rows[0]))
        values = [item for row in rows for item in row]

    kinds = set(map(type, values))
    for kind in kinds:
        if kind is bool or not issubclass(kind, numbers.Real):
            place = list(map(type, values)).index(kind)
            raise BadInput(f"<data>: expected a number at index {place}, "
                           f"found {values[place]!r:.60}")
    try:
        if not all(issubclass(kind, numbers.Integral) for kind in kinds):
            return Packed(name, "f64", shape, array.array("d", values).tobytes())
        if min(values, default=0) < 0:
            return Packed(name, "i64", shape, array.array("q", values).tobytes())
        return Packed(name, "u64", shape, array.array("Q", values).tobytes())
    except OverflowError:
        raise BadInput("<data>: its numbers do not fit in 64 bits") from None


def pack(data: Any, name: str = "") -> Packed:
    if hasattr(data, "toarray"):
        raise BadInput("<data>: is a sparse matrix; pass data.toarray(), or data.data for only "
                       "the numbers that it stores")
    return _pack_array(name, data) if hasattr(data, "__array__") else _pack_list(name, data)


def is_frame(data: Any) -> bool:
    return hasattr(data, "columns") and hasattr(data, "__array__")


def choose_column(frame: Any, column: Any) -> Any:
    """As in a CSV file: a name, a number from 1, or "*" for every cell."""
    names = list(getattr(frame, "column_names", frame.columns))
    if column == "*" or (column is None and len(names) == 1):
        return frame
    if isinstance(column, int) and 1 <= column <= len(names):
        column = names[column - 1]
    if names.count(column) == 1:
        return frame[column]
    listed = ", ".join(map(repr, names[:12])) + (", ..." if len(names) > 12 else "")
    raise BadInput(f"<data>: has the columns {listed}; pass one of them, or set workload.column to "
                   "a name or a number, or to \"*\" for every cell")
