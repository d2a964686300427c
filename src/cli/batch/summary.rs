//! What a batch says at its end: conflicts, counts, and what it left out.

use std::path::PathBuf;

use itertools::Itertools;
use koblenz::Answer;

use super::Batch;
use super::plan::Plan;
use crate::cli::console::{counted, shown};
use crate::cli::require::UNMET_STATUS;
use crate::cli::results::{self, CERTIFIED, Reply, Row};

/// How many skipped files are named.
const NAMED: usize = 5;

/// The exit status and the text.
pub(super) fn write(
    batch: &Batch,
    plan: &Plan,
    new: Vec<Row>,
    skipped: &[PathBuf],
) -> (i32, String) {
    let rows = plan.done.iter().cloned().chain(new).collect_vec();
    let mut lines = Vec::new();
    for (row, standing) in rows.iter().zip(results::standings(&rows)) {
        let Row { file, property, tool, answer, .. } = row;
        if let Some(why) = standing.objection() {
            lines.push(format!("CONFLICT {file}: {tool} says {property} {answer}, but {why}"));
        }
    }
    let conflicts = lines.len();
    lines.extend(rows.iter().filter_map(|row| unmet(row, batch.require.required?)));
    let has_failed = !lines.is_empty();

    let groups = rows.iter().into_group_map_by(|row| (row.property as usize, &row.tool));
    lines.extend(groups.iter().sorted_by_key(|&(key, _)| key).map(|(_, rows)| tally(rows)));

    let answers = || rows.iter().filter(|row| row.answer.is_answer());
    let mut totals = vec![counted(answers().count(), "answer")];
    if batch.certifies() {
        totals
            .push(format!("{} certified", answers().filter(|row| row.check == CERTIFIED).count()));
    }
    if batch.expect.is_some() {
        let compared = answers().filter(|row| row.expected.is_some()).count();
        totals.push(format!("{compared} compared with known ones"));
    }
    totals.push(counted(conflicts, "conflict"));
    lines.push(format!(
        "{} in {}: {}.",
        counted(rows.len(), "row"),
        shown(&batch.out),
        totals.join(", ")
    ));

    let more = if skipped.len() > NAMED { ", ..." } else { "" };
    let names = skipped.iter().take(NAMED).map(|path| shown(path)).join(", ") + more;
    for (count, noun, what) in [
        (plan.done.len(), "row", "reused from an earlier run."),
        (plan.outdated, "row", "of an earlier run dropped as out of date."),
        (plan.others.len(), "row", "on other questions kept in the file, and not counted here."),
        (plan.left_out, "problem", "of other classes left out."),
        (skipped.len(), "file", &format!("skipped for not looking like a problem: {names}")),
    ] {
        lines.extend((count > 0).then(|| format!("{} {what}", counted(count, noun))));
    }
    (if has_failed { UNMET_STATUS } else { 0 }, lines.join("\n") + "\n")
}

/// The line for a row that lacks the answer of `--require`.
fn unmet(Row { file, property, tool, answer, .. }: &Row, required: Answer) -> Option<String> {
    (answer.to_string() != required.to_string()).then(|| {
        format!("UNMET {file}: {tool} says {property} {answer}, and {required} is required")
    })
}

/// As in `CR by koblenz: 3 YES, 2 NO, 1 MAYBE, 0 ERROR in 1.25 s`.
fn tally(rows: &[&Row]) -> String {
    let count =
        |reply| format!("{} {reply}", rows.iter().filter(|row| row.answer == reply).count());
    let seconds: f64 = rows.iter().map(|row| row.seconds).sum();
    let (Row { property, tool, .. }, counts) = (rows[0], Reply::ALL.map(count).join(", "));
    format!("{property} by {tool}: {counts} in {seconds:.2} s")
}
