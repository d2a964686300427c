//! What a problem holds, with one variant for each kind of rewriting.
//!
//! Only [`Contents::Plain`] gives its rules as a plain system, so no code can overlook conditions,
//! a replacement map or a theory.

use crate::term::{
    Condition, ConditionType, ConditionalRule, Equation, ReplacementMap, Rule, Term, Terms, Theory,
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
    /// The rules have no conditions, and no extra variables.
    ContextSensitive {
        rules: Vec<ConditionalRule>,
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
            | Self::ContextSensitive { rules, .. }
            | Self::ConditionalContextSensitive { rules, .. }
            | Self::Infeasibility { rules, .. } => rules.len(),
            Self::Equational { rules, .. } | Self::Equations { rules, .. } => rules.len(),
            Self::Unsupported(_) => 0,
        }
    }

    /// The sides of each rule with its conditions, in the order of the origins. This is for
    /// showing and finding rules: it says nothing of the rewrite relation.
    pub(crate) fn rules_with_conditions(&self) -> impl Iterator<Item = ([Term; 2], &[Condition])> {
        let (systems, conditional): (&[Vec<Rule>], &[ConditionalRule]) = match self {
            Self::Plain(systems) => (systems, &[]),
            Self::Conditional { rules, .. }
            | Self::ContextSensitive { rules, .. }
            | Self::ConditionalContextSensitive { rules, .. }
            | Self::Infeasibility { rules, .. } => (&[], rules),
            Self::Equational { rules, .. } | Self::Equations { rules, .. } => {
                (std::slice::from_ref(rules), &[])
            }
            Self::Unsupported(_) => (&[], &[]),
        };
        let plain = systems.iter().flatten().map(|rule| (rule.sides(), &[][..]));
        plain.chain(conditional.iter().map(|rule| ([rule.lhs, rule.rhs], &rule.conditions[..])))
    }

    /// Each term that the file writes out, in rules, conditions and equations.
    pub(crate) fn written_terms(&self) -> impl Iterator<Item = Term> {
        let equations = match self {
            Self::Equational { theory, .. } => theory.stated(),
            Self::Equations { equations, .. } => equations,
            _ => &[],
        };
        let rules = self.rules_with_conditions().flat_map(|(sides, conditions)| {
            sides.into_iter().chain(conditions.iter().flat_map(|it| it.sides()))
        });
        let query = self.query().into_iter().flatten().flat_map(|it| it.sides());
        rules.chain(equations.iter().flat_map(|it| it.sides())).chain(query)
    }

    pub(crate) fn condition_type(&self) -> Option<ConditionType> {
        match *self {
            Self::Conditional { condition_type, .. }
            | Self::ConditionalContextSensitive { condition_type, .. }
            | Self::Infeasibility { condition_type, .. } => Some(condition_type),
            _ => None,
        }
    }

    /// The type that a file must state. A query about a plain system needs none.
    pub(crate) fn stated_condition_type(&self, terms: &Terms) -> Option<ConditionType> {
        let is_plain = |rule: &ConditionalRule| {
            rule.conditions.is_empty() && Rule::new(rule.lhs, rule.rhs).is_well_formed(terms)
        };
        match self {
            Self::Infeasibility { rules, condition_type: ConditionType::Oriented, .. }
                if rules.iter().all(is_plain) =>
            {
                None
            }
            _ => self.condition_type(),
        }
    }

    pub(crate) fn map(&self) -> Option<&ReplacementMap> {
        match self {
            Self::ContextSensitive { map, .. } | Self::ConditionalContextSensitive { map, .. } => {
                Some(map)
            }
            _ => None,
        }
    }

    pub(crate) fn query(&self) -> Option<&[Condition]> {
        match self {
            Self::Infeasibility { query, .. } => Some(query),
            _ => None,
        }
    }

    pub(crate) fn theory(&self) -> Option<&Theory> {
        match self {
            Self::Equational { theory, .. } => Some(theory),
            _ => None,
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
