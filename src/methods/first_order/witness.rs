//! Says why a closed formula has its truth value: terms for each true `exists` that this rests on.
//!
//! The last search of a block finds a smallest tuple for some of its variables. With those fixed the
//! block is solved again, until each has a term. Then the formula is evaluated once more for just
//! these terms, and they are shown only if it holds.

use super::Structure;
use super::eliminate::Wanted;
use super::evaluate::{Block, Signed, cases};
use super::literal::Value;
use crate::automata::tuples::{Preference, TupleAutomaton};
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::formula::{Formula, Quantified};
use crate::proof::first_order::{Reason, Witness};
use crate::term::{Term, Variable};

/// The part of the work left that the search for smallest terms may take. Then any terms will do.
const FOR_SMALLEST: f64 = 0.25;

pub(super) type Assignment = Vec<(Variable, Term)>;

impl Structure<'_> {
    /// `holds` is the truth of the formula. `Hopeless` means that a witness has failed its replay.
    pub(super) fn reasons(
        &mut self,
        context: &mut Context,
        formula: &Formula,
        holds: bool,
    ) -> Attempt<Vec<Reason>> {
        let mut reasons = Vec::new();
        match formula {
            Formula::Not(inner) => return self.reasons(context, inner, !holds),
            Formula::And(parts) => {
                for part in parts {
                    if holds {
                        reasons.extend(self.reasons(context, part, true)?);
                    } else if !self.holds(context, part)? {
                        return self.reasons(context, part, false);
                    }
                }
            }
            Formula::Iff(sides) => {
                for side in sides.iter() {
                    let holds = self.holds(context, side)?;
                    reasons.extend(self.reasons(context, side, holds)?);
                }
            }
            Formula::Exists(it) if holds => {
                reasons.push(Reason::Witness(self.witness(context, it)?))
            }
            Formula::Exists(_) | Formula::Infinite { .. } => {}
            Formula::Atom(_) => {
                reasons.extend(self.facts(context, formula, &[])?.into_iter().map(Reason::Fact))
            }
            Formula::Predicate { text, definition } => {
                let inner = self.reasons(context, definition, holds)?;
                reasons.push(Reason::Named { text: text.clone(), holds, reasons: inner });
            }
            Formula::Property(named) => {
                self.holds(context, formula)?;
                let inner =
                    match named.decided.zip(self.proofs.remove(&std::ptr::from_ref(formula))) {
                        Some(((property, systems), proof)) => {
                            vec![Reason::Decided {
                                property,
                                systems: systems.map(|it| self.rules(it)),
                                proof,
                            }]
                        }
                        None => self.structure_of(context.terms, named).reasons(
                            context,
                            &named.definition,
                            holds,
                        )?,
                    };
                reasons.push(Reason::Named { text: named.text.clone(), holds, reasons: inner });
            }
        }
        Ok(reasons)
    }

    fn witness(&mut self, context: &mut Context, quantified: &Quantified) -> Attempt<Witness> {
        let (variables, body) = prefix(quantified);
        for case in cases(body) {
            let block = self.block(context, &variables, &case)?;
            let smallest = |context: &mut Context| {
                self.assignment(context, &block, &variables, Preference::Smallest)
            };
            let assignment = match context.with_share(FOR_SMALLEST, smallest) {
                Err(GaveUp::Exhausted | GaveUp::Memory) => {
                    self.assignment(context, &block, &variables, Preference::LeastAccepted)?
                }
                found => found?,
            };
            let Some(assignment) = assignment else { continue };
            if !self.holds_for(context, body, &assignment)? {
                break;
            }
            let named = |&(variable, term): &(Variable, Term)| {
                (self.sentence.names[&variable].clone(), term)
            };
            return Ok(Witness {
                is_counterexample: quantified.was_universal,
                terms: assignment.iter().map(named).collect(),
                facts: self.facts(context, body.0, &assignment)?,
            });
        }
        log::error!("a formula that holds has no witness; please report this");
        Err(GaveUp::Hopeless)
    }

    /// Terms for `variables` that satisfy a closed block, if there are any.
    pub(super) fn assignment(
        &self,
        context: &mut Context,
        block: &Block,
        variables: &[Variable],
        preference: Preference,
    ) -> Attempt<Option<Assignment>> {
        let mut block = block.clone();
        let mut missing = variables.to_vec();
        let mut assignment = Assignment::new();
        while !missing.is_empty() {
            let mut wanted = Wanted { variables: &missing, preference, found: Vec::new() };
            let Value::Truth(true) = self.solve(context, block.clone(), &mut wanted)? else {
                return Ok(None);
            };
            let mut found = wanted.found;
            found.retain(|(variable, _)| missing.contains(variable));
            if found.is_empty() {
                // Nothing is demanded of those that are left.
                let any = TupleAutomaton::all_terms(context.terms, &self.symbols, missing[0]);
                let least =
                    any.search(context, &mut [], Preference::Smallest)?.ok_or(GaveUp::Hopeless)?;
                found.push((missing[0], least[0]));
            }
            self.substitute(context, &mut block, &found)?;
            missing.retain(|&variable| found.iter().all(|it| it.0 != variable));
            assignment.extend(found);
        }
        assignment.sort_unstable();
        Ok(Some(assignment))
    }

    /// The truth of a formula whose free variables have these terms.
    pub(super) fn holds_for(
        &mut self,
        context: &mut Context,
        formula: Signed,
        assignment: &[(Variable, Term)],
    ) -> Attempt<bool> {
        for case in cases(formula) {
            let mut block = self.block(context, &[], &case)?;
            self.substitute(context, &mut block, assignment)?;
            if let Value::Truth(true) = self.eliminate(context, block)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The variables of the `exists` that follow each other directly, and what comes after them.
fn prefix(quantified: &Quantified) -> (Vec<Variable>, Signed<'_>) {
    let mut variables = quantified.variables.clone();
    let mut body = &quantified.body;
    while let Formula::Exists(inner) = body {
        variables.extend(&inner.variables);
        body = &inner.body;
    }
    (variables, (body, false))
}
