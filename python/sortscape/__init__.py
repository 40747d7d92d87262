"""Sortscape: a design-space explorer for memristor sort-in-memory hardware.

Each function runs the command of its name, and gives the same numbers.

config     a path, or a dict with the tables of a config file, nested or under dotted keys
overrides  a dict of keys to change, as `--set` does, or a row of results to replay
data       a NumPy array of any layout, a list or a frame, in place of the config's numbers
options    the command's other options: `threads=2` is `--threads=2`, and True is a switch

Bad input raises `BadInput`, a ValueError. Warnings are `SortscapeWarning`s. Calls release the GIL,
and stop on Ctrl-C.
"""

import copy
import os
import pickle
import uuid
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache, partial
from typing import Any, TypeVar

from . import _core
from ._call import (Config, Interrupted, Overrides, Path, SortscapeWarning, make_job, wait_for,
                    warn, without_lines)
from ._config import is_result_row, leaves, override_list, settings_of, written_in
from ._core import BadInput
from ._data import Packed, choose_column, is_frame, pack
from ._results import Comparison, Estimate, Picture, Pruning, Results

__all__ = ["BadInput", "Comparison", "Estimate", "Estimator", "Interrupted", "Picture", "Pruning",
           "Results", "SortscapeWarning", "compare", "estimate", "optimize", "prune", "sweep",
           "tree"]
__version__ = _core.version
BadInput.__module__ = __name__

_Result = TypeVar("_Result")


def _inputs(config: Config, overrides: Overrides,
            data: Any) -> tuple[Config, dict[str, Any], list[Packed]]:
    """The column of a frame is chosen here, so the library gets only its numbers."""
    settings = settings_of(overrides)
    if is_frame(data):
        column = None
        if isinstance(config, Mapping):
            config = dict(leaves(config))
            column = config.pop("workload.column", None)
        column = settings.pop("workload.column", column)
        if column is None and (written_in(config) | settings).get("workload.sorts") == "rows":
            column = "*"
        data = choose_column(data, column)
    return config, settings, [] if data is None else [pack(data)]


def _run(name: str, job: _core.Job, make: Callable[[str, list[str], dict[str, bytes]], _Result],
         argument: Path | None = None) -> _Result:
    warnings: list[str] = []

    def work() -> _Result:
        output, messages, files = job.run(name, os.fsencode(argument or ""))
        warnings.extend(map(without_lines, messages))
        return make(output, warnings, files)

    result = wait_for(job, work)
    warn(warnings, depth=2)
    return result


def estimate(config: Config, overrides: Overrides = None, data: Any = None,
             **options: Any) -> Estimate:
    """Simulates and prices one design. Options: `show_output`, `uncertainty`, `engine`."""
    job = make_job(*_inputs(config, overrides, data), options)
    return _run("estimate", job, lambda text, warnings, _: Estimate(text, warnings))


def sweep(config: Config, overrides: Overrides = None, data: Any = None, *,
          out: Path | None = None, **options: Any) -> Results:
    """Prices every point of a sweep. With `out`, it writes that result folder, and `data` in it.

    Options: `threads`, `resume`, `shard`, `uncertainty`.
    """
    job = make_job(*_inputs(config, overrides, data), options)
    return _run("sweep", job, partial(Results, folder=out or None), out)


def optimize(config: Config | None = None, overrides: Overrides = None, data: Any = None, *,
             out: Path | None = None, **options: Any) -> Results:
    """Searches every sorter, and every design key that the config does not give.

    With `data` or a file of numbers, it needs no config. With workload axes, it makes a map.
    Options: `tech`, `seed`, `effort`, `threads`, `uncertainty`; for a map, `resume` and `shard`.
    On Ctrl-C, the `result` of the `Interrupted` exception holds the best designs so far of a single
    workload, and so does the folder `out`.
    """
    job = make_job(*_inputs({} if config is None else config, overrides, data), options)
    return _run("optimize", job, partial(Results, folder=out or None), out)


def compare(config: Config, overrides: Overrides = None, data: Any = None,
            **options: Any) -> Comparison:
    """Prices a design beside other sorters. Options: `against` (paths), `host`, `uncertainty`."""
    job = make_job(*_inputs(config, overrides, data), options)
    return _run("compare", job, lambda text, warnings, _: Comparison(text, warnings))


def prune(config: Config, overrides: Overrides = None, weights: Any = None,
          **options: Any) -> Pruning:
    """Prunes the smallest of `weights`: a path, an array, or a dict of layers' arrays by name.

    Options: `rate`, `bank_rows`, `mappings`, and the files `masks` and `out`.
    """
    arrays = []
    if isinstance(weights, (str, os.PathLike)):
        options["weights"] = os.fspath(weights)
    elif isinstance(weights, Mapping):
        arrays = [pack(layer, str(name)) for name, layer in weights.items()] or [pack([])]
    elif weights is not None:
        arrays = [pack(weights)]
    job = make_job(config, settings_of(overrides), arrays, options)
    return _run("prune", job, lambda text, warnings, _: Pruning(text, warnings))


def tree(config: Config, overrides: Overrides = None, data: Any = None, *, format: str = "svg",
         **options: Any) -> Picture:
    """Draws the digit-read tree, as "svg", "png", "pdf" or "dot". Options: `cycle`, `limit`."""
    job = make_job(*_inputs(config, overrides, data), options)
    return _run("tree", job, lambda _, __, files: Picture(files[f"tree.{format}"], format), format)


def _prepare(inputs: tuple[Config, dict[str, Any], list[Packed]]) -> _core.Estimator:
    job = make_job(*inputs, {})
    return wait_for(job, lambda: _core.Estimator(job))


@lru_cache(maxsize=2)
def _prepare_again(_identity: uuid.UUID, inputs: bytes) -> _core.Estimator:
    """A pool sends its workers the same Estimator with every task."""
    return _prepare(pickle.loads(inputs))


class Estimator:
    """The numbers and the technology, prepared once, for an optimiser of your own to loop over.

    It pickles as its inputs, so another process reads the files that they name again.
    """

    def __init__(self, config: Config, overrides: Overrides = None, data: Any = None) -> None:
        config, settings, arrays = _inputs(config, overrides, data)
        if isinstance(config, Mapping):
            config = copy.deepcopy(dict(leaves(config)))
        elif isinstance(config, (str, os.PathLike)) and os.path.exists(config):
            config = os.path.abspath(config)
        self._inputs = config, copy.deepcopy(settings), arrays
        self._identity = uuid.uuid4()
        self._prepared = _prepare(self._inputs)
        warn(self._prepared.warnings(), depth=1)

    def __getstate__(self) -> tuple[uuid.UUID, bytes]:
        return self._identity, pickle.dumps(self._inputs)

    def __setstate__(self, state: tuple[uuid.UUID, bytes]) -> None:
        self._identity, self._inputs = state[0], pickle.loads(state[1])

    @cached_property
    def _prepared(self) -> _core.Estimator:
        """Not at unpickling, where an error would leave a pool waiting for ever."""
        return _prepare_again(*self.__getstate__())

    def metrics(self, design: Overrides = None) -> dict[str, float]:
        """Those of the config's design with these `design.` keys changed, or those of a row.

        Raises `BadInput` for a design that cannot be built. It gives no warnings; `estimate` does.
        """
        settings = settings_of(design)
        if settings and is_result_row(design):
            settings = {key: value for key, value in settings.items() if key.startswith("design.")}
        try:
            return self._prepared.metrics(override_list(settings))
        except BadInput as error:
            raise BadInput(without_lines(str(error))) from None
