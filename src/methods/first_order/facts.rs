//! The atoms about the terms of a witness: whether each holds, and by which steps.
//!
//! The steps are found without the automata, and replayed, so each true atom is shown twice.

use itertools::Itertools;

use super::Structure;
use super::derivation::{Moves, derivation};
use super::evaluate::Block;
use crate::automata::tuples::Preference;
use crate::engine::{Attempt, Context, GaveUp};
use crate::goal::formula::{Atom, Formula, Operand, Place, Placement, TermRelation};
use crate::proof::closing::Relation;
use crate::proof::first_order::Fact;
use crate::proof::{Conversion, Direction, Step};
use crate::rewrite::{Rewriter, matches, step_between};
use crate::term::{Rule, Term, Terms, Variable};

/// The part of the work left that the steps of one atom may take.
const FOR_STEPS: f64 = 0.2;

impl Structure<'_> {
    /// The atoms and predicates of `formula` that lie outside its quantifiers.
    pub(super) fn facts(
        &mut self,
        context: &mut Context,
        formula: &Formula,
        assignment: &[(Variable, Term)],
    ) -> Attempt<Vec<Fact>> {
        let mut facts = Vec::new();
        let mut pending = vec![formula];
        while let Some(part) = pending.pop() {
            match part {
                Formula::Not(inner) => pending.push(inner),
                Formula::And(parts) => pending.extend(parts.iter().rev()),
                Formula::Iff(sides) => pending.extend(sides.iter().rev()),
                Formula::Atom(atom) => {
                    let holds = self.holds_for(context, (part, false), assignment)?;
                    let steps =
                        if holds { self.replayed(context, atom, assignment)? } else { None };
                    facts.push(Fact { text: atom.text.clone(), holds, steps });
                }
                Formula::Predicate { text, .. } => {
                    let holds = self.holds_for(context, (part, false), assignment)?;
                    facts.push(Fact { text: text.clone(), holds, steps: None });
                }
                Formula::Exists(_) | Formula::Infinite { .. } | Formula::Property(_) => {}
            }
        }
        Ok(facts.into_iter().unique_by(|fact| (fact.text.clone(), fact.holds)).collect())
    }

    /// The steps of a true atom, unless they are too many to find.
    fn replayed(
        &mut self,
        context: &mut Context,
        atom: &Atom,
        assignment: &[(Variable, Term)],
    ) -> Attempt<Option<Conversion>> {
        let term = |operand| match operand {
            Operand::Ground(term) => Some(term),
            Operand::Variable(variable) => {
                assignment.iter().find(|it| it.0 == variable).map(|it| it.1)
            }
        };
        let ends =
            term(atom.operands[0]).zip(term(atom.operands[1])).ok_or(GaveUp::Hopeless)?.into();
        let rules = self.rules(atom.systems);
        match context.with_share(FOR_STEPS, |context| self.steps(context, atom, &rules, ends)) {
            Ok(Some(steps)) if is_valid(context.terms, &rules, &steps, ends) => Ok(Some(steps)),
            Err(GaveUp::Exhausted | GaveUp::Memory) => context.check().map(|()| None),
            _ => {
                log::error!("`{}` holds, but has no steps; please report this", atom.text);
                Err(GaveUp::Hopeless)
            }
        }
    }

    fn steps(
        &mut self,
        context: &mut Context,
        atom: &Atom,
        rules: &[Rule],
        ends: [Term; 2],
    ) -> Attempt<Option<Conversion>> {
        let [source, target] = ends;
        let least = self.least_term(context)?;
        let forward = Moves { rules, place: Place::Anywhere, may_go_back: false, least };
        match atom.relation {
            TermRelation::Equal => Ok(Some(Conversion::at(source))),
            TermRelation::Steps(placement) => placed(context, forward, placement, ends),
            TermRelation::Normalises => derivation(context, forward, ends),
            TermRelation::Convertible => {
                derivation(context, Moves { may_go_back: true, ..forward }, ends)
            }
            TermRelation::EitherWay => {
                let back = placed(context, forward, Placement::ONCE, [target, source])?;
                Ok(placed(context, forward, Placement::ONCE, ends)?
                    .or(back.map(|it| it.reversed())))
            }
            TermRelation::Parallel => {
                let rewriter = Rewriter::new(context.terms, rules);
                // That search is bounded, so its failure shows nothing.
                let step = step_between(context.terms, &rewriter, Relation::Parallel, ends, None);
                step.map(Some).ok_or(GaveUp::Exhausted)
            }
            TermRelation::Joinable | TermRelation::Meetable => {
                let is_valley = atom.relation == TermRelation::Joinable;
                let Some(middle) = self.middle(context, atom, ends)? else { return Ok(None) };
                let mut half = |end| {
                    derivation(
                        context,
                        forward,
                        if is_valley { [end, middle] } else { [middle, end] },
                    )
                };
                let halves = half(source)?.zip(half(target)?);
                Ok(halves.map(|(left, right)| match is_valley {
                    true => left.then(right.reversed()),
                    false => left.reversed().then(right),
                }))
            }
        }
    }

    /// A smallest common reduct of joinable ends, or common ancestor of meetable ones.
    fn middle(
        &mut self,
        context: &mut Context,
        atom: &Atom,
        ends: [Term; 2],
    ) -> Attempt<Option<Term>> {
        let middle = self.fresh_variable();
        let mut block = Block { variables: vec![middle], ..Block::default() };
        for end in ends {
            let variable = self.fresh_variable();
            let tracks = if atom.relation == TermRelation::Joinable {
                [variable, middle]
            } else {
                [middle, variable]
            };
            let steps = TermRelation::Steps(Placement::FREELY);
            block.literals.push(self.related(context, (steps, atom.systems), tracks)?);
            self.substitute(context, &mut block, &[(variable, end)])?;
        }
        Ok(self.assignment(context, &block, &[middle], Preference::Smallest)?.map(|it| it[0].1))
    }

    fn least_term(&self, context: &mut Context) -> Attempt<Term> {
        let constant = self.symbols.iter().find(|&&it| context.terms.signature().arity(it) == 0);
        Ok(context.terms.apply(*constant.ok_or(GaveUp::Hopeless)?, &[]))
    }
}

/// Steps that are as many as `placement` says, and where it says.
fn placed(
    context: &mut Context,
    moves: Moves,
    placement: Placement,
    ends: [Term; 2],
) -> Attempt<Option<Conversion>> {
    let ([source, target], Placement { times, place }) = (ends, placement);
    let moves = Moves { place, ..moves };
    if times.allows_none() && source == target {
        return Ok(Some(Conversion::at(source)));
    }
    if times.allows_several() && source != target {
        return derivation(context, moves, ends);
    }
    let steps = Rewriter::new(context.terms, moves.rules).steps(context, source)?;
    let allowed = steps.into_iter().filter(|step| place.allows(step.position.is_root()));
    for step in allowed.sorted_by_key(|step| step.result != target) {
        let first = Conversion { start: source, steps: vec![step] };
        if first.end() == target {
            return Ok(Some(first));
        }
        if times.allows_several()
            && let Some(rest) = derivation(context, moves, [first.end(), target])?
        {
            return Ok(Some(first.then(rest)));
        }
    }
    Ok(None)
}

/// Whether the conversion connects the ends by steps of these right-ground rules.
fn is_valid(terms: &mut Terms, rules: &[Rule], conversion: &Conversion, ends: [Term; 2]) -> bool {
    let is_step = |(before, step): (Term, &Step)| {
        let (source, target) = match step.direction {
            Direction::Forward => (before, step.result),
            Direction::Backward => (step.result, before),
        };
        rules.contains(&step.rule)
            && terms
                .at(source, &step.position)
                .and_then(|it| matches(terms, step.rule.lhs, it))
                .is_some()
            && terms.replace(source, &step.position, step.rule.rhs) == Some(target)
    };
    [conversion.start, conversion.end()] == ends && conversion.links().all(is_step)
}
