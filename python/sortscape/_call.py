"""One call of the library: its input, its warnings, and Ctrl-C."""

import os
import re
import threading
import warnings
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from typing import Any, TypeVar

from . import _core
from ._config import option_list, override_list, toml_document
from ._core import BadInput
from ._data import Packed

Path = str | os.PathLike[str]
Config = Path | Mapping[str, Any]
Overrides = Any  # a dict of keys, or a row of results, or None
Result = TypeVar("Result")


class SortscapeWarning(UserWarning):
    """What the command line prints as a warning."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C. `result` holds what `optimize` had found, and is otherwise None."""

    def __init__(self, result: Any = None) -> None:
        super().__init__()
        self.result = result


def make_job(config: Config, settings: Mapping[str, Any], arrays: Sequence[Packed],
             options: Mapping[str, Any]) -> _core.Job:
    file, toml = b"", b""
    if isinstance(config, Mapping):
        toml = os.fsencode(toml_document(config))
    elif isinstance(config, (str, os.PathLike)) and os.fspath(config):
        file = os.fsencode(config)
    else:
        raise BadInput(f"expected a config as a path or a dict, found {config!r:.60}")
    job = _core.Job(file, toml, [os.fsencode(text) for text in override_list(settings)],
                    [os.fsencode(text) for text in option_list(options)])
    for packed in arrays:
        job.add_array(*packed)
    return job


def without_lines(message: str) -> str:
    """A dict has no lines to point at."""
    return re.sub(r"<config>:\d+", "<config>", message)


def warn(messages: Sequence[str], depth: int) -> None:
    """`depth` counts the package's own frames between the user's code and this one."""
    for message in messages:
        warnings.warn(without_lines(message), SortscapeWarning, stacklevel=depth + 2)


def wait_for(job: _core.Job, work: Callable[[], Result]) -> Result:
    """Runs `work` on another thread, since Python handles Ctrl-C only on a thread that is free."""
    future: Future[Result] = Future()

    def settle() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=settle, name="sortscape").start()
    try:
        while not future.done():
            try:
                future.exception(timeout=0.1)  # the timeout lets a notebook's interrupt through
            except TimeoutError:
                pass
    except KeyboardInterrupt:
        job.stop()
        raise Interrupted(None if future.exception() else future.result()) from None
    except BaseException:
        job.stop()
        raise
    if isinstance(future.exception(), BadInput):
        raise BadInput(without_lines(str(future.exception())))
    return future.result()
