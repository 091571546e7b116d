//! General algebra, which knows nothing of σ.
//!
//! This crate serves `binomia` and `binomia-lattice`. Only what they re-export is public API.

// Items here are `pub` so that those two can reach them, and are documented as private ones are.
#![allow(missing_docs, missing_debug_implementations)]

pub mod compact;
pub mod control;
pub mod cyclotomic;
pub mod digits;
pub mod enclosure;
mod error;
pub mod factor;
pub mod finite_field;
pub mod integer;
pub mod lll;
pub mod modular;
pub mod multivariate;
pub mod number;
pub mod poly;
pub mod primes;
pub mod rational;
pub mod univariate;
pub mod words;

pub use control::{Control, Progress};
pub use error::{Error, Result, Stop};
pub use number::Algebraic;
pub use poly::Poly;

/// An integer of any size.
pub type Integer = dashu_int::IBig;
/// A nonnegative integer of any size.
pub type Natural = dashu_int::UBig;
/// A rational number of any size.
pub type Rational = dashu_ratio::RBig;
