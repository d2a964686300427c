//! Decides CR, NFP, UNC and UNR of ground systems (Felgenhauer, LMCS 14(4:7), 2018).

mod fast;

use crate::engine::{Answers, Kind, Method, search};
use crate::goal::Property;

pub(crate) const METHODS: &[Method] =
    &[Method::new("ground", "decides ground systems, after Felgenhauer", search!(fast::decide))
        .answers(
            Answers::Both,
            &[Property::Cr, Property::Nfp, Property::Unc, Property::Unr, Property::Gcr],
        )
        .runs_as(Kind::Decider, 2)];
