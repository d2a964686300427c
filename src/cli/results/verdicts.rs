//! Finds the conflicts among rows, and who is to blame.
//!
//! An answer is wrong if it differs from the expected one, if a certified one contradicts it, or
//! if its certificate was rejected. Where answers contradict each other and nothing settles it,
//! all are in dispute. A YES contradicts a NO on the same property, and on one that it implies.

use itertools::Itertools;
use koblenz::Property::{self, Cr, Gcr, Nfp, Unc, Unr, Wcr};

use super::{CERTIFIED, REJECTED, Reply, Row};

/// In each list, a property implies all later ones.
const IMPLICATIONS: [&[Property]; 3] = [&[Cr, Nfp, Unc, Unr], &[Cr, Gcr], &[Cr, Wcr]];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::cli) enum Standing {
    /// Nothing speaks against the row.
    Clear,
    /// With the words that say why.
    Disputed(String),
    Wrong(String),
}

impl Standing {
    pub(in crate::cli) fn objection(&self) -> Option<&str> {
        match self {
            Self::Clear => None,
            Self::Disputed(why) | Self::Wrong(why) => Some(why),
        }
    }
}

impl Row {
    /// Rows with the same question should have the same answer, wherever the file was.
    pub(in crate::cli) fn question(&self) -> (&str, Property) {
        (self.subject(), self.property)
    }

    fn subject(&self) -> &str {
        if self.problem.is_empty() { &self.file } else { &self.problem }
    }

    fn contradicts(&self, other: &Row) -> bool {
        match (self.answer, other.answer) {
            (Reply::Yes, Reply::No) => implies(self.property, other.property),
            (Reply::No, Reply::Yes) => implies(other.property, self.property),
            _ => false,
        }
    }

    /// The answer, with its property if `other` is about another one.
    fn claim_against(&self, other: &Row) -> String {
        match self.property == other.property {
            true => self.answer.to_string(),
            false => format!("{} {}", self.property, self.answer),
        }
    }
}

fn implies(stronger: Property, weaker: Property) -> bool {
    let leads_there = |chain: &&[Property]| {
        chain.iter().skip_while(|&&property| property != stronger).contains(&weaker)
    };
    stronger == weaker || IMPLICATIONS.iter().any(leads_there)
}

/// The standing of each row, in order.
pub(in crate::cli) fn standings(rows: &[Row]) -> Vec<Standing> {
    let peers = rows.iter().into_group_map_by(|row| row.subject());
    rows.iter().map(|row| standing(row, &peers[row.subject()])).collect()
}

fn expected(row: &Row, peers: &[&Row]) -> Option<Reply> {
    let alike = peers.iter().filter(|peer| peer.file == row.file && peer.property == row.property);
    row.expected.or_else(|| alike.filter_map(|peer| peer.expected).next())
}

fn standing(row: &Row, peers: &[&Row]) -> Standing {
    if !row.answer.is_answer() {
        return Standing::Clear;
    }
    match expected(row, peers) {
        Some(expected) if expected != row.answer => {
            return Standing::Wrong(format!("{expected} is expected"));
        }
        _ if row.check == REJECTED => {
            return Standing::Wrong("its certificate was rejected".into());
        }
        Some(_) => return Standing::Clear,
        None => {}
    }
    let mut opponents = peers.iter().filter(|peer| peer.contradicts(row));
    if let Some(peer) = opponents.clone().find(|peer| peer.check == CERTIFIED) {
        return Standing::Wrong(format!(
            "{} has a certified {}",
            peer.tool,
            peer.claim_against(row)
        ));
    }
    let is_credible = |peer: &&&Row| {
        peer.check != REJECTED && expected(peer, peers).is_none_or(|known| known == peer.answer)
    };
    match opponents.find(is_credible).filter(|_| row.check != CERTIFIED) {
        Some(peer) => Standing::Disputed(format!("{} says {}", peer.tool, peer.claim_against(row))),
        None => Standing::Clear,
    }
}
