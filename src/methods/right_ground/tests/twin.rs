//! A slow twin of the decider for plain signatures. It lists every type of term, with every tuple
//! of arguments, and knows no automata, grammars or subsumption.

use std::collections::{HashMap, HashSet};

use itertools::{Itertools, iproduct};

use crate::goal::{Joinability, Problem, Property};
use crate::term::{Head, Term, Terms, Variable};
use crate::testing::typed;

// The systems, by number.
const NONE: usize = 0;
const FIRST: usize = 1;
const SECOND: usize = 2;
const FIRST_BACK: usize = 3;
const SECOND_BACK: usize = 4;
const BOTH_WAYS: usize = 5;

/// For each valley, one bit for each pattern that it relates a term to.
type Rows = [[u64; 6]; 6];

#[derive(Clone, PartialEq, Eq, Hash)]
struct Type {
    head: Head,
    normal: bool,
    rows: Rows,
}

struct Twin<'a> {
    terms: &'a Terms,
    patterns: Vec<Term>,
    systems: [Vec<(usize, usize)>; 6],
    valleys: Vec<(usize, usize)>,
    table: Vec<Rows>,
}

impl Twin<'_> {
    fn number(&self, pattern: Term) -> usize {
        self.patterns.iter().position(|&other| other == pattern).unwrap()
    }

    fn has_root_step(&self, (a, b): (usize, usize), s: &Rows, t: &Rows) -> bool {
        let step = |a: usize, b: usize, s: &Rows, t: &Rows| {
            self.systems[a].iter().any(|&(l, r)| s[a][NONE] >> l & t[b][a] >> r & 1 == 1)
        };
        step(a, b, s, t) || step(b, a, t, s)
    }

    fn rows(&self, head: Head, arguments: &[&Rows]) -> Rows {
        let mut rows = Rows::default();
        for (&(a, b), (p, &pattern)) in iproduct!(&self.valleys, self.patterns.iter().enumerate()) {
            let mut below = self.terms.arguments(pattern).iter().zip(arguments);
            let related = self.terms.is_variable(pattern)
                || self.terms.head(pattern) == head
                    && below.all(|(&q, rows)| rows[a][b] >> self.number(q) & 1 == 1);
            rows[a][b] |= u64::from(related) << p;
        }
        loop {
            let before = rows;
            for (&(a, b), p) in iproduct!(&self.valleys, 0..self.patterns.len()) {
                rows[a][b] |= u64::from(self.has_root_step((a, b), &rows, &self.table[p])) << p;
            }
            if rows == before {
                return rows;
            }
        }
    }

    fn saturate(&mut self) {
        let rows = |twin: &Self, pattern: Term| match twin.terms.head(pattern) {
            Head::Variable(_) => [[u64::MAX; 6]; 6],
            head => {
                let below = twin.terms.arguments(pattern).iter();
                twin.rows(head, &below.map(|&it| &twin.table[twin.number(it)]).collect_vec())
            }
        };
        loop {
            let table = self.patterns.iter().map(|&pattern| rows(self, pattern)).collect_vec();
            if std::mem::replace(&mut self.table, table) == self.table {
                return;
            }
        }
    }

    fn type_of(&self, head: Head, arguments: &[&Type]) -> Type {
        let rows = self.rows(head, &arguments.iter().map(|it| &it.rows).collect_vec());
        let redex = self.systems[FIRST].iter().any(|&(l, _)| rows[FIRST][NONE] >> l & 1 == 1);
        Type { head, normal: !redex && arguments.iter().all(|it| it.normal), rows }
    }
}

/// Whether the problem has the property, unless it has more than `limit` types.
pub(super) fn holds(problem: &Problem, property: Property, limit: usize) -> Option<bool> {
    let (premise, conclusion, normal) = match property {
        Property::Cr | Property::Gcr => ((BOTH_WAYS, BOTH_WAYS), (FIRST, FIRST), [false, false]),
        Property::Nfp => ((BOTH_WAYS, BOTH_WAYS), (FIRST, NONE), [false, true]),
        Property::Unc => ((BOTH_WAYS, BOTH_WAYS), (NONE, NONE), [true, true]),
        Property::Unr => ((FIRST_BACK, FIRST_BACK), (NONE, NONE), [true, true]),
        Property::Com => ((FIRST_BACK, SECOND_BACK), (SECOND, FIRST), [false, false]),
        other => panic!("the twin does not decide {other}"),
    };
    let (goal, terms) = (typed::<Joinability>(problem, property), &problem.terms);
    let patterns = terms.subterms(goal.all_rules().flat_map(|rule| rule.sides()));
    let valleys = [premise, conclusion, (FIRST, NONE)].into_iter();
    let valleys = valleys.flat_map(|(a, b)| [(a, b), (b, a), (a, NONE), (b, NONE)]);
    let valleys =
        valleys.flat_map(|(a, b)| [(a, b), (b, a)]).chain([(NONE, NONE)]).unique().collect();
    let table = vec![Rows::default(); patterns.len()];
    let mut twin = Twin { terms, patterns, systems: Default::default(), valleys, table };
    let [first, second] = [goal.first, goal.second].map(|rules| {
        rules.iter().map(|rule| (twin.number(rule.lhs), twin.number(rule.rhs))).collect_vec()
    });
    let [back, second_back] =
        [&first, &second].map(|it| it.iter().map(|&(l, r)| (r, l)).collect_vec());
    let both = [&first[..], &back].concat();
    twin.systems = [Vec::new(), first, second, back, second_back, both];
    twin.saturate();

    let symbols =
        terms.signature().declared().map(|f| (Head::Symbol(f), terms.signature().arity(f)));
    let fresh = (0..2).filter(|_| property != Property::Gcr);
    let heads = symbols.chain(fresh.map(|x| (Head::Variable(Variable::new(x)), 0))).collect_vec();
    let (mut types, mut transitions) = (Vec::new(), HashMap::new());
    loop {
        let before = transitions.len();
        for &(head, arity) in &heads {
            for tuple in std::iter::repeat_n(0..types.len(), arity).multi_cartesian_product() {
                transitions.entry((head, tuple.clone())).or_insert_with(|| {
                    let new = twin.type_of(head, &tuple.iter().map(|&it| &types[it]).collect_vec());
                    types.iter().position(|old| *old == new).unwrap_or_else(|| {
                        types.push(new);
                        types.len() - 1
                    })
                });
            }
            if types.len() > limit {
                return None;
            }
        }
        if transitions.len() == before {
            break;
        }
    }

    let bridged =
        |valley, (s, t): (usize, usize)| twin.has_root_step(valley, &types[s].rows, &types[t].rows);
    let open: HashSet<_> =
        iproduct!(0..types.len(), 0..types.len()).filter(|&it| !bridged(conclusion, it)).collect();
    let (transitions, mut bad) =
        (transitions.into_iter().collect_vec(), vec![vec![false; limit]; limit]);
    loop {
        let before = bad.clone();
        for (((f, ss), s), ((g, ts), t)) in iproduct!(&transitions, &transitions) {
            if !bad[*s][*t] && (f != g || ss.iter().zip(ts).any(|(&s, &t)| bad[s][t])) {
                bad[*s][*t] = open.contains(&(*s, *t));
            }
        }
        if bad == before {
            let counts = |s: usize, t: usize| {
                (types[s].normal || !normal[0]) && (types[t].normal || !normal[1])
            };
            return Some(
                !open.iter().any(|&(s, t)| bad[s][t] && counts(s, t) && bridged(premise, (s, t))),
            );
        }
    }
}
