//! The checker's unification and orders against their definitions, on random terms.

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::order;
use super::terms::Modulo;
use crate::check::Checker;
use crate::proof::modulo::{AcKbo, AcOrder, AcRpo, Theory};
use crate::term::{Rule, Substitution, Symbol, Term, Terms, Variable};

/// A checker, and its symbols: `p` and `q` to be AC, `f` binary, `g` unary, and two constants.
fn setting() -> (Checker, [Symbol; 6]) {
    let mut terms = Terms::default();
    let arities = [("p", 2), ("q", 2), ("f", 2), ("g", 1), ("a", 0), ("b", 0)];
    let symbols = arities.map(|(name, arity)| terms.signature_mut().declare(name, arity));
    (Checker::new(terms, 1 << 24), symbols)
}

fn random_term(terms: &mut Terms, random: &mut Rng, symbols: &[Symbol], depth: usize) -> Term {
    let symbol = symbols[random.usize(..symbols.len() + 2) % symbols.len() / random.usize(1..3)];
    let arity = terms.signature().arity(symbol);
    if arity > 0 && depth == 0 || random.u8(..8) == 0 {
        return terms.variable(Variable::new(random.usize(..3)));
    }
    let arguments =
        (0..arity).map(|_| random_term(terms, random, symbols, depth - 1)).collect_vec();
    terms.apply(symbol, &arguments)
}

#[test]
fn unifiers_are_sound_and_cover_every_small_solution() {
    let ((mut checker, symbols), mut random) = (setting(), Rng::with_seed(1));
    let [p, _, f, g, a, b] = symbols;
    let modulo = &mut Modulo::new(&mut checker, &Theory { ac: vec![p], c: vec![f] }).unwrap();
    let terms = &mut modulo.checker.terms;
    let tuple = terms.signature_mut().declare("tuple", 3);
    let variables = [0, 1, 2].map(|number| terms.variable(Variable::new(number)));
    let (unknowns, [a, b]) =
        (terms.apply(tuple, &variables), [a, b].map(|it| terms.apply(it, &[])));
    let values = [a, b, terms.apply(g, &[a]), terms.apply(p, &[a, a]), terms.apply(p, &[a, b])];
    let mut solutions = 0;
    for _ in 0..150 {
        let pool = [p, p, f, g, symbols[4], symbols[5]];
        let [s, t] =
            [(); 2].map(|()| random_term(&mut modulo.checker.terms, &mut random, &pool, 2));
        for [s, t] in modulo.unified([s, t], [s, t]).unwrap() {
            assert_eq!(modulo.canonical(s).unwrap(), modulo.canonical(t).unwrap());
        }
        let general = modulo.unified([s, t], [unknowns; 2]).unwrap();
        for (x, y, z) in iproduct!(values, values, values) {
            let solution: Substitution = (0..).map(Variable::new).zip([x, y, z]).collect();
            let [left, right, wanted] =
                [s, t, unknowns].map(|it| modulo.instance(it, &solution).unwrap());
            if left == right {
                solutions += 1;
                let is_covered = general.iter().any(|&[pattern, _]| {
                    let pending = vec![(modulo.canonical(pattern).unwrap(), wanted)];
                    modulo.matcher(pending, Substitution::default()).unwrap().is_some()
                });
                assert!(is_covered, "{:?}", [s, t, wanted].map(|it| modulo.checker.terms.show(it)));
            }
        }
    }
    assert!(solutions > 200, "{solutions}");
}

#[test]
fn matchers_are_sound_and_are_found_for_instances() {
    let ((mut checker, symbols), mut random) = (setting(), Rng::with_seed(3));
    let [p, _, f, _, a, b] = symbols;
    let modulo = &mut Modulo::new(&mut checker, &Theory { ac: vec![p], c: vec![f] }).unwrap();
    for _ in 0..400 {
        let terms = &mut modulo.checker.terms;
        let drawn =
            [3, 1, 1, 1].map(|depth| random_term(terms, &mut random, &[p, f, p, a, b], depth));
        let [pattern, values @ ..] = drawn.map(|it| modulo.canonical(it).unwrap());
        let instance =
            modulo.instance(pattern, &(0..).map(Variable::new).zip(values).collect()).unwrap();
        // A term of the same shape, in which the copies of a variable may differ.
        let near = modulo
            .checker
            .terms
            .map(pattern, |terms, it| terms.is_variable(it).then(|| values[random.usize(..3)]));
        for term in [instance, modulo.canonical(near).unwrap()] {
            match modulo.matcher(vec![(pattern, term)], Substitution::default()).unwrap() {
                Some(matcher) => assert_eq!(modulo.instance(pattern, &matcher).unwrap(), term),
                None => assert_ne!(term, instance),
            }
        }
    }
}

#[test]
fn orders_are_closed_under_contexts_and_instances_and_transitive() {
    let ((mut checker, symbols), mut random, mut decreases) = (setting(), Rng::with_seed(2), 0);
    let [p, q, f, ..] = symbols;
    for round in 0..600 {
        let mut precedence = symbols.to_vec();
        random.shuffle(&mut precedence);
        let reversed = if random.bool() { vec![f] } else { vec![] };
        let order = match round % 3 {
            0 => {
                let precedence = precedence.iter().map(|&it| (it, 1)).collect();
                AcOrder::Kbo(AcKbo { precedence, reversed, variable_weight: 1 })
            }
            _ => AcOrder::Rpo(AcRpo { precedence, reversed }),
        };
        let theory = Theory { ac: vec![p, q], c: if round % 3 == 1 { vec![f] } else { vec![] } };
        let modulo = &mut Modulo::new(&mut checker, &theory).unwrap();
        let terms = &mut modulo.checker.terms;
        let [s, t, u, x, y] =
            [3, 2, 2, 1, 1].map(|it| random_term(terms, &mut random, &symbols, it));
        let instance: Substitution = (0..).map(Variable::new).zip([x, y]).collect();
        let mut implied = vec![[s, t].map(|it| terms.substitute(it, &instance))];
        implied.extend([p, q, f].map(|above| [s, t].map(|it| terms.apply(above, &[it, u]))));
        let mut greater =
            |[s, t]: [Term; 2]| order::check(modulo, &[Rule::new(s, t)], &order).is_ok();
        if greater([s, t]) {
            decreases += 1;
            assert!(implied.into_iter().all(&mut greater), "round {round}");
            assert!(!greater([t, s]) && (!greater([t, u]) || greater([s, u])), "round {round}");
        }
    }
    assert!(decreases > 100, "{decreases}");
}
