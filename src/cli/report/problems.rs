//! Finds the rows that are about the same problem, and gives them the same `file` and `problem`.
//!
//! Two batches mean the same problem if the digests agree, and one path ends with the other.
//! A table from elsewhere has no digests, so its names are matched as `--expect` matches them:
//! against the problems of the batches, and of the tools that were matched before.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;

use crate::cli::results::{self, Name, Row};

/// A problem, as the first row about it describes it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Known {
    file: String,
    digest: String,
    class: String,
}

impl Known {
    fn of(row: &Row) -> Self {
        Self { file: row.file.clone(), digest: row.problem.clone(), class: row.class.clone() }
    }
}

/// The rows of all `tables` in their order, and a sentence on each name that could not be placed.
pub(super) fn identify(mut tables: Vec<Vec<Row>>) -> (Vec<Row>, Vec<String>) {
    respell_batches(&mut tables);
    let mut rows = tables.concat();
    let is_outside = |row: &Row| row.problem.is_empty() && row.settings.is_empty();
    let (outside, inside): (Vec<_>, Vec<_>) = rows.iter_mut().partition(|row| is_outside(row));
    let mut known = distinct(inside.iter().map(|row| Known::of(row)));

    // A name without an extension fits a path with one, but not the other way round.
    let omits_extensions =
        |rows: &[&mut Row]| rows.iter().any(|row| !Name::new(&row.file).file_name().contains('.'));
    let by_tool = outside.into_iter().into_group_map_by(|row| row.tool.clone());
    let by_tool = by_tool
        .into_iter()
        .sorted_by_cached_key(|(tool, rows)| (omits_extensions(rows), tool.clone()));
    let mut doubts = Vec::new();
    for (tool, mut rows) in by_tool {
        let names = rows.iter().map(|row| Name::new(&row.file)).unique().collect_vec();
        let (placed, ambiguous) = place(&names, &known);
        for row in &mut rows {
            let Some(problem) = placed.get(&Name::new(&row.file)) else { continue };
            row.file.clone_from(&problem.file);
            row.problem.clone_from(&problem.digest);
            if row.class.is_empty() {
                row.class.clone_from(&problem.class);
            }
        }
        doubts.extend(ambiguous.into_iter().map(|(name, files)| {
            let files = files.join(" or ");
            format!("It is not clear whether {name} of {tool} is {files}, so it is not compared.")
        }));
        known = distinct(known.into_iter().chain(rows.iter().map(|row| Known::of(row))));
    }
    (rows, doubts)
}

fn distinct(problems: impl Iterator<Item = Known>) -> Vec<Known> {
    problems.unique_by(|problem| (problem.file.clone(), problem.digest.clone())).collect()
}

/// Spells each path as an earlier batch did. Within one batch, two paths are two problems.
fn respell_batches(tables: &mut [Vec<Row>]) {
    let mut earlier: HashMap<String, Vec<String>> = HashMap::new();
    for table in tables {
        let own = table.iter().map(|row| (row.problem.clone(), row.file.clone())).unique();
        let own = own.into_group_map();
        for row in table.iter_mut().filter(|row| !row.problem.is_empty()) {
            let name = Name::new(&row.file);
            let spellings = earlier.get(&row.problem).map_or(&[][..], Vec::as_slice);
            let is_same = |file: &&String| {
                let other = Name::new(file);
                !own[&row.problem].contains(file)
                    && (other.ends_with(&name) || name.ends_with(&other))
            };
            if !spellings.contains(&row.file)
                && let Ok(file) = spellings.iter().filter(is_same).exactly_one()
            {
                row.file.clone_from(file);
            }
        }
        for row in table.iter().unique_by(|row| (&row.problem, &row.file)) {
            let spellings = earlier.entry(row.problem.clone()).or_default();
            if !spellings.contains(&row.file) {
                spellings.push(row.file.clone());
            }
        }
    }
}

/// The problem of each name that has exactly one, and the candidates of each ambiguous name.
fn place<'a>(
    names: &'a [Name],
    known: &[Known],
) -> (HashMap<&'a Name, Known>, BTreeMap<&'a Name, Vec<String>>) {
    let paths = known.iter().map(|problem| Name::new(&problem.file)).collect_vec();
    let mut claims: HashMap<&Name, Vec<_>> = HashMap::new();
    for (problem, found) in known.iter().zip(results::matches(names, &paths)) {
        let Some(found) = found else { continue };
        for &name in &found.names {
            let is_equal = *name == Name::new(&problem.file);
            let is_contested = found.names.len() > 1;
            claims.entry(name).or_default().push((
                (found.closeness, is_equal),
                problem,
                is_contested,
            ));
        }
    }
    let (mut placed, mut ambiguous) = (HashMap::new(), BTreeMap::new());
    for (name, claims) in claims {
        match &claims.into_iter().max_set_by_key(|&(fit, ..)| fit)[..] {
            &[(_, problem, false)] => _ = placed.insert(name, problem.clone()),
            best => _ = ambiguous.insert(name, best.iter().map(|it| it.1.file.clone()).collect()),
        }
    }
    (placed, ambiguous)
}
