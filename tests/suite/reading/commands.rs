//! Reading through the commands: the plain format, warnings, and a small stack.

use std::path::Path;

use crate::manual::run_examples;
use crate::support::{FORKED, Folder, Run};

#[test]
fn the_page_on_the_plain_format_is_true() {
    run_examples(Path::new("docs/plain-format.md"));
}

#[test]
fn info_and_check_take_the_plain_format() {
    let folder = Folder::with(&[("minus.rules", "0 - x -> -x\nx - 0 -> x")]);
    let info = folder.run("info minus.rules").stdout;
    assert_eq!(info, "minus.rules: plain, general, linear, 2 rules, 3 symbols, size 9\n");
    assert_eq!(folder.run("-q --certificate proof minus.rules").stdout, "NO\n");
    assert_eq!(folder.run("check minus.rules proof").stdout, "CERTIFIED\nCR NO\n");
}

#[test]
fn a_small_stack_is_enough_to_read_a_file() {
    let folder = Folder::with(&[("fork.trs", FORKED)]);
    let script = r#"ulimit -s 64; exec "$KOBLENZ" info fork.trs"#;
    let run = Run::of(folder.command("sh").args(["-c", script]).spawn().unwrap());
    assert_eq!(run.stdout, "fork.trs: COPS, ground, 2 rules, 3 symbols, size 4\n", "{run:?}");
}
