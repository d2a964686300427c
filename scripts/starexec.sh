#!/bin/sh
# Builds the archive that StarExec and CoCo take: see docs/starexec.md.
set -eu

fail() {
    printf 'error: %s\n' "$1" >&2
    exit 2
}

usage='usage: scripts/starexec.sh [--binary FILE] OUT.zip
  --binary FILE   pack this build of koblenz, instead of making a static one'

binary=
if [ "${1-}" = --binary ] && [ $# -eq 3 ]; then
    binary=$2
    shift 2
fi
case $#:${1-} in
    1:-h | 1:--help) printf '%s\n' "$usage" && exit ;;
    1:/*.zip) out=$1 ;;
    1:*.zip) out=$PWD/$1 ;;
    *) fail "expected the name of an archive, ending in .zip
$usage" ;;
esac
[ ! -d "$out" ] || fail "$out is a directory"
command -v zip >/dev/null || fail "the program zip is not installed"

# The archive is made beside its final place, so that it appears whole or not at all.
stage=$(mktemp -d "$(dirname "$out")/.koblenz-XXXXXX") || fail "cannot write $out"
trap 'rm -rf "$stage"' EXIT
trap 'exit 130' INT TERM
root=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)

if [ -z "$binary" ]; then
    # These flags replace the user's own, which may ask for this machine's processor.
    target=x86_64-unknown-linux-gnu
    (
        cd "$root"
        unset CARGO_ENCODED_RUSTFLAGS
        RUSTFLAGS='-C target-feature=+crt-static -C target-cpu=x86-64' \
            cargo build --release --locked --target $target --target-dir target/starexec
    )
    binary=$root/target/starexec/$target/release/koblenz
fi

mkdir "$stage/bin"
cp -- "$binary" "$stage/bin/koblenz"
cp "$root/LICENSE" "$stage"
cp "$root/scripts/starexec/description.txt" "$stage/starexec_description.txt"

configuration() {
    sed "s/@QUESTION@/$2/" "$root/scripts/starexec/run.sh" >"$stage/bin/starexec_run_$1"
}
for category in TRS SRS CTRS CSR; do
    configuration $category '--property CR'
done
configuration TRS_CPF '--property CR --cpf'
for property in NFP UNC UNR GCR COM INF; do
    configuration $property "--property $property"
done

(
    cd "$stage"
    chmod 755 bin bin/*
    chmod 644 LICENSE starexec_description.txt
    zip -qrX archive.zip bin LICENSE starexec_description.txt
)
mv -f "$stage/archive.zip" "$out"
printf 'wrote %s\n' "$out"
