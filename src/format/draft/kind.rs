//! The kind of problem that the parts of a draft add up to.
//!
//! No part is dropped: a mixture that [`Contents`] has no variant for is unsupported.

use super::{Draft, MapEntry};
use crate::format::builder::Builder;
use crate::format::error::{Fault, Stop, clip, counted};
use crate::goal::Contents;
use crate::term::{ConditionType, ConditionalRule, ReplacementMap, Rule, Theory};

impl Draft<'_> {
    /// Conditions go with a map, or with a query. Any other feature of these must stand alone.
    pub(super) fn refuse_mixtures(&self, builder: &Builder) -> Result<(), Stop> {
        const CONDITIONS: &str = "conditional rules";
        const MAP: &str = "a replacement map";
        const QUERY: &str = "an infeasibility query";
        const SORTS: &str = "sorts";
        const TWO: &str = "two systems";
        let features = [
            (self.condition_type.is_some(), CONDITIONS),
            (self.map.is_some(), MAP),
            (self.query.is_some(), QUERY),
            (!self.laws.is_empty() || !self.axioms.is_empty(), "an equational theory"),
            (!self.equations.0.is_empty(), "equations"),
            (builder.signature().is_sorted(), SORTS),
            (self.systems.len() > 1, TWO),
        ];
        let present: Vec<_> = features.iter().filter(|it| it.0).map(|it| it.1).collect();
        match present[..] {
            [] | [_] | [CONDITIONS, MAP | QUERY] | [SORTS, TWO] => Ok(()),
            _ => Err(Stop::unsupported(&format!("has {}", present.join(" together with ")))),
        }
    }

    pub(super) fn contents(
        &mut self,
        mut systems: Vec<Vec<Rule>>,
        builder: &mut Builder,
    ) -> Result<Contents, Fault> {
        let map = self.map.take().map(|entries| self.resolve_map(entries, builder)).transpose()?;
        if let Some(query) = self.query.take() {
            let condition_type = self.condition_type.unwrap_or(ConditionType::Oriented);
            let rules = self.conditional_rules(&systems[0]);
            return Ok(Contents::Infeasibility { rules, condition_type, query });
        }
        if let Some(condition_type) = self.condition_type {
            let rules = self.conditional_rules(&systems[0]);
            return Ok(match map {
                Some(map) => Contents::ConditionalContextSensitive { rules, condition_type, map },
                None => Contents::Conditional { rules, condition_type },
            });
        }
        Ok(if let Some(map) = map {
            Contents::ContextSensitive { rules: self.conditional_rules(&systems[0]), map }
        } else if !self.laws.is_empty() || !self.axioms.is_empty() {
            Contents::Equational { rules: systems.remove(0), theory: self.theory(builder)? }
        } else if !self.equations.0.is_empty() {
            let equations = std::mem::take(&mut self.equations.0);
            Contents::Equations { rules: systems.remove(0), equations }
        } else {
            Contents::Plain(systems)
        })
    }

    fn conditional_rules(&mut self, rules: &[Rule]) -> Vec<ConditionalRule> {
        let mut rules: Vec<ConditionalRule> = rules.iter().map(|&rule| rule.into()).collect();
        for (index, conditions) in self.conditions.drain(..) {
            rules[index].conditions = conditions;
        }
        rules
    }

    fn resolve_map(
        &mut self,
        entries: Vec<MapEntry>,
        builder: &Builder,
    ) -> Result<ReplacementMap, Fault> {
        let (mut map, signature) = (ReplacementMap::default(), builder.signature());
        for (name, active) in entries {
            let word = clip(name.text(self.text));
            let Some(symbol) = signature.find(name.text(self.text)) else {
                let message = format!(
                    "the map's entry for `{word}` was skipped, since neither a rule nor SIG has that symbol"
                );
                self.warnings.push((name.span(), message));
                continue;
            };
            if map.listed(symbol).is_some() {
                let fault = name.fault(format!("`{word}` is in the replacement map twice"));
                return Err(fault.help("list all its active arguments in one entry"));
            }
            let arity = signature.arity(symbol);
            if let Some((number, at)) = active.iter().find(|it| !(1..=arity).contains(&it.0)) {
                let fault = at.fault(format!("`{word}` has no argument {number}"));
                return Err(
                    fault.help(format!("it has {}, counted from 1", counted(arity, "argument")))
                );
            }
            map.restrict(symbol, active.iter().map(|(number, _)| number - 1).collect());
        }
        Ok(map)
    }

    fn theory(&mut self, builder: &mut Builder) -> Result<Theory, Fault> {
        let mut laws = Vec::new();
        for &(name, law) in &self.laws {
            laws.push((builder.binary_symbol(name, law)?, law));
        }
        Ok(Theory::new(builder.terms_mut(), laws, std::mem::take(&mut self.axioms)))
    }
}
