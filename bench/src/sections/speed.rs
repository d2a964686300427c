//! Koblenz alone: time and memory on each family, and how they grow.

use anyhow::Result;

use super::plot;
use crate::families::{Family, Group, PROPERTIES};
use crate::lab::{Case, Cost, Lab};
use crate::measure::{largest, median};
use crate::report::Bound::AtMost;
use crate::report::{figure, row, table};
use crate::system::Format;

fn peak(costs: &[Cost]) -> f64 {
    largest(costs.iter().map(|cost| cost.megabytes))
}

fn slowest(costs: &[Cost]) -> f64 {
    largest(costs.iter().map(|cost| cost.seconds))
}

/// Y, and a sentence that states it.
pub fn yardstick(lab: &mut Lab) -> Result<(f64, String)> {
    let size = lab.size(Family::named("ladder")?);
    let Cost { seconds, megabytes } = lab.sort(size)?;
    let sentence = format!(
        "Y = {} s: `sort` on the ladder of {size} rules, in {megabytes:.0} MB.",
        figure(seconds)
    );
    Ok((seconds, sentence))
}

pub fn full_size(lab: &mut Lab) -> Result<()> {
    let (y, sentence) = yardstick(lab)?;
    let columns =
        ["Family", "Size", "ARI CR", "NFP", "UNC", "UNR", "COPS CR", "NFP", "UNC", "UNR", "MB"];
    table("Speed", &format!("Times in units of Y, and peak memory. {sentence}"), &columns);
    let mut sparse = Vec::new();
    for (family, size) in lab.families(&[Group::Sparse, Group::Dense]) {
        let mut decide = |format| lab.decide(Case { family, size, format });
        let costs = [decide(Format::Ari)?, decide(Format::Cops)?].concat();
        let times = costs.iter().map(|cost| cost.seconds / y);
        let cells = [size.to_string()].into_iter().chain(times.clone().map(figure));
        row(family.name, cells.chain([figure(peak(&costs))]));

        let mut record =
            |what, bound, value| lab.targets.record(what, AtMost(bound), value, family.name);
        if family.group == Group::Sparse {
            record("Sparse: time in Y", 8.0, slowest(&costs) / y);
            record("Sparse: memory in MB", 1000.0, peak(&costs));
            sparse.push(times.collect::<Vec<_>>());
        } else {
            record("Dense: time in Y", 30.0, slowest(&costs) / y);
            record("Dense: memory in MB", 2000.0, peak(&costs));
        }
    }
    for column in 0..sparse.first().map_or(0, Vec::len) {
        let middle = median(sparse.iter().map(|times| times[column]));
        let place = format!("{}, {}", PROPERTIES[column % 4], Format::BOTH[column / 4].name());
        lab.targets.record("Sparse: median time in Y", AtMost(4.0), middle, &place);
    }
    Ok(())
}

pub fn scaling(lab: &mut Lab) -> Result<()> {
    let caption = "Seconds for the slowest property in ARI, at parts of the full size. Then the \
                   largest factors from a tenth to the whole, over all properties and both formats.";
    table(
        "Scaling",
        caption,
        &["Family", "1/1000", "1/100", "1/10", "1", "Time factor", "Memory factor"],
    );
    let parts = |size: usize| [1000, 100, 10, 1].map(|part| (size / part).max(1));
    let mut curves = Vec::new();
    for (family, size) in lab.families(&[Group::Sparse, Group::Dense]) {
        let mut points = Vec::new();
        for part in parts(size) {
            points.push((part as f64, slowest(&lab.decide(Case::ari(family, part))?)));
        }
        let (mut time, mut memory) = (Vec::new(), Vec::new());
        for format in Format::BOTH {
            let tenth = lab.decide(Case { family, size: size / 10, format })?;
            for (whole, tenth) in lab.decide(Case { family, size, format })?.iter().zip(tenth) {
                time.push(whole.seconds / tenth.seconds);
                memory.push(whole.megabytes / tenth.megabytes);
            }
        }
        let [time, memory] = [time, memory].map(largest);
        row(family.name, points.iter().map(|point| point.1).chain([time, memory]).map(figure));
        if family.group == Group::Sparse {
            lab.targets.record("Ten times the input: time factor", AtMost(15.0), time, family.name);
            lab.targets.record(
                "Ten times the input: memory factor",
                AtMost(12.0),
                memory,
                family.name,
            );
        }
        let kind = if family.group == Group::Sparse { plot::SPARSE } else { plot::DENSE };
        curves.push((kind, points));
    }
    if let Some(path) = lab.settings.plot.clone() {
        let sizes = parts(lab.size(Family::named("ladder")?));
        let sorted = sizes.into_iter().map(|size| Ok((size as f64, lab.sort(size)?.seconds)));
        curves.push((plot::SORT, sorted.collect::<Result<_>>()?));
        curves.extend(lab.datalog_curves.iter().map(|points| (plot::DATALOG, points.clone())));
        plot::draw(&path, &curves)?;
    }
    Ok(())
}

pub fn hard(lab: &mut Lab) -> Result<()> {
    let (y, sentence) = yardstick(lab)?;
    by_size(lab, "Hard shapes", &format!("Seconds, in ARI. {sentence}"), Group::Hard, &[10, 1])?;
    let hard = lab.families(&[Group::Hard]);
    if let Some(&(family, size)) = hard.iter().find(|it| it.0.name == "huge-class-fork") {
        let costs = lab.decide(Case::ari(family, size))?;
        let mut record =
            |what, bound, value| lab.targets.record(what, AtMost(bound), value, family.name);
        record("One huge class: time in Y", 20.0, slowest(&costs) / y);
        record("One huge class: memory in MB", 1000.0, peak(&costs));
    }
    Ok(())
}

pub fn mixed(lab: &mut Lab) -> Result<()> {
    let caption = format!("Seconds, in ARI. {}", yardstick(lab)?.1);
    by_size(lab, "Mixed systems", &caption, Group::Mixed, &[10, 1])
}

pub fn right_ground(lab: &mut Lab) -> Result<()> {
    let caption = "Seconds, in ARI, with `--method right-ground`.";
    by_size(lab, "Right-ground systems", caption, Group::RightGround, &[16, 4, 1])
}

/// A row for each part of the full size, up to the first that is not decided.
fn by_size(lab: &mut Lab, title: &str, caption: &str, group: Group, parts: &[usize]) -> Result<()> {
    table(title, caption, &["Family", "Size", "CR", "NFP", "UNC", "UNR", "MB"]);
    for (family, size) in lab.families(&[group]) {
        for size in parts.iter().map(|part| (size / part).max(1)) {
            let costs = lab.decide(Case::ari(family, size))?;
            let figures = costs.iter().map(|cost| cost.seconds).chain([peak(&costs)]).map(figure);
            row(family.name, [size.to_string()].into_iter().chain(figures));
            if slowest(&costs).is_infinite() {
                break;
            }
        }
    }
    Ok(())
}
