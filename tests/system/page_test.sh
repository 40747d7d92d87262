#!/usr/bin/env bash
# Drives the page of a real sweep in headless Chromium.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../../scripts/common.sh"
# shellcheck source=scripts/npm.sh
source "$root/scripts/npm.sh"

if ! CHROMIUM=$(command -v chromium); then
  echo "skipped: there is no chromium on PATH"
  exit 77
fi
need_npm_packages
CHROMIUM=$CHROMIUM SORTSCAPE=$(realpath "$1") node "$root/tests/system/page/page_test.js"
