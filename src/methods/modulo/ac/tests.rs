//! Matching, unification and orders against the definitions and the checker, on random terms.

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::flat_terms::FlatTerms;
use super::order::{GuessedOrder, Rank};
use crate::engine::Budget;
use crate::goal::Problem;
use crate::proof::modulo::Theory;
use crate::term::{Rule, Substitution, Symbol, Term, Variable};
use crate::testing::{problem, refusal};

const AXIOMS: &str = "p(p(x,y),z) -> p(x,p(y,z)); p(x,y) -> p(y,x)";
const NAMES: [&str; 5] = ["p", "f", "g", "a", "b"];

/// A term in the syntax of problems and in that of certificates.
fn random_term(random: &mut Rng, depth: usize) -> [String; 2] {
    let (name, arity) = match random.usize(if depth == 0 { 6..11 } else { 0..11 }) {
        0..3 => ("p", 2),
        3 => ("f", 2),
        4..6 => ("g", 1),
        leaf => {
            let name = ["a", "b", "x", "y", "z"][leaf - 6];
            return [name.into(), format!("{}{name}", if leaf < 8 { "" } else { "?" })];
        }
    };
    let below = (0..arity).map(|_| random_term(random, depth - 1)).collect_vec();
    let [plain, listed] =
        [(0, ","), (1, " ")].map(|(i, gap)| below.iter().map(|it| &it[i]).join(gap));
    [format!("{name}({plain})"), format!("({name} {listed})")]
}

/// Two sums or other terms, as the arguments of the last rule's left side.
fn with_terms(s: &str, t: &str, commutative: bool) -> (Problem, FlatTerms, [Term; 2], [Symbol; 5]) {
    let problem = problem(&format!("f(p(x,y),p(z,g(a))) -> b; h({s},{t}) -> a"));
    let symbols = NAMES.map(|name| problem.terms.signature().find(name).unwrap());
    let theory =
        Theory { ac: vec![symbols[0]], c: symbols[1..1 + usize::from(commutative)].into() };
    let mut store = FlatTerms::new(&theory, &Budget::unlimited());
    let rule: Rule = problem.contents.systems()[0][1];
    let sides = [0, 1].map(|i| store.import(&problem.terms, problem.terms.arguments(rule.lhs)[i]));
    (problem, store, sides.map(Result::unwrap), symbols)
}

#[test]
fn unifiers_and_matchers_are_sound_and_find_every_small_solution() {
    let (mut random, mut solutions) = (Rng::with_seed(3), 0);
    for _ in 0..150 {
        let [[s, _], [t, _]] = [(); 2].map(|()| random_term(&mut random, 2));
        let (_, mut store, [s, t], [p, _, g, a, b]) = with_terms(&s, &t, true);
        let [a, b] = [a, b].map(|it| store.terms.apply(it, &[]));
        let compound = [(g, &[a][..]), (p, &[a, a]), (p, &[a, b])];
        let [c, d, e] = compound.map(|(f, arguments)| store.apply(f, arguments.into()).unwrap());
        let variables = store.terms.variables([s, t]);
        let unknowns = variables.iter().map(|&x| store.terms.variable(x)).collect_vec();
        let unknowns = store.terms.apply(Symbol::new(99), &unknowns);
        let mut general = Vec::new();
        for unifier in store.unifiers(s, t, Variable::new(10)).unwrap() {
            let [s, t, values] = [s, t, unknowns].map(|it| store.substitute(it, &unifier).unwrap());
            assert_eq!(s, t);
            general.push(values);
        }
        for (x, y, z) in iproduct!([a, b, c, d, e], [a, b, c, d, e], [a, b, c, d, e]) {
            let solution: Substitution = variables.iter().copied().zip([x, y, z]).collect();
            let [left, right, values] =
                [s, t, unknowns].map(|it| store.substitute(it, &solution).unwrap());
            assert!(store.matcher(s, left).unwrap().is_some());
            if let Some(matcher) = store.matcher(s, right).unwrap() {
                assert_eq!(store.substitute(s, &matcher).unwrap(), right);
            }
            if left == right {
                solutions += 1;
                assert!(general.iter().any(|&it| store.matcher(it, values).unwrap().is_some()));
            }
        }
    }
    assert!(solutions > 200, "{solutions}");
}

#[test]
fn orders_agree_with_the_checker() {
    let (mut random, mut counts) = (Rng::with_seed(4), [0; 2]);
    for round in 0..1_000 {
        // Two sums that differ little, so that the comparison goes to its last cases.
        let [[s, left], [t, right], [u, more], [v, most]] =
            [2, 2, 1, 1].map(|depth| random_term(&mut random, depth));
        let (root, other) =
            (["p", "p", "f"][random.usize(..3)], ["p", "f"][usize::from(round % 7 == 0)]);
        let (s, left) = (format!("{root}({s},{u})"), format!("({root} {left} {more})"));
        let (t, right) = (format!("{other}({v},{t})"), format!("({other} {most} {right})"));
        if ["x", "y", "z"].iter().any(|&x| t.contains(x) && !s.contains(x)) {
            continue;
        }
        let (by_weight, commutative) = (round % 3 == 0, round % 3 == 1);
        let (problem, mut store, sides, symbols) = with_terms(&s, &t, commutative);
        let reversed = random.bool();
        let rank = |symbol| Rank { symbol, weight: 1, reversed: reversed && symbol == symbols[1] };
        let mut order = GuessedOrder { by_weight, ranks: symbols.map(rank).into() };
        random.shuffle(&mut order.ranks);

        let mut names = order.ranks.iter().map(|it| problem.terms.signature().name(it.symbol));
        let reversed = if reversed { "(reversed f)" } else { "(reversed)" };
        let text = match by_weight {
            true => {
                let weights = names.map(|name| format!("({name} 1)")).join(" ");
                format!("(ac-kbo (precedence {weights}) {reversed} (variable-weight 1))")
            }
            false => format!("(ac-rpo (precedence {}) {reversed})", names.join(" ")),
        };
        // The rule `c -> d` stops the check right after the order.
        let rules = format!("c -> d; {AXIOMS}; f(x,y) -> f(y,x); g(a) -> b; {s} -> {t}");
        let proof = format!(
            "(modulo-ac (lemmas) (axioms (theory (ac p) (c {}))) (terminating (rule {left} {right})) (order {text}))",
            if commutative { "f" } else { "" }
        );
        let why = refusal(&rules, "CR YES", &proof).unwrap();
        let greater = order.greater(&mut store, sides[0], sides[1]).unwrap();
        let wanted = if greater { "different normal forms" } else { "does not decrease" };
        assert!(why.contains(wanted), "{s} -> {t} in {text}: {why}");
        counts[usize::from(greater)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}
