//! A batch goes on where it stopped, and reuses only what still holds.

use super::problems;
use super::tools::any_alive;
use crate::support::{CONFLUENT, Folder, Run, TWO_SYSTEMS, send, wait_until};

#[test]
fn an_interrupted_batch_loses_and_doubles_nothing() {
    // The tool hangs on the second problem, the first time only.
    let tool = "echo $1 >>calls
        if [ $1 = p/yes.trs ] && [ ! -e ids ]; then sleep 1000 & echo $$ $! >new; mv new ids; wait; fi
        echo MAYBE";
    let command = "batch p -t 0 --tool 'other=sh tool.sh' --out r.csv";
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGKILL] {
        let folder = problems();
        folder.write("tool.sh", tool);
        let batch = folder.start(command);
        wait_until(|| folder.has("ids"));
        folder.run(command).fails("another batch");
        send(signal, &batch);
        assert_eq!(Run::of(batch).status, None);
        wait_until(|| !any_alive(&folder));

        let before = folder.read("r.csv");
        folder.run(command).says(0, "4 rows in").says(0, "3 rows reused");
        assert!(folder.read("r.csv").starts_with(&before));
        assert_eq!(folder.rows("r.csv").len(), 4);
        assert_eq!(folder.read("calls"), "p/no.trs\np/yes.trs\np/yes.trs\n");
    }
}

#[test]
fn a_row_that_was_cut_short_is_run_again() {
    let folder = problems();
    folder.run("batch p --out r.csv").says(0, "");
    let whole = folder.read("r.csv");
    let last = whole.rfind("p/yes").unwrap();
    for end in [last + 1, last + 14, last + 20, whole.len() - 19, whole.len() - 2, whole.len() - 1]
    {
        folder.write("r.csv", &whole[..end]);
        folder.run("batch p --out r.csv").says(0, "reused");
        assert_eq!(folder.columns("r.csv", &["file", "answer"]), ["p/no.trs NO", "p/yes.trs YES"]);
    }
}

#[test]
fn a_changed_problem_or_setting_is_run_again() {
    let folder = problems();
    let run = |flags: &str| folder.run(&format!("batch p {flags} --out r.csv"));
    run("").says(0, "1 YES, 1 NO");
    folder.write("p/no.trs", CONFLUENT);
    run("--jobs 2").says(0, "2 YES, 0 NO").says(0, "1 row reused");
    for flags in ["-t 50", "-t 50 --memory 999", "-t 50 --memory 999 --certify"] {
        run(flags).says(0, "2 rows of an earlier run dropped");
        assert_eq!(folder.rows("r.csv").len(), 2);
    }
    run("--tool 'x=echo a'");
    run("--tool 'x=echo b'").says(0, "2 rows reused").says(0, "2 rows of an earlier run dropped");
}

#[test]
fn other_questions_and_spellings_keep_their_rows() {
    let folder = problems();
    folder.run("batch p -p UNC --out r.csv").says(0, "");
    folder.run("batch p/no.trs --out r.csv").says(0, "2 rows on other questions");
    folder.run("batch p/../p -p CR -p UNC --out r.csv").says(0, "3 rows reused");
    assert_eq!(folder.rows("r.csv").len(), 4);
}

#[test]
fn only_its_own_results_are_overwritten() {
    let folder = problems();
    folder.run("batch p --out r.csv").says(0, "");
    let own = folder.read("r.csv");
    for (text, cause) in [
        ("my thesis".into(), "not overwritten"),
        ("file,property,answer,seconds\na,CR,NO,1\n".into(), "not overwritten"),
        (own.replace("results-1\n", "results-1,my remark\n"), "not overwritten"),
        (own.clone() + "my remark\n", "line 4"),
        (own.replace("results-1", "results-2"), "later Koblenz"),
    ] {
        folder.write("r.csv", &text);
        folder.run("batch p --out r.csv").fails(cause);
        assert_eq!(folder.read("r.csv"), text);
    }
    folder.run("batch p --out p/no.trs").fails("not overwritten");
    folder.run("batch p --out /dev/null").fails("regular file");
}

#[test]
fn results_of_the_first_release_are_continued() {
    let sample = include_str!("../../data/results-1.csv");
    let folder = Folder::with(&[("r.csv", sample), ("new.trs", CONFLUENT)]);
    folder.run("batch new.trs --out r.csv").says(0, "8 rows on other questions");
    assert!(folder.read("r.csv").starts_with(sample));
}

#[test]
fn a_finished_batch_starts_no_process() {
    let folder = problems();
    folder.write("p/two.trs", TWO_SYSTEMS);
    folder.write("p/bad.trs", "(RULES a ->");
    folder.write("known", "file,answer\ntwo.trs,NO\n");
    let command = "batch p --expect known --out r.csv";
    assert!(folder.run(&format!("{command} -v")).stderr.contains("starting"));
    let before = folder.read("r.csv");

    let again = folder.run(&format!("{command} -v"));
    again.says(0, "4 rows reused").says(0, "COM by koblenz").says(0, "1 compared");
    assert_eq!((again.stderr.as_str(), folder.read("r.csv")), ("", before));
}
