//! The contract of the command line: first lines, exit statuses and output files.

use crate::support::{CONFLUENT, FORKED, Folder, TWO_SYSTEMS};

fn examples() -> Folder {
    Folder::with(&[
        ("yes", CONFLUENT),
        ("no", FORKED),
        ("two", TWO_SYSTEMS),
        ("loops", "(RULES a -> b  a -> c  b -> b  c -> c)"),
        ("variable", "(VAR x) (RULES f(x) -> x)"),
        ("innermost", "(RULES f(a) -> b) (STRATEGY INNERMOST)"),
        ("bad", "(RULES\n  a -> )"),
    ])
}

#[test]
fn the_first_line_is_the_answer() {
    let folder = examples();
    for (arguments, answer) in [
        ("yes", "YES"),
        ("no", "NO"),
        ("two", "NO"),
        ("loops", "NO"),
        ("loops -p unc", "YES"),
        ("-p CR --property Unr loops", "YES"),
        ("-t 0 --memory 2000 yes", "YES"),
        ("--ground-only variable", "MAYBE"),
        ("innermost", "MAYBE"),
        ("--cpf -p UNC no", "MAYBE"),
    ] {
        assert!(folder.run(arguments).answers(answer).stdout.lines().count() > 1, "{arguments}");
        assert_eq!(folder.run(&format!("-q {arguments}")).stdout, format!("{answer}\n"));
    }
    folder.feed("", FORKED).answers("NO");
    folder.feed("-", CONFLUENT).answers("YES");
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let folder = examples();
    for (arguments, cause) in [
        ("bad", "bad:2:8"),
        ("missing", "cannot read missing"),
        (".", "directory"),
        ("", "empty"),
        ("-p COM yes", "two systems"),
        ("-p CR two", "ask for COM"),
        ("-p WN yes", "UNC"),
        ("-t -1 yes", "seconds"),
        ("-t nan yes", "seconds"),
        ("--memory 0 yes", "from 1 up"),
        ("--method guess yes", "guess"),
        ("yes no", "'no'"),
        ("-q info yes", "cannot come before"),
        ("--cpf --certificate - no", "only one"),
        ("--dot same --certificate ./same no", "different files"),
        ("convert --to ari innermost", "innermost"),
        ("check yes missing", "cannot read missing"),
        ("check bad yes", "bad:2:8"),
        ("check - -", "both"),
    ] {
        folder.run(arguments).fails(cause);
    }
}

#[test]
fn logging_goes_to_stderr_and_only_on_request() {
    let folder = examples();
    for run in [folder.run("-qv no"), folder.shell("RUST_LOG=info \"$KOBLENZ\" -q no")] {
        assert_eq!(run.stdout, "NO\n");
        assert!(run.stderr.contains("answered by"), "{run:#?}");
    }
}

#[test]
fn a_certificate_is_checked_against_the_problem() {
    let folder = examples();
    folder.run("-p UNC --certificate proof no").answers("NO");
    assert_eq!(folder.run("check no proof").says(0, "").stdout, "CERTIFIED\nUNC NO\n");
    folder.run("check yes proof").says(1, "REJECTED\n");

    let printed = folder.run("-p UNC --certificate - no").stdout;
    assert_eq!(printed, format!("NO\n{}", folder.read("proof")));
    folder.feed("check no -", &printed).says(0, "CERTIFIED\n");
    folder.feed("check no -", &printed.replacen("NO", "YES", 1)).says(1, "first line");
    for nonsense in ["no", "/dev/null", "/dev/zero"] {
        folder.run(&format!("check no {nonsense}")).says(1, "REJECTED\n");
    }
    folder.shell("yes | \"$KOBLENZ\" check no -").says(1, "REJECTED\n");
}

#[test]
fn documents_follow_the_answer() {
    let folder = examples();
    folder.run("--cpf no").answers("NO").says(0, "<certificationProblem");
    folder.run("--dot - no").answers("NO").says(0, "digraph");
    folder.run("--dot picture no").answers("NO");
    assert!(folder.read("picture").contains("digraph"));
    folder.run("--dot picture yes").answers("YES").says(0, "No diagram");
    assert!(!folder.has("picture"));
}

#[test]
fn a_run_without_an_answer_leaves_no_stale_file() {
    let folder = examples();
    for problem in ["innermost", "bad", "missing"] {
        folder.run("--certificate proof --dot picture no").answers("NO");
        folder.run(&format!("--certificate proof --dot picture {problem}"));
        assert!(!folder.has("proof") && !folder.has("picture"), "{problem}");
    }
}

#[test]
fn a_failed_write_is_an_error_and_leaves_nothing() {
    let folder = Folder::with(&[("no", FORKED)]);
    folder.run("--certificate nowhere/proof no").fails("cannot write nowhere/proof");
    folder.run("--certificate . no").fails("cannot write");
    folder.run("--certificate proof --dot /dev/full no").fails("cannot write /dev/full");
    folder.shell("ulimit -f 0; \"$KOBLENZ\" --certificate proof no").fails("cannot write");
    assert_eq!(folder.shell("ls -A").stdout, "no\n");
    assert_eq!(folder.shell("\"$KOBLENZ\" no >/dev/full").status, Some(2));
}

#[test]
fn a_problem_is_never_overwritten() {
    let folder = examples();
    folder.shell("ln -s no link");
    folder.run("--certificate link no").fails("is the input");
    folder.shell("\"$KOBLENZ\" --dot no <no").fails("is the input");
    folder.run("--certificate no yes").fails("holds a rewrite system");
    assert_eq!(folder.read("no"), FORKED);
}

#[test]
fn info_and_convert() {
    let folder = examples();
    let info = folder.run("info no variable");
    info.says(0, "no: COPS, ground, 2 rules").says(0, "variable: COPS, general");
    folder.run("info bad no").says(2, "no: COPS, ground").fails("bad:2:8");

    let ari = folder.run("convert --to ARI no").stdout;
    folder.feed("", &ari).answers("NO");
    folder.feed("info -", &ari).says(0, "ARI, ground");
    folder.feed("convert --to cops", &ari).says(0, "a -> c");
}

#[test]
fn help_version_and_completions() {
    let folder = Folder::with(&[]);
    folder.run("-V").answers(concat!("koblenz ", env!("CARGO_PKG_VERSION")));
    let help = folder.run("--help");
    help.says(0, "Examples:");
    for (method, _) in koblenz::methods() {
        help.says(0, method);
    }
    for shell in ["bash", "zsh", "fish"] {
        folder.run(&format!("completions {shell}")).says(0, "ground-only").says(0, "shard");
    }
}
