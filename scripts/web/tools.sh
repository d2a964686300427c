# shellcheck shell=sh
# Finds or installs what the playground is built with. It is sourced in the folder web/.

target=wasm32-unknown-unknown
tools=${XDG_CACHE_HOME:-$HOME/.cache}/koblenz

has() { command -v "$1" >/dev/null; }

fail() {
    echo "error: $*" >&2
    exit 1
}

has_target() {
    has rustc && [ -d "$(rustc --print target-libdir --target "$target")" ]
}

# Rust with the standard library for WebAssembly: the user's own, or else conda-forge's.
need_rust() {
    if has_target; then return; fi
    if [ ! -d "$tools/rust-wasm/lib/rustlib/$target" ]; then
        if has micromamba; then
            micromamba create -q -y -p "$tools/rust-wasm" -c conda-forge \
                rust=1.96 "rust-std-$target=1.96"
        elif has rustup; then
            rustup target add "$target"
            return
        else
            fail "Rust's target $target is missing, and so are rustup and micromamba"
        fi
    fi
    PATH=$tools/rust-wasm/bin:$PATH
}

need_packages() {
    if ! has npm; then
        if [ ! -x "$tools/node/bin/npm" ]; then
            has micromamba || fail "Node.js 20 or later is missing, with npm"
            micromamba create -q -y -p "$tools/node" -c conda-forge 'nodejs>=20'
        fi
        PATH=$tools/node/bin:$PATH
    fi
    if ! cmp -s package-lock.json node_modules/.installed; then
        npm ci --no-audit --no-fund --ignore-scripts
        cp package-lock.json node_modules/.installed
    fi
}

install() {
    has apt-get || fail "please install $*"
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

need_chromium() {
    [ -n "${CHROMIUM-}" ] || has chromium || has chromium-browser || has google-chrome ||
        install chromium fonts-dejavu-core
}
