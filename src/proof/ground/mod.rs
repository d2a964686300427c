//! The answers of the ground decider: an account for people, and evidence for the checker.
//!
//! The two are kept apart, as the evidence is as large as the system and is seldom asked for.

mod evidence;
mod sketch;
mod survey;

pub(crate) use evidence::*;
pub(crate) use sketch::{Arrow, Chain, End, Sketch};
pub(crate) use survey::Survey;

use super::text::{Codec, Malformed, Reader, Tagged, Writer};
use super::{Argument, Verdict};
use crate::goal::Plain;

#[derive(Clone, Debug)]
pub(crate) enum Account {
    Holds(Survey),
    Fails(Sketch),
}

/// Invariant: one of the two is there. A certificate holds only the evidence.
#[derive(Clone, Debug)]
pub(crate) struct GroundProof {
    pub(crate) account: Option<Account>,
    pub(crate) evidence: Option<Evidence>,
}

impl Argument for GroundProof {
    type Goal<'a> = Plain<'a>;

    fn verdict(&self) -> Verdict {
        match (&self.account, &self.evidence) {
            (Some(Account::Fails(_)), _) | (_, Some(Evidence::Refutation(_))) => Verdict::No,
            _ => Verdict::Yes,
        }
    }
}

impl Codec for GroundProof {
    fn write(&self, out: &mut Writer) {
        self.evidence.write_rest(out);
    }

    fn read(input: &mut Reader) -> Result<Self, Malformed> {
        Ok(Self { account: None, evidence: Some(Evidence::read(input)?) })
    }
}

impl Tagged for GroundProof {
    fn has_tag(tag: &str) -> bool {
        Evidence::has_tag(tag)
    }
}
