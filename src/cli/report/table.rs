//! The list of conflicts and the table of all runs. `page.js` sorts and filters the table.

use itertools::Itertools;

use super::Entry;
use super::html::Text;
use crate::cli::console::counted;
use crate::cli::results::Row;

const HEADS: [&str; 10] = [
    "File", "Property", "Tool", "Answer", "Seconds", "Class", "Method", "Check", "Proof", "Reason",
];
/// The columns that get a menu of their values.
const MENUS: [&str; 4] = ["Property", "Tool", "Answer", "Class"];

pub(super) fn conflicts(entries: &[Entry]) -> String {
    let item = |entry: &Entry| {
        let (row, why) = (entry.row, Text(entry.standing.objection()?));
        let (file, tool, links) = (entry.label, Text(&row.tool), links(row));
        let (property, answer) = (row.property, row.answer);
        Some(format!(
            "<li><b>{file}</b>: {tool} says {property} {answer}, but {why}. {links}</li>\n"
        ))
    };
    match &entries.iter().filter_map(item).collect_vec()[..] {
        [] => "<p id=\"conflicts\">No conflicts.</p>\n".into(),
        items => format!(
            "<h2 class=\"conflict\">{}</h2>\n<ul id=\"conflicts\">\n{}</ul>\n",
            counted(items.len(), "conflict"),
            items.concat()
        ),
    }
}

/// The names that could not be matched. A conflict may hide behind each.
pub(super) fn doubts(sentences: &[String]) -> String {
    if sentences.is_empty() {
        return String::new();
    }
    let items = sentences.iter().map(|sentence| format!("<li>{}</li>\n", Text(sentence))).join("");
    let heading = counted(sentences.len(), "ambiguous name");
    format!("<h2 class=\"conflict\">{heading}</h2>\n<ul>\n{items}</ul>\n")
}

pub(super) fn runs(entries: &[Entry]) -> String {
    let menu = |name| format!("<label>{name} <select name=\"{name}\"></select></label>\n");
    let menus = MENUS.map(menu).concat();
    let heads = HEADS.map(|head| format!("<th><button>{head}</button></th>")).concat();
    let lines: String = entries.iter().map(line).collect();
    format!(
        "<h2>Runs</h2>\n<div id=\"filters\">\n\
         <input type=\"search\" placeholder=\"Filter\" aria-label=\"Filter\">\n\
         {menus}<output></output>\n</div>\n\
         <table id=\"runs\">\n<thead><tr>{heads}</tr></thead>\n<tbody>\n{lines}</tbody>\n</table>\n"
    )
}

fn line(entry: &Entry) -> String {
    let (row, objection) = (entry.row, entry.standing.objection());
    let conflict = objection.map(|why| format!("Conflict: {why}. ")).unwrap_or_default();
    let text = |text: &str| Text(text).to_string();
    let cells: [String; HEADS.len()] = [
        entry.label.to_owned(),
        row.property.to_string(),
        text(&row.tool),
        row.answer.to_string(),
        format!("{:.4}", row.seconds),
        text(&row.class),
        text(&row.method),
        text(&row.check),
        links(row),
        text(&(conflict + &row.reason)),
    ];
    let class = if objection.is_some() { " class=\"conflict\"" } else { "" };
    format!("<tr{class}><td>{}</td></tr>\n", cells.join("</td><td>"))
}

fn links(row: &Row) -> String {
    let kept = [("proof", &row.proof), ("certificate", &row.certificate)];
    let present = kept.iter().filter(|(_, address)| !address.is_empty());
    present.map(|(name, address)| format!("<a href=\"{}\">{name}</a>", Text(address))).join(" ")
}
