#!/usr/bin/env bash
# Lints, type-checks and packages the extension, then tests the server in Neovim and the .vsix in a
# real workbench. On Debian it installs what is missing, as root or through sudo.
#
#   editors/vscode/ci.sh [SERVER]      default: target/release/tiaowen
#
# The workbench (800 MB) is kept in $TIAOWEN_CACHE, by default ~/.cache/tiaowen.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
server=$(realpath -m "${1:-${CARGO_TARGET_DIR:-$here/../../target}/release/tiaowen}")
workbench=$(realpath -m "${TIAOWEN_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tiaowen}/workbench")
if [ ! -x "$server" ]; then
  echo "There is no server at $server. Run: cargo build --release" >&2
  exit 2
fi
cd "$here"

install_missing_packages() {
  local missing=() sudo=() pair
  for pair in nvim:neovim git:git npm:npm g++:g++ make:make python3:python3; do
    command -v "${pair%%:*}" >/dev/null || missing+=("${pair#*:}")
  done
  [ -x "${CHROMIUM:-/usr/bin/chromium}" ] || missing+=(chromium)
  [ -e /usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc ] || missing+=(fonts-noto-cjk)
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

install_missing_packages
scripts/install-workbench.sh "$workbench"
# The system's Node may be too old for eslint and vsce.
export PATH=$workbench/node_modules/node-runtime/bin:$PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

npm ci --no-audit --no-fund
npm run lint
npm run check
npm run package -- --server "$server" --out "$scratch/tiaowen.vsix"
python3 -m zipfile -e "$scratch/tiaowen.vsix" "$scratch/unpacked"
../../.ci/test-notices "$scratch/unpacked/extension/dist" vscode-languageclient vscode-jsonrpc

ln -s "$server" "$scratch/tiaowen"
PATH=$scratch:$PATH XDG_CACHE_HOME=$scratch XDG_STATE_HOME=$scratch \
  timeout 600 nvim --headless --clean -n -c "luafile ../neovim/smoke.lua" </dev/null

node test/run.mjs "$workbench" "$scratch/tiaowen.vsix"
