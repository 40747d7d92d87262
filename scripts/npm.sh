# shellcheck shell=bash
# Installs the npm packages that the page's test and lint use, unless they are up to date.
# Source it after common.sh.

need_npm_packages() {
  command -v npm >/dev/null || need_packages nodejs npm
  local installed=${root:?}/node_modules/.package-lock.json
  [[ -f $installed && ! $root/package-lock.json -nt $installed ]] ||
    quietly npm ci --prefix "$root" --ignore-scripts --no-audit --no-fund
}
