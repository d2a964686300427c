//! `--checker`, with a script in the place of `koblenz-verify`.

use super::problems;
use crate::support::Folder;

fn with_checker(script: &str) -> Folder {
    let folder = problems();
    folder.write("verify", format!("#!/bin/sh\n{script}"));
    folder.shell("chmod +x verify");
    folder
}

#[test]
fn the_status_and_the_claim_make_the_verdict() {
    for (script, status, cells) in [
        ("printf 'CERTIFIED\\nCR NO\\n'", 0, "CERTIFIED "),
        ("printf 'CERTIFIED\\nCR YES\\n'", 1, "REJECTED CERTIFIED CR YES"),
        ("printf 'REJECTED\\nno step\\n'; exit 1", 1, "REJECTED REJECTED no step"),
        ("printf 'UNSUPPORTED\\ntoo deep\\n'; exit 3", 0, "UNCHECKED UNSUPPORTED too deep"),
    ] {
        let folder = with_checker(script);
        folder.run("batch p/no.trs --checker ./verify --out r.csv").says(status, "1 row");
        assert_eq!(folder.columns("r.csv", &["check", "reason"]), [cells], "{script}");
    }
}

#[test]
fn the_checker_gets_the_problem_in_ari_and_a_covered_proof() {
    let folder = with_checker("cat \"$1\" \"$2\" >seen; printf 'CERTIFIED\\nCR NO\\n'");
    folder.write("right.trs", "(VAR x) (RULES f(x) -> a  f(b) -> c)");
    folder.run("batch right.trs --checker ./verify --out r.csv").says(0, "1 NO");
    let seen = folder.read("seen");
    assert!(seen.contains("(format TRS)") && seen.contains("(non-joinable-fork"), "{seen}");
}

#[test]
fn a_row_that_another_checker_has_judged_is_made_again() {
    let folder = with_checker("printf 'UNSUPPORTED\\n'; exit 3");
    folder.run("batch p/no.trs --certify --out r.csv").says(0, "1 NO");
    folder.run("batch p/no.trs --certify --checker ./verify --out r.csv").says(0, "1 NO");
    assert_eq!(folder.columns("r.csv", &["check"]), ["UNCHECKED"]);
}

#[test]
fn a_missing_checker_is_an_error() {
    problems().run("batch p --checker ./absent --out r.csv").fails("cannot run the checker");
}
