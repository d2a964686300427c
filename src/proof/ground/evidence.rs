//! The certificate steps for ground systems. `docs/certificates/ground.md` gives their meaning.

use crate::goal::Property;
use crate::proof::text::{choice, numbered, record, row};
use crate::term::{Symbol, Term, id};

id! {
    /// A curried term: a symbol, or the application of one node to another.
    Node
}
id! {
    /// A set of nodes.
    Set
}
numbered!(Node, Set);

#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    Unc(Unc),
    Ends(Box<EndsJoin>),
    Unr(Box<Unr>),
    Refutation(Box<Refutation>),
}
choice!(Evidence, Unc, Ends, Unr, Refutation);

/// Every normal form in a class is a node, and no class has two.
#[derive(Clone, Debug)]
pub(crate) struct Unc {
    pub(crate) nodes: Vec<Definition>,
    pub(crate) classes: Vec<Vec<Node>>,
}
record!(Unc, "ground-unc", nodes = "nodes", classes = "classes");

/// Every term rewrites to an end or lies on a stable side, and those meet the conditions
/// for `property`, which is CR or NFP.
#[derive(Clone, Debug)]
pub(crate) struct EndsJoin {
    pub(crate) property: Property,
    pub(crate) nodes: Vec<Definition>,
    pub(crate) classes: Vec<Vec<Node>>,
    pub(crate) steps: Vec<Inference>,
    /// Each node that is no end, with an end that it rewrites to.
    pub(crate) ends: Vec<(Node, Node)>,
    /// An application on each stable side.
    pub(crate) stable: Vec<Node>,
}
record!(
    EndsJoin,
    "ground-ends",
    property = "property",
    nodes = "nodes",
    classes = "classes",
    steps = "steps",
    ends = "ends",
    stable = "stable"
);

/// No normal form has a common ancestor with another.
#[derive(Clone, Debug)]
pub(crate) struct Unr {
    pub(crate) nodes: Vec<Definition>,
    pub(crate) classes: Vec<Vec<Node>>,
    /// A node of each class that may have several normal forms.
    pub(crate) doubtful: Vec<Node>,
    pub(crate) sets: Vec<Members>,
    pub(crate) reducts: Vec<(Node, Set)>,
    pub(crate) meets: Vec<(Node, Set)>,
    /// The sets whose nodes may meet a normal form that is no node.
    pub(crate) external: Vec<Set>,
}
record!(
    Unr,
    "ground-unr",
    nodes = "nodes",
    classes = "classes",
    doubtful = "doubtful",
    sets = "sets",
    reducts = "reducts",
    meets = "meets",
    external = "strays"
);

/// Two convertible terms with no common reduct. Two normal forms need only the steps.
#[derive(Clone, Debug)]
pub(crate) struct Refutation {
    pub(crate) left: Term,
    pub(crate) right: Term,
    pub(crate) nodes: Vec<Definition>,
    pub(crate) steps: Vec<Inference>,
    pub(crate) classes: Vec<Vec<Node>>,
    pub(crate) sets: Vec<Members>,
    pub(crate) reducts: Vec<(Node, Set)>,
    pub(crate) apart: Vec<(Set, Set)>,
}
record!(
    Refutation,
    "ground-counterexample",
    left = "left",
    right = "right",
    nodes = "nodes",
    steps = "steps",
    classes = "classes",
    sets = "sets",
    reducts = "reducts",
    apart = "apart"
);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Definition {
    Leaf(Leaf),
    Application(Application),
}
choice!(Definition, Leaf, Application);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Leaf {
    pub(crate) node: Node,
    pub(crate) symbol: Symbol,
}
row!(Leaf, "symbol", node, symbol);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Application {
    pub(crate) node: Node,
    pub(crate) left: Node,
    pub(crate) right: Node,
}
row!(Application, "apply", node, left, right);

/// Relates two nodes by what is known from the rules and from earlier steps.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Inference {
    Via(Via),
    Inside(Inside),
}
choice!(Inference, Via, Inside);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Via {
    pub(crate) from: Node,
    pub(crate) middle: Node,
    pub(crate) to: Node,
}
row!(Via, "via", from, middle, to);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Inside {
    pub(crate) from: Node,
    pub(crate) to: Node,
}
row!(Inside, "inside", from, to);

#[derive(Clone, Debug)]
pub(crate) struct Members {
    pub(crate) set: Set,
    pub(crate) members: Vec<Node>,
}
row!(Members, "set", set; members);
