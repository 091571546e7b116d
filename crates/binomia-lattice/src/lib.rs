//! Lattices over `Z[x]`: the submodules of `Z[x]^n`.
//!
//! A [`Lattice`] is always held in its generalized Hermite normal form (GHNF), so `==` is
//! equality of lattices. Every result is exact and proved. The theory is that of Gao, Huang and
//! Yuan, *Binomial Difference Ideals*.
//!
//! ```
//! use binomia_lattice::{Control, Lattice, Vector};
//!
//! // 3x^3 + 2x^2 + 1 and 5x^4 + 1
//! let generators = [Vector::from_rows([[1, 0, 2, 3]]), Vector::from_rows([[1, 0, 0, 0, 5]])];
//! let lattice = Lattice::new(1, generators, &Control::new())?;
//! let basis: Vec<String> = lattice.basis().iter().map(|g| g.row(0).to_string()).collect();
//! assert_eq!(basis, ["282", "3*x+255", "x^2+107"]);
//! # Ok::<(), binomia_lattice::Error>(())
//! ```

mod accumulator;
mod control;
mod error;
mod ghnf;
mod integer;
mod kernel;
mod lattice;
mod operations;
#[doc(hidden)]
pub mod partition;
mod poly;
mod positivity;
mod reduce;
mod saturate;
mod unity;
mod vector;
mod words;

// The unit tests share files with the outside ones.
#[cfg(test)]
extern crate self as binomia_lattice;

pub use control::{Control, Progress};
pub use error::{Error, Result, Stop};
pub use kernel::{kernel, transform};
pub use lattice::{Division, Lattice};
pub use poly::Poly;
pub use saturate::{Saturation, Witness};
pub use unity::Unity;
pub use vector::{Term, Vector};

/// Pieces that the `binomia` crate shares. They are no part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::integer::{lcm, split_by_primes_of};
    pub use crate::kernel::{stack, transpose};
    pub use crate::poly::pack;
}

/// An integer of any size.
pub type Integer = dashu_int::IBig;
/// A nonnegative integer of any size.
pub type Natural = dashu_int::UBig;
