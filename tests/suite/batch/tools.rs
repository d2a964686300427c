//! Other provers, well and badly behaved.

use super::problems;
use crate::support::{FORKED, Folder};

/// The answer and the reason in the row of a tool that is this shell script.
fn row_of(folder: &Folder, script: &str, flags: &str) -> String {
    folder.write("tool.sh", script);
    folder.write("r.csv", "");
    folder.run(&format!("batch p/no.trs --tool 'other=sh tool.sh' {flags} --out r.csv"));
    let rows = folder.columns("r.csv", &["tool", "answer", "reason"]);
    assert_eq!(rows.len(), 2);
    rows[1].strip_prefix("other ").unwrap().to_owned()
}

/// Whether any of the processes listed in the file `ids` exists.
pub(super) fn any_alive(folder: &Folder) -> bool {
    // SAFETY: signal 0 only asks.
    folder
        .read("ids")
        .split_whitespace()
        .any(|id| unsafe { libc::kill(id.parse().unwrap(), 0) } == 0)
}

#[test]
fn the_first_line_and_the_end_make_the_row() {
    let folder = problems();
    for (script, row) in [
        ("printf 'NO\\r\\nproof'", "NO "),
        ("echo NO; exit 3", "NO Its exit status was 3."),
        ("echo NO; head -c 20000000 /dev/zero; head -c 1000000 /dev/zero >&2", "NO "),
        ("cat; echo MAYBE; echo too hard", "MAYBE too hard"),
        ("echo warning; echo NO", "MAYBE The first line is no answer: \"warning\""),
        ("echo NOTHING", "MAYBE The first line is no answer: \"NOTHING\""),
        ("echo broken >&2; exit 1", "ERROR Its exit status was 1. broken"),
        ("echo NO; kill -KILL $$", "ERROR It died of SIGKILL."),
    ] {
        assert_eq!(row_of(&folder, script, "-t 0"), row, "{script}");
    }
    assert_eq!(row_of(&folder, "echo MAYBE; ulimit -v", "--memory 500"), "MAYBE '512000");
}

#[test]
fn a_hang_costs_one_row() {
    let row = row_of(&problems(), "trap '' TERM; echo NO; sleep 1000", "-t 0.2");
    assert_eq!(row, "MAYBE The time limit was reached.");
}

#[test]
#[cfg(target_os = "linux")]
fn no_process_is_left_behind() {
    let folder = problems();
    let script = "sleep 1000 & echo $! >ids
        setsid sh -c 'sleep 1000 & echo $$ $! >>ids; touch ready; wait' &
        until [ -e ready ]; do sleep 0.01; done; echo NO";
    assert_eq!(row_of(&folder, script, "-t 0"), "NO ");
    assert!(!any_alive(&folder));
}

#[test]
fn a_file_name_meets_no_shell() {
    let name = "-a b;$(touch x)'{property}";
    let folder = Folder::with(&[(name, FORKED), ("tool.sh", "echo MAYBE; printf '<%s>' \"$@\"")]);
    let tools =
        "--tool 'x=sh tool.sh \"1 2\"' --tool 'y=sh tool.sh in={file} {property}:{timeout}'";
    folder.run(&format!("batch . -p UNC -t 99.5 {tools} --out r.csv")).says(0, "3 rows");
    assert_eq!(
        folder.columns("r.csv", &["tool", "reason"])[1..],
        [format!("x <1 2><./{name}>"), format!("y <in=./{name}><UNC:99.5>")]
    );
    assert!(!folder.has("x"));
}

#[test]
fn tools_that_differ_are_in_conflict() {
    let folder = problems();
    let command = "batch p --tool 'bold=sh -c \"echo YES\"' --out r.csv";
    folder.run(command).says(1, "bold says CR YES, but koblenz says NO").says(1, "2 conflicts");
    let certified = folder.run(&format!("{command} --certify"));
    certified.says(1, "but koblenz has a certified NO").says(1, "1 conflict.");
}

#[test]
#[cfg(target_os = "linux")]
fn no_blocked_or_ignored_signal_reaches_a_run() {
    use std::os::unix::process::CommandExt;

    use crate::support::{KOBLENZ, Run};

    // SAFETY: both calls are safe after a fork, and the set is filled before it is read.
    let block: fn() = || unsafe {
        let mut all = std::mem::zeroed();
        libc::sigfillset(&mut all);
        libc::sigprocmask(libc::SIG_BLOCK, &all, std::ptr::null_mut());
    };
    let ignore: fn() = || (1..32).for_each(|it| _ = unsafe { libc::signal(it, libc::SIG_IGN) });
    for spoil in [block, ignore] {
        let folder = problems();
        let mut batch = folder.command(KOBLENZ);
        // The tool prints its own state, and ends after the supervisor has begun to wait.
        let tool = "state=awk 'BEGIN { print \"MAYBE\"; system(\"sleep 0.1\") } /^Sig(Blk|Ign)/ \
            { print substr($2, 10) }' /proc/self/status";
        batch.args(["batch", "p/no.trs", "--tool", tool, "--out", "r.csv"]);
        unsafe {
            batch.pre_exec(move || {
                spoil();
                Ok(())
            })
        };
        Run::of(batch.spawn().unwrap()).says(0, "2 rows");
        assert_eq!(
            folder.columns("r.csv", &["answer", "reason"]),
            ["MAYBE '0000000 0000000", "NO "]
        );
    }
}
