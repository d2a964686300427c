//! The critical peaks of rules S with themselves and with equations, and their closings.

use itertools::{Itertools, chain, iproduct};

use crate::engine::{Attempt, Context};
use crate::methods::modulo::derived::REDUCTS;
use crate::methods::modulo::unless_spent;
use crate::proof::closing::{Closing, CriticalPeak, Relation};
use crate::proof::modulo::Form;
use crate::proof::{Conversion, Direction};
use crate::rewrite::{
    Reducts, Rewriter, join, ordinary_peaks, parallel_peaks, step_between, variables_below_redexes,
};
use crate::term::{Rule, Term};

/// S is taken not to terminate if a normal form is further away than this.
const MAX_STEPS: usize = 200;
/// The S-reducts of each end between which a bridge is sought.
const BRIDGEHEADS: usize = 24;

/// Which step of a peak is by an equation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Equation {
    Neither,
    Left,
    Right,
}

pub(super) struct Closer {
    form: Form,
    pub(super) rules: Rewriter,
    pub(super) equations: Rewriter,
}

/// The peaks that have to be closed, smallest first. `q` has the equations in both directions.
pub(super) fn peaks(
    context: &mut Context,
    form: Form,
    s: &[Rule],
    q: &[Rule],
) -> Attempt<Vec<(CriticalPeak, Equation)>> {
    let mut into_s = match form {
        Form::Parallel => parallel_peaks(context, q, s, REDUCTS.at(context.effort))?,
        Form::Linear | Form::Relative => ordinary_peaks(context, q, s)?,
    };
    into_s.retain(|peak| !peak.is_overlay());
    let tagged = |peaks: Vec<_>, equation| peaks.into_iter().map(move |peak| (peak, equation));
    let all = chain!(
        tagged(ordinary_peaks(context, s, q)?, Equation::Right),
        tagged(into_s, Equation::Left),
        tagged(ordinary_peaks(context, s, s)?, Equation::Neither)
    );
    Ok(all.sorted_by_key(|(peak, _): &(CriticalPeak, _)| context.terms.size(peak.source)).collect())
}

impl Closer {
    pub(super) fn new(context: &Context, form: Form, s: &[Rule], q: &[Rule]) -> Self {
        let [rules, equations] = [s, q].map(|part| Rewriter::new(context.terms, part));
        Self { form, rules, equations }
    }

    pub(super) fn normalize(&self, context: &mut Context, term: Term) -> Attempt<Conversion> {
        self.rules.normalize(context, term, MAX_STEPS)
    }

    /// A derivation by equations from one term to the other.
    pub(super) fn convert(
        &self,
        context: &mut Context,
        ends: [Term; 2],
    ) -> Attempt<Option<Conversion>> {
        let valley = join(context, [&self.equations; 2], ends, REDUCTS.at(context.effort));
        Ok(unless_spent(context, valley)?.map(|valley| forward(context, valley)))
    }

    pub(super) fn close(
        &self,
        context: &mut Context,
        peak: &CriticalPeak,
        equation: Equation,
    ) -> Attempt<Option<Closing>> {
        let legs = match self.form {
            Form::Relative => self.join_modulo(context, peak, equation)?,
            Form::Linear | Form::Parallel => self.bridge(context, peak, equation)?,
        };
        let relations = [Relation::Sequence, Relation::Parallel, Relation::Sequence];
        Ok(legs.map(|legs| Closing::new(peak.clone(), relations.into_iter().zip(legs))))
    }

    /// If S is Church-Rosser modulo the equations, any two normal forms of the ends will do.
    fn join_modulo(
        &self,
        context: &mut Context,
        peak: &CriticalPeak,
        equation: Equation,
    ) -> Attempt<Option<[Conversion; 3]>> {
        let left = self.normalize(context, peak.left)?;
        let right = self.normalize(context, peak.right)?;
        if equation == Equation::Left && left.steps.is_empty()
            || equation == Equation::Right && right.steps.is_empty()
        {
            return Ok(None);
        }
        let meeting = Conversion::at(right.end());
        let between = self.convert(context, [left.end(), right.end()])?;
        Ok(between.map(|between| [left.then(between), meeting, right.reversed()]))
    }

    fn bridge(
        &self,
        context: &mut Context,
        peak: &CriticalPeak,
        equation: Equation,
    ) -> Attempt<Option<[Conversion; 3]>> {
        let allowed = (self.form == Form::Parallel && equation == Equation::Left)
            .then(|| variables_below_redexes(context.terms, peak));
        let mut heads = |end| -> Attempt<Vec<Conversion>> {
            let reducts = Reducts::up_to(context, &self.rules, end, BRIDGEHEADS)?;
            let near = reducts.found().iter().map(|&reduct| reducts.derivation(reduct));
            Ok(chain([self.normalize(context, end)?], near).collect())
        };
        let (lefts, rights) = (heads(peak.left)?, heads(peak.right)?);
        for (left, right) in iproduct!(&lefts, &rights) {
            context.check()?;
            let ends = [left.end(), right.end()];
            let allowed = allowed.as_deref();
            let bridge =
                step_between(context.terms, &self.equations, Relation::Parallel, ends, allowed);
            if let Some(bridge) =
                bridge.filter(|it| self.form == Form::Parallel || it.steps.len() < 2)
            {
                return Ok(Some([left.clone(), bridge, right.reversed()]));
            }
        }
        Ok(None)
    }
}

/// Turns each backward step into a forward one by the reversed equation.
pub(super) fn forward(context: &mut Context, mut conversion: Conversion) -> Conversion {
    for step in conversion.steps.iter_mut().filter(|step| step.direction == Direction::Backward) {
        step.direction = Direction::Forward;
        step.rule = step.rule.reversed().canonical(context.terms);
    }
    conversion
}
