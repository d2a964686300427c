#!/bin/sh
# Builds the playground, lints it, and tests it in headless Chromium. It installs what it lacks.
#
#   scripts/web/test.sh KOBLENZ
#
# KOBLENZ is the command, built from the same source. The page's answers are compared with its own.
set -eu

if [ $# != 1 ] || [ ! -x "$1" ]; then
    echo "usage: scripts/web/test.sh KOBLENZ" >&2
    exit 2
fi
KOBLENZ=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
cd "$(dirname "$0")/../../web"
export KOBLENZ SITE="$PWD/target/site"

../scripts/web.sh "$SITE"
# shellcheck source=scripts/web/tools.sh
. ../scripts/web/tools.sh
need_packages
need_rust
need_chromium
has shellcheck || install shellcheck

(cd .. && shellcheck -x scripts/web.sh scripts/web/*.sh)
cargo fmt --check --package koblenz-web --package bindgen
clippy() { cargo clippy --locked --quiet --no-deps "$@" -- -D warnings; }
clippy --release --target "$target" --target-dir target &
linting=$!
clippy --package bindgen --target-dir target/bindgen
npm run --silent lint
wait "$linting"
npm test --silent
