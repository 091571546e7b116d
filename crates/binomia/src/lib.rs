//! Binomial difference ideals.

mod error;

pub use binomia_lattice as lattice;
pub use binomia_lattice::{Control, Integer, Natural, Stop, Unity};
pub use error::{Error, InputError, Result};
