#!/bin/sh
# Builds koblenz and the benchmark, and runs it. See --help and docs/benchmark.md.
# With KOBLENZ set to the path of a binary, that one is measured instead.
# With BENCH set to the path of a benchmark that is built already, that one is run.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
build() {
    cargo build --release --locked "$@"
}

if [ -z "${KOBLENZ:-}" ]; then
    build --manifest-path "$root/Cargo.toml" --target-dir "$target"
    KOBLENZ=$target/release/koblenz
fi
if [ -z "${BENCH:-}" ]; then
    build --manifest-path "$root/bench/Cargo.toml" --target-dir "$target/bench" --example bench
    BENCH=$target/bench/release/examples/bench
fi
export KOBLENZ
exec "$BENCH" "$@"
