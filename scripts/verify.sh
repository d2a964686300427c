#!/bin/sh
# Checks every proof in verified/, and builds verified/.lake/build/bin/koblenz-verify.
#
# Usage: scripts/verify.sh [KOBLENZ]
#
# Given the path of a koblenz binary, it also runs the tests in verified/tests against it.
# Without the right Lean on the PATH, it installs one into $KOBLENZ_LEAN, or into the user's cache.
set -eu

lean_version=4.33
theorem=Koblenz.verify_sound
standard_axioms='propext|Classical\.choice|Quot\.sound'
# Each of these would let the program, or a proof, get past Lean's kernel.
forbidden='sorry|admit|axiom|unsafe|partial|native_decide|bv_decide|implemented_by|extern|skipKernelTC'

fail() {
    printf 'verify.sh: %s\n' "$*" >&2
    exit 1
}

has_lean() {
    command -v lake >/dev/null && lean --version 2>/dev/null | grep -qF "version $lean_version."
}

[ $# -le 1 ] || fail 'usage: scripts/verify.sh [KOBLENZ]'
koblenz=
if [ $# = 1 ]; then
    if [ ! -f "$1" ] || [ ! -x "$1" ]; then fail "$1 is no program"; fi
    koblenz=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
fi

if ! has_lean; then
    prefix=${KOBLENZ_LEAN:-${XDG_CACHE_HOME:-$HOME/.cache}/koblenz/lean-$lean_version}
    PATH=$prefix/bin:$PATH
    if ! has_lean; then
        command -v micromamba >/dev/null ||
            fail "put Lean $lean_version on the PATH, or install micromamba, with which this script fetches it"
        micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge "lean4=$lean_version"
        has_lean || fail "Lean $lean_version does not run from $prefix"
    fi
fi

cd "$(dirname "$0")/../verified"

if grep -rnwE --include='*.lean' --exclude-dir=.lake "$forbidden" .; then
    fail 'the lines above have a forbidden word'
fi

lake build --wfail

report=$(printf 'import Koblenz.Verify\n#print axioms %s\n' "$theorem" | lake env lean --stdin) ||
    fail "$report"
printf '%s\n' "$report"
printf '%s' "$report" | tr -d '\n ' |
    grep -qxE "'$theorem'dependsonaxioms:\[(($standard_axioms),?)*\]" ||
    fail "$theorem depends on more than Lean's three standard axioms"

if [ -n "$koblenz" ]; then
    KOBLENZ=$koblenz python3 -B -m unittest discover --start-directory tests
fi
