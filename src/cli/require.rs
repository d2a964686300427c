//! `--require`, which turns an answer into an exit status that a build can test.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use koblenz::Answer;

/// The exit status of a run that worked, but did not get what was wanted.
pub(super) const UNMET_STATUS: i32 = 1;

#[derive(Args, Clone, Copy)]
pub(super) struct Require {
    /// Exit with status 1 for any other answer, MAYBE included
    #[arg(long = "require", value_name = "ANSWER", ignore_case = true, value_parser = answer())]
    pub(super) required: Option<Answer>,
}

impl Require {
    /// The exit status that goes with `answer`.
    pub(super) fn status(self, answer: Answer) -> i32 {
        if self.required.is_none_or(|wanted| wanted == answer) { 0 } else { UNMET_STATUS }
    }
}

fn answer() -> impl TypedValueParser<Value = Answer> {
    PossibleValuesParser::new(["YES", "NO"])
        .map(|word| if word.eq_ignore_ascii_case("YES") { Answer::Yes } else { Answer::No })
}
