//! How many of a category's answers each method gave.

use std::cmp::Reverse;

use itertools::Itertools;

use super::Entry;
use super::html::Text;
use crate::cli::console::counted;
use crate::cli::results::Reply;

const HEADS: [&str; 6] = ["Tool", "Method", "Score", "YES", "NO", "Seconds"];

/// Nothing if no answer names its method.
pub(super) fn table(category: &[&Entry]) -> String {
    let named = category.iter().filter(|entry| entry.scores() && !entry.row.method.is_empty());
    let groups = named.map(|entry| entry.row).into_group_map_by(|row| (&row.tool, &row.method));
    if groups.is_empty() {
        return String::new();
    }
    let groups =
        groups.iter().sorted_by_key(|&(&(tool, method), rows)| (tool, Reverse(rows.len()), method));
    let mut lines = Vec::new();
    for (&(tool, method), rows) in groups {
        let (tool, method, score) = (Text(tool), Text(method), rows.len());
        let yes = rows.iter().filter(|row| row.answer == Reply::Yes).count();
        let seconds: f64 = rows.iter().map(|row| row.seconds).sum();
        lines.push(format!(
            "<tr><td>{tool}</td><td>{method}</td><td>{score}</td><td>{yes}</td><td>{}</td>\
             <td>{seconds:.2}</td></tr>\n",
            score - yes
        ));
    }
    let heads = HEADS.map(|head| format!("<th>{head}</th>")).concat();
    format!(
        "<details open><summary>{}</summary>\n<div class=\"scroll\" tabindex=\"0\">\
         <table class=\"scores\">\n<thead><tr>{heads}</tr></thead>\n\
         <tbody>\n{}</tbody>\n</table></div></details>\n",
        counted(lines.len(), "method"),
        lines.concat()
    )
}
