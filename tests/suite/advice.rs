//! `pairs`, `normalise` and `complete`, the warnings, and the explanations, as a user meets them.

use std::path::Path;

use serde_json::json;

use crate::gate::object;
use crate::manual::run_examples;
use crate::support::{CONFLUENT, Folder, TWO_SYSTEMS, stop_while_reading};

const MINUS: &str = "vars x\nx - 0 -> x\nflip: 0 - x -> -x\n";
const CONDITIONAL: &str = "vars x\nf(x) -> a if x == b\nf(x) -> c\n";
const SLIP: &str = "(VAR x) (RULES f(x,y) -> y)";

fn examples() -> Folder {
    Folder::with(&[
        ("minus", MINUS),
        ("yes", CONFLUENT),
        ("two", TWO_SYSTEMS),
        ("slip", SLIP),
        ("conditional", CONDITIONAL),
        ("equations", "x + y = y + x\n"),
        ("loop", "vars x\nup: f(x) -> g(x)\ndown: g(x) -> f(x)\n"),
    ])
}

#[test]
fn the_commands_of_the_manual_print_what_it_shows() {
    for page in ["README.md", "docs/tutorial.md", "docs/command-line.md"] {
        run_examples(Path::new(page));
    }
}

#[test]
fn exit_statuses_tell_a_result_from_giving_up_and_from_bad_input() {
    let folder = examples();
    for (arguments, status, start) in [
        ("pairs yes", 0, "The one critical pair joins"),
        ("pairs minus", 1, "The one critical pair is a clash"),
        ("normalise minus '-(0 - a) - 0'", 0, "-(-a)\n"),
        ("normalize -q minus '0 - 0 - 0'", 0, "0\n"),
        ("normalise loop 'f(a)'", 1, "MAYBE\n"),
        ("complete minus", 0, "vars x\n"),
        ("complete equations", 1, "MAYBE\n"),
        ("complete conditional", 1, "MAYBE\n"),
    ] {
        let run = folder.run(arguments);
        assert!(
            run.status == Some(status) && run.stdout.starts_with(start),
            "{arguments}: {run:#?}"
        );
    }
    for (arguments, cause) in [
        ("pairs two", "one system"),
        ("pairs equations", "koblenz complete"),
        ("pairs missing", "cannot read missing"),
        ("normalise minus 'f(0'", "<term>:1:"),
        ("complete two", "one system"),
    ] {
        folder.run(arguments).fails(cause);
    }
    for command in ["pairs", "complete", "normalise - a"] {
        stop_while_reading(folder.start(&format!("{command} -t 0")), libc::SIGTERM)
            .says(1, "MAYBE");
    }
}

#[test]
fn pairs_as_json() {
    let folder = examples();
    let pair = json!({
        "rules": [{"line": 2, "name": null}, {"line": 3, "name": "flip"}],
        "peak": "0 - 0", "ends": ["0", "-0"], "status": "clash", "closing_rule": "-0 -> 0",
    });
    let expected = json!({"format": "koblenz-pairs-1", "pairs": [pair], "warnings": []});
    assert_eq!(object(&folder.feed("pairs --json -", MINUS), 1), expected);
    assert_eq!(object(&folder.run("pairs --json yes"), 0)["pairs"], json!([]));
    assert_eq!(object(&folder.run("pairs --json --all yes"), 0)["pairs"][0]["status"], "joins");
    assert_eq!(object(&folder.run("pairs --json two"), 2)["answer"], "ERROR");
}

#[test]
fn a_completed_system_can_be_saved_and_checked_in_each_format() {
    let folder = examples();
    for format in ["ari", "cops"] {
        folder.write(format, folder.run(&format!("convert --to {format} minus")).stdout);
    }
    for file in ["minus", "ari", "cops"] {
        folder.write("saved", &folder.run(&format!("complete {file}")).says(0, "new").stdout);
        folder.run("-q --require YES --certificate proof saved").says(0, "YES");
        folder.run("check saved proof").says(0, "CERTIFIED");
    }
}

#[test]
fn warnings_follow_the_output_or_fail_the_run() {
    let folder = examples();
    let merged = folder.shell("\"$KOBLENZ\" -q slip 2>&1").stdout;
    assert!(merged.starts_with("YES\nwarning: slip:1:"), "{merged}");
    folder.run("-q --no-warnings slip").answers("YES");
    for command in ["", "pairs", "complete", "convert --to ari"] {
        assert!(folder.run(&format!("{command} slip")).stderr.starts_with("warning: "));
        folder.run(&format!("{command} --strict slip")).fails("`y`");
    }
    for command in ["", "pairs"] {
        let warnings = &object(&folder.run(&format!("{command} --json slip")), 0)["warnings"];
        assert!(warnings[0].as_str().unwrap().contains("`y`"), "{warnings}");
    }
}

#[test]
fn a_small_system_gets_the_plainest_proof() {
    let folder = examples();
    let diamond = "a -> b\na -> c\nb -> d\nc -> d\n";
    folder.feed("", diamond).says(0, "Knuth, Bendix").says(0, "- critical pair: ");
    folder.feed("--method ground", diamond).says(0, "Felgenhauer");
    folder.feed("", "or(x, true) -> true\nor(true, x) -> true\n").says(0, "weakly orthogonal");
    folder.run("loop").answers("YES").says(0, "does not terminate").says(0, "line 3 (down)");
    folder.run("minus").answers("NO").says(0, "line 3 (flip)").says(0, "`koblenz pairs`");
}

#[test]
fn a_maybe_names_the_rules_whose_termination_is_open() {
    // The rule on line 3 terminates, but no order can show it.
    let rules = "vars x\ng(g(a)) -> a\nf(0, 1, x) -> f(x, x, x)\n";
    let run = examples().feed("--method strongly-closed", rules);
    run.answers("MAYBE")
        .says(0, "Termination would finish the proof, and is open for the rule on line 3.");
}

#[test]
fn a_flag_prints_long_lists_in_full() {
    let (folder, rules) = (examples(), (0..300).map(|at| format!("c{at} -> c{}\n", at + 1)));
    folder.write("chain", rules.collect::<String>());
    let steps = |run: &str| run.matches("    line ").count();
    let short = folder.run("normalise chain c0");
    assert!(steps(&short.says(0, "--full").stdout) < 100);
    assert_eq!(steps(&folder.run("normalise --full chain c0").stdout), 300);

    folder.write("cycle", folder.read("chain").replace("c40 -> c41", "c40 -> c0"));
    folder.run("-p SN cycle").says(0, "-> ... ->");
    assert_eq!(steps(&folder.run("-p SN --full cycle").stdout), 41);
}
