//! The programs whose text is read.

use std::fmt;
use std::str::FromStr;

use binomia_algebra::compact::Collected;

use crate::Error;

/// A program that printed a text, or whose script it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Program {
    /// Singular.
    Singular,
    /// Macaulay2.
    Macaulay2,
    /// OSCAR, or other Julia.
    Oscar,
    /// SageMath.
    Sage,
    /// SymPy.
    Sympy,
    /// PARI/GP.
    Gp,
    /// Maple.
    Maple,
    /// Mathematica.
    Mathematica,
    /// Maxima.
    Maxima,
    /// LaTeX.
    Latex,
    /// 4ti2.
    FourTiTwo,
}

impl Program {
    /// Every program.
    pub const ALL: &[Self] = &[
        Self::Singular,
        Self::Macaulay2,
        Self::Oscar,
        Self::Sage,
        Self::Sympy,
        Self::Gp,
        Self::Maple,
        Self::Mathematica,
        Self::Maxima,
        Self::Latex,
        Self::FourTiTwo,
    ];

    /// The name in lower case, which parses to this program.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Singular => &["singular"],
            Self::Macaulay2 => &["macaulay2", "m2"],
            Self::Oscar => &["oscar", "julia"],
            Self::Sage => &["sage", "sagemath"],
            Self::Sympy => &["sympy", "python"],
            Self::Gp => &["gp", "pari"],
            Self::Maple => &["maple"],
            Self::Mathematica => &["mathematica", "wolfram"],
            Self::Maxima => &["maxima"],
            Self::Latex => &["latex", "tex"],
            Self::FourTiTwo => &["4ti2"],
        }
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Program {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_named =
            |program: &Self| program.names().iter().any(|n| n.eq_ignore_ascii_case(name));
        Self::ALL.iter().copied().find(is_named).ok_or_else(|| {
            let known: Vec<_> = Self::ALL.iter().map(|program| program.name()).collected();
            Error::invalid_with_help(
                format!("`{}` is not a known program", name.escape_debug()),
                format!("the programs are {}", known.join(", ")),
            )
        })
    }
}
