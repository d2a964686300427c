//! Currying and flattening (sections 3.1 and 3.2, Listing 1).
//!
//! Currying writes `f(s,t)` as `f ∘ s ∘ t`, so that `∘` is the only symbol with arguments.
//! Flattening then names each subterm s by a fresh constant `[s]`. The system E has the rules
//! `c -> [c]` and `[s] ∘ [t] -> [s ∘ t]`, and R♭ has `[l] -> [r]` for each rule `l -> r`.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use crate::engine::{Attempt, Context};
use crate::term::{Rule, Symbol, Term, id};

id! {
    /// A constant `[s]`, for a subterm s of the curried system.
    Constant
}

/// The left side of a rule of E.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Left {
    Symbol(Symbol),
    Application([Constant; 2]),
}

/// A rule `arguments[0] ∘ arguments[1] -> result`, of E or of C.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Transition<State> {
    pub(super) arguments: [State; 2],
    pub(super) result: State,
}

#[derive(Default)]
pub(super) struct Flattening {
    /// E, as a table from left sides to right sides.
    e: FxHashMap<Left, Constant>,
    /// The right sides of the rules `c -> [c]` of E.
    pub(super) symbols: Vec<Constant>,
    /// The other rules of E. Each comes after those for its arguments.
    pub(super) applications: Vec<Transition<Constant>>,
    /// For each constant, the rules of E that have it as an argument, each once.
    pub(super) uses: IndexVec<Constant, Vec<Transition<Constant>>>,
    /// R♭.
    pub(super) rules: Vec<(Constant, Constant)>,
}

impl Flattening {
    /// The paper's `flatten`. Its `mk` recurs into terms; here the subterms come arguments first.
    pub(super) fn of(context: &Context, rules: &[Rule]) -> Attempt<Self> {
        let terms = &*context.terms;
        let mut system = Self::default();
        let mut names: FxHashMap<Term, Constant> = FxHashMap::default();
        for term in terms.subterms(rules.iter().flat_map(|rule| rule.sides())) {
            context.check()?;
            let Some(symbol) = terms.root(term) else { continue };
            let mut curried = system.mk(Left::Symbol(symbol));
            for argument in terms.arguments(term) {
                curried = system.mk(Left::Application([curried, names[argument]]));
            }
            names.insert(term, curried);
        }
        system.rules = rules.iter().map(|rule| (names[&rule.lhs], names[&rule.rhs])).collect();
        Ok(system)
    }

    /// The constant to which E rewrites `left`. It is fresh if E has no such rule yet.
    fn mk(&mut self, left: Left) -> Constant {
        if let Some(&known) = self.e.get(&left) {
            return known;
        }
        let result = self.uses.push(Vec::new());
        self.e.insert(left, result);
        match left {
            Left::Symbol(_) => self.symbols.push(result),
            Left::Application(arguments @ [first, second]) => {
                let rule = Transition { arguments, result };
                self.applications.push(rule);
                self.uses[first].push(rule);
                if second != first {
                    self.uses[second].push(rule);
                }
            }
        }
        result
    }

    /// The p with `arguments[0] ∘ arguments[1] -> p` in E, if there is one.
    pub(super) fn apply(&self, arguments: [Constant; 2]) -> Option<Constant> {
        self.e.get(&Left::Application(arguments)).copied()
    }

    pub(super) fn len(&self) -> usize {
        self.uses.len()
    }

    pub(super) fn constants(&self) -> impl Iterator<Item = Constant> + Clone + use<> {
        (0..self.len()).map(Constant::new)
    }
}
