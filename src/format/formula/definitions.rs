//! What the relations, predicates and properties mean. The last two are defined in the language itself.

use pest::iterators::Pair;

use super::syntax::{Rule, fault, parse};
use super::{Reader, Scope, for_all};
use crate::format::error::{Fault, clip};
use crate::goal::Property;
use crate::goal::formula::{Formula, NamedProperty, Place, Placement, TermRelation, Times};

/// Predicates of the term `s`. Without a term, each but `NF` says that it holds of all.
const OF_A_TERM: [(&str, &str); 8] = [
    ("NF", "~exists t (s -> t)"),
    ("WN", "exists t (s ->! t)"),
    ("SN", "FIN(->*, s) & ~exists t (s ->* t & t ->+ t)"),
    ("CR", "forall t,u (s ->* t & s ->* u => t join u)"),
    ("WCR", "forall t,u (s -> t & s -> u => t join u)"),
    ("SCR", "forall t,u (s -> t & s -> u => exists v (t ->= v & u ->* v))"),
    ("NFP", "forall t,u (s ->* t & s ->! u => t ->* u)"),
    ("UNR", "forall t,u (s ->! t & s ->! u => t = u)"),
];

const OF_A_SYSTEM: [(&str, &str); 1] = [("UNC", "forall s,t (s <->* t & NF(s) & NF(t) => s = t)")];

const OF_TWO_SYSTEMS: [(&str, &str); 3] = [
    ("COM", "forall s,t,u ([0] s ->* t & [1] s ->* u => exists v ([1] t ->* v & [0] u ->* v))"),
    ("CE", "forall s,t ([0] s <->* t <=> [1] s <->* t)"),
    ("NE", "forall s,t ([0] s ->! t <=> [1] s ->! t)"),
];

/// These are the same for ground terms and for terms with variables, so they have no form with `G`.
const ALWAYS_GROUND: [&str; 3] = ["NF", "WN", "SN"];

/// The properties that a decider knows.
const DECIDED: [Property; 6] =
    [Property::Cr, Property::Nfp, Property::Unc, Property::Unr, Property::Gcr, Property::Com];

/// The relation of a token that the grammar accepts, and whether the token is its inverse.
pub(super) fn relation(token: &str) -> (TermRelation, bool) {
    let relation = match token {
        "-||->" | "<-||-" => TermRelation::Parallel,
        "->!" | "<-!" => TermRelation::Normalises,
        "<->" => TermRelation::EitherWay,
        "<->*" => TermRelation::Convertible,
        "join" => TermRelation::Joinable,
        "meet" => TermRelation::Meetable,
        "=" => TermRelation::Equal,
        _ => TermRelation::Steps(placement(token)),
    };
    (relation, token.contains("<-") && !token.contains("->"))
}

fn placement(arrow: &str) -> Placement {
    let marks = [('=', Times::AtMostOnce), ('+', Times::AtLeastOnce), ('*', Times::Any)];
    let times = marks.into_iter().find(|&(mark, _)| arrow.contains(mark));
    let places = [("be", Place::BelowRoot), ("e", Place::Root)];
    let place = places.into_iter().find(|&(mark, _)| arrow.contains(mark));
    Placement {
        times: times.map_or(Times::Once, |(_, times)| times),
        place: place.map_or(Place::Anywhere, |(_, place)| place),
    }
}

fn find(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|&&(known, _)| known == name).map(|&(_, definition)| definition)
}

impl Reader<'_> {
    /// A predicate or a property, with its arguments.
    pub(super) fn named(&mut self, pair: Pair<Rule>, scope: &Scope) -> Result<Formula, Fault> {
        let text = pair.as_str().trim_end().to_owned();
        let parts: Vec<_> = pair.clone().into_inner().collect();
        let written = parts[0].as_str();
        let ground = written.strip_prefix('G').filter(|name| !ALWAYS_GROUND.contains(name));
        let name = ground.unwrap_or(written);
        let mut inner = Scope { variables: Vec::new(), ..scope.clone() };
        let mut systems = [scope.systems; 2];

        let definition = match &parts[1..] {
            [term] if let Some(definition) = find(&OF_A_TERM, written) => {
                inner.variables.push(("s".into(), self.operand(term.clone(), scope)?));
                let definition = Box::new(self.formula(parse(definition)?, &inner)?);
                return Ok(Formula::Predicate { text, definition });
            }
            [] if let Some(definition) = find(&OF_A_TERM[1..], name) => {
                let s = self.bind("s", &mut inner);
                for_all(vec![s], self.formula(parse(definition)?, &inner)?)
            }
            [] if let Some(definition) = find(&OF_A_SYSTEM, name) => {
                self.formula(parse(definition)?, &inner)?
            }
            [first, second] if let Some(definition) = find(&OF_TWO_SYSTEMS, name) => {
                systems =
                    [self.systems(first.clone(), scope)?, self.systems(second.clone(), scope)?];
                inner.numbered = systems;
                // The numbers in the definition stand for its arguments, and always exist.
                let count = std::mem::replace(&mut self.vocabulary.systems, 2);
                let definition = self.formula(parse(definition)?, &inner);
                self.vocabulary.systems = count;
                definition?
            }
            _ => return Err(misused(&pair, written, name)),
        };
        let decided = DECIDED.into_iter().find(|property| property.name() == written);
        Ok(Formula::Property(Box::new(NamedProperty {
            text,
            definition,
            is_about_open_terms: ground.is_none() && !ALWAYS_GROUND.contains(&name),
            decided: decided.map(|property| (property, systems)),
        })))
    }
}

fn misused(pair: &Pair<Rule>, written: &str, name: &str) -> Fault {
    let usage = match name {
        "NF" => "`NF(s)`".to_owned(),
        _ if find(&OF_A_TERM, written).is_some() => format!("`{name}` or `{name}(s)`"),
        _ if find(&OF_TWO_SYSTEMS, name).is_some() => format!("`{written}([0],[1])`"),
        _ if find(&OF_A_TERM, name).or(find(&OF_A_SYSTEM, name)).is_some() => {
            format!("`{written}`")
        }
        _ => {
            let known = OF_A_TERM.iter().chain(&OF_A_SYSTEM).chain(&OF_TWO_SYSTEMS);
            let known: Vec<&str> = known.map(|&(name, _)| name).collect();
            let message = format!("`{}` is no predicate or property", clip(written));
            return fault(pair, message).help(format!(
                "those are {}; a term needs a relation, as in `s ->* t`",
                known.join(", ")
            ));
        }
    };
    fault(pair, format!("`{written}` does not take these arguments")).help(format!("write {usage}"))
}
