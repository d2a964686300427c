//! The first paragraph of the page: what was run, and under which limits.

use itertools::Itertools;

use crate::cli::console::counted;
use crate::cli::results::Row;

/// `repeated` rows have been left out.
pub(super) fn text(rows: &[Row], tools: &[&str], repeated: usize) -> String {
    let problems = counted(rows.iter().map(|row| &row.file).unique().count(), "problem");
    let (runs, by) = (counted(rows.len(), "run"), counted(tools.len(), "tool"));
    let mut text = format!("{runs} of {by} on {problems}.");
    if rows.iter().any(|row| !row.timeout.trim().is_empty()) {
        text += &time_limits(rows, tools);
    }
    if repeated > 0 {
        text += &format!(" Left out for a later run of the same: {}.", counted(repeated, "row"));
    }
    text
}

/// One limit only if every row states that one.
fn time_limits(rows: &[Row], tools: &[&str]) -> String {
    if let Ok(limit) = rows.iter().map(time_limit).all_equal_value() {
        return format!(" Time limit: {limit}.");
    }
    let of_tool = |tool: &&str| {
        let limits = rows.iter().filter(|row| row.tool == *tool).map(time_limit);
        format!("{} for {tool}", limits.unique().join(" or "))
    };
    format!(" Time limits: {}.", tools.iter().map(of_tool).join("; "))
}

fn time_limit(row: &Row) -> String {
    let cell = row.timeout.trim();
    match cell.replace(',', ".").parse::<f64>() {
        Ok(0.0) => "none".into(),
        Ok(seconds) => format!("{seconds} s"),
        Err(_) if cell.is_empty() => "not stated".into(),
        Err(_) => cell.into(),
    }
}
