//! The problem that a command works on, and what becomes of the warnings about it.

use std::path::Path;

use clap::Args;
use koblenz::Problem;

use super::console::{self, Failure};
use super::inspect::{name_of, read_problem};

#[derive(Args, Clone, Copy)]
pub(super) struct Reading {
    /// Make each warning about the problem an ERROR
    #[arg(long)]
    strict: bool,
    /// Print no warnings
    #[arg(long)]
    no_warnings: bool,
}

impl Reading {
    /// Reads a problem. Its warnings follow the output of the command.
    pub(super) fn read(self, path: &Path) -> Result<Problem, Failure> {
        let (problem, name) = (read_problem(path)?, name_of(path));
        let warnings = problem.warnings().iter().map(|warning| warning.render(&name));
        let lines: String = warnings.map(|line| format!("{}\n", line.trim_end())).collect();
        if self.strict && !lines.is_empty() {
            return Err(Failure::new(format!("--strict allows no warnings\n{lines}")));
        } else if !self.no_warnings {
            console::warn_at_the_end(lines);
        }
        Ok(problem)
    }
}
