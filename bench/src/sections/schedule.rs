//! Small systems whose answer must not wait for the time limit, or depend on it.

use anyhow::{Result, ensure};

use super::speed::yardstick;
use crate::families::Group;
use crate::lab::{Case, Lab};
use crate::measure::{self, largest};
use crate::report::Bound::AtMost;
use crate::report::{figure, row, table};

/// In seconds. The last is no limit.
const LIMITS: [&str; 4] = ["0.3", "2", "60", "0"];
const RUNS: usize = 5;

pub fn run(lab: &mut Lab) -> Result<()> {
    let (y, sentence) = yardstick(lab)?;
    let caption = format!("CR in ARI: the slowest of {RUNS} runs, in units of Y. {sentence}");
    table("Any time limit", &caption, &["Family", "Size", "-t 0.3", "-t 2", "-t 60", "-t 0"]);
    for (family, size) in lab.families(&[Group::Schedule]) {
        let file = lab.file(Case::ari(family, size))?;
        let due = if family.level.answers()[0] { "YES" } else { "NO" };
        let (mut first_text, mut times) = (None, Vec::new());
        for limit in LIMITS {
            let mut slowest: f64 = 0.0;
            for _ in 0..RUNS {
                let run = measure::once(lab.koblenz().args(["-t", limit]).arg(&file))?;
                if run.stdout.starts_with("MAYBE") {
                    slowest = f64::INFINITY;
                    continue;
                }
                ensure!(run.stdout.starts_with(due), "wrong answer to CR of {}", family.name);
                let first_text = first_text.get_or_insert_with(|| run.stdout.clone());
                ensure!(*first_text == run.stdout, "the text for {} varies", family.name);
                slowest = slowest.max(run.seconds);
            }
            times.push(slowest / y);
        }
        row(family.name, [size.to_string()].into_iter().chain(times.iter().copied().map(figure)));
        lab.targets.record("Any time limit: time in Y", AtMost(1.0), largest(times), family.name);
    }
    Ok(())
}
