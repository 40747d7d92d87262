# shellcheck shell=bash
# What the scripts of this folder share. They set $data, the folder that docs/developing.md describes.

# shellcheck source=scripts/common.sh
source scripts/common.sh

# $SORTSCAPE names a program that is built already.
find_program() {
  need_packages yosys opensta
  want_packages qflow-tech-osu018 qflow-tech-osu035
  [[ -n ${SORTSCAPE:-} ]] || build_program
  program=${SORTSCAPE:-build/sortscape}
}

# calibrate LIBRARY GRID [OPTIONS...]: synthesises what the stored runs lack, and prints the errors.
calibrate() {
  local library=$1 grid=$2 files
  shift 2
  case $library in
    osu018 | osu035) files=("/usr/share/qflow/tech/$library/${library}_stdcells.lib") ;;
    nangate45 | sky130 | sg13g2) files=("${data:?}/liberty/$library"*.lib*) ;;
    asap7) files=("${data:?}"/liberty/asap7/*.lib*) ;;
    *) echo "unknown library $library; expected osu018, osu035, nangate45, sky130, sg13g2 or asap7" >&2; return 2 ;;
  esac
  "$program" tech calibrate "${files[@]/#/--liberty=}" --grid "synthesis/grid/$grid.txt" \
    --runs "synthesis/runs/$library/$grid.json" "$@"
}
