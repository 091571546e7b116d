//! Exact constants: a divisible group on which σ acts, and a zero test for sums in it.

mod action;
mod base;
mod constant;
mod coprime;
mod field;
mod fingerprint;
mod finite_field;
pub(crate) mod integers;
mod moving;
mod orbits;
mod presentation;
pub(crate) mod primes;
mod sum;
#[cfg(test)]
mod tests;
mod univariate;

pub(crate) use action::TurnMap;
pub use base::Base;
pub use constant::Constant;
pub use field::Field;
pub(crate) use presentation::Presentation;
pub(crate) use sum::{add_rational_multiples, sum_is_zero};
