//! The prose of the steps that answer infeasibility by a question of another kind.

use itertools::Itertools;

use crate::goal::{Conditional, Confluence, Ends, Infeasibility};
use crate::present::conditional::{display_chains, sign};
use crate::present::{Cpf, Inexpressible, Present, Prose, Written};
use crate::proof::infeasibility::{Approximation, ByConfluence, EqualityTest, UnrelatedRules};
use crate::term::{ConditionType, Rule, Variable};

/// Says how plain rules take the steps of the system.
fn explain_chains(chains: &[Vec<Rule>], goal: Infeasibility, prose: &mut Prose) {
    if chains.iter().any(|chain| chain.len() > 1) {
        prose.say("Unravel these conditions, and drop any others. That only adds steps.");
        display_chains(chains, prose);
    } else if goal.system.rules.iter().any(|rule| !rule.conditions.is_empty()) {
        prose.say("Drop the conditions of the rules. That only adds steps.");
    }
}

impl Approximation {
    /// The rules for the first end, and those for the second.
    fn systems(&self) -> [Vec<Rule>; 2] {
        let mut forward =
            self.chains.iter().flatten().chain(&self.generators).copied().collect_vec();
        if self.reading == ConditionType::SemiEquational {
            forward = forward.iter().flat_map(|&rule| [rule, rule.reversed()]).collect();
        }
        let backward =
            if self.reading == ConditionType::Join { &forward } else { &self.generators };
        [forward.clone(), backward.clone()]
    }

    /// The reason of a fork, which CPF judges in the rules without their conditions.
    pub(in crate::present) fn non_join_proof(&self, cpf: &mut Cpf) -> Written {
        if self.any.is_some() || self.chains.iter().any(|chain| chain.len() > 1) {
            return Err(Inexpressible("CPF 3 has no element for this approximation"));
        }
        let [forward, backward] = self.systems();
        self.reason.cpf(
            Ends { terms: self.ends.sides(), systems: [&forward, &backward] },
            false,
            cpf,
        )
    }
}

impl Present for Approximation {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        explain_chains(&self.chains, goal, prose);
        if let Some(any) = self.any {
            let any = prose.term(any);
            prose.say(format!("Put {any} for each variable that is free to be anything, and let it rewrite to every term."));
        }
        let ends = prose.conditions(&[self.ends], sign(self.reading));
        prose.say(match self.reading {
            ConditionType::Join => format!("A solution would give {ends}."),
            ConditionType::Oriented => format!("A solution would give {ends}: a common reduct, where the rules rewrite only the first."),
            ConditionType::SemiEquational => format!("A solution would give {ends}: a common reduct, where the rules rewrite only the first, in both directions."),
        });
        let [forward, backward] = self.systems();
        self.reason
            .explain(Ends { terms: self.ends.sides(), systems: [&forward, &backward] }, prose);
    }
}

impl Present for EqualityTest {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        explain_chains(&self.chains, goal, prose);
        let variables =
            (0..goal.query.len()).map(|it| prose.terms.variable(Variable::new(it))).collect_vec();
        let sides = [0, 1].map(|side| goal.query.iter().map(|it| it.sides()[side]).collect_vec());
        let tests = [
            Rule::new(prose.terms.apply(self.test, &variables.repeat(2)), self.outcomes.0),
            Rule::new(prose.terms.apply(self.test, &sides.concat()), self.outcomes.1),
        ];
        prose.say("Add two rules. A solution would make their right sides convertible.");
        prose.display_rules(&tests);
        prose.say("Completion gives these rules, which have all those conversions, and in which the two are different normal forms:");
        prose.display_rules(&self.completed);
        prose.subproof("The completed system", Confluence::of(&self.completed), &self.proof);
    }
}

impl Present for ByConfluence {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        prose.say("In a confluent system, convertible terms have a common reduct. So read the conditions as equations.");
        self.root.explain("=", prose);
        let system =
            Conditional { rules: goal.system.rules, condition_type: goal.system.condition_type };
        prose.subproof("The system", system, &self.confluence);
    }
}

impl Present for UnrelatedRules {
    fn explain(&self, goal: Infeasibility, prose: &mut Prose) {
        let rules = goal.system.rules.iter().enumerate();
        let (unrelated, kept): (Vec<_>, Vec<_>) =
            rules.partition(|it| self.unrelated.contains(&it.0));
        prose.say("Leave out these rules. Neither the query nor another rule has the root of one of their sides, so their steps help no solution.");
        prose.display_conditional_rules(unrelated.into_iter().map(|it| it.1));
        let kept = kept.into_iter().map(|it| it.1.clone()).collect_vec();
        self.proof.explain(Infeasibility { system: goal.system.with_rules(&kept), ..goal }, prose);
    }
}
