//! What a problem holds, with one variant for each kind of rewriting.
//!
//! Only [`Contents::Plain`] gives its rules as a plain system, so no code can overlook conditions,
//! a replacement map or a theory.

use crate::term::{
    Condition, ConditionType, ConditionalRule, Equation, ReplacementMap, Rule, Theory,
};

/// Invariant: each `Rule` is well formed, and no left side of a `ConditionalRule` is a variable.
#[derive(Clone, Debug)]
pub(crate) enum Contents {
    /// One system, or two for commutation.
    Plain(Vec<Vec<Rule>>),
    Conditional {
        rules: Vec<ConditionalRule>,
        condition_type: ConditionType,
    },
    ContextSensitive {
        rules: Vec<Rule>,
        map: ReplacementMap,
    },
    ConditionalContextSensitive {
        rules: Vec<ConditionalRule>,
        condition_type: ConditionType,
        map: ReplacementMap,
    },
    /// Does no substitution satisfy the whole query? A plain system counts as oriented.
    /// A variable of the query has nothing to do with the same variable in a rule.
    Infeasibility {
        rules: Vec<ConditionalRule>,
        condition_type: ConditionType,
        query: Vec<Condition>,
    },
    /// Rewriting modulo a theory.
    Equational {
        rules: Vec<Rule>,
        theory: Theory,
    },
    /// Input for completion, with at least one equation. It has no rewrite relation yet.
    Equations {
        rules: Vec<Rule>,
        equations: Vec<Equation>,
    },
    /// A sentence on what the problem has that cannot be read.
    Unsupported(String),
}

impl Contents {
    /// The one or two systems, if this is plain rewriting.
    pub(crate) fn plain(&self) -> Option<&[Vec<Rule>]> {
        match self {
            Self::Plain(systems) => Some(systems),
            _ => None,
        }
    }

    /// The number of rules, in both systems if there are two.
    pub(crate) fn rule_count(&self) -> usize {
        match self {
            Self::Plain(systems) => systems.iter().map(Vec::len).sum(),
            Self::Conditional { rules, .. }
            | Self::ConditionalContextSensitive { rules, .. }
            | Self::Infeasibility { rules, .. } => rules.len(),
            Self::ContextSensitive { rules, .. }
            | Self::Equational { rules, .. }
            | Self::Equations { rules, .. } => rules.len(),
            Self::Unsupported(_) => 0,
        }
    }

    /// The systems of a test's plain problem.
    #[cfg(test)]
    pub(crate) fn systems(&self) -> &[Vec<Rule>] {
        self.plain().expect("a plain problem")
    }

    #[cfg(test)]
    pub(crate) fn systems_mut(&mut self) -> &mut [Vec<Rule>] {
        let Self::Plain(systems) = self else { panic!("not a plain problem") };
        systems
    }
}
