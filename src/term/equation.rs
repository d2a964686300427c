//! Equations, and the theories that a system may rewrite modulo.

use super::{Symbol, Term, Terms, Variable};

/// `left = right`. Either side may be a variable, or have variables that the other lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Equation {
    pub(crate) left: Term,
    pub(crate) right: Term,
}

/// What a theory says of a binary symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Law {
    Associative,
    Commutative,
    AssociativeCommutative,
}

/// Equations, some of which are given as laws of symbols.
#[derive(Clone, Debug, Default)]
pub(crate) struct Theory {
    laws: Vec<(Symbol, Law)>,
    /// The stated equations, and then the axioms of the laws.
    equations: Vec<Equation>,
    stated: usize,
}

impl Equation {
    pub(crate) fn new(left: Term, right: Term) -> Self {
        Self { left, right }
    }

    pub(crate) fn sides(self) -> [Term; 2] {
        [self.left, self.right]
    }
}

impl Law {
    pub(crate) const ALL: [Self; 3] =
        [Self::Associative, Self::Commutative, Self::AssociativeCommutative];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Associative => "A",
            Self::Commutative => "C",
            Self::AssociativeCommutative => "AC",
        }
    }
}

impl Theory {
    /// The symbols of the laws must be binary.
    pub(crate) fn new(terms: &mut Terms, laws: Vec<(Symbol, Law)>, stated: Vec<Equation>) -> Self {
        let mut theory = Self { stated: stated.len(), equations: stated, laws };
        for &(symbol, law) in &theory.laws {
            let [x, y, z] = [0, 1, 2].map(|index| terms.variable(Variable::new(index)));
            let mut f = |left, right| terms.apply(symbol, &[left, right]);
            if law != Law::Commutative {
                let (xy, yz) = (f(x, y), f(y, z));
                theory.equations.push(Equation::new(f(xy, z), f(x, yz)));
            }
            if law != Law::Associative {
                theory.equations.push(Equation::new(f(x, y), f(y, x)));
            }
        }
        theory
    }

    /// The whole theory: the stated equations, and the axioms of the laws.
    pub(crate) fn equations(&self) -> &[Equation] {
        &self.equations
    }

    /// The equations that the user wrote out.
    pub(crate) fn stated(&self) -> &[Equation] {
        &self.equations[..self.stated]
    }

    pub(crate) fn laws(&self) -> &[(Symbol, Law)] {
        &self.laws
    }
}
