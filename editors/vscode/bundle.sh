#!/usr/bin/env bash
# Builds dateline.vsix with the server inside: editors/vscode/bundle.sh [BINARY [TARGET]]
# Without a binary, one is built. TARGET is a VS Code platform, such as darwin-arm64.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
rm -rf "$here/server" && mkdir "$here/server"
if [ $# -gt 0 ]; then
  cp "$1" "$here/server/"
else
  cargo install --locked --no-track --path "$here/../.." --root "$here/server"
  mv "$here"/server/bin/* "$here/server/" && rmdir "$here/server/bin"
fi
cd "$here"
cp ../../models/README.md server/MODELS.md
cp ../../LICENSE-* server/
[ -d node_modules ] || npm ci --no-audit --no-fund
npm run package -- ${2:+--target "$2"}
