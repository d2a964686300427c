//! The known answers of `--expect`.
//!
//! The table has a column `file`, and either a column for each property, or a column `answer`
//! and perhaps one `property`. It may name a file by more or less of its path than the batch does.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use koblenz::Property;

use super::files;
use crate::cli::console::{Failure, shown};
use crate::cli::results::{Match, Name, Reply, Sheet, matches};

const FILE_COLUMNS: [&str; 4] = ["file", "problem", "benchmark", "name"];
const ANSWER_COLUMNS: [&str; 3] = ["answer", "expected", "result"];

/// No property stands for the one that is asked by default.
type Answers = HashMap<Option<Property>, Reply>;

#[derive(Default)]
pub(super) struct Expectations(HashMap<PathBuf, Answers>);

impl Expectations {
    /// What the table at `path`, if any, says about each of `problems`.
    pub(super) fn read(path: Option<&Path>, problems: &[PathBuf]) -> Result<Self, Failure> {
        let Some(path) = path else { return Ok(Self::default()) };
        let entries = entries(path)?;
        let places =
            problems.iter().map(|it| Name::new(&shown(&files::location(it)))).collect_vec();
        let mut known = HashMap::new();
        for (problem, found) in problems.iter().zip(matches(entries.keys(), &places)) {
            let Some(Match { names, .. }) = found else { continue };
            match names.iter().map(|&name| &entries[name]).all_equal_value() {
                Ok(answers) => known.insert(problem.clone(), answers.clone()),
                Err(_) => {
                    let names = names.iter().sorted().join(" and ");
                    let cause = format!("{names} could each be {}", shown(problem));
                    return Err(Failure::at(path, cause));
                }
            };
        }
        if known.is_empty() {
            return Err(Failure::at(path, "it names none of the problems of this batch"));
        }
        Ok(Self(known))
    }

    pub(super) fn of(&self, path: &Path, property: Property, default: Property) -> Option<Reply> {
        let answers = self.0.get(path)?;
        answers.get(&Some(property)).or(answers.get(&None).filter(|_| property == default)).copied()
    }
}

fn entries(path: &Path) -> Result<HashMap<Name, Answers>, Failure> {
    let properties = || Property::ALL.iter().map(|property| property.name());
    let wanted = "a column `file`, and either `answer` or properties such as `CR`";
    let sheet = Sheet::read(path, wanted, |names| {
        let has = |column: &str| names.iter().any(|name| name.eq_ignore_ascii_case(column));
        FILE_COLUMNS.into_iter().any(has) && properties().chain(ANSWER_COLUMNS).any(has)
    })?;
    let first = |columns: &[&'static str]| columns.iter().copied().find(|name| sheet.has(name));
    let (file, answer) = (first(&FILE_COLUMNS).unwrap_or_default(), first(&ANSWER_COLUMNS));

    let mut entries: HashMap<_, Answers> = HashMap::new();
    for line in sheet.lines() {
        let mut cells = properties().map(|name| (name, Property::from_name(name))).collect_vec();
        if let Some(column) = answer {
            let named = !line.cell("property").is_empty();
            cells.push((column, named.then(|| line.property("property")).transpose()?));
        }
        let name = Name::new(line.text(file).trim());
        let nameless = name.file_name().is_empty();
        let answers = entries.entry(name).or_default();
        for (column, property) in cells {
            let Some(answer) = line.known_answer(column)? else { continue };
            if nameless {
                return Err(line.fault(file, "the name of a problem"));
            }
            if let Some(earlier) = answers.insert(property, answer).filter(|&old| old != answer) {
                return Err(line.fault(column, &format!("{earlier}, as in an earlier line")));
            }
        }
    }
    Ok(entries)
}
