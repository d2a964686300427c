//! Propositional formulas, built gate by gate and solved within a budget.

mod effort;
mod number;

use batsat::{Solver, SolverInterface, SolverOpts, lbool};
use smallvec::SmallVec;

pub(crate) use batsat::Lit;
pub(crate) use number::Number;

use effort::{Allowance, Assignments};

use super::{Attempt, Budget, GaveUp};
use crate::term::meter;

/// About what the solver holds for a literal of a clause.
const BYTES_PER_LITERAL: usize = 24;

pub(crate) struct Sat {
    solver: Solver<Allowance>,
    budget: Budget,
    truth: Lit,
    literals: usize,
    clause: Vec<Lit>,
}

impl Sat {
    pub(crate) fn new(budget: &Budget) -> Self {
        meter::tick(effort::SOLVER);
        let allowance = Allowance { budget: budget.clone(), conflicts: u64::MAX };
        let mut solver = Solver::new(SolverOpts::default(), allowance);
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, budget: budget.clone(), truth, literals: 0, clause: Vec::new() }
    }

    /// Gives up if work, time or memory has run out. Call it while building a large formula.
    pub(crate) fn check(&self) -> Attempt<()> {
        self.budget.afford(self.literals * BYTES_PER_LITERAL)
    }

    pub(crate) fn fresh(&mut self) -> Lit {
        meter::tick(effort::VARIABLE);
        Lit::new(self.solver.new_var_default(), true)
    }

    pub(crate) fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    /// The value of a literal that is a constant. Gates on constants give constants.
    pub(crate) fn known(&self, literal: Lit) -> Option<bool> {
        (literal.var() == self.truth.var()).then_some(literal == self.truth)
    }

    /// Requires one of the literals to hold.
    pub(crate) fn clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(literals);
        meter::tick(effort::LITERAL * self.clause.len());
        self.literals += self.clause.len();
        self.solver.add_clause_reuse(&mut self.clause);
    }

    /// A literal that holds exactly if all of these do.
    pub(crate) fn and(&mut self, literals: impl IntoIterator<Item = Lit>) -> Lit {
        let mut inputs: SmallVec<[Lit; 8]> = SmallVec::new();
        for literal in literals {
            match self.known(literal) {
                Some(true) => {}
                Some(false) => return literal,
                None => inputs.push(literal),
            }
        }
        inputs.sort_unstable();
        inputs.dedup();
        match inputs[..] {
            [] => self.truth,
            [only] => only,
            _ if inputs.windows(2).any(|pair| pair[0] == !pair[1]) => !self.truth,
            _ => {
                let gate = self.fresh();
                inputs.iter().for_each(|&input| self.clause([!gate, input]));
                self.clause(inputs.iter().map(|&input| !input).chain([gate]));
                gate
            }
        }
    }

    /// A literal that holds exactly if one of these does.
    pub(crate) fn or(&mut self, literals: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(literals.into_iter().map(|literal| !literal))
    }

    /// A literal that holds exactly if one of the two does and the other does not.
    pub(crate) fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        match (self.known(a), self.known(b)) {
            (Some(flip), _) => b ^ flip,
            (_, Some(flip)) => a ^ flip,
            _ if a.var() == b.var() => self.constant(a != b),
            _ => {
                let gate = self.fresh();
                for (x, y) in [(false, false), (false, true), (true, false), (true, true)] {
                    self.clause([a ^ x, b ^ y, gate ^ (x == y)]);
                }
                gate
            }
        }
    }

    /// A literal that holds exactly if at least two of the three do.
    pub(crate) fn majority(&mut self, a: Lit, b: Lit, c: Lit) -> Lit {
        let rotations = [(a, b, c), (b, c, a), (c, a, b)];
        for (first, second, third) in rotations {
            match self.known(first) {
                Some(true) => return self.or([second, third]),
                Some(false) => return self.and([second, third]),
                None if first == second => return first,
                None if first == !second => return third,
                None => {}
            }
        }
        let gate = self.fresh();
        for (first, second, _) in rotations {
            self.clause([!first, !second, gate]);
            self.clause([first, second, !gate]);
        }
        gate
    }

    pub(crate) fn exactly_one(&mut self, literals: &[Lit]) {
        self.clause(literals.iter().copied());
        for (index, &first) in literals.iter().enumerate() {
            literals[..index].iter().for_each(|&second| self.clause([!first, !second]));
        }
    }

    /// Makes `solve` give up after so many more conflicts.
    pub(crate) fn limit_conflicts(&mut self, conflicts: u64) {
        self.solver.cb_mut().conflicts = conflicts;
    }

    /// Whether the clauses can be satisfied along with the assumptions.
    pub(crate) fn solve(&mut self, assumptions: &[Lit]) -> Attempt<bool> {
        self.check()?;
        match self.solver.solve_limited_th(&mut Assignments::default(), assumptions) {
            result if result == lbool::UNDEF => Err(GaveUp::Exhausted),
            result => Ok(result == lbool::TRUE),
        }
    }

    /// The value of a literal in the solution found last.
    pub(crate) fn value(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }
}
