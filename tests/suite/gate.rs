//! What a build script relies on: `--require` and `--json`.

use serde_json::{Value, json};

use crate::support::{CONFLUENT, FORKED, Folder, Run, stop_while_reading};

fn examples() -> Folder {
    Folder::with(&[
        ("yes.trs", CONFLUENT),
        ("no.trs", FORKED),
        ("open.trs", "(VAR x) (RULES f(x) -> x) (STRATEGY INNERMOST)"),
        ("odd.trs", "(RULES a -> b\\ a -> <c>)"),
        ("bad", "(RULES\n  a -> )"),
    ])
}

/// Asserts that one object is all that the run wrote.
pub fn object(run: &Run, status: i32) -> Value {
    assert!(run.status == Some(status) && run.stderr.is_empty(), "{run:#?}");
    serde_json::from_str(&run.stdout).unwrap_or_else(|why| panic!("{why}: {run:#?}"))
}

#[test]
fn any_other_answer_than_the_required_one_fails() {
    let folder = examples();
    for (arguments, answer, status) in [
        ("--require YES yes.trs", "YES", 0),
        ("--require yes no.trs", "NO", 1),
        ("--require YES open.trs", "MAYBE", 1),
        ("--require NO no.trs --certificate -", "NO", 0),
        ("--require NO -q yes.trs", "YES", 1),
        ("--require NO open.trs", "MAYBE", 1),
        ("--require YES bad", "ERROR", 2),
        ("--require MAYBE yes.trs", "ERROR", 2),
    ] {
        let run = folder.run(arguments);
        assert_eq!((run.stdout.lines().next(), run.status), (Some(answer), Some(status)));
    }
    stop_while_reading(folder.start("-t 0 --require YES"), libc::SIGTERM).says(1, "MAYBE");
}

#[test]
fn a_batch_names_each_row_that_lacks_the_required_answer() {
    let folder = examples();
    folder.run("batch yes.trs --require YES -o one.csv").says(0, "1 YES");
    // The second run reuses the rows of the first.
    for _ in 0..2 {
        let run = folder.run("batch yes.trs no.trs open.trs --require YES -o all.csv");
        run.says(1, "UNMET no.trs: koblenz says CR NO").says(1, "UNMET open.trs");
        assert!(!run.stdout.contains("UNMET yes.trs"));
    }
}

#[test]
fn json_stands_in_for_all_other_output() {
    let folder = examples();
    let (found, text) = (object(&folder.run("--json odd.trs"), 0), folder.run("odd.trs").stdout);
    assert_eq!(format!("NO\n{}", found["explanation"].as_str().unwrap()), text);
    assert_eq!(
        [&found["format"], &found["answer"], &found["property"], &found["warnings"]],
        [&json!("koblenz-answer-1"), &json!("NO"), &json!("CR"), &json!([])]
    );
    assert!(found["method"].is_string());

    let open = object(&folder.run("--json --require YES -p unc open.trs"), 1);
    assert_eq!([&open["answer"], &open["property"]], ["MAYBE", "UNC"]);
    assert!(open["method"].is_null());

    let certified = object(&folder.run("--json --certificate - yes.trs"), 0);
    folder.feed("check yes.trs -", certified["certificate"].as_str().unwrap()).says(0, "CR YES");
}

#[test]
fn errors_and_stops_are_json_too() {
    let folder = examples();
    for (arguments, cause) in [("--json bad", "bad:2:8"), ("-t soon --json yes.trs", "seconds")] {
        let error = object(&folder.run(arguments), 2);
        assert_eq!([&error["format"], &error["answer"]], ["koblenz-answer-1", "ERROR"]);
        assert!(error["explanation"].as_str().unwrap().contains(cause), "{error}");
    }
    let stopped = object(&stop_while_reading(folder.start("-t 0 --json -p SN"), libc::SIGTERM), 0);
    assert_eq!([&stopped["answer"], &stopped["property"]], ["MAYBE", "SN"]);
    assert!(stopped["explanation"].as_str().unwrap().contains("SIGTERM"));
}
