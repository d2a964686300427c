//! Sets the sizes of the module's stack and memory.

/// As much as the main thread of the command has.
const STACK: usize = 8 << 20;
/// Twice what the searches aim to stay under. Beyond it an allocation fails, and the tab lives on.
const MOST_MEMORY: usize = 2 << 30;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg=-zstack-size={STACK}");
        println!("cargo::rustc-link-arg=--max-memory={MOST_MEMORY}");
    }
}
