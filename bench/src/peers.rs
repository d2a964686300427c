//! The baselines that are libraries. Each runs in a process of its own, under limits.
//!
//! They get the rules ready in memory, so their times leave out reading.

use std::io;
use std::mem::ManuallyDrop;
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use egg::{EGraph, Id, Language};
use smallvec::SmallVec;

use crate::families::{Family, PROPERTIES};
use crate::oracle::Oracle;
use crate::system::{Symbol, System};

const MEMORY_LIMIT: u64 = 8 << 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Peer {
    /// The paper's Horn rules, for all four properties
    Datalog,
    /// The congruence closure alone
    Egg,
}

impl Peer {
    pub fn name(self) -> &'static str {
        match self {
            Peer::Datalog => "datalog",
            Peer::Egg => "egg",
        }
    }

    /// The seconds that it takes. A signal ends this process at the limit of time or memory.
    pub fn time(self, family: &Family, size: usize, limit: u64) -> Result<f64> {
        ensure!(family.group.is_ground(), "the baselines need a ground system");
        let rules = family.rules(size);
        for (resource, most) in [(libc::RLIMIT_AS, MEMORY_LIMIT), (libc::RLIMIT_CORE, 0)] {
            // SAFETY: the pointer is valid during the call.
            let status = unsafe {
                libc::setrlimit(resource, &libc::rlimit { rlim_cur: most, rlim_max: most })
            };
            ensure!(status == 0, io::Error::last_os_error());
        }
        Ok(match self {
            Peer::Datalog => {
                let oracle = Oracle::parse(&rules.join(";"));
                let (answers, seconds) = timed(limit, || PROPERTIES.map(|name| oracle.holds(name)));
                ensure!(answers == family.level.answers(), "the oracle answers {answers:?}");
                seconds
            }
            Peer::Egg => {
                let system = System::new(&rules);
                drop(rules);
                timed(limit, || congruence_closure(&system)).1
            }
        })
    }
}

fn timed<T>(limit: u64, work: impl FnOnce() -> T) -> (T, f64) {
    // SAFETY: `alarm` has no preconditions.
    unsafe { libc::alarm(limit as u32) };
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

/// egg's own `SymbolLang` would intern names, and allocate for each application.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Node(Symbol, SmallVec<[Id; 2]>);

impl Language for Node {
    type Discriminant = Symbol;

    fn discriminant(&self) -> Symbol {
        self.0
    }

    fn matches(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn children(&self) -> &[Id] {
        &self.1
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.1
    }
}

fn congruence_closure(system: &System) {
    // Koblenz does not free its memory either.
    let mut graph = ManuallyDrop::new(EGraph::<Node, ()>::default());
    let sides = system.fold(|symbol, arguments: &[Id]| graph.add(Node(symbol, arguments.into())));
    for [left, right] in sides {
        graph.union(left, right);
    }
    graph.rebuild();
}
