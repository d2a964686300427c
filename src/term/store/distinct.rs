//! Fills a store with terms that are known to differ, so that none has to be looked up.
//!
//! They enter their tables at the end, one table after the other, which spares the cache.

use std::sync::Arc;

use super::{ABSENT, Head, Table, Term, Terms, short_hash, table_for};
use crate::term::{Groups, Signature};

#[derive(Default)]
pub(in crate::term) struct DistinctTerms {
    terms: Terms,
    unfiled: Vec<(Table, (u32, Term))>,
}

impl DistinctTerms {
    /// The term must not have been added before.
    pub(in crate::term) fn add(&mut self, head: Head, arguments: &[Term]) -> Term {
        let terms = &mut self.terms;
        let (symbol, newest) = match (head, arguments.iter().max()) {
            (Head::Variable(variable), _) => return terms.variable(variable),
            (Head::Symbol(symbol), None) => return terms.apply(symbol, &[]),
            (Head::Symbol(symbol), Some(&newest)) => (symbol.raw(), newest),
        };
        let entry = (short_hash((symbol, arguments)), terms.push(symbol, arguments));
        match &mut terms.entries[newest].first_parent {
            parent if parent.1 == ABSENT => *parent = entry,
            _ => self.unfiled.push((table_for(symbol, newest), entry)),
        }
        entry.1
    }

    pub(in crate::term) fn finish(self, signature: Signature) -> Terms {
        let Self { mut terms, unfiled } = self;
        let count = unfiled.iter().map(|&(table, _)| table.index() + 1).max().unwrap_or(0);
        let by_table = Groups::new(count, unfiled.iter().copied());
        for table in (0..count).map(Table::new) {
            by_table[table].iter().for_each(|&(hash, term)| terms.file(table, hash, term));
        }
        Terms { signature: Arc::new(signature), ..terms }
    }
}
