//! Confluence spelled out as a first-order formula, which sends it through the tuple automata.

use std::path::Path;

use anyhow::{Result, ensure};

use super::small::plain_files;
use crate::families::Family;
use crate::lab::{Case, Lab};
use crate::measure::{self, Run};
use crate::report::Bound::AtMost;
use crate::report::{figure, row, table};

const FORMULA: &str = "forall s,t,u (s ->* t & s ->* u => t join u)";
const FAMILIES: [&str; 4] = ["ladder", "ladder-fork", "table", "grid"];
/// The target is for the first.
const SIZES: [usize; 2] = [300, 1000];
/// The size of the file on which the yardstick is taken.
const YARDSTICK: usize = 1_000_000;

pub fn run(lab: &mut Lab) -> Result<()> {
    let shrink = lab.settings.shrink as usize;
    let y = lab.sort(YARDSTICK / shrink)?.seconds;
    let caption =
        format!("`koblenz decide '{FORMULA}'`, with its counterexample. Y = {} s.", figure(y));
    table("Formulas", &caption, &["Systems", "Size", "Time in Y", "MB"]);
    for name in FAMILIES {
        let family = Family::named(name)?;
        for size in SIZES {
            let file = lab.file(Case::ari(family, (size / shrink).max(10)))?;
            let run = decide(lab, &file, family.level.answers()[0])?;
            if size == SIZES[0] {
                lab.targets.record(
                    "Formula, 300 rules: time in Y",
                    AtMost(10.0),
                    run.seconds / y,
                    name,
                );
            }
            row(name, [size.to_string(), figure(run.seconds / y), figure(run.megabytes)]);
        }
    }
    let mut runs = Vec::new();
    for file in plain_files(lab, &["ground", "right-ground"])? {
        let answer = measure::once(lab.koblenz().args(["-q", "-p", "GCR"]).arg(&file))?.stdout;
        let run = decide(lab, &file, answer.starts_with("YES"))?;
        let name = file.file_name().unwrap_or_default().to_string_lossy().replace('|', "\\|");
        lab.targets.record(
            "Formula, small problem: time in Y",
            AtMost(0.1),
            run.seconds / y,
            &name,
        );
        runs.push(run);
    }
    let seconds = measure::largest(runs.iter().map(|run| run.seconds));
    let megabytes = measure::largest(runs.iter().map(|run| run.megabytes));
    row(
        &format!("the worst of {} small problems", runs.len()),
        [String::new(), figure(seconds / y), figure(megabytes)],
    );
    Ok(())
}

/// MAYBE counts as an infinite time.
fn decide(lab: &Lab, file: &Path, holds: bool) -> Result<Run> {
    let mut run = lab.fastest(lab.koblenz().args(["decide", FORMULA]).arg(file))?;
    let answer = run.stdout.lines().next().unwrap_or_default();
    ensure!(
        ["MAYBE", if holds { "YES" } else { "NO" }].contains(&answer),
        "{answer} for {}",
        file.display()
    );
    if answer == "MAYBE" {
        run.seconds = f64::INFINITY;
    }
    Ok(run)
}
