//! Finds a problem among the names in a table from elsewhere.
//!
//! Such a table may give more or less of a path than the batch does, may leave out the extension,
//! and may have been written on Windows. The names that agree with the longest end of the path win.

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;

/// The folders and the file name of a path.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::cli) struct Name(Vec<String>);

impl Name {
    pub(in crate::cli) fn new(path: &str) -> Self {
        let parts = path.split(['/', '\\']).filter(|part| !matches!(*part, "" | "."));
        Self(parts.map(Into::into).collect())
    }

    /// Empty if the path is.
    pub(in crate::cli) fn file_name(&self) -> &str {
        self.0.last().map_or("", String::as_str)
    }

    pub(in crate::cli) fn ends_with(&self, other: &Self) -> bool {
        self.0.ends_with(&other.0)
    }

    /// The file name, then that with its folder, and so on up to the whole path.
    pub(in crate::cli) fn endings(&self) -> impl Iterator<Item = String> {
        (0..self.0.len()).rev().map(|start| self.0[start..].join("/"))
    }

    fn without_extension(&self) -> Self {
        let mut parts = self.0.clone();
        if let Some(last) = parts.last_mut() {
            *last = Path::new(last).with_extension("").to_string_lossy().into_owned();
        }
        Self(parts)
    }

    fn closeness(&self, path: &Self) -> Closeness {
        let pairs = self.0.iter().rev().zip(path.0.iter().rev());
        let shared = pairs.take_while(|(one, other)| one == other).count();
        Closeness { shared, is_whole: shared == self.0.len() }
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.0.join("/"))
    }
}

/// How many parts agree from the end, and whether those are all of the table's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::cli) struct Closeness {
    shared: usize,
    is_whole: bool,
}

/// The names that fit one problem best. If there are several, the table is ambiguous.
pub(in crate::cli) struct Match<'a> {
    pub(in crate::cli) names: Vec<&'a Name>,
    pub(in crate::cli) closeness: Closeness,
}

/// For each of `problems`, its match among `names`, if any. A name in another folder counts only
/// if no other problem has that file name.
pub(in crate::cli) fn matches<'a>(
    names: impl IntoIterator<Item = &'a Name>,
    problems: &[Name],
) -> Vec<Option<Match<'a>>> {
    let by_file_name: HashMap<_, _> = names.into_iter().into_group_map_by(|name| name.file_name());
    let namesakes = problems.iter().counts_by(Name::file_name);
    let best = |problem: &Name| {
        let is_unique = namesakes[problem.file_name()] == 1;
        let closest = |path: &Name| {
            let named = by_file_name.get(path.file_name())?.iter().copied();
            let fitting =
                named.filter(|name| is_unique || path.ends_with(name) || name.ends_with(path));
            let names = fitting.max_set_by_key(|name| name.closeness(path));
            Some(Match { closeness: names.first()?.closeness(path), names })
        };
        closest(problem).or_else(|| closest(&problem.without_extension()))
    };
    problems.iter().map(best).collect()
}
