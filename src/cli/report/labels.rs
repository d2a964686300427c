//! How the page shows a problem: by the shortest end of its path that is its own, and as a link.

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

use super::html::{self, Text};
use crate::cli::results::{self, Name, Row};

/// The HTML for each problem, by its file and digest.
pub(super) struct Labels(HashMap<(String, String), String>);

impl Labels {
    /// For a page in the folder `page`. A row does not say where its batch was run, so its file
    /// is looked for in each of `folders`.
    pub(super) fn new(rows: &[Row], page: &Path, folders: &[&Path]) -> Self {
        let files = rows.iter().map(|row| &row.file).unique();
        let sharers = files.flat_map(|file| Name::new(file).endings().collect_vec()).counts();
        let label = |row: &Row| {
            let short = Name::new(&row.file).endings().find(|ending| sharers[ending] == 1);
            let (short, whole) = (Text(short.as_ref().unwrap_or(&row.file)), Text(&row.file));
            let folder = folders.iter().find(|folder| holds(folder, row));
            match folder.and_then(|folder| html::link(page, folder, &row.file)) {
                Some(address) => {
                    format!("<a href=\"{}\" title=\"{whole}\">{short}</a>", Text(&address))
                }
                None => format!("<span title=\"{whole}\">{short}</span>"),
            }
        };
        Self(rows.iter().unique_by(|row| key(row)).map(|row| (key(row), label(row))).collect())
    }

    /// The row must be one of those that the labels were made for.
    pub(super) fn of(&self, row: &Row) -> &str {
        &self.0[&key(row)]
    }
}

fn key(row: &Row) -> (String, String) {
    (row.file.clone(), row.problem.clone())
}

/// Whether the row's file is in `folder`, and has not changed as far as the row can tell.
fn holds(folder: &Path, row: &Row) -> bool {
    let path = folder.join(&row.file);
    match row.problem.is_empty() {
        true => path.is_file(),
        false => results::file_digest(&path).is_ok_and(|digest| digest == row.problem),
    }
}
