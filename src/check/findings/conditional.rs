//! Findings about a system with conditions or a replacement map.

use rustc_hash::FxHashMap;

use super::Referee;
use crate::check::conditional::Relation;
use crate::check::{Checked, ensure, refuse};
use crate::goal::{ConditionalSystem, Infeasibility, SystemConfluence};
use crate::proof::conditional::ConditionalConversion;
use crate::proof::{Proof, Verdict};
use crate::term::{Condition, ConditionType, Term, Variable};

impl Referee {
    /// No substitution satisfies the conditions.
    pub(crate) fn infeasible(
        &mut self,
        system: ConditionalSystem,
        conditions: &[Condition],
        proof: &Proof,
    ) -> Checked {
        self.0.expect(Infeasibility::of(system, conditions), proof, Verdict::Yes)
    }

    /// The fork refutes confluence.
    pub(crate) fn fork(&mut self, system: ConditionalSystem, fork: &Proof) -> Checked {
        self.0.expect(SystemConfluence { system }, fork, Verdict::No)
    }

    /// Each derivation is one under every solution of the conditions.
    pub(crate) fn derivations(
        &mut self,
        system: ConditionalSystem,
        conditions: &[Condition],
        derivations: &[ConditionalConversion],
    ) -> Checked {
        // Only an oriented condition says that its source rewrites to its target.
        let is_oriented = system.condition_type == ConditionType::Oriented;
        let assumed = if is_oriented { conditions } else { &[] };
        let relation = Relation::of(&mut self.0, system)?.assuming(assumed);
        derivations.iter().try_for_each(|it| relation.derivation(&mut self.0, it))
    }

    /// No step starts from this ground `instance` of `term`, and so none from `term`. For each rule
    /// that matches an active subterm, `refutations` must show that its conditions fail there.
    pub(crate) fn irreducible(
        &mut self,
        system: ConditionalSystem,
        term: Term,
        instance: &[(Variable, Term)],
        refutations: &FxHashMap<Vec<Condition>, Proof>,
    ) -> Checked {
        let ground = self.0.instance(term, &instance.iter().copied().collect())?;
        // A variable of the term could be taken for an extra variable of a rule.
        ensure!(self.0.terms.is_ground(ground), "normal form: the instance is not ground");
        let mut pending = vec![ground];
        while let Some(subterm) = pending.pop() {
            for rule in system.rules {
                self.0.spend(1)?;
                let Some(matcher) = self.0.matches(&[(rule.lhs, subterm)])? else { continue };
                let mut conditions = Vec::new();
                for condition in &rule.conditions {
                    let source = self.0.instance(condition.source, &matcher)?;
                    let target = self.0.instance(condition.target, &matcher)?;
                    conditions.push(Condition::new(source, target));
                }
                let Some(proof) = refutations.get(&conditions) else {
                    refuse!("normal form: {} may be rewritten", self.0.terms.show(subterm));
                };
                self.infeasible(system, &conditions, proof)?;
            }
            let Some(root) = self.0.terms.root(subterm) else { continue };
            let arguments = self.0.terms.arguments(subterm).iter().enumerate();
            pending.extend(arguments.filter(|it| system.is_active(root, it.0)).map(|it| *it.1));
        }
        Ok(())
    }
}
