"""Builds the wheel with CMake and the standard library alone (PEP 517).

The config setting ``build-dir``, or the variable SORTSCAPE_BUILD_DIR, names a build folder to keep
and reuse. One that is already configured is taken as it is, and needs -DSORTSCAPE_PYTHON=ON.
An editable install (PEP 660) keeps its build in ``build-editable`` by default.
"""

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "cmake", "configs", "docs",
           "estimator", "examples", "python", "scripts", "spice", "sweeps", "synthesis", "tech"]
ADVICE = ("The build needs the Debian packages that scripts/common.sh lists as build_packages and "
          "python_packages; see docs/install.md.")

Settings = Mapping[str, str] | None


def _project() -> dict[str, object]:
    project: dict[str, object] = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    return project


def _version() -> str:
    return str(re.findall(r"sortscape VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0])


def _tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    return f"{python}-{python}{sys.abiflags}-{platform}"


def _table(name: str) -> dict[str, object]:
    table = _project()[name]
    assert isinstance(table, dict)
    return table


def _metadata() -> str:
    project = _project()
    lines = ["Metadata-Version: 2.1", f"Name: {project['name']}", f"Version: {_version()}",
             f"Summary: {project['description']}", f"License: {_table('license')['text']}",
             f"Requires-Python: {project['requires-python']}",
             "Description-Content-Type: text/markdown"]
    classifiers = project["classifiers"]
    assert isinstance(classifiers, list)
    lines += [f"Classifier: {classifier}" for classifier in classifiers]
    for extra, packages in _table("optional-dependencies").items():
        assert isinstance(packages, list)
        lines.append(f"Provides-Extra: {extra}")
        lines += [f'Requires-Dist: {package}; extra == "{extra}"' for package in packages]
    return "\n".join(lines) + "\n\n" + (ROOT / "README.md").read_text(encoding="utf-8")


def _cmake(*arguments: str | Path) -> None:
    try:
        subprocess.run(["cmake", *arguments], check=True)
    except (FileNotFoundError, subprocess.CalledProcessError) as error:
        raise SystemExit(f"error: {error}\n{ADVICE}") from None


def _compile(build: Path, stage: Path) -> None:
    if sys.platform != "linux":
        raise SystemExit("error: Sortscape runs on Linux only")

    if not (build / "cmake_install.cmake").exists():  # a failed configuration leaves only a cache
        generator = ["-G", "Ninja"] if shutil.which("ninja") else []
        _cmake("-S", ROOT, "-B", build, *generator, "-DSORTSCAPE_PYTHON=ON",
               f"-DPython_EXECUTABLE={sys.executable}")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    _cmake("--build", build, "--target", "sortscape_python", "-j", jobs)
    _cmake("--install", build, "--component", "python", "--prefix", stage)
    if not (stage / "sortscape" / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}").exists():
        raise SystemExit(f"error: {build} is configured for another version of Python")


def _pack(stage: Path, info: str, wheel: Path) -> None:
    record = ""
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(path for path in stage.rglob("*") if path.is_file()):
            name = file.relative_to(stage).as_posix()
            archive.write(file, name)
            digest = base64.urlsafe_b64encode(hashlib.sha256(file.read_bytes()).digest())
            record += f"{name},sha256={digest.decode().rstrip('=')},{file.stat().st_size}\n"
        archive.writestr(f"{info}/RECORD", f"{record}{info}/RECORD,,\n")


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: Settings = None) -> str:
    info = Path(metadata_directory) / f"sortscape-{_version()}.dist-info"
    info.mkdir(parents=True, exist_ok=True)
    (info / "METADATA").write_text(_metadata(), encoding="utf-8")
    (info / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: sortscape\nRoot-Is-Purelib: false\nTag: {_tag()}\n")
    scripts = "".join(f"{name} = {target}\n" for name, target in _table("scripts").items())
    (info / "entry_points.txt").write_text("[console_scripts]\n" + scripts)
    shutil.copy(ROOT / "LICENSE", info)
    return info.name


def _build_folder(config_settings: Settings, otherwise: Path) -> Path:
    kept = (config_settings or {}).get("build-dir") or os.environ.get("SORTSCAPE_BUILD_DIR")
    return Path(kept or otherwise).resolve()


def _write_wheel(stage: Path, wheel_directory: str) -> str:
    name = f"sortscape-{_version()}-{_tag()}.whl"
    _pack(stage, prepare_metadata_for_build_wheel(str(stage)), Path(wheel_directory) / name)
    return name


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        stage = Path(scratch) / "stage"
        _compile(_build_folder(config_settings, Path(scratch) / "build"), stage)
        return _write_wheel(stage, wheel_directory)


def build_editable(wheel_directory: str, config_settings: Settings = None,
                   metadata_directory: str | None = None) -> str:
    """The wheel only points to a copy of the package whose Python files link to the checkout."""
    build = _build_folder(config_settings, ROOT / "build-editable")
    package = build / "editable"
    shutil.rmtree(package, ignore_errors=True)
    _compile(build, package)
    for copy in [*package.glob("*.py"), *package.glob("sortscape/*.py")]:
        copy.unlink()
        copy.symlink_to(ROOT / "python" / copy.relative_to(package))
    with tempfile.TemporaryDirectory() as stage:
        (Path(stage) / "sortscape.pth").write_text(f"{package}\n")
        return _write_wheel(Path(stage), wheel_directory)


prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    base = f"sortscape-{_version()}"
    with tempfile.TemporaryDirectory() as scratch, \
            tarfile.open(Path(sdist_directory) / f"{base}.tar.gz", "w:gz") as archive:
        info = Path(scratch) / prepare_metadata_for_build_wheel(scratch)
        archive.add(info / "METADATA", f"{base}/PKG-INFO")
        for source in SOURCES:
            archive.add(ROOT / source, f"{base}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
    return f"{base}.tar.gz"
