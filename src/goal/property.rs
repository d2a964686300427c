//! The questions that can be asked about rules.

use std::fmt;

/// A property of a rewrite system, or for [`Property::Com`] of two.
///
/// CR implies NFP, NFP implies UNC, and UNC implies UNR. CR also implies GCR and WCR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Property {
    /// Confluence: convertible terms are joinable.
    Cr,
    /// The normal form property: a term convertible to a normal form rewrites to it.
    Nfp,
    /// Unique normal forms with respect to conversion: convertible normal forms are equal.
    Unc,
    /// Unique normal forms with respect to reduction: a term rewrites to at most one.
    Unr,
    /// Ground confluence: confluence on the well-sorted ground terms of the signature.
    Gcr,
    /// Commutation of two systems.
    Com,
    /// Termination, or strong normalisation: no term can be rewritten for ever.
    Sn,
    /// Local confluence: the results of two single steps from one term are joinable.
    Wcr,
    /// Infeasibility: no substitution satisfies all the conditions of the problem's query.
    Inf,
}

impl Property {
    /// Every property.
    pub const ALL: &[Property] = &[
        Self::Cr,
        Self::Nfp,
        Self::Unc,
        Self::Unr,
        Self::Gcr,
        Self::Com,
        Self::Sn,
        Self::Wcr,
        Self::Inf,
    ];

    /// The abbreviation that CoCo uses, such as `UNC`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cr => "CR",
            Self::Nfp => "NFP",
            Self::Unc => "UNC",
            Self::Unr => "UNR",
            Self::Gcr => "GCR",
            Self::Com => "COM",
            Self::Sn => "SN",
            Self::Wcr => "WCR",
            Self::Inf => "INF",
        }
    }

    /// The property with this abbreviation, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|property| property.name().eq_ignore_ascii_case(name))
    }

    /// Whether a [`Plain`](super::Plain) goal may ask for it.
    pub(crate) fn is_plain(self) -> bool {
        matches!(self, Self::Cr | Self::Nfp | Self::Unc | Self::Unr | Self::Gcr)
    }

    /// Whether every system with this property has `weaker`, which is another plain one.
    /// WCR is a goal of its own kind, so a step of its own carries CR over to it.
    pub(crate) fn implies(self, weaker: Property) -> bool {
        use Property::*;
        matches!((self, weaker), (Cr, Nfp | Unc | Unr | Gcr) | (Nfp, Unc | Unr) | (Unc, Unr))
    }
}

impl fmt::Display for Property {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}
