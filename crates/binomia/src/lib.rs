//! Binomial difference ideals.

mod constants;
mod error;
mod polynomial;

pub use binomia_lattice as lattice;
pub use binomia_lattice::{Control, Integer, Natural, Stop, Unity};
pub use constants::{Base, Constant, Field};
pub use error::{Error, InputError, Result};
pub use polynomial::{DifferencePolynomial, Term};

/// A rational number of any size.
pub type Rational = dashu_ratio::RBig;
