//! One constant, term or equation as text.

/// How the shifts of a variable are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `y[2] = y^2`
    #[default]
    Shift,
    /// `y(n+2) = y(n)^2`
    Recurrence,
    /// `y^(x^2) = y^2`, as Gao, Huang and Yuan write it.
    Exponent,
}

/// The language that formulas are written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Plain text, which the parser reads back.
    #[default]
    Text,
    /// LaTeX in math mode. It needs no package.
    Latex,
    /// Maple, always in recurrence notation.
    Maple,
    /// The Wolfram language, always in recurrence notation.
    Mathematica,
    /// Singular, in which each shift is a variable of a ring.
    Singular,
    /// Macaulay2, in which each shift is a variable of a ring.
    Macaulay2,
}
