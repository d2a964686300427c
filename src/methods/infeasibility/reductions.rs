//! Infeasibility by what Koblenz can do for other questions: keeping two terms apart, orders,
//! completion, and confluence.

use itertools::{Itertools, iproduct};
use rustc_hash::FxHashSet;

use super::syntactic::require_small;
use crate::completion::{MAX_SIDE, complete};
use crate::engine::{Answers, Ask, Attempt, Context, GaveUp, Kind, require};
use crate::goal::{Conditional, ConditionalSystem, Ends, Infeasibility};
use crate::orders::{Demand, searches};
use crate::proof::Direction;
use crate::proof::completed::Completed;
use crate::proof::infeasibility::{
    Approximation, ByConfluence, CoRewritePair, EqualityTest, Facts, UnrelatedRules,
};
use crate::rewrite::{Sharing, Unraveller, by_equations, is_covered, is_deterministic, underlying};
use crate::term::{
    Condition, ConditionType, Rule, Substitution, Term, Terms, Variable, fresh_constant,
};

/// The sides of a query that are tried one by one. A longer query is left to other methods.
const MAX_CONDITIONS: usize = 16;

/// Gives each of `tries` a fair share of the work, until one succeeds.
fn first_of<T>(
    context: &mut Context,
    tries: &[T],
    mut attempt: impl FnMut(&mut Context, &T) -> Attempt,
) -> Attempt {
    for (done, next) in tries.iter().enumerate() {
        context.check()?;
        let share = 1.0 / (tries.len() - done) as f64;
        if let Ok(proof) = context.with_share(share, |context| attempt(context, next)) {
            return Ok(proof);
        }
    }
    Err(if tries.is_empty() { GaveUp::Hopeless } else { GaveUp::Exhausted })
}

/// For each rule its unravelling, if that is wanted and possible, or else the rule alone.
fn chains(
    terms: &mut Terms,
    system: ConditionalSystem,
    unravels: bool,
    any: Term,
) -> Vec<Vec<Rule>> {
    let mut unraveller = Unraveller::new(Sharing::UpToRenaming);
    let unravels = unravels && system.condition_type == ConditionType::Oriented;
    let chain = |rule| match unravels && is_deterministic(terms, rule) {
        true => unraveller.chain(terms, rule),
        false => vec![underlying(terms, rule, any)],
    };
    system.rules.iter().map(chain).collect()
}

fn mentions(terms: &Terms, chains: &[Vec<Rule>], any: Term) -> bool {
    terms.subterms(chains.iter().flatten().map(|rule| rule.rhs)).contains(&any)
}

pub(super) fn by_approximation(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    let query = &goal.query[..goal.query.len().min(MAX_CONDITIONS)];
    let mut pairs = query.iter().map(|&it| (goal.reading, it)).collect_vec();
    if goal.reading == ConditionType::Oriented {
        pairs.retain(|it| !context.terms.is_variable(it.1.target));
        let shared = query.iter().array_combinations().filter(|[a, b]| a.target == b.target);
        pairs
            .extend(shared.map(|[a, b]| (ConditionType::Join, Condition::new(a.source, b.source))));
    }
    pairs.retain(|it| !context.terms.is_variable(it.1.source));
    let has_conditions = goal.system.rules.iter().any(|rule| !rule.conditions.is_empty());
    let may_unravel = has_conditions && goal.system.condition_type == ConditionType::Oriented;
    let ways = if may_unravel && !context.cpf { &[false, true][..] } else { &[false] };
    let tries = iproduct!(ways, pairs).collect_vec();
    first_of(context, &tries, |context, &(&unravels, (reading, sides))| {
        approximate(context, goal, unravels, reading, sides)
    })
}

fn approximate(
    context: &mut Context,
    goal: Infeasibility,
    unravels: bool,
    reading: ConditionType,
    sides: Condition,
) -> Attempt {
    let terms = &mut *context.terms;
    let any = fresh_constant(terms, "any");
    let chains = chains(terms, goal.system, unravels, any);
    let anything: Substitution =
        terms.variables(sides.sides()).into_iter().map(|it| (it, any)).collect();
    let ends = sides.sides().map(|side| terms.substitute(side, &anything));
    let any = (ends != sides.sides() || mentions(terms, &chains, any)).then_some(any);
    // CPF has such reasons only for the ends of a fork.
    require(!context.cpf || any.is_none() && goal.reading == ConditionType::Join)?;
    let mut generators = Vec::new();
    if let Some(any) = any {
        let query = goal.query.iter().flat_map(|it| it.sides());
        for symbol in terms.symbols(goal.system.rules.iter().flat_map(|it| it.terms()).chain(query))
        {
            let arguments = vec![any; terms.signature().arity(symbol)];
            generators.push(Rule::new(any, terms.apply(symbol, &arguments)));
        }
    }
    let mut forward = chains.iter().flatten().chain(&generators).copied().collect_vec();
    if reading == ConditionType::SemiEquational {
        forward = forward.iter().flat_map(|&rule| [rule, rule.reversed()]).collect();
        require(any.is_none() && forward.iter().all(|rule| rule.is_well_formed(terms)))?;
    }
    let backward = if reading == ConditionType::Join { &forward } else { &generators };
    let reason = context.separate(Ends { terms: ends, systems: [&forward, backward] })?;
    let ends = Condition::new(ends[0], ends[1]);
    Ok(Approximation { chains, any, generators, ends, reading, reason }.into())
}

pub(super) fn by_order(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    require(goal.reading == ConditionType::Oriented)?;
    let places = 0..goal.query.len().min(MAX_CONDITIONS);
    let mut tries = iproduct!(places, [Direction::Forward, Direction::Backward]).collect_vec();
    let directed = |direction, rule: Rule| {
        if direction == Direction::Forward { rule } else { rule.reversed() }
    };
    let strict = |(place, direction): (usize, _)| {
        directed(direction, Rule::new(goal.query[place].target, goal.query[place].source))
    };
    let terms = &*context.terms;
    tries.retain(|&it| {
        !terms.is_variable(strict(it).lhs) && is_covered(terms, &[strict(it).lhs], strict(it).rhs)
    });
    first_of(context, &tries, |context, &(condition, direction)| {
        let weak =
            goal.system.rules.iter().map(|it| directed(direction, Rule::new(it.lhs, it.rhs)));
        let (wanted, others) = (&[strict((condition, direction))], &weak.collect_vec());
        let shapes = searches(context.effort);
        let order = Demand { wanted, others, monotone: false }.meet(context, shapes)?.order;
        Ok(CoRewritePair { condition, direction, order }.into())
    })
}

pub(super) fn by_equality_test(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    require(!goal.query.is_empty())?;
    let terms = &mut *context.terms;
    let any = fresh_constant(terms, "any");
    let chains = chains(terms, goal.system, true, any);
    require(!mentions(terms, &chains, any))?;
    let [equal, unequal] = ["equal", "unequal"].map(|name| fresh_constant(terms, name));
    let test = terms.signature_mut().auxiliary("test", 2 * goal.query.len());
    let variables = (0..goal.query.len()).map(|it| terms.variable(Variable::new(it))).collect_vec();
    let (sources, targets): (Vec<_>, Vec<_>) =
        goal.query.iter().map(|it| (it.source, it.target)).unzip();
    let mut rules = chains.concat();
    rules.push(Rule::new(terms.apply(test, &variables.repeat(2)), equal));
    rules.push(Rule::new(terms.apply(test, &[sources, targets].concat()), unequal));
    require(rules.iter().flat_map(|it| it.sides()).all(|side| terms.size(side) <= MAX_SIDE))?;
    let Ok(Completed { rules: completed, valleys, proof, .. }) =
        complete(context, &rules, &mut |_, _| {})
    else {
        return Err(GaveUp::Exhausted);
    };
    require(completed.iter().all(|rule| ![equal, unequal].contains(&rule.lhs)))?;
    let (outcomes, proof) = ((equal, unequal), proof.into());
    Ok(EqualityTest { chains, test, outcomes, completed, conversions: valleys, proof }.into())
}

/// A rule is related if it collapses, or the query or a related rule has the root of one of its sides.
pub(super) fn without_unrelated_rules(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    let (rules, terms) = (goal.system.rules, &*context.terms);
    let mut known =
        FxHashSet::from_iter(terms.symbols(goal.query.iter().flat_map(|it| it.sides())));
    let mut unrelated = (0..rules.len()).collect_vec();
    loop {
        context.spend(10 * unrelated.len())?;
        let is_known = |side| terms.root(side).is_none_or(|root| known.contains(&root));
        let is_related = |it: &mut usize| is_known(rules[*it].lhs) || is_known(rules[*it].rhs);
        let related = unrelated.extract_if(.., is_related).collect_vec();
        if related.is_empty() {
            break;
        }
        known.extend(terms.symbols(related.into_iter().flat_map(|it| rules[it].terms())));
    }
    require(!unrelated.is_empty())?;
    let kept = rules.iter().enumerate().filter(|it| unrelated.binary_search(&it.0).is_err());
    let kept = kept.map(|it| it.1.clone()).collect_vec();
    let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to: Kind::Recursive };
    let proof =
        context.solve(Infeasibility { system: goal.system.with_rules(&kept), ..goal }, ask)?;
    Ok(UnrelatedRules { unrelated, proof }.into())
}

pub(super) fn by_confluence(goal: Infeasibility, context: &mut Context) -> Attempt {
    require_small(context, goal)?;
    let system =
        Conditional { rules: goal.system.rules, condition_type: goal.system.condition_type };
    let facts = Facts { known: goal.query.to_vec(), ends: None };
    let root = context.with_share(0.3, |context| by_equations(context, system.system(), facts))?;
    let ask = Ask { answers: Answers::Yes, effort: context.effort, up_to: Kind::Recursive };
    Ok(ByConfluence { confluence: context.solve(system, ask)?, root }.into())
}
