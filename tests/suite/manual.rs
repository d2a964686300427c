//! The examples in the manual, run as they are printed.

use std::fs;
use std::path::Path;
use std::process::Command;

use assert_cmd::cargo::cargo_bin;

/// Each line `$ COMMAND` of a page, with the lines after it.
fn examples(page: &str) -> Vec<(&str, String)> {
    let blocks = page.split("```").skip(1).step_by(2);
    let examples = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    let split = examples.map(|example| example.split_once('\n').unwrap_or((example, "")));
    split.map(|(command, output)| (command, output.trim_end().to_owned())).collect()
}

/// Runs the examples of a page, which must have some, and compares all that they print.
pub fn run_examples(page: &Path) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let text = fs::read_to_string(root.join(page)).unwrap();
    let binary = cargo_bin!("koblenz");
    let path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let examples = examples(&text);
    assert!(!examples.is_empty(), "{} has no example", page.display());
    for (command, expected) in examples {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {command}")]).env("PATH", &path).current_dir(root);
        let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
        assert_eq!(printed.trim_end(), expected, "{}: {command}", page.display());
    }
}

#[test]
fn each_family_of_methods_has_an_example_that_works() {
    for page in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/methods")).unwrap() {
        run_examples(&page.unwrap().path());
    }
}
