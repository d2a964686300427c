//! Steps that pass from a conditional system to another system.

use super::ConditionalConversion;
use crate::goal::{Conditional, SystemConfluence, SystemQuestion};
use crate::proof::text::{choice, record, row};
use crate::proof::{Argument, Proof, Verdict};
use crate::term::{ConditionalRule, Rule};

/// Declares steps whose verdict is that of their field `proof`.
macro_rules! transformations {
    ($($step:ident of $goal:ident),+) => {$(
        impl Argument for $step {
            type Goal<'a> = $goal<'a>;

            fn verdict(&self) -> Verdict {
                self.proof.verdict()
            }
        }
    )+};
}
transformations!(
    Unconditional of Conditional,
    Unravelling of Conditional,
    JoinConditions of SystemConfluence,
    OrientedConditions of SystemConfluence,
    ChangedRules of SystemConfluence,
    DeadRules of SystemQuestion
);

/// No rule has a condition or an extra variable, so `proof` is about plain rules.
#[derive(Clone, Debug)]
pub(crate) struct Unconditional {
    pub(crate) proof: Proof,
}
record!(Unconditional, "unconditional", proof = "proof");

/// Each rule becomes a chain of plain ones, one more than it has conditions. They are confluent.
#[derive(Clone, Debug)]
pub(crate) struct Unravelling {
    pub(crate) chains: Vec<Vec<Rule>>,
    pub(crate) proof: Proof,
}
record!(Unravelling, "unravelling", chains = "chains", proof = "proof");

/// The semi-equational system is confluent when its conditions are read as joins.
#[derive(Clone, Debug)]
pub(crate) struct JoinConditions {
    pub(crate) proof: Proof,
}
record!(JoinConditions, "join-conditions", proof = "proof");

/// These oriented rules have the same steps as the join system.
#[derive(Clone, Debug)]
pub(crate) struct OrientedConditions {
    pub(crate) rules: Vec<ConditionalRule>,
    pub(crate) proof: Proof,
}
record!(OrientedConditions, "oriented-conditions", rules = "rules", proof = "proof");

/// The conditions of these rules are infeasible in the others, which `proof` is about.
#[derive(Clone, Debug)]
pub(crate) struct DeadRules {
    /// Each with its place in the list of rules, from 0.
    pub(crate) dead: Vec<(usize, Proof)>,
    pub(crate) proof: Proof,
}
record!(DeadRules, "dead-rules", dead = "dead", proof = "proof");

/// Changes, one after another, that keep which terms rewrite to which.
#[derive(Clone, Debug)]
pub(crate) struct ChangedRules {
    pub(crate) changes: Vec<Change>,
    pub(crate) proof: Proof,
}
record!(ChangedRules, "changed-rules", changes = "changes", proof = "proof");

/// The rule at `place` gives way to `replacement`. Rules and conditions are counted from 0.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub(crate) place: usize,
    pub(crate) cause: Cause,
    pub(crate) replacement: Vec<ConditionalRule>,
}
row!(Change, "change", place, cause; replacement);

#[derive(Clone, Debug)]
pub(crate) enum Cause {
    Inlined(Inlined),
    Unfolded(Unfolded),
    Satisfied(Satisfied),
    Derivable(Derivable),
    Reordered(Reordered),
}
choice!(Cause, Inlined, Unfolded, Satisfied, Derivable, Reordered);

/// The source of the condition takes the place of its target, a variable.
#[derive(Clone, Debug)]
pub(crate) struct Inlined {
    pub(crate) condition: usize,
}
row!(Inlined, "inlined", condition);

/// There is one rule for each case of the first step at the root of the condition's source.
#[derive(Clone, Debug)]
pub(crate) struct Unfolded {
    pub(crate) condition: usize,
}
row!(Unfolded, "unfolded", condition);

/// The condition holds whenever the others do, for some values of the variables that only it has.
#[derive(Clone, Debug)]
pub(crate) struct Satisfied {
    pub(crate) condition: usize,
    pub(crate) conversion: ConditionalConversion,
}
row!(Satisfied, "satisfied", condition, conversion);

/// The other rules take the left side to the right one, given the conditions.
#[derive(Clone, Debug)]
pub(crate) struct Derivable {
    pub(crate) derivation: ConditionalConversion,
}
row!(Derivable, "derivable", derivation);

/// The same conditions stand in another order.
#[derive(Clone, Debug)]
pub(crate) struct Reordered {}
row!(Reordered, "reordered");
