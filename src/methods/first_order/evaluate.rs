//! Gives each part of a formula its value.
//!
//! Nested conjunctions and `exists` are gathered into one [`Block`], so that `eliminate` is free to
//! choose its order. No variable is bound twice, so none is captured on the way.

use super::Structure;
use super::literal::{Conjunction, Literal, Value, conjoin};
use crate::automata::tuples::TupleAutomaton;
use crate::engine::{Answers, Ask, Attempt, Context, GaveUp, Kind};
use crate::goal::formula::{Atom, Formula, NamedProperty, Operand, Placement, TermRelation};
use crate::goal::{Commutation, Goal, Plain, Property};
use crate::proof::Verdict;
use crate::term::{Terms, Variable};

/// A decider gets turn after turn, until it is done or the limit is reached.
const DECIDERS: Ask = Ask { answers: Answers::Both, effort: u32::MAX, up_to: Kind::Decider };

/// `exists variables (literals)`.
#[derive(Clone, Default)]
pub(super) struct Block {
    pub(super) variables: Vec<Variable>,
    pub(super) literals: Vec<Literal>,
    pub(super) is_false: bool,
}

impl Block {
    pub(super) fn add(&mut self, value: Value) {
        match value {
            Value::Truth(truth) => self.is_false |= !truth,
            Value::Literal(literal) => self.literals.push(literal),
        }
    }
}

/// A formula, and whether it is negated.
pub(super) type Signed<'a> = (&'a Formula, bool);

/// Conjunctions of which the formula is the disjunction. `exists` goes into each by itself.
pub(super) fn cases((formula, is_negated): Signed<'_>) -> Vec<Vec<Signed<'_>>> {
    match formula {
        Formula::Not(inner) => cases((inner, !is_negated)),
        Formula::And(parts) if is_negated => {
            parts.iter().flat_map(|it| cases((it, true))).collect()
        }
        Formula::Iff(sides) => {
            let case = |left: bool| vec![(&sides[0], left), (&sides[1], left != is_negated)];
            vec![case(false), case(true)]
        }
        _ => vec![vec![(formula, is_negated)]],
    }
}

impl Structure<'_> {
    /// The truth of a closed formula.
    pub(super) fn holds(&mut self, context: &mut Context, formula: &Formula) -> Attempt<bool> {
        match self.value(context, formula)? {
            Value::Truth(truth) => Ok(truth),
            Value::Literal(_) => Err(GaveUp::Hopeless),
        }
    }

    fn value(&mut self, context: &mut Context, formula: &Formula) -> Attempt<Value> {
        let address = std::ptr::from_ref(formula);
        if let Some(known) = self.values.get(&address) {
            return Ok(known.clone());
        }
        let value = match formula {
            Formula::Not(inner) => self.value(context, inner)?.negated_if(true),
            Formula::Atom(_) | Formula::And(_) => {
                self.exists(context, &[], vec![vec![(formula, false)]])?
            }
            Formula::Iff(_) => self.exists(context, &[], cases((formula, true)))?.negated_if(true),
            Formula::Exists(_) if !self.is_inhabited => Value::Truth(false),
            Formula::Exists(it) => self.exists(context, &it.variables, cases((&it.body, false)))?,
            Formula::Infinite { partner, body } => self.infinite(context, *partner, body)?,
            Formula::Predicate { definition, .. } => self.value(context, definition)?,
            Formula::Property(property) => Value::Truth(self.property(context, address, property)?),
        };
        self.values.insert(address, value.clone());
        Ok(value)
    }

    /// Whether some values of the variables satisfy one of the cases.
    fn exists(
        &mut self,
        context: &mut Context,
        variables: &[Variable],
        cases: Vec<Vec<Signed>>,
    ) -> Attempt<Value> {
        let mut all_fail = Block::default();
        for case in cases {
            let block = self.block(context, variables, &case)?;
            all_fail.add(self.eliminate(context, block)?.negated_if(true));
            if all_fail.is_false {
                return Ok(Value::Truth(true));
            }
        }
        Ok(conjoin(context, &self.symbols, all_fail.literals)?.negated_if(true))
    }

    pub(super) fn block(
        &mut self,
        context: &mut Context,
        variables: &[Variable],
        parts: &[Signed],
    ) -> Attempt<Block> {
        let mut block = Block { variables: variables.to_vec(), ..Block::default() };
        parts.iter().try_for_each(|&part| self.gather(context, part, &mut block))?;
        Ok(block)
    }

    fn gather(&mut self, context: &mut Context, signed: Signed, block: &mut Block) -> Attempt<()> {
        match signed {
            _ if block.is_false => {}
            (Formula::Not(inner), is_negated) => {
                self.gather(context, (inner, !is_negated), block)?
            }
            (Formula::Predicate { definition, .. }, is_negated) => {
                self.gather(context, (definition, is_negated), block)?;
            }
            (Formula::Atom(atom), false) => self.gather_atom(context, atom, block)?,
            (Formula::And(parts), false) => {
                for part in parts {
                    self.gather(context, (part, false), block)?;
                }
            }
            (Formula::Exists(it), false)
                if self.is_inhabited && cases((&it.body, false)).len() == 1 =>
            {
                block.variables.extend(&it.variables);
                self.gather(context, (&it.body, false), block)?;
            }
            (formula, is_negated) => {
                block.add(self.value(context, formula)?.negated_if(is_negated))
            }
        }
        Ok(())
    }

    fn gather_atom(
        &mut self,
        context: &mut Context,
        atom: &Atom,
        block: &mut Block,
    ) -> Attempt<()> {
        let mut ground = Vec::new();
        let [left, mut right] = atom.operands.map(|operand| match operand {
            Operand::Variable(variable) => variable,
            Operand::Ground(term) => {
                let variable = self.fresh_variable();
                ground.push((variable, term));
                variable
            }
        });
        if left == right {
            right = self.fresh_variable();
            block.variables.push(right);
            block.literals.push(self.related(
                context,
                (TermRelation::Equal, atom.systems),
                [left, right],
            )?);
        }
        block.literals.push(self.related(context, (atom.relation, atom.systems), [left, right])?);
        if atom.relation == TermRelation::Normalises {
            let (reduct, one_step) = (self.fresh_variable(), TermRelation::Steps(Placement::ONCE));
            let step = self.related(context, (one_step, atom.systems), [right, reduct])?;
            let reducible =
                Block { variables: vec![reduct], literals: vec![step], is_false: false };
            block.add(self.eliminate(context, reducible)?.negated_if(true));
        }
        self.substitute(context, block, &ground)
    }

    fn infinite(
        &mut self,
        context: &mut Context,
        partner: Variable,
        body: &Formula,
    ) -> Attempt<Value> {
        let mut block = Block::default();
        block.add(self.value(context, body)?);
        if block.is_false {
            return Ok(Value::Truth(false));
        }
        block.literals.push(Literal::accepted(TupleAutomaton::all_terms(
            context.terms,
            &self.symbols,
            partner,
        )));
        let pairs = Conjunction::of(context, &self.symbols, &block.literals)?.automaton(context)?;
        if pairs.tracks == [partner] {
            return pairs.accepts_infinitely_many(context).map(Value::Truth);
        }
        Value::of(context, pairs.with_infinitely_many(context, partner)?)
    }

    fn property(
        &mut self,
        context: &mut Context,
        address: *const Formula,
        named: &NamedProperty,
    ) -> Attempt<bool> {
        let Some((property, systems)) = named.decided else {
            return self.structure_of(context.terms, named).holds(context, &named.definition);
        };
        let [first, second] = systems.map(|it| self.rules(it));
        let goal: Goal = match property {
            Property::Com => Commutation::of(&first, &second).into(),
            _ => Plain::new(property, &first).into(),
        };
        let proof = context.solve(goal, DECIDERS)?;
        let holds = proof.verdict() == Verdict::Yes;
        self.proofs.insert(address, proof);
        Ok(holds)
    }

    /// The structure in which the definition of a property is read.
    pub(super) fn structure_of(&mut self, terms: &mut Terms, named: &NamedProperty) -> &mut Self {
        if named.is_about_open_terms { self.with_variables(terms) } else { self }
    }
}
