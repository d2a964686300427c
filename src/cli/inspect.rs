//! Reads problems, and the two commands that do little more: `info` and `convert`.

use std::fs::File;
use std::io;
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};
use std::time::Instant;

use koblenz::{Format, Problem};

use super::Ending;
use super::console::{self, Failure, counted, shown};
use super::source::Reading;

/// Opens a file for reading, or stdin for `-`.
pub(super) fn open(path: &Path) -> Result<File, Failure> {
    let file = match path == "-" {
        true => io::stdin().as_fd().try_clone_to_owned().map(File::from),
        false => File::open(path),
    };
    let file = file.map_err(Failure::io("read", path))?;
    if file.metadata().is_ok_and(|metadata| metadata.is_dir()) {
        return Err(Failure::at(
            path,
            "this is a directory; `koblenz batch` runs folders of problems",
        ));
    }
    Ok(file)
}

/// What messages call a file.
pub(super) fn name_of(path: &Path) -> String {
    if path == "-" { "<stdin>".into() } else { shown(path) }
}

pub(super) fn read_problem(path: &Path) -> Result<Problem, Failure> {
    let (start, name) = (Instant::now(), name_of(path));
    let problem = Problem::read(open(path)?).map_err(|error| Failure(error.render(&name)))?;
    let seconds = start.elapsed().as_secs_f64();
    log::info!("read the problem in {seconds:.6} s: {}", counted(problem.rule_count(), "rule"));
    Ok(problem)
}

/// A bad file among several makes the first line ERROR, but the others are still described.
pub(super) fn info(files: &[PathBuf]) -> Ending {
    let (mut lines, mut failures) = (String::new(), Vec::new());
    for file in files {
        match read_problem(file) {
            Ok(problem) => lines += &format!("{}: {}\n", shown(file), problem.summary()),
            Err(failure) => failures.push(failure.0),
        }
    }
    if failures.is_empty() {
        console::finish(0, &[&lines]);
    }
    console::fail(&Failure(failures.join("\n")), &lines)
}

pub(super) fn convert(file: &Path, to: Format, reading: Reading) -> Ending {
    let problem = reading.read(file)?;
    let text = problem.convert(to).map_err(|error| Failure::at(file, error))?;
    console::finish(0, &[&text])
}
