//! Reachability and joinability for right-ground rules, as least fixed points.
//!
//! Every variable is read as one wildcard that stands for any term, anew at each
//! occurrence. This is exact for left-linear right-ground rules, and rewrites more for others.
//!
//! Two terms *meet* if they have a common reduct. Then one is the wildcard; or the
//! roots are equal and the arguments meet; or one has a *jump* to a right side that
//! meets the other. A term jumps to `r` if it reaches an instance of `l` for a rule
//! `l -> r`, that is, if it meets `l` while `l` stands still (after Oyamaguchi 1990).
//!
//! Invariant: the cause of a meeting rests on earlier meetings only.
//! Cost: at most cubic in the number of subterms.

use std::collections::VecDeque;

use itertools::{Itertools, iproduct};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::{Attempt, Context};
use crate::rewrite::wildcard;
use crate::term::{Rule, Term, Terms};

/// About what a meeting takes in all tables.
const BYTES_PER_MEETING: usize = 96;

/// The term with the wildcard for each variable.
fn blurred(terms: &mut Terms, term: Term) -> Term {
    let any = wildcard(terms);
    terms.map(term, |terms, it| {
        if terms.is_variable(it) { Some(any) } else { terms.is_ground(it).then_some(it) }
    })
}

/// A rule, and its sides with wildcards.
#[derive(Clone, Copy, Debug)]
pub(super) struct Jump {
    pub(super) rule: Rule,
    pub(super) blurred: Rule,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Cause {
    /// The roots are equal and the arguments meet, or one term is the wildcard.
    Arguments,
    /// The term on this side jumps.
    Jump(usize, Jump),
}

/// Terms that are closed under taking subterms, and the jumps between them.
#[derive(Clone, Debug, Default)]
pub(super) struct Subterms {
    pub(super) terms: Vec<Term>,
    /// The terms that have this one as an argument, with its place.
    parents: FxHashMap<Term, Vec<(Term, usize)>>,
    /// The terms that jump to this one.
    pub(super) jumps_to: FxHashMap<Term, Vec<(Term, Jump)>>,
}

impl Subterms {
    fn new(store: &Terms, roots: impl IntoIterator<Item = Term>) -> Self {
        let mut side = Self { terms: store.subterms(roots), ..Self::default() };
        for &term in &side.terms {
            for (place, &argument) in store.arguments(term).iter().enumerate() {
                side.parents.entry(argument).or_default().push((term, place));
            }
        }
        side
    }
}

#[derive(Debug, Default)]
pub(super) struct Meetings {
    pub(super) causes: FxHashMap<[Term; 2], Cause>,
    pending: VecDeque<[Term; 2]>,
}

/// The jumps of one system, and the meetings with left sides that justify them.
pub(super) struct Reachability {
    pub(super) side: Subterms,
    pub(super) redexes: Meetings,
}

impl Reachability {
    /// For the subterms of `starts`, which are ground, and of the right sides.
    pub(super) fn of(context: &mut Context, rules: &[Rule], starts: &[Term]) -> Attempt<Self> {
        let mut jumps = Vec::new();
        for &rule in rules {
            context.check()?;
            let [lhs, rhs] = rule.sides().map(|side| blurred(context.terms, side));
            jumps.push(Jump { rule, blurred: Rule::new(lhs, rhs) });
        }
        let lefts = jumps.iter().map(|it| it.blurred.lhs);
        let rights = jumps.iter().map(|it| it.blurred.rhs);
        let mut side = Subterms::new(context.terms, rights.chain(starts.iter().copied()));
        let patterns = Subterms::new(context.terms, lefts);
        let by_lhs = jumps.into_iter().into_group_map_by(|jump| jump.blurred.lhs);

        let mut redexes = Meetings::of_leaves(context.terms, [&side, &patterns]);
        let mut reached: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        while let Some([term, pattern]) = redexes.advance(context, [&side, &patterns])? {
            reached.entry(term).or_default().push(pattern);
            for &jump in by_lhs.get(&pattern).into_iter().flatten() {
                side.jumps_to.entry(jump.blurred.rhs).or_default().push((term, jump));
                for &next in reached.get(&jump.blurred.rhs).into_iter().flatten() {
                    redexes.add([term, next], Cause::Jump(0, jump));
                }
            }
        }
        Ok(Self { side, redexes })
    }
}

impl Meetings {
    /// All pairs of a term from each side that have a common reduct.
    pub(super) fn between(context: &Context, sides: [&Subterms; 2]) -> Attempt<Self> {
        let mut meetings = Self::of_leaves(context.terms, sides);
        while meetings.advance(context, sides)?.is_some() {}
        Ok(meetings)
    }

    fn of_leaves(terms: &Terms, [left, right]: [&Subterms; 2]) -> Self {
        let mut meetings = Self::default();
        let wild = |side: &Subterms| side.terms.iter().copied().find(|&it| terms.is_variable(it));
        let constants = left.terms.iter().filter(|&&it| terms.arguments(it).is_empty());
        let shared: FxHashSet<&Term> = right.terms.iter().collect();
        let equal = constants.filter(|it| shared.contains(it)).map(|&it| (it, it));
        let pairs = iproduct!(wild(left), right.terms.iter().copied())
            .chain(iproduct!(left.terms.iter().copied(), wild(right)));
        pairs.chain(equal).for_each(|pair| meetings.add(pair.into(), Cause::Arguments));
        meetings
    }

    fn add(&mut self, pair: [Term; 2], cause: Cause) {
        self.causes.entry(pair).or_insert_with(|| {
            self.pending.push_back(pair);
            cause
        });
    }

    /// Draws the consequences of the next meeting, and gives it.
    fn advance(&mut self, context: &Context, sides: [&Subterms; 2]) -> Attempt<Option<[Term; 2]>> {
        let Some(pair) = self.pending.pop_front() else { return Ok(None) };
        let terms = &*context.terms;
        let afford = |this: &Self| context.budget.afford(this.causes.len() * BYTES_PER_MEETING);
        afford(self)?;
        let [ours, theirs] =
            [0, 1].map(|at| sides[at].parents.get(&pair[at]).map_or(&[][..], Vec::as_slice));
        for (index, (&(s, i), &(t, j))) in iproduct!(ours, theirs).enumerate() {
            if index % 4096 == 4095 {
                afford(self)?;
            }
            let mut below = terms.arguments(s).iter().zip(terms.arguments(t));
            if i == j
                && terms.head(s) == terms.head(t)
                && below.all(|(&a, &b)| self.causes.contains_key(&[a, b]))
            {
                self.add([s, t], Cause::Arguments);
            }
        }
        for at in 0..2 {
            for &(source, jump) in sides[at].jumps_to.get(&pair[at]).into_iter().flatten() {
                let mut earlier = pair;
                earlier[at] = source;
                self.add(earlier, Cause::Jump(at, jump));
            }
        }
        Ok(Some(pair))
    }
}
