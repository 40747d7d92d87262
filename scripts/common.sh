# shellcheck shell=bash
# Set-up that the other scripts share. It prints to standard error only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build pkg-config libboost-program-options-dev libboost-dev libtomlplusplus-dev
  libtbb-dev libgraphviz-dev graphviz fonts-liberation libfmt-dev nlohmann-json3-dev libeigen3-dev
  libxxhash-dev libjs-chart.js zlib1g-dev libzip-dev libonnx-dev libprotobuf-dev libutf8proc-dev)
# shellcheck disable=SC2034  # for the scripts that source this one
python_packages=(python3-dev pybind11-dev python3-pip python3-venv)
# shellcheck disable=SC2034
python_options=(-DSORTSCAPE_PYTHON=ON -DPython_EXECUTABLE=/usr/bin/python3)

# Installs those of the named Debian packages that are missing.
need_packages() {
  local package missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system: assuming that the equivalents of these are installed: $*" >&2
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# The same for packages that some releases of Debian lack. What needs a missing one is skipped.
want_packages() {
  local package known=()
  for package in "$@"; do
    if apt-cache show "$package" 2>/dev/null | grep '^Version:' >/dev/null; then known+=("$package"); fi
  done
  ((${#known[@]} == 0)) || need_packages "${known[@]}"
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
  local log
  log=$("$@" 2>&1 </dev/null) || { echo "$log" >&2; return 1; }
}

# configure FOLDER [CMAKE OPTIONS...]
configure() {
  local folder=$1 generator=()
  shift
  [[ -f $folder/CMakeCache.txt ]] || generator=(-G Ninja)
  quietly cmake -S "$root" -B "$folder" "${generator[@]}" "$@"
}

# Installs what the program needs and brings build/sortscape up to date.
build_program() {
  need_packages "${build_packages[@]}"
  if [[ -x $root/build/sortscape ]]; then
    quietly cmake --build "$root/build" --target sortscape -j "$(nproc)"
  else
    configure "$root/build"
    cmake --build "$root/build" --target sortscape -j "$(nproc)" </dev/null >&2
  fi
}
