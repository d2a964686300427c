//! Small problem files, where starting the process is most of the cost.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::families::PROPERTIES;
use crate::lab::Lab;
use crate::measure::{self, median};
use crate::report::Bound::AtMost;
use crate::report::{figure, row, table};

const RUNS: usize = 11;
const CLASSES: [(&str, &str, f64); 2] = [
    ("ground", "Small ground problem: times `/bin/true`", 3.0),
    ("right-ground", "Small right-ground problem: times `/bin/true`", 50.0),
];

pub fn run(lab: &mut Lab) -> Result<()> {
    let caption =
        "Each problem with one unsorted system, and each property, as a multiple of `/bin/true`.";
    table("Small problems", caption, &["Class", "Problems", "`/bin/true` ms", "Median", "Worst"]);
    for (class, what, bound) in CLASSES {
        let (mut ratios, mut idle) = (Vec::new(), Vec::new());
        for path in &plain_files(lab, &[class])? {
            let name = path.file_name().unwrap_or_default().to_string_lossy().replace('|', "\\|");
            for property in PROPERTIES {
                let [ours, theirs] = race(lab, path, property)?;
                lab.targets.record(
                    what,
                    AtMost(bound),
                    ours / theirs,
                    &format!("{name}, {property}"),
                );
                ratios.push(ours / theirs);
                idle.push(theirs * 1e3);
            }
        }
        let figures =
            [median(idle), median(ratios.clone()), measure::largest(ratios.clone())].map(figure);
        row(class, [(ratios.len() / PROPERTIES.len()).to_string()].into_iter().chain(figures));
    }
    Ok(())
}

/// The problem files that have one unsorted system of one of these classes.
pub fn plain_files(lab: &Lab, classes: &[&str]) -> Result<Vec<PathBuf>> {
    let folder = &lab.settings.problems;
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut files = Vec::new();
    for entry in entries {
        let path = entry?.path();
        if path.extension().is_some_and(|ending| ending == "ari" || ending == "trs") {
            let info = measure::once(lab.koblenz().arg("info").arg(&path))?;
            ensure!(info.succeeded, "{}", info.stderr);
            files.push((path, info.stdout));
        }
    }
    files.sort();

    let fits = |info: &str| {
        let parts: Vec<_> = info.trim_end().split(", ").skip(1).collect();
        let is_special =
            |part: &&str| ["systems", "sort", "sorts"].iter().any(|it| part.ends_with(it));
        classes.iter().any(|class| parts.contains(class)) && !parts.iter().any(is_special)
    };
    Ok(files.into_iter().filter(|(_, info)| fits(info)).map(|(path, _)| path).collect())
}

/// The fastest runs of Koblenz and of `/bin/true`, which take turns. The answer must be certified.
fn race(lab: &Lab, path: &Path, property: &str) -> Result<[f64; 2]> {
    let (certificate, mut ask) = (lab.folder.path().join("certificate"), lab.koblenz());
    ask.args(["-p", property]).arg(path);
    let mut certify = lab.koblenz();
    let certified =
        measure::once(certify.args(ask.get_args()).arg("--certificate").arg(&certificate))?;
    let answer = certified.stdout.lines().next().unwrap_or_default();
    if answer == "MAYBE" {
        return Ok([f64::INFINITY, measure::once(&mut Command::new("/bin/true"))?.seconds]);
    }
    let verdict = measure::once(lab.koblenz().arg("check").arg(path).arg(&certificate))?.stdout;
    let is_accepted = verdict.lines().eq(["CERTIFIED", &format!("{property} {answer}")]);
    ensure!(is_accepted, "{property} of {} is not certified:\n{verdict}", path.display());

    let mut best = [f64::INFINITY; 2];
    for _ in 0..RUNS {
        let (ours, theirs) =
            (measure::once(&mut ask)?, measure::once(&mut Command::new("/bin/true"))?);
        ensure!(ours.stdout.starts_with(answer), "{property} of {} varies", path.display());
        best = [best[0].min(ours.seconds), best[1].min(theirs.seconds)];
    }
    Ok(best)
}
