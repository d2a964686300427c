//! The reduced shortlex system of a finite group, which is what completion arrives at.

use std::collections::HashSet;

use indexmap::IndexMap;

/// A matrix by rows, with entries modulo a prime.
type Matrix = [[i64; 2]; 2];

/// An element of order two, one of order three, and the inverse of that.
const GENERATORS: [(char, Matrix); 3] =
    [('a', [[0, 1], [-1, 0]]), ('b', [[0, -1], [1, 1]]), ('c', [[1, 1], [-1, 0]])];
/// PSL(2,p) has about p³ / 9 rules.
const CUBE_PER_RULE: usize = 9;

/// The rules for the least PSL(2,p) that has about `size` of them, as pairs of words.
/// Unless `whole`, the last rule is left out.
pub fn words(size: usize, whole: bool) -> Vec<[String; 2]> {
    let is_prime = |number: &usize| (2..*number).all(|divisor| !number.is_multiple_of(divisor));
    let large = (5_usize..).filter(|number| number.pow(3) >= CUBE_PER_RULE * size);
    let prime = large.into_iter().find(is_prime).expect("there is no last prime") as i64;

    // Breadth first, so each element is met first by its least word.
    let mut least = IndexMap::from([([[1, 0], [0, 1]], String::new())]);
    let mut irreducible = HashSet::from([String::new()]);
    let (mut rules, mut next) = (Vec::new(), 0);
    while let Some((&element, word)) = least.get_index(next) {
        let word = word.clone();
        for (letter, generator) in GENERATORS {
            let (product, longer) = (times(element, generator, prime), format!("{word}{letter}"));
            match least.get(&product) {
                Some(known) if irreducible.contains(&longer[1..]) => {
                    rules.push([longer, known.clone()]);
                }
                Some(_) => {}
                None => {
                    irreducible.insert(longer.clone());
                    least.insert(product, longer);
                }
            }
        }
        next += 1;
    }
    rules.truncate(rules.len() - usize::from(!whole));
    rules
}

/// The same as rules over unary symbols.
pub fn group(size: usize, whole: bool) -> Vec<String> {
    let term = |word: &String| {
        let opened: String = word.chars().flat_map(|letter| [letter, '(']).collect();
        format!("{opened}x{}", ")".repeat(word.len()))
    };
    words(size, whole).iter().map(|[lhs, rhs]| format!("{} -> {}", term(lhs), term(rhs))).collect()
}

/// The product, or its negative if that is less: the two are one element.
fn times(left: Matrix, right: Matrix, prime: i64) -> Matrix {
    let entry = |row: [i64; 2], at: usize| row[0] * right[0][at] + row[1] * right[1][at];
    let signed =
        |sign: i64| left.map(|row| [0, 1].map(|at| (sign * entry(row, at)).rem_euclid(prime)));
    signed(1).min(signed(-1))
}
