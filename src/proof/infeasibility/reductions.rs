//! Steps that answer infeasibility by a question of another kind.

use super::Case;
use crate::proof::disproof::Apart;
use crate::proof::text::{record, words};
use crate::proof::{Conversion, Proof};
use crate::term::{Condition, ConditionType, Rule, Symbol, Term};

words!(ConditionType, Oriented = "oriented", Join = "join", SemiEquational = "semi-equational");

/// Plain rules take every step of the system, and even they do not connect two terms of the query.
#[derive(Clone, Debug)]
pub(crate) struct Approximation {
    /// For each rule: its unravelling, or the rule without its conditions.
    pub(crate) chains: Vec<Vec<Rule>>,
    /// The constant that stands for the variables of the query, and for extra variables.
    pub(crate) any: Option<Term>,
    /// Rules that take it to every term.
    pub(crate) generators: Vec<Rule>,
    pub(crate) ends: Condition,
    /// How the query would connect them.
    pub(crate) reading: ConditionType,
    pub(crate) reason: Apart,
}
record!(
    Approximation,
    "approximation",
    chains = "chains",
    any = "any",
    generators = "generators",
    ends = "ends",
    reading = "reading",
    reason = "reason"
);

/// With `test(x,x) -> true` and `test(s,t) -> false`, plain rules do not connect the outcomes.
#[derive(Clone, Debug)]
pub(crate) struct EqualityTest {
    pub(crate) chains: Vec<Vec<Rule>>,
    /// It takes all the sources, and then all the targets.
    pub(crate) test: Symbol,
    pub(crate) outcomes: (Term, Term),
    /// Confluent rules, in which the outcomes are normal.
    pub(crate) completed: Vec<Rule>,
    /// Conversions by them between the sides of each other rule.
    pub(crate) conversions: Vec<Conversion>,
    pub(crate) proof: Proof,
}
record!(
    EqualityTest,
    "equality-test",
    chains = "chains",
    test = "test",
    outcomes = "outcomes",
    completed = "completed",
    conversions = "conversions",
    proof = "proof"
);

/// The system is confluent, and then the conditions, read as equations, contradict each other.
#[derive(Clone, Debug)]
pub(crate) struct ByConfluence {
    pub(crate) confluence: Proof,
    pub(crate) root: Case,
}
record!(ByConfluence, "by-confluence", confluence = "confluence", root = "root");

/// The query is infeasible without these rules, whose roots no other rule and no condition mentions.
#[derive(Clone, Debug)]
pub(crate) struct UnrelatedRules {
    /// Places in the list of rules, from 0.
    pub(crate) unrelated: Vec<usize>,
    pub(crate) proof: Proof,
}
record!(UnrelatedRules, "unrelated-rules", unrelated = "unrelated", proof = "proof");
