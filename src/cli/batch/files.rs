//! Finds the problem files of a batch, and tells when one has changed.

use std::io::Read;
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;
use walkdir::{DirEntry, WalkDir};

use crate::cli::console::{Failure, shown};
use crate::cli::destination::folder_of;
use crate::cli::results::open_regular;

/// In a folder, files with these endings are problems whatever they hold.
const ENDINGS: [&str; 5] = ["ari", "trs", "cops", "srs", "rules"];

pub(super) struct Found {
    /// Each file once, sorted by name, so that every shard sees the same list.
    pub(super) problems: Vec<PathBuf>,
    /// What lay in the folders and does not look like a problem.
    pub(super) skipped: Vec<PathBuf>,
}

pub(super) fn find(paths: &[PathBuf], results: &Path) -> Result<Found, Failure> {
    let (mut problems, mut skipped) = (Vec::new(), Vec::new());
    let own = [location(results), location(&proof_folder(results))];
    for root in paths {
        if root == "-" {
            return Err(Failure::new("a batch runs files and folders, not stdin"));
        }
        if !root.metadata().map_err(Failure::io("read", root))?.is_dir() {
            if location(root) == own[0] {
                return Err(Failure::at(root, "this file is an input, so it is not overwritten"));
            }
            problems.push(tidy(root));
            continue;
        }
        let wanted = |entry: &DirEntry| {
            let hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            entry.depth() == 0 || !hidden && !own.contains(&location(entry.path()))
        };
        for entry in WalkDir::new(root).follow_links(true).into_iter().filter_entry(wanted) {
            let path = match entry {
                Ok(entry) if entry.file_type().is_dir() => continue,
                Ok(entry) => entry.into_path(),
                Err(error) => match error.path() {
                    // A link in a circle or to nowhere is treated like any other file.
                    Some(path) if error.loop_ancestor().is_some() || !path.is_dir() => path.into(),
                    _ => return Err(Failure::at(root, format!("cannot search it: {error}"))),
                },
            };
            if is_problem(&path) { &mut problems } else { &mut skipped }.push(tidy(&path));
        }
    }
    if problems.is_empty() {
        let searched = paths.iter().map(|path| shown(path)).join(", ");
        return Err(Failure::new(format!("there are no problem files in {searched}")));
    }
    let once = |paths: Vec<PathBuf>| paths.into_iter().sorted().unique_by(|path| location(path));
    Ok(Found { problems: once(problems).collect(), skipped: once(skipped).collect() })
}

/// Whether the name or the first character suggests a problem, even a malformed one.
fn is_problem(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    if ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)) {
        return true;
    }
    let mut head = Vec::new();
    if open_regular(path).and_then(|file| file.take(1 << 12).read_to_end(&mut head)).is_err() {
        return path.is_file();
    }
    // What is left out covers blanks, byte order marks and the zeros of UTF-16.
    head.retain(u8::is_ascii_graphic);
    head.starts_with(b";") || head.starts_with(b"(") && !head.starts_with(b"(koblenz-certificate")
}

/// Without `./` and doubled slashes.
fn tidy(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

/// The same for all spellings of a path. A link to a file counts as a file of its own.
pub(super) fn location(path: &Path) -> PathBuf {
    match (folder_of(path).canonicalize(), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path.to_owned(),
    }
}

/// Where the proofs of a batch are kept: `results.proofs` for `results.csv`.
pub(super) fn proof_folder(results: &Path) -> PathBuf {
    match results.extension().is_some_and(|ending| ending == "csv") {
        true => results.with_extension("proofs"),
        false => results.with_added_extension("proofs"),
    }
}
