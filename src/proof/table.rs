//! The table of proof steps. A line here makes a step readable and writable, and makes the
//! compiler ask for its presentation and its check.

use super::text::choice;
use super::{Argument, Verdict};

/// Calls the macro `$then` with the name and the module of every step.
macro_rules! with_all_steps {
    ($then:ident) => {
        $then! {
            Implied in implied,
            GroundProof in ground,
            Inclusion in right_ground,
            Counterexample in right_ground,
            Induction in induction,
            Orthogonal in closed,
            Closed in closed,
            Diamonds in closed,
            RuleLabelling in labelling,
            ParallelLabelling in labelling,
            PairSystem in terminating,
            KnuthBendix in terminating,
            PrimePairs in terminating,
            KleinHirokawa in terminating,
            Geser in terminating,
            TerminatingClosing in terminating,
            LinearClosing in terminating,
            ConfluentClosing in terminating,
            ParallelClosing in terminating,
            CompositionalPairSystem in terminating,
            SimpleRightLinear in nonlinear,
            WeaklyShallow in nonlinear,
            DepthPreserving in nonlinear,
            Shallow in nonlinear,
            QuasiLeftLinear in nonlinear,
            Reversible in modulo,
            ModuloAc in modulo,
            Windows in strings,
            Sweep in strings,
            Mirror in strings,
            Persistence in transform,
            Redundant in transform,
            Swap in transform,
            EquationsAsRules in transform,
            SameSystems in transform,
            EmptySystem in transform,
            Terminates in termination,
            Loop in termination,
            JoinablePairs in local,
            EvenConfluent in local,
            Clash in local,
            Disproof in disproof,
            TwoNormalForms in normal_forms,
            Unreachable in normal_forms,
            FewNormalForms in normal_forms,
            DeadEnds in normal_forms,
            DisjointParts in normal_forms,
            Linearisation in normal_forms,
            Completion in normal_forms,
            ConditionalFork in conditional,
            ActiveOrthogonal in conditional,
            ExtendedPairs in conditional,
            AlmostOrthogonal in conditional,
            QuasiDecreasing in conditional,
            Unravelling in conditional,
            Unconditional in conditional,
            JoinConditions in conditional,
            OrientedConditions in conditional,
            DeadRules in conditional,
            ChangedRules in conditional,
            Solution in infeasibility,
            ClashingCaps in infeasibility,
            Cases in infeasibility,
            FiniteModel in infeasibility,
            LinearModel in infeasibility,
            CoRewritePair in infeasibility,
            Approximation in infeasibility,
            EqualityTest in infeasibility,
            ByConfluence in infeasibility,
            UnrelatedRules in infeasibility,
        }
    };
}
pub(crate) use with_all_steps;

macro_rules! define_proof {
    ($($step:ident in $module:ident,)*) => {
        /// A proof or disproof of a goal, by its last step.
        #[derive(Clone, Debug)]
        #[allow(clippy::enum_variant_names, reason = "each variant bears the name of its type")]
        pub(crate) enum Proof {
            $($step(Box<super::$module::$step>),)*
        }
        choice!(Proof $(, $step)*);

        impl Proof {
            pub(crate) fn verdict(&self) -> Verdict {
                match self {
                    $(Self::$step(step) => step.verdict(),)*
                }
            }
        }

        $(impl From<super::$module::$step> for Proof {
            fn from(step: super::$module::$step) -> Self {
                Self::$step(Box::new(step))
            }
        })*
    };
}
with_all_steps!(define_proof);
