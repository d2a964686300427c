//! A doubt about the reading of a file, with its place.

use std::fmt;

/// A reading that follows the format, but may not be what the user meant.
///
/// ```
/// let problem = koblenz::Problem::parse("(VAR x) (RULES x*2 -> a)")?;
/// let warning = &problem.warnings()[0];
/// assert_eq!((warning.line(), warning.column(), warning.length()), (1, 16, 3));
/// # Ok::<(), koblenz::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) length: usize,
    pub(crate) message: String,
}

impl Warning {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// How many characters of the line the warning is about.
    pub fn length(&self) -> usize {
        self.length
    }

    /// How the text was read, and the likely cause, on one line.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "line {}, column {}: {}", self.line, self.column, self.message)
    }
}
