//! The checker's refusals.

/// Why a certificate proves nothing about a problem.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Rejection {
    cause: Cause,
    message: Box<str>,
}

/// The kind of a [`Rejection`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The text is no certificate, or uses symbols that the problem lacks.
    Malformed,
    /// The claimed property cannot be asked of this problem.
    WrongQuestion,
    /// A step does not meet the conditions of its theorem.
    InvalidStep,
    /// The check would take more work than a certificate of this size may ask for.
    TooMuchWork,
    /// The result was no longer wanted.
    Interrupted,
}

impl Rejection {
    /// The kind of this refusal. Its text names the line or the step.
    pub fn cause(&self) -> Cause {
        self.cause
    }
}

impl Cause {
    pub(super) fn said(self, message: impl ToString) -> Rejection {
        Rejection { cause: self, message: message.to_string().into() }
    }
}
