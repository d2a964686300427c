//! The `report` command: merges results files into one web page that needs no other file.

mod cactus;
mod grid;
mod html;
mod labels;
mod methods;
mod overview;
mod problems;
mod score;
mod table;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use koblenz::Property;

use self::html::Text;
use self::labels::Labels;
use super::console::Failure;
use super::destination::{Destination, folder_of};
use super::results::{self, Row, Standing};

/// A row with what the page says about it.
struct Entry<'a> {
    row: &'a Row,
    standing: Standing,
    /// The problem, in HTML.
    label: &'a str,
}

impl Entry<'_> {
    /// Whether this is an answer that nothing speaks against.
    fn scores(&self) -> bool {
        self.row.answer.is_answer() && self.standing == Standing::Clear
    }

    fn is_on_the_problem_of(&self, other: &Entry) -> bool {
        self.row.file == other.row.file && self.row.problem == other.row.problem
    }
}

pub(super) fn write(inputs: &[PathBuf], out: &Path) -> Result<(), Failure> {
    let tables = inputs.iter().map(|input| read(input, out)).try_collect()?;
    let (rows, doubts) = problems::identify(tables);
    let total = rows.len();
    let rows = merge(rows);
    let folders = inputs.iter().map(|input| folder_of(input)).chain([Path::new(".")]);
    let labels = Labels::new(&rows, folder_of(out), &folders.unique().collect_vec());
    let page = page(&rows, &labels, total - rows.len(), &doubts)?;
    Destination::prepare(out, inputs)?.write(&page)
}

/// The rows of `input`, with the addresses of their kept files as seen from the page `out`.
fn read(input: &Path, out: &Path) -> Result<Vec<Row>, Failure> {
    let mut rows = results::read(input)?;
    for kept in rows.iter_mut().flat_map(|row| [&mut row.proof, &mut row.certificate]) {
        *kept = html::link(folder_of(out), folder_of(input), kept).unwrap_or_default();
    }
    Ok(rows)
}

/// Keeps the last run of a tool on a question, and any earlier one that it contradicts.
fn merge(rows: Vec<Row>) -> Vec<Row> {
    let mut runs: HashMap<_, Vec<Row>> = HashMap::new();
    for row in rows.into_iter().rev() {
        let key = (row.file.clone(), row.problem.clone(), row.property, row.tool.clone());
        let later = runs.entry(key).or_default();
        let other = |later: &Row| later.answer.is_answer() && later.answer != row.answer;
        if later.is_empty() || row.answer.is_answer() && later.iter().all(other) {
            later.push(row);
        }
    }
    let order = |row: &Row| {
        (row.file.clone(), row.problem.clone(), row.property as usize, row.tool.clone())
    };
    runs.into_values().flatten().sorted_by_cached_key(order).collect()
}

fn page(
    rows: &[Row],
    labels: &Labels,
    repeated: usize,
    doubts: &[String],
) -> Result<String, Failure> {
    let standings = results::standings(rows);
    let entries = rows.iter().zip(standings).map(|(row, standing)| Entry {
        row,
        standing,
        label: labels.of(row),
    });
    let entries = entries.collect_vec();
    let tools = rows.iter().map(|row| row.tool.as_str()).unique().sorted().collect_vec();

    let mut body = format!("<p>{}</p>\n", Text(&overview::text(rows, &tools, repeated)));
    body += &table::conflicts(&entries);
    body += &table::doubts(doubts);
    for &property in Property::ALL {
        let category = entries.iter().filter(|entry| entry.row.property == property).collect_vec();
        if !category.is_empty() {
            let (scores, plot) =
                (score::table(&category, &tools), cactus::plot(&category, &tools)?);
            body += &format!("<h2>{property}</h2>\n<section>\n{scores}{plot}</section>\n");
            let (grid, methods) = (grid::table(&category), methods::table(&category));
            body += &format!("<section>\n{grid}{methods}</section>\n");
        }
    }
    body += &format!("<p class=\"note\">{}</p>\n", score::RULES);
    body += &table::runs(&entries);
    Ok(format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        body = body,
        script = include_str!("page.js"),
    ))
}
