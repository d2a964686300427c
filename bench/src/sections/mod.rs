//! The parts of the benchmark. Each prints its tables and records its targets.

mod baselines;
mod certificates;
mod formulas;
mod general;
mod plot;
mod schedule;
mod small;
mod speed;
mod strings;

use anyhow::Result;
use clap::ValueEnum;

use crate::lab::Lab;

#[derive(Clone, Copy, ValueEnum)]
pub enum Section {
    /// The sparse and dense families at full size, beside sort
    Speed,
    /// Shapes that defeat the shortcuts
    Hard,
    /// Against the paper's Horn rules on a Datalog engine
    Datalog,
    /// UNC against egg's congruence closure
    Egg,
    /// Ten times the input; the plot also shows Datalog if that ran before
    Scaling,
    /// Their size, and the time to check them
    Certificates,
    /// A growing family of left-linear right-ground systems
    RightGround,
    /// Systems with variables: four properties, each certified
    General,
    /// The same at ten times the size
    Tenfold,
    /// The systems of finite groups, beside libsemigroups
    Strings,
    /// Ground systems whose rewrite closure is too large to build
    Streams,
    /// Large systems with parts of different kinds
    Mixed,
    /// Small systems under several time limits
    Schedule,
    /// Small problem files, beside /bin/true
    Small,
    /// Confluence as a first-order formula
    Formulas,
}

impl Section {
    pub fn run(self, lab: &mut Lab) -> Result<()> {
        match self {
            Section::Speed => speed::full_size(lab),
            Section::Scaling => speed::scaling(lab),
            Section::Hard => speed::hard(lab),
            Section::Datalog => baselines::datalog(lab),
            Section::Egg => baselines::egg(lab),
            Section::Certificates => certificates::run(lab),
            Section::RightGround => speed::right_ground(lab),
            Section::General => general::full_size(lab),
            Section::Tenfold => general::tenfold(lab),
            Section::Strings => strings::run(lab),
            Section::Streams => general::streams(lab),
            Section::Mixed => speed::mixed(lab),
            Section::Schedule => schedule::run(lab),
            Section::Small => small::run(lab),
            Section::Formulas => formulas::run(lab),
        }
    }
}
