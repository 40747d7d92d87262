"""What the calls return. Only a frame needs pandas."""

import base64
import csv
import html
import io
import json
import os
import pathlib
import tomllib
import weakref
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING, Any

from ._call import Path
from ._config import csv_field, leaves
from ._core import BadInput

if TYPE_CHECKING:
    import pandas

Row = dict[str, Any]
_LARGEST_READ_AT_ONCE = 1 << 22


def _pandas() -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("a frame needs pandas: pip install pandas") from error
    return pandas


def _shown(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value)


def _html_table(rows: Iterable[Sequence[Any]]) -> str:
    lines = ("".join(f"<td>{html.escape(_shown(cell))}</td>" for cell in row) for row in rows)
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


def _as_in_csv(settings: Mapping[str, Any]) -> Row:
    return {key: json.dumps(value) if isinstance(value, list) else value
            for key, value in settings.items()}


@dataclass(frozen=True, repr=False)
class Picture:
    """A drawing, which a notebook shows."""

    data: bytes
    format: str

    def save(self, path: Path) -> None:
        pathlib.Path(path).write_bytes(self.data)

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None

    def __repr__(self) -> str:
        return f"<Picture: {len(self.data)} bytes of {self.format}>"


class Document:
    """The JSON that a command prints, as `json`; its fields are also items."""

    def __init__(self, text: str, warnings: list[str]) -> None:
        self.json: dict[str, Any] = json.loads(text)
        self.warnings = warnings

    def __getitem__(self, field: str) -> Any:
        return self.json[field]

    def rows(self) -> list[Row]:
        raise NotImplementedError

    def to_pandas(self) -> "pandas.DataFrame":
        return _pandas().DataFrame(self.rows())

    def _table(self) -> list[list[Any]]:
        """A header and a few columns, to show."""
        raise NotImplementedError

    def _repr_html_(self) -> str:
        return _html_table(self._table())

    def __repr__(self) -> str:
        cells = [[_shown(cell) for cell in row] for row in self._table()]
        widths = [max(map(len, column)) for column in zip(*cells)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)

    def _columns(self, names: Sequence[str]) -> list[list[Any]]:
        return [list(names)] + [[row.get(name, "") for name in names] for row in self.rows()]


class Estimate(Document):
    """One design, simulated and priced."""

    @property
    def metrics(self) -> dict[str, float]:
        return dict(self.json["metrics"])

    @property
    def design(self) -> Row:
        """Under dotted keys, so that it serves as overrides."""
        return dict(leaves(self.json["design"], "design."))

    @property
    def components(self) -> list[Row]:
        return list(self.json["components"])

    def rows(self) -> list[Row]:
        """One row, with the design's and the metrics' columns of results.csv."""
        return [_as_in_csv(self.design) | self.metrics]

    def _table(self) -> list[list[Any]]:
        return [["metric", "value"], *([name, value] for name, value in self.metrics.items())]


class Comparison(Document):
    """A design beside other sorters."""

    @property
    def sorters(self) -> list[Row]:
        return list(self.json["sorters"])

    def rows(self) -> list[Row]:
        """One per sorter."""
        return [_flat(sorter) for sorter in self.sorters]

    def _table(self) -> list[list[Any]]:
        return self._columns(["name", "label", "throughput_per_us", "area_mm2", "power_mw", "fom"])


class Pruning(Document):
    """A network's smallest weights, layer by layer."""

    @property
    def layers(self) -> list[Row]:
        """Each has `name`, `count`, `pruned` (flat indices) and `metrics`."""
        return list(self.json["layers"])

    def rows(self) -> list[Row]:
        """One per layer; here `pruned` is a count."""
        return [_flat(layer | {"pruned": len(layer["pruned"])}) for layer in self.layers]

    def _table(self) -> list[list[Any]]:
        return self._columns(["name", "count", "pruned", "latency_us", "energy_nj"])


def _flat(item: Row) -> Row:
    """Metrics go by their own names, and other nested fields by dotted ones."""
    return {key.removeprefix("metrics."): value for key, value in leaves(item)}


class Results:
    """The result folder of a sweep or a search: on disk if `folder` is set, or else in memory.

    It keeps its own numbers when a later run replaces the folder's files.
    """

    def __init__(self, summary: str, warnings: list[str], files: dict[str, bytes],
                 folder: Path | None) -> None:
        self.summary = summary
        self.warnings = warnings
        self.folder = None if folder is None else pathlib.Path(folder).absolute()
        self._files = files
        self._held: dict[str, int] = {}  # large files, which stay readable while they are open
        for path in self.folder.iterdir() if self.folder and self.folder.is_dir() else []:
            if not path.is_file() or path.name.startswith("."):
                continue
            if path.stat().st_size <= _LARGEST_READ_AT_ONCE:
                self._files[path.name] = path.read_bytes()
            else:
                self._held[path.name] = os.open(path, os.O_RDONLY)
                weakref.finalize(self, os.close, self._held[path.name])

    def __getstate__(self) -> dict[str, Any]:
        files = self._files | {name: self.read(name) for name in self._held}
        return vars(self) | {"_files": files, "_held": {}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"_held": {}} | state)

    def _open(self, name: str) -> IO[bytes]:
        if name in self._held:
            return open(f"/proc/self/fd/{self._held[name]}", "rb")
        if name not in self._files and self.folder is not None and (self.folder / name).is_file():
            return (self.folder / name).open("rb")
        if name not in self._files:
            raise BadInput(f"these results have no file {name}")
        return io.BytesIO(self._files[name])

    def read(self, name: str) -> bytes:
        """One file of the folder, such as "report.html"."""
        with self._open(name) as file:
            return file.read()

    def rows(self, front: bool = False) -> Iterator[Row]:
        """The rows of results.csv, best first, or with `front` those of pareto.csv."""
        name = "pareto.csv" if front else "results.csv"
        with io.TextIOWrapper(self._open(name), "utf-8", "replace", newline="") as file:
            for row in csv.DictReader(file):
                yield {column: csv_field(text) for column, text in row.items()}

    def to_pandas(self, front: bool = False) -> "pandas.DataFrame":
        """results.csv, or with `front` pareto.csv, to the last digit."""
        with self._open("pareto.csv" if front else "results.csv") as file:
            return _pandas().read_csv(file, float_precision="round_trip", low_memory=False,
                                      dtype={"rank": "Int64"})

    @property
    def best(self) -> Row:
        """The first row."""
        return next(self.rows())

    @property
    def best_design(self) -> Row:
        """The `design.` keys of the first row, to give as overrides."""
        return {key: value for key, value in self.best.items() if key.startswith("design.")}

    @property
    def best_config(self) -> dict[str, Any]:
        """best.toml. Its paths are relative to `folder`."""
        return tomllib.loads(self.read("best.toml").decode())

    @property
    def run(self) -> dict[str, Any]:
        """run.json: the inputs, the counts, and after a search the best of each sorter."""
        return dict(json.loads(self.read("run.json")))

    def figure(self, name: str = "front") -> Picture:
        """One of "front", "breakdown", "effects", "uncertainty" and "map"."""
        return Picture(self.read(f"{name}.svg"), "svg")

    def _repr_html_(self) -> str:
        name = "map" if "map.svg" in self._files and "search" in self.run else "front"
        picture = base64.b64encode(self.figure(name).data).decode()
        title = "Who leads where" if name == "map" else "The Pareto front"
        return (f'<img alt="{title}" src="data:image/svg+xml;base64,{picture}">'
                f"<pre>{html.escape(self.summary)}</pre>")

    def __repr__(self) -> str:
        return self.summary.rstrip()
