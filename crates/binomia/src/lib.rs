//! Binomial difference ideals.

mod component;
mod constants;
mod error;
mod laurent;
mod polynomial;

pub use binomia_lattice as lattice;
pub use binomia_lattice::{Control, Integer, Natural, Stop, Unity};
pub use constants::{Base, Constant, Field};
pub use error::{Error, InputError, Result};
pub use polynomial::{DifferencePolynomial, Term};

/// A rational number of any size.
pub type Rational = dashu_ratio::RBig;
pub use component::Component;
pub use laurent::{Binomial, Closure, LaurentComponents, LaurentIdeal, PartialCharacter};
