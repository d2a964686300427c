//! Every limit and stop signal ends a run with MAYBE and the reason.

use std::io::Write;

use crate::support::{FORKED, Folder, Run, stop_while_reading};

fn chain(rules: usize) -> String {
    let rules: String = (0..rules).map(|at| format!("f(c{at}) -> c{}\n", at + 1)).collect();
    format!("(RULES {rules})")
}

#[test]
fn the_time_limit_covers_reading() {
    let folder = Folder::with(&[]);
    let mut child = folder.start("--timeout 0.05");
    let _silent = child.stdin.take();
    Run::of(child).answers("MAYBE").says(0, "time limit");
    folder.shell("mkfifo pipe; \"$KOBLENZ\" -t 0.05 pipe").answers("MAYBE").says(0, "time limit");
}

#[test]
fn each_stop_signal_gives_maybe() {
    let signals = [
        (libc::SIGTERM, "SIGTERM"),
        (libc::SIGALRM, "SIGALRM"),
        (libc::SIGXCPU, "SIGXCPU"),
        (libc::SIGQUIT, "SIGQUIT"),
    ];
    for (signal, name) in signals {
        let folder = Folder::with(&[("proof", "stale")]);
        let child = folder.start("-t 0 --certificate proof");
        stop_while_reading(child, signal).answers("MAYBE").says(0, name);
        assert!(!folder.has("proof"));
    }
}

#[test]
fn memory_limits_give_maybe() {
    let folder = Folder::with(&[("large", &chain(1_000_000)), ("small", FORKED)]);
    for start in ["\"$KOBLENZ\" --memory 30", "ulimit -v 70000; \"$KOBLENZ\""] {
        folder.shell(&format!("{start} -t 0 large")).answers("MAYBE").says(0, "memory limit");
        folder.shell(&format!("{start} -t 0 small")).answers("NO");
    }
    folder.shell("ulimit -v 70000; \"$KOBLENZ\" info large").fails("memory limit");
}

#[test]
fn endless_input_is_refused() {
    let folder = Folder::with(&[]);
    folder.run("-t 0 /dev/zero").fails("/dev/zero");
    folder.shell("yes | \"$KOBLENZ\" -t 0").fails("<stdin>:1:1");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for arguments in ["", "--certificate -", "convert --to ari", "info -"] {
        let folder = Folder::with(&[]);
        let mut child = folder.start(arguments);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(FORKED.as_bytes()).unwrap();
        let run = Run::of(child);
        assert_eq!((run.status, &*run.stderr), (Some(0), ""), "{arguments}");
    }
}

#[test]
fn deep_and_wide_terms_are_answered() {
    const SIZE: usize = 1_000_000;
    let deep = format!("(RULES a -> {}c{}  a -> b)", "f(".repeat(SIZE), ")".repeat(SIZE));
    let wide = format!("(RULES a -> f({}c)  a -> b)", "c,".repeat(SIZE - 1));
    for problem in [deep, wide] {
        Folder::with(&[]).feed("-t 0", &problem).answers("NO");
    }
}

#[test]
fn thousands_of_rules_with_variables_are_answered() {
    const RULES: usize = 5_000;
    let rules = |rule: fn(usize) -> String| (0..RULES).map(rule).collect::<String>();
    let one_root = rules(|at| format!("f(c{at},x) -> f(c{},g(x)) ", at + 1));
    let chain = rules(|at| format!("f{at}(x) -> f{}(x) ", at + 1));
    for (method, rules, answer) in [
        ("orthogonal", one_root, "YES"),
        ("knuth-bendix", format!("{chain} f0(x) -> f{RULES}(x)"), "YES"),
        ("distinct-normal-forms", format!("{chain} f0(x) -> x"), "NO"),
    ] {
        let problem = format!("(VAR x) (RULES {rules})");
        Folder::with(&[]).feed(&format!("-t 0 --method {method}"), &problem).answers(answer);
    }
}
