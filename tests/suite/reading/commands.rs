//! The plain format through the commands.

use std::path::Path;

use crate::manual::run_examples;
use crate::support::Folder;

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
