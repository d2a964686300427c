//! Finite models, found by SAT (after Lucas, Gutiérrez 2018).
//!
//! Take an algebra with a quasi-order, monotone in the active arguments, in which no rule goes up
//! where its conditions hold. If no assignment satisfies the query, it is infeasible.
//!
//! Cost: a rule with n variables has size^n instances, so rules with many variables limit the size.

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;

use super::syntactic::require_small;
use crate::automata::{UnknownAlgebra, quasi_order, related, tuples};
use crate::engine::sat::{Lit, Sat};
use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::Infeasibility;
use crate::proof::disproof::Element;
use crate::proof::infeasibility::FiniteModel;
use crate::term::{Condition, ConditionType, Substitution, Term, Terms, Variable};

/// The elements of the largest model.
const SIZE: Bound = Bound::new(3).plus(2).until(6);
/// The conflicts and clauses of one formula grow as the time does; the clauses until memory forbids.
const CONFLICTS: Bound = Bound::new(200).times(4).until(20);
const CLAUSES: Bound = Bound::new(12_000).times(4).until(5);

type Relation = Vec<Vec<Lit>>;

pub(super) fn refute(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    require(!goal.query.is_empty())?;
    for size in 2..=SIZE.at(context.effort) {
        context.check()?;
        if clauses(context.terms, goal, size) > CLAUSES.at(context.effort) {
            break;
        }
        // A size that is too hard need not rule out the next.
        if let Ok(Some(model)) = context.with_share(0.6, |context| search(context, goal, size)) {
            return Ok(model.into());
        }
    }
    Err(GaveUp::Exhausted)
}

/// The terms of each rule, and those of the query.
fn groups(goal: Infeasibility) -> Vec<Vec<Term>> {
    let query = goal.query.iter().flat_map(|it| it.sides()).collect();
    goal.system.rules.iter().map(|rule| rule.terms().collect()).chain([query]).collect()
}

/// About how large the formula is.
fn clauses(terms: &Terms, goal: Infeasibility, size: usize) -> usize {
    let groups = groups(goal);
    let all = || groups.iter().flatten().copied();
    let open =
        |term: Term| terms.arguments(term).iter().filter(|&&it| !terms.is_variable(it)).count();
    let values =
        terms.subterms(all()).into_iter().map(|it| terms.variables([it]).len() + open(it) + 1);
    let monotonicity = terms.symbols(all()).into_iter().map(|it| terms.signature().arity(it) + 3);
    let instances = groups.iter().map(|group| terms.variables(group.iter().copied()).len() + 1);
    let exponents = values.chain(monotonicity).chain(instances);
    exponents.map(|it| size.saturating_pow(it as u32)).fold(0, usize::saturating_add)
}

fn search(context: &mut Context, goal: Infeasibility, size: usize) -> Attempt<Option<FiniteModel>> {
    let (system, sat) = (goal.system, &mut Sat::new(&context.budget));
    let symbols = context.terms.symbols(groups(goal).concat());
    let algebra = UnknownAlgebra::new(sat, context.terms, &symbols, size)?;
    let order = algebra.order(sat, |symbol, argument| system.is_active(symbol, argument))?;
    let [given, asked] = [system.condition_type, goal.reading].map(|it| connected(sat, &order, it));
    let mut formula = Formula { algebra, size, premises: FxHashMap::default() };
    for rule in system.rules {
        let step = Some((Condition::new(rule.lhs, rule.rhs), &order));
        formula.imply(sat, context.terms, &rule.conditions, &given, step)?;
    }
    formula.premises.clear();
    formula.imply(sat, context.terms, goal.query, &asked, None)?;
    sat.limit_conflicts(CONFLICTS.at(context.effort) as u64);
    Ok(sat.solve(&[])?.then(|| FiniteModel {
        size,
        operations: symbols.iter().map(|&symbol| formula.algebra.decode(sat, symbol)).collect(),
        order: related(sat, &order, Element::new),
    }))
}

/// A relation that holds at least where a condition of this type might.
fn connected(sat: &mut Sat, order: &Relation, reading: ConditionType) -> Relation {
    let size = order.len();
    let relation = match reading {
        ConditionType::Oriented => return order.clone(),
        ConditionType::Join => {
            (0..size).map(|_| (0..size).map(|_| sat.fresh()).collect()).collect()
        }
        ConditionType::SemiEquational => quasi_order(sat, size),
    };
    for (a, b, c) in iproduct!(0..size, 0..size, 0..size) {
        sat.clause([!order[a][c], !order[b][c], relation[a][b]]);
    }
    relation
}

/// In the terms that are evaluated, variable number `i` stands for element `i`.
struct Formula {
    algebra: UnknownAlgebra,
    size: usize,
    /// For each instance of a condition, a literal that holds only if it fails.
    premises: FxHashMap<[Term; 2], Lit>,
}

impl Formula {
    /// Requires each assignment that puts all `premises` in `given` to satisfy the conclusion.
    fn imply(
        &mut self,
        sat: &mut Sat,
        terms: &mut Terms,
        premises: &[Condition],
        given: &Relation,
        conclusion: Option<(Condition, &Relation)>,
    ) -> Attempt<()> {
        let all = premises.iter().copied().chain(conclusion.map(|it| it.0));
        let variables = terms.variables(all.flat_map(|it| it.sides()));
        let failing: Relation =
            given.iter().map(|row| row.iter().map(|&it| !it).collect()).collect();
        for tuple in tuples(self.size, variables.len()) {
            sat.check()?;
            let elements =
                tuple.into_iter().map(|it| terms.variable(Variable::new(it))).collect_vec();
            let assignment: Substitution = variables.iter().copied().zip(elements).collect();
            let mut excuses = Vec::new();
            for premise in premises {
                let pair = premise.sides().map(|side| terms.substitute(side, &assignment));
                if !self.premises.contains_key(&pair) {
                    let fails = sat.fresh();
                    self.algebra.relate(sat, terms, fails, pair, &failing)?;
                    self.premises.insert(pair, fails);
                }
                excuses.push(self.premises[&pair]);
            }
            let Some((conclusion, relation)) = conclusion else {
                sat.clause(excuses);
                continue;
            };
            let applies = !sat.or(excuses);
            let pair = conclusion.sides().map(|side| terms.substitute(side, &assignment));
            self.algebra.relate(sat, terms, applies, pair, relation)?;
        }
        Ok(())
    }
}
