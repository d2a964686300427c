//! What a batch must know of a problem before any tool runs: its class and its default property.
//!
//! A process of its own reads the problem, since that may take any time and memory. Koblenz's
//! rows record both facts, so a batch that goes on asks only about new and changed problems.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use koblenz::Property;

use super::tool::Tool;
use crate::cli::console::{self, Failure};
use crate::cli::inspect;
use crate::cli::results::{OWN_TOOL, Row};

/// With this first argument and a file, the program prints the file's [`Facts`].
pub(super) const FLAG: &str = "--survey-for-batch";

pub(super) struct Problem {
    pub(super) path: PathBuf,
    /// Of the contents, or why they cannot be read.
    pub(super) digest: Result<String, String>,
    pub(super) facts: Facts,
}

#[derive(Clone)]
pub(super) struct Facts {
    /// Empty for a malformed file.
    pub(super) class: String,
    pub(super) default_property: Property,
}

/// Returns at once, unless a batch started this process for a survey.
pub(super) fn survey_if_asked() -> Result<(), Failure> {
    let mut words = std::env::args_os().skip(1);
    let Some(file) = words.next().filter(|word| word == FLAG).and(words.next()) else {
        return Ok(());
    };
    let problem = inspect::read_problem(Path::new(&file))?;
    console::finish(0, &[&format!("{} {}", problem.default_property(), problem.class())])
}

impl Facts {
    /// Reads what a survey printed. Anything else stands for a malformed file.
    pub(super) fn parse(output: &str) -> Self {
        let (property, class) = output.split_once(' ').unwrap_or_default();
        match Property::from_name(property) {
            Some(default_property) => Self { class: class.into(), default_property },
            None => Self { class: String::new(), default_property: Property::Cr },
        }
    }

    /// The cell `settings` of a row. Koblenz's own ends with the default property, which has no column.
    pub(super) fn settings_for(&self, tool: &Tool) -> String {
        match tool.foreign {
            None => format!("{}-{}", tool.settings, self.default_property),
            Some(_) => tool.settings.clone(),
        }
    }

    /// What the rows that `koblenz` wrote with today's settings record, by the problem's digest.
    pub(super) fn recorded(rows: &[Row], koblenz: &Tool) -> HashMap<String, Self> {
        let entry = |row: &Row| {
            let name = row.settings.strip_prefix(&koblenz.settings)?.strip_prefix('-')?;
            let default_property = Property::from_name(name)?;
            Some((row.problem.clone(), Self { class: row.class.clone(), default_property }))
        };
        rows.iter().filter(|row| row.tool == OWN_TOOL).filter_map(entry).collect()
    }
}
