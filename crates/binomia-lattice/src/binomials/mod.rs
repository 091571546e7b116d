//! Gröbner bases of binomials `Y^a − Y^b` in finitely many shifts, by arithmetic on exponents alone.
//!
//! This serves `binomia`, which supplies the coefficients. Only what that re-exports is public API.

#![allow(missing_docs, missing_debug_implementations)]

mod buchberger;
mod cone;
mod exponents;
mod index;
mod lift;
mod markov;
mod normal;
mod pairs;
mod reduced;
mod ring;
mod rules;
mod shifts;
#[cfg(test)]
mod tests;

pub use buchberger::complete;
pub use normal::basis as lattice_basis;
pub use reduced::ReducedBasis;
pub use ring::{BASIS_EXPONENT, BASIS_SIZE, Order, Ring, SPARSE_POWER, Sides, require_size};
pub use shifts::Shifts;
