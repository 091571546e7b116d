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
#[doc(hidden)]
pub mod binomials;
mod ghnf;
mod kernel;
mod lattice;
mod leap;
mod operations;
mod origin;
mod parallel;
#[doc(hidden)]
pub mod partition;
mod positivity;
mod powers;
mod reduce;
mod saturate;
mod unity;
mod vector;

// The unit tests share files with the outside ones.
#[cfg(test)]
extern crate self as binomia_lattice;

use binomia_algebra::{control, integer, poly, words};

pub use binomia_algebra::{Control, Error, Integer, Natural, Poly, Progress, Result, Stop};
pub use kernel::{kernel, transform};
pub use lattice::{Division, Lattice};
pub use saturate::{Saturation, Witness};
pub use unity::Unity;
pub use vector::{Term, Vector};

/// Pieces that the `binomia` crate shares. They are no part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::kernel::{stack, transpose};
    pub use crate::parallel::try_map;
}
