//! Large systems that the criteria settle: those with variables, and ground ones with a huge closure.

use anyhow::Result;

use super::certificates::certify;
use super::speed::yardstick;
use crate::families::Group;
use crate::lab::{Case, Cost, Lab};
use crate::measure::largest;
use crate::report::Bound::AtMost;
use crate::report::{figure, row, table};

const REPEATS: usize = 3;

pub fn full_size(lab: &mut Lab) -> Result<()> {
    let (y, sentence) = yardstick(lab)?;
    let caption = format!(
        "Times in units of Y, in ARI, with the certificate written. Then the largest memory, and \
         the largest time of `koblenz check` over that of the proof. {sentence}"
    );
    let columns = ["Family", "Size", "CR", "NFP", "UNC", "UNR", "MB", "Checking / proving"];
    table("Systems with variables", &caption, &columns);
    for (family, size) in lab.families(&[Group::General]) {
        let runs = certify(lab, family, size)?;
        let times = runs.iter().map(|run| run.proving / y);
        let megabytes = largest(runs.iter().map(|run| run.megabytes));
        let ratio = largest(runs.iter().map(|run| run.checking / run.proving));
        let figures = times.clone().chain([megabytes, ratio]).map(figure);
        row(family.name, [size.to_string()].into_iter().chain(figures));
        for (what, bound, value) in [
            ("Variables: time in Y", 5.0, largest(times)),
            ("Variables: memory in MB", 1000.0, megabytes),
            ("Variables: checking against proving", 1.0, ratio),
        ] {
            lab.targets.record(what, AtMost(bound), value, family.name);
        }
    }
    Ok(())
}

pub fn tenfold(lab: &mut Lab) -> Result<()> {
    let caption = "CR in ARI at ten times the size, and the factors by which time and memory grow.";
    let columns = ["Family", "Size", "Seconds", "MB", "Time factor", "Memory factor"];
    table("Ten times as many variables", caption, &columns);
    for (family, size) in lab.families(&[Group::General]) {
        let before = least_cost(lab, Case::ari(family, size))?;
        let after = least_cost(lab, Case::ari(family, 10 * size))?;
        let (time, memory) = (after.seconds / before.seconds, after.megabytes / before.megabytes);
        let figures = [after.seconds, after.megabytes, time, memory].map(figure);
        row(family.name, [(10 * size).to_string()].into_iter().chain(figures));
        lab.targets.record("Variables, tenfold: time factor", AtMost(15.0), time, family.name);
        lab.targets.record("Variables, tenfold: memory factor", AtMost(12.0), memory, family.name);
    }
    Ok(())
}

/// A ratio has the noise of two measurements, so each is repeated however long it takes.
fn least_cost(lab: &mut Lab, case: Case) -> Result<Cost> {
    let mut least = lab.ask(case, 0, None)?;
    for _ in 1..REPEATS {
        let cost = lab.ask(case, 0, None)?;
        least = if cost.seconds < least.seconds { cost } else { least };
    }
    Ok(least)
}

pub fn streams(lab: &mut Lab) -> Result<()> {
    let (y, sentence) = yardstick(lab)?;
    table("Streams", &format!("CR in ARI. {sentence}"), &["Family", "Size", "Time in Y", "MB"]);
    for (family, size) in lab.families(&[Group::Streams]) {
        let cost = lab.ask(Case::ari(family, size), 0, None)?;
        row(family.name, [size.to_string(), figure(cost.seconds / y), figure(cost.megabytes)]);
        lab.targets.record("Streams: time in Y", AtMost(16.0), cost.seconds / y, family.name);
        lab.targets.record("Streams: memory in MB", AtMost(2000.0), cost.megabytes, family.name);
    }
    Ok(())
}
