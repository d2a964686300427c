//! An answer as JSON.

use serde_json::json;

use super::written::warnings;
use crate::goal::{Problem, Property};
use crate::strategy::Outcome;

impl Outcome {
    /// The `format` of [`Outcome::json`]. The object may gain keys without a new version.
    pub const JSON_FORMAT: &str = "koblenz-answer-1";

    /// One JSON object, on one line, about this answer to whether `problem` has `property`.
    pub fn json(&self, problem: &Problem, property: Property) -> String {
        let object = json!({
            "format": Self::JSON_FORMAT,
            "answer": self.answer().to_string(),
            "property": property.name(),
            "method": self.method(),
            "explanation": self.explanation(),
            "warnings": warnings(problem),
        });
        object.to_string()
    }
}
