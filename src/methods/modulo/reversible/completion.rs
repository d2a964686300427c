//! Reduction-preserving completion (after Aoto and Toyama 2012).
//!
//! A critical pair that does not close suggests a rule or an equation. Only what the system
//! derives is added, so `->*` stays the same. Termination, the costly part, is proved last.

use super::Split;
use super::closing::{Closer, Equation, forward, peaks};
use crate::engine::{Attempt, Bound, Context, GaveUp, require};
use crate::goal::Termination;
use crate::methods::modulo::derived::{Lookup, REDUCTS, is_small};
use crate::proof::closing::CriticalPeak;
use crate::proof::modulo::{Form, Reversible};
use crate::rewrite::{Rewriter, contract, generalized};
use crate::termination;

/// The rules and equations that may be added, besides one for each given rule. Peaks are quadratic
/// in them, so they grow half as fast as time.
const ADDITIONS: Bound = Bound::new(4).times(2);

impl Split {
    pub(super) fn complete(mut self, context: &mut Context, form: Form) -> Attempt<Reversible> {
        let most = 2 * self.len() + ADDITIONS.at(context.effort);
        loop {
            let terms = &*context.terms;
            require(self.terminating.iter().all(|&rule| {
                is_small(terms, rule)
                    && rule.is_left_linear(terms)
                    && (form != Form::Linear || rule.is_linear(terms))
            }))?;
            let q = self.directed_equations(context);
            let closer = Closer::new(context, form, &self.terminating, &q);
            let mut closings = Vec::new();
            let mut open = Vec::new();
            for (peak, equation) in peaks(context, form, &self.terminating, &q)? {
                match closer.close(context, &peak, equation)? {
                    Some(closing) => closings.push(closing),
                    None => open.push((peak, equation)),
                }
            }
            if open.is_empty() {
                let weak = if form == Form::Relative { q.clone() } else { Vec::new() };
                let termination =
                    termination::prove(context, Termination::relative(&self.terminating, &weak))?;
                let lemmas = self.derived.lemmas().behind(&[&self.terminating[..], &q].concat());
                let Self { terminating, equations, removed, .. } = self;
                return Ok(Reversible {
                    form,
                    lemmas,
                    terminating,
                    equations,
                    weak,
                    termination,
                    removed,
                    closings,
                });
            }
            let before = self.len();
            self.add_variants(context, &closer, &open, most)?;
            for (peak, _) in &open {
                if self.len() == before {
                    self.connect(context, &closer, peak)?;
                }
            }
            if self.len() == before || self.len() > most {
                return Err(GaveUp::Exhausted);
            }
        }
    }

    fn len(&self) -> usize {
        self.terminating.len() + self.equations.len()
    }

    /// Where an equation turns a redex into a normal form, adds a rule for that term.
    fn add_variants(
        &mut self,
        context: &mut Context,
        closer: &Closer,
        open: &[(CriticalPeak, Equation)],
        most: usize,
    ) -> Attempt<()> {
        for (peak, equation) in open {
            context.check()?;
            let left = contract(context.terms, peak.source, &peak.redexes);
            let right = contract(context.terms, peak.source, std::slice::from_ref(&peak.single));
            let (by_equation, by_rule) = match equation {
                Equation::Neither => continue,
                Equation::Left => (left, right),
                Equation::Right => (right, left),
            };
            let rules = Rewriter::new(context.terms, &self.terminating);
            if self.len() <= most && rules.is_normal(context.terms, by_equation.end()) {
                let rest = closer.normalize(context, by_rule.end())?;
                let derivation = forward(context, by_equation.reversed()).then(by_rule).then(rest);
                self.terminating.push(self.derived.add(context.terms, &derivation));
            }
        }
        Ok(())
    }

    /// Adds an equation between the normal forms of the ends, or a rule that reduces one further.
    fn connect(
        &mut self,
        context: &mut Context,
        closer: &Closer,
        peak: &CriticalPeak,
    ) -> Attempt<()> {
        let ends = [closer.normalize(context, peak.left)?, closer.normalize(context, peak.right)?];
        let ends = ends.map(|derivation| derivation.end());
        if let Some(derivation) = closer.convert(context, ends)? {
            if derivation.steps.len() > 1 {
                let there = generalized(context, &derivation)?;
                let back = forward(context, there.reversed());
                self.derived.add(context.terms, &back);
                let equation = self.derived.add(context.terms, &there);
                if !self.directed_equations(context).contains(&equation) {
                    self.equations.push(equation);
                }
            }
            return Ok(());
        }
        for end in ends {
            let is_redex = |terms: &_, term| Ok(!closer.rules.is_normal(terms, term));
            let found = self.derived.search(context, end, REDUCTS.at(context.effort), is_redex)?;
            if let Lookup::Found(derivation) = found {
                let rest = closer.normalize(context, derivation.end())?;
                let derivation = generalized(context, &derivation.then(rest))?;
                self.terminating.push(self.derived.add(context.terms, &derivation));
                break;
            }
        }
        Ok(())
    }
}
