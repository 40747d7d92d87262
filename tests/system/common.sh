# shellcheck shell=bash
# Sourced by a system test: gives it the program, the checkout and a scratch folder to work in.
set -euo pipefail

sortscape=$(realpath "$1")
checkout=$PWD
scratch=$(mktemp -d)
export sortscape checkout
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAIL: $*" >&2
  exit 1
}

# same_results FOLDER FOLDER
same_results() {
  local file
  for file in results.csv pareto.csv best.toml report.html; do
    cmp "$1/$file" "$2/$file" || fail "$file differs between $1 and $2"
  done
}
