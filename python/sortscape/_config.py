"""Python's values as TOML, overrides and options."""

import json
import numbers
import os
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._core import BadInput

# A table with one of these members is one value: an axis of a sweep.
_AXIS_MEMBERS = {"from", "width"}
# A frame's column that mixes words and numbers holds both as text.
_TYPED = ("design.", "device.", "workload.scale", "workload.take", "workload.values")
_EMPTY = {"nan", "np.float64(nan)", "<NA>"}


def _string(text: str) -> str:
    # An unescaped `#` would end the value of an override.
    return json.dumps(text, ensure_ascii=False).replace("#", "\\u0023").replace("\x7f", "\\u007f")


def toml_value(value: Any, key: str) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return str(int(value)) if -2**63 <= value < 2**63 else f'"{value}"'
    if isinstance(value, str):
        return _string(value)
    if isinstance(value, (list, tuple, range)):
        return "[" + ", ".join([toml_value(item, key) for item in value]) + "]"
    if hasattr(value, "tolist"):  # NumPy's arrays and scalars
        plain = value.tolist()
        if type(plain) is not type(value):
            return toml_value(plain, key)
    if isinstance(value, numbers.Real):
        # Frames and optimisers turn whole numbers into floats.
        number = float(value)
        is_whole = number.is_integer() and abs(number) < 2**53 and repr(number) != "-0.0"
        return str(int(number)) if is_whole else repr(number)
    if isinstance(value, os.PathLike):
        return _string(os.fsdecode(value))
    if isinstance(value, Mapping):
        members = (f"{_string(str(name))} = {toml_value(item, key)}"
                   for name, item in value.items())
        return "{" + ", ".join(members) + "}"
    raise BadInput(f"{key}: expected a number, text, true, false or a list of those, "
                   f"found {value!r:.60}")


def leaves(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each value under its dotted key, whether the keys are nested or dotted already."""
    for name, value in table.items():
        is_table = not isinstance(value, (int, str, list)) and isinstance(value, Mapping)
        if is_table and (f"{prefix}{name}" == "workload" or _AXIS_MEMBERS.isdisjoint(value)):
            yield from leaves(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value


def written_in(config: Any) -> dict[str, Any]:
    """The keys of a dict or a file. What cannot be read is left for the library to report."""
    if isinstance(config, Mapping):
        return dict(leaves(config))
    try:
        with open(os.fspath(config), encoding="utf-8-sig") as file:
            return dict(leaves(tomllib.loads(file.read())))
    except (OSError, TypeError, ValueError):
        return {}


def toml_document(config: Mapping[str, Any]) -> str:
    return "".join(f"{_string(key)} = {toml_value(value, key)}\n" for key, value in leaves(config))


def csv_field(text: str) -> Any:
    """The value that a field of results.csv stands for."""
    try:
        return json.loads(text) if text else None
    except ValueError:
        return text


def is_result_row(settings: Mapping[str, Any]) -> bool:
    return "fom" in settings


def settings_of(overrides: Any) -> dict[str, Any]:
    """Each value under its dotted key. Of a row of results, the keys without the metrics."""
    if overrides is None:
        return {}
    is_series = getattr(overrides, "ndim", 0) == 1 and hasattr(overrides, "to_dict")
    settings = overrides.to_dict() if is_series else overrides
    if not isinstance(settings, (dict, Mapping)) or not all(isinstance(k, str) for k in settings):
        is_data = isinstance(overrides, Iterable) and not isinstance(overrides, str)
        raise BadInput(f"expected overrides such as {{'design.k': 4}}, found {overrides!r:.60}"
                       + ("; to sort these numbers, write data=" if is_data else ""))
    if not is_series and not is_result_row(settings):
        plain = dict(leaves(settings))
        if isinstance(plain.get("design.slices"), str):
            plain["design.slices"] = csv_field(plain["design.slices"])
        return plain
    return {key: csv_field(value) if isinstance(value, str) and key.startswith(_TYPED) else value
            for key, value in settings.items()
            if ("." in key or key == "tech") and value is not None and repr(value) not in _EMPTY}


def override_list(settings: Mapping[str, Any]) -> list[str]:
    return [f"{key}={toml_value(value, key)}" for key, value in settings.items()]


def option_list(options: Mapping[str, Any]) -> list[str]:
    """`bank_rows=256` is --bank-rows=256, True is a switch, and a list repeats its option."""
    words = []
    for name, given in options.items():
        flag = "--" + name.replace("_", "-")
        if flag == "--help":
            raise BadInput("unknown option --help")
        given = given.tolist() if hasattr(given, "tolist") else given
        for value in given if isinstance(given, (list, tuple)) else [given]:
            if value is not None and value is not False:
                words.append(flag if value is True else f"{flag}={value}")
    return words
