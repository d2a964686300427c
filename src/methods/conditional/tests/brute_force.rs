//! The steps of a conditional system between small ground terms, straight from the definition.

use itertools::{Itertools, iproduct, repeat_n};

use crate::goal::ConditionalSystem;
use crate::term::{Condition, ConditionType, Substitution, Term, Terms};

/// The symbols of the largest term.
const SIZE: usize = 4;

pub(super) struct BruteForce {
    universe: Vec<Term>,
    /// Bit `t` of entry `s` says that s rewrites to t, within the universe.
    reducts: Vec<u128>,
}

impl BruteForce {
    pub(super) fn of(terms: &mut Terms, system: ConditionalSystem) -> Self {
        let mut universe: Vec<Term> = Vec::new();
        for (_, symbol) in iproduct!(0..SIZE, terms.signature().declared().collect_vec()) {
            let small = universe.iter().copied().filter(|&it| terms.size(it) < SIZE).collect_vec();
            for arguments in
                repeat_n(small, terms.signature().arity(symbol)).multi_cartesian_product()
            {
                let term = terms.apply(symbol, &arguments);
                if terms.size(term) <= SIZE && !universe.contains(&term) {
                    universe.push(term);
                }
            }
        }
        let mut this = Self { reducts: (0..universe.len()).map(|it| 1 << it).collect(), universe };
        let instances =
            system.rules.iter().flat_map(|it| this.instances(terms, it.terms().collect()));
        let instances = instances.collect_vec();
        loop {
            let before = this.reducts.clone();
            let connected = this.connected(system.condition_type);
            for instance in instances.iter().filter(|it| holds(&connected, &it[2..])) {
                this.reducts[instance[0]] |= 1 << instance[1];
            }
            this.close(terms);
            if this.reducts == before {
                return this;
            }
        }
    }

    /// The places of each instance of these terms that lies in the universe.
    fn instances(&self, terms: &mut Terms, patterns: Vec<Term>) -> Vec<Vec<usize>> {
        let variables = terms.variables(patterns.iter().copied());
        let instance = |values: Vec<Term>| {
            let substitution: Substitution = variables.iter().copied().zip(values).collect();
            patterns.iter().map(|&it| self.place(terms.substitute(it, &substitution))).collect()
        };
        repeat_n(self.universe.clone(), variables.len())
            .multi_cartesian_product()
            .filter_map(instance)
            .collect()
    }

    fn place(&self, term: Term) -> Option<usize> {
        self.universe.iter().position(|&it| it == term)
    }

    /// One round of closure under contexts and composition.
    fn close(&mut self, terms: &Terms) {
        for ((s, &source), (t, &target)) in
            iproduct!(self.universe.iter().enumerate(), self.universe.iter().enumerate())
        {
            let mut below = terms.arguments(source).iter().zip(terms.arguments(target));
            let reaches =
                |(&a, &b)| self.reducts[self.place(a).unwrap()] >> self.place(b).unwrap() & 1 == 1;
            if self.reducts[s] >> t & 1 == 1
                || terms.root(source) == terms.root(target) && below.all(reaches)
            {
                self.reducts[s] |= self.reducts[t];
            }
        }
    }

    fn connected(&self, reading: ConditionType) -> Vec<u128> {
        let all = 0..self.universe.len();
        let meeting = |rows: &[u128]| {
            let row = |s: usize| {
                all.clone().filter(|&t| rows[s] & rows[t] != 0).fold(0, |row, t| row | 1 << t)
            };
            all.clone().map(row).collect_vec()
        };
        match reading {
            ConditionType::Oriented => self.reducts.clone(),
            ConditionType::Join => meeting(&self.reducts),
            // Each round doubles the number of valleys.
            ConditionType::SemiEquational => {
                (0..4).fold(self.reducts.clone(), |rows, _| meeting(&rows))
            }
        }
    }

    pub(super) fn solves(
        &self,
        terms: &mut Terms,
        reading: ConditionType,
        query: &[Condition],
    ) -> bool {
        let connected = self.connected(reading);
        let instances = self.instances(terms, query.iter().flat_map(|it| it.sides()).collect());
        instances.iter().any(|instance| holds(&connected, instance))
    }

    /// This refutes confluence only if no step or condition leaves the universe.
    pub(super) fn has_fork(&self) -> bool {
        let joined = self.connected(ConditionType::Join);
        let mut pairs = iproduct!(&self.reducts, 0..self.universe.len());
        pairs.any(|(&reducts, end)| reducts >> end & 1 == 1 && reducts & !joined[end] != 0)
    }
}

fn holds(connected: &[u128], sides: &[usize]) -> bool {
    sides.chunks(2).all(|pair| connected[pair[0]] >> pair[1] & 1 == 1)
}
