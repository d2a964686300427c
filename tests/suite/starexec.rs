//! The archive for StarExec, unpacked and run as StarExec does, and the image's entry point.

use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::support::{
    CONFLUENT, FORKED, Folder, Run, TWO_SYSTEMS, installed, is_root, stop_while_reading,
};

const SCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts");
const NOBODY: u32 = 65534;

/// The archive unpacked in a read-only folder with a space in its name.
struct Solver(Folder);

impl Solver {
    /// Packs the binary under test, unless `KOBLENZ_ARCHIVE` gives the full path of an archive.
    fn unpack() -> Option<Self> {
        if !installed("zip") || !installed("unzip") {
            return None;
        }
        let folder = Folder::with(&[]);
        folder.set_mode("", 0o755);
        let script = r#"set -e
            [ -n "$KOBLENZ_ARCHIVE" ] || ZIPOPT=-0 "$0/starexec.sh" --binary "$KOBLENZ" solver.zip
            unzip -q "${KOBLENZ_ARCHIVE:-solver.zip}" -d 'the solver'
            chmod -R a-w 'the solver'"#;
        Run::of(folder.command("sh").args(["-c", script, SCRIPTS]).spawn().unwrap()).says(0, "");
        Some(Self(folder))
    }

    /// From `bin/`, as another user, with merged output and a limit on virtual memory.
    fn job(&self, configuration: &str, problem: &str) -> Command {
        let mut job = self.0.command("/bin/sh");
        job.args(["-c", "ulimit -v 1000000; exec \"$@\" 2>&1", "runsolver"]);
        job.arg(format!("./starexec_run_{configuration}")).args([problem, "/extra output", ""]);
        job.current_dir(self.0.path("the solver/bin")).env_clear().env("PATH", "/nowhere");
        job.env("STAREXEC_WALLCLOCK_LIMIT", "300").env("STAREXEC_CPU_LIMIT", "1200");
        job.env("STAREXEC_MAX_MEM", "900").env("RUST_LOG", "trace");
        if is_root() {
            job.uid(NOBODY).gid(NOBODY);
        }
        job
    }

    fn run(&self, configuration: &str, problem: &str, limits: &[(&str, &str)]) -> Run {
        self.0.write("the problem.ari", problem);
        self.0.set_mode("the problem.ari", 0o644);
        let mut job = self.job(configuration, self.0.path("the problem.ari").to_str().unwrap());
        Run::of(job.envs(limits.iter().copied()).spawn().unwrap())
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        self.0.shell("chmod -R u+w .");
    }
}

#[test]
fn the_archive_can_be_uploaded_and_each_category_asks_its_question() {
    let Some(solver) = Solver::unpack() else { return };
    let description = solver.0.read("the solver/starexec_description.txt");
    assert!(description.len() <= 1024 && !description.contains(|c| "<>\"'%;()&+-".contains(c)));

    // Each system lacks one more property than the one before it.
    let systems = [
        ("(RULES a -> b  a -> c  b -> b  c -> c)", "NFP", "TRS"),
        ("(RULES a -> b  a -> c  c -> c)", "UNC", "NFP"),
        ("(RULES a -> b  a -> c  c -> c  d -> c  d -> e)", "UNR", "UNC"),
    ];
    for (system, holds, fails) in systems {
        solver.run(holds, system, &[]).answers("YES");
        solver.run(fails, system, &[]).answers("NO");
    }
    solver.run("UNR", FORKED, &[]).answers("NO");
    solver.run("SRS", systems[0].0, &[]).answers("NO");
    solver.run("COM", TWO_SYSTEMS, &[]).answers("NO");
    let only_on_ground = "(VAR x y) (RULES f(g(x),y) -> a  g(x) -> a  f(a,a) -> a)";
    solver.run("GCR", only_on_ground, &[]).answers("YES");
    for (configuration, example, answer) in [
        ("CTRS", include_str!("../../cops/conditional-gcd.ari"), "YES"),
        ("CTRS", include_str!("../../cops/conditional-discount.rules"), "NO"),
        ("INF", include_str!("../../cops/query-parity.ari"), "YES"),
        ("INF", include_str!("../../cops/query-half.trs"), "NO"),
        ("CSR", include_str!("../../cops/map-frozen.trs"), "NO"),
    ] {
        solver.run(configuration, example, &[]).answers(answer);
    }
    solver.run("TRS_CPF", FORKED, &[]).answers("NO").says(0, "<certificationProblem");
    assert!(solver.run("TRS", "(RULES a ->", &[]).stdout.starts_with("ERROR\n"));
}

#[test]
fn warnings_stay_out_of_the_merged_output() {
    let Some(solver) = Solver::unpack() else { return };
    let slip = "(VAR x) (RULES f(x,y) -> y)";
    assert!(Folder::with(&[]).feed("-q", slip).stderr.starts_with("warning: "));
    assert!(!solver.run("TRS", slip, &[]).answers("YES").stdout.contains("warning"));
}

#[test]
fn limits_and_signals_leave_an_answer_on_the_first_line() {
    let Some(solver) = Solver::unpack() else { return };
    for signal in [libc::SIGTERM, libc::SIGALRM, libc::SIGXCPU, libc::SIGQUIT] {
        let job = solver.job("TRS", "-").spawn().unwrap();
        stop_while_reading(job, signal).answers("MAYBE").says(0, "stopped by");
    }

    let mut waiting = solver.job("TRS", "-").env("STAREXEC_WALLCLOCK_LIMIT", "1").spawn().unwrap();
    let _silent = waiting.stdin.take();
    Run::of(waiting).answers("MAYBE").says(0, "time limit");

    let large = format!("(RULES {})", "a -> b ".repeat(3_000_000));
    let starved = solver.run("TRS", &large, &[("STAREXEC_MAX_MEM", "20")]);
    starved.answers("MAYBE").says(0, "memory limit");

    let names = ["STAREXEC_WALLCLOCK_LIMIT", "STAREXEC_CPU_LIMIT", "STAREXEC_MAX_MEM"];
    for value in ["", "0", "0900", "600.5", "-1", "a lot", "99999999999999999999"] {
        solver.run("TRS", CONFLUENT, &names.map(|name| (name, value))).answers("YES");
    }
}

#[test]
fn the_cpu_limit_becomes_a_soft_limit() {
    let folder = Folder::with(&[("script", "#!/bin/sh\nulimit -S -t")]);
    let script = r#"cp script koblenz; chmod +x koblenz; cp "$0/starexec/run.sh" .
        STAREXEC_CPU_LIMIT=240 sh run.sh problem"#;
    Run::of(folder.command("sh").args(["-c", script, SCRIPTS]).spawn().unwrap()).answers("240");
}

#[test]
fn the_entry_point_of_the_image_answers_or_runs_a_database() {
    let folder = Folder::with(&[("cops/1.trs", FORKED), ("cops/known.csv", "file,CR\n1.trs,YES")]);
    let install = r#"cp "$0/docker-entry.sh" entry; ln -s "$KOBLENZ" koblenz"#;
    Run::of(folder.command("sh").args(["-c", install, SCRIPTS]).spawn().unwrap()).says(0, "");
    let enter = |data: &str, rest: &str| {
        folder.shell(&format!("KOBLENZ_DATA={data} \"$PWD/entry\" {rest}"))
    };

    enter("unmounted", "<cops/1.trs").answers("NO");
    enter("unmounted", "database").fails("mount a folder");
    enter("cops", "-p UNC cops/1.trs").answers("NO");
    enter("cops", "").says(0, "1 answer");
    assert!(folder.read("cops/report.html").contains("No conflicts"));
    enter("cops", "database --expect known.csv").says(1, "1 conflict");
    assert!(folder.read("cops/report.html").contains("YES is expected"));
}
