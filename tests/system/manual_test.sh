#!/usr/bin/env bash
# Every `sh` block of the manual runs, page by page in an empty folder; every link leads somewhere.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

PATH=$(dirname "$sortscape"):$PATH
blocks=0
for page in "$checkout"/README.md "$checkout"/docs/*.md; do
  folder=$(basename "$page" .md)
  mkdir "$folder"
  awk '/^```/ { inside = $0 == "```sh"; next } inside' "$page" >"$folder.sh"
  # Debian 13 has no OSU cell libraries.
  if [[ ! -d /usr/share/qflow/tech ]] && grep -q /usr/share/qflow "$folder.sh"; then
    echo "skipped: the commands of $page, from the first that needs a qflow-tech package"
    sed -i '\#/usr/share/qflow#,$d' "$folder.sh"
  fi
  blocks=$((blocks + $(grep -c '^```sh$' "$page" || true)))
  (cd "$folder" && bash -euxo pipefail "../$folder.sh") </dev/null >log 2>&1 ||
    fail "$page: $(tail -n 5 log)"

  for link in $(grep -oE '\]\([^)]+\)' "$page" | tr -d '])(' | grep -v '^https://'); do
    target=$page
    [[ $link == \#* ]] || target=$(dirname "$page")/${link%#*}
    [[ -e $target ]] || fail "$page links to $link, which does not exist"
    [[ $link != *\#* ]] || sed -nE 's/^#+ //p' "$target" | tr 'A-Z ' 'a-z-' | tr -d '`,:?' |
      grep -x "${link#*#}" >/dev/null || fail "$page links to $link, which has no such heading"
  done
done
((blocks > 10)) || fail "only $blocks blocks were found"
