//! Binomial difference ideals.

mod component;
mod constants;
mod diagnostic;
mod error;
pub mod limits;
mod render;
mod syntax;
mod system;
mod laurent;
mod polynomial;

pub use binomia_lattice as lattice;
pub use binomia_lattice::{Control, Integer, Natural, Stop, Unity};
pub use constants::{Base, Constant, Field};
pub use diagnostic::{InputError, Location, Warning};
pub use error::{Error, Result};
pub use render::{Dialect, Notation};
pub use syntax::decode;
pub use system::{Equation, System};
pub use polynomial::{DifferencePolynomial, Term};

/// A rational number of any size.
pub type Rational = dashu_ratio::RBig;
pub use component::Component;
pub use laurent::{Binomial, Closure, LaurentComponents, LaurentIdeal, PartialCharacter};
