//! Why a call has no result.

use std::fmt::Display;

use koblenz::advice::Setback;
use koblenz::{Problem, ReadError};
use serde_json::{Value, json};

/// What the command would print as `ERROR` or `MAYBE`, as a JSON object.
pub struct Refusal(Value);

/// Reads the problem, and gives what `answer` makes of it as JSON text.
pub fn reply(rules: &str, answer: impl FnOnce(&Problem) -> Result<Value, Refusal>) -> String {
    let result = Problem::parse(rules).map_err(Refusal::from).and_then(|problem| answer(&problem));
    result.unwrap_or_else(|Refusal(object)| object).to_string()
}

impl Refusal {
    pub fn error(message: impl Display) -> Self {
        Self(json!({"refusal": "ERROR", "message": message.to_string()}))
    }
}

impl From<ReadError> for Refusal {
    fn from(error: ReadError) -> Self {
        let mut refusal = Self::error(&error);
        if let Some((line, column)) = error.place() {
            refusal.0["place"] = json!({"line": line, "column": column});
        }
        refusal
    }
}

impl From<Setback> for Refusal {
    fn from(setback: Setback) -> Self {
        match setback {
            Setback::GaveUp(message) => Self(json!({"refusal": "MAYBE", "message": message})),
            other => Self::error(other),
        }
    }
}
