#!/bin/sh
# Builds the playground, a static site, into the folder OUT. See docs/web.md.
#
#   scripts/web.sh [--debug] OUT
#
# With --debug the prover is not optimised: quicker to build, but large and slow.
set -eu

profile=release folder=release
if [ "${1-}" = --debug ]; then
    profile=dev folder=debug
    shift
fi
case $#:${1-} in
1:[!-]*) ;;
*)
    echo "usage: scripts/web.sh [--debug] OUT" >&2
    exit 2
    ;;
esac
mkdir -p "$1"
out=$(cd "$1" && pwd)
cd "$(dirname "$0")/../web"

# shellcheck source=scripts/web/tools.sh
. ../scripts/web/tools.sh
need_packages
need_rust
# `bindgen` compiles on a core that the prover's build leaves idle.
cargo build --locked --quiet --package bindgen --target-dir target/bindgen &
building=$!
cargo build --locked --target "$target" --profile "$profile" --target-dir target
wait "$building"

target/bindgen/debug/bindgen "target/$target/$folder/koblenz_web.wasm" generated
npm run --silent bundle -- --outdir="$out"
cp page/index.html page/icon.svg "$out"
cp generated/koblenz_web_bg.wasm "$out/koblenz.wasm"
npx tsx tools/licences.ts >"$out/licences.txt"

bytes=0
for file in index.html icon.svg style.css main.js worker.js koblenz.wasm licences.txt; do
    bytes=$((bytes + $(gzip -c "$out/$file" | wc -c)))
done
echo "The site is in $out: $bytes bytes with gzip."
if [ "$profile" = release ] && [ "$bytes" -gt 2000000 ]; then
    echo "error: the site may have at most 2,000,000 bytes with gzip" >&2
    exit 1
fi
