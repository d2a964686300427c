//! Operators, and the parentheses that they need.
//!
//! The reader of the plain format and the printer both ask [`Fixity::groups_before`], so what is
//! printed reads back as the same term.

/// Where a symbol stands among its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fixity {
    /// `f(x, y)`, or a name alone.
    Applied,
    /// `-x`, which binds tighter than any infix operator.
    Prefix,
    Infix(Precedence),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precedence {
    Sum,
    Product,
    /// Next to another infix operator, even itself, it needs parentheses.
    Unranked,
}

/// Ends the name of a prefix operator, so that the symbols of `-x` and `x - y` have two names.
pub(crate) const PREFIX_MARK: char = '_';

impl Fixity {
    pub(crate) fn infix(operator: &str) -> Self {
        Self::Infix(match operator {
            "+" | "-" => Precedence::Sum,
            "*" | "/" | "%" => Precedence::Product,
            _ => Precedence::Unranked,
        })
    }

    /// Whether `a self b next c` is `(a self b) next c`, if it has a meaning at all.
    pub(crate) fn groups_before(self, next: Self) -> Option<bool> {
        use Precedence::{Product, Sum, Unranked};
        match (self, next) {
            (Self::Infix(Unranked), _) | (Self::Infix(_), Self::Infix(Unranked)) => None,
            (Self::Infix(Sum), Self::Infix(Product)) => Some(false),
            _ => Some(true),
        }
    }

    /// Whether the argument at `index` needs parentheses, if its root is `below`.
    pub(crate) fn encloses(self, index: usize, below: Self) -> bool {
        match (self, below) {
            (Self::Applied, _) | (_, Self::Applied) | (Self::Infix(_), Self::Prefix) => false,
            // Two operators in a row would look like one.
            (Self::Prefix, _) => true,
            _ if index == 0 => below.groups_before(self) != Some(true),
            _ => self.groups_before(below) != Some(false),
        }
    }
}
