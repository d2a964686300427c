//! One category as a grid, with a row for each problem and a column for each tool.

use itertools::Itertools;

use super::Entry;
use super::html::Text;
use crate::cli::console::counted;

/// The entries of a problem must be neighbours. With one tool the grid starts folded.
pub(super) fn table(category: &[&Entry]) -> String {
    let tools =
        category.iter().map(|entry| entry.row.tool.as_str()).unique().sorted().collect_vec();
    let heads = tools.iter().map(|tool| format!("<th>{}</th>", Text(tool))).join("");
    let problems = category.chunk_by(|one, other| one.is_on_the_problem_of(other)).collect_vec();
    let lines = problems.iter().map(|entries| line(entries, &tools)).join("");
    let (open, problems) =
        (if tools.len() > 1 { " open" } else { "" }, counted(problems.len(), "problem"));
    format!(
        "<details{open}><summary>{problems} by tool</summary>\n<div class=\"scroll\" tabindex=\"0\">\
         <table class=\"grid\">\n<thead><tr><th>File</th>{heads}</tr></thead>\n\
         <tbody>\n{lines}</tbody>\n</table></div></details>\n"
    )
}

fn line(entries: &[&Entry], tools: &[&str]) -> String {
    let cell = |tool: &&str| {
        // A tool that contradicts itself has two runs.
        let runs = entries.iter().filter(|entry| entry.row.tool == *tool);
        format!("<td>{}</td>", runs.map(|entry| run(entry)).join(""))
    };
    format!("<tr><td>{}</td>{}</tr>\n", entries[0].label, tools.iter().map(cell).join(""))
}

fn run(entry: &Entry) -> String {
    let (row, objection) = (entry.row, entry.standing.objection());
    let class = objection.map_or(row.answer.to_string().to_lowercase(), |_| "conflict".into());
    let remark = objection.unwrap_or(if row.reason.is_empty() { &row.method } else { &row.reason });
    let mark = if objection.is_some() { " !" } else { "" };
    format!(
        "<div class=\"{class}\" title=\"{}\">{}{mark} <small>{:.2} s</small></div>",
        Text(remark),
        row.answer,
        row.seconds
    )
}
