//! Exact algebra of binomial difference equations, such as `y(n+2) = y(n+1)*y(n)`.
//!
//! ```
//! use binomia::{Control, Format, LaurentIdeal, Report, System};
//!
//! let (system, control) = (System::parse("y^2 = 4; z[1] = y*z")?, Control::new());
//! assert_eq!(*system.decompose(&control)?.count(), 2u8.into());
//!
//! let ideal = LaurentIdeal::from_system(&system, &control)?;
//! assert!(!ideal.check(&control)?.is_prime());
//! let text = Report::ideal(system.variables(), &ideal, &control)?.render(Format::Text, &control)?;
//! assert!(text.contains("z[1] = "));
//! # Ok::<(), binomia::Error>(())
//! ```
//!
//! | Start from | For |
//! |---|---|
//! | [`System`] | equations in the polynomial ring: their [`Decomposition`], and membership |
//! | [`LaurentIdeal`] | their nonzero solutions: chains, closures, properties, elimination, periods |
//! | [`Constant`], [`Field`] | exact coefficients, and how σ acts on them |
//! | [`lattice`] | the `Z[x]`-lattices of exponents |
//! | [`Report`], [`Printer`], [`Json`] | answers as text, LaTeX or JSON |
//!
//! Whatever may take long has a [`Control`] as its last argument, for timeouts and cancelling.
//! "No solution" is a value; an [`Error`] is bad input, a limit or an interruption.
//!
//! The theory is that of Gao, Huang and Yuan, *Binomial Difference Ideals*.

mod align;
mod basis;
mod component;
mod constants;
mod decompose;
mod diagnostic;
mod error;
mod laurent;
pub mod limits;
mod member;
mod polynomial;
mod recurrence;
mod render;
mod syntax;
mod system;
mod variety;
mod wire;

pub use basis::MonomialOrder;
pub use binomia_lattice as lattice;
pub use binomia_lattice::{Control, Integer, Natural, Stop, Unity};
pub use component::Component;
pub use constants::{Base, Constant, Field};
pub use decompose::{Components, ContainmentGraph, Decomposition, DroppedComponents, Scope};
pub use diagnostic::{InputError, Location, Warning};
pub use error::{Error, Result};
pub use laurent::{
    Binomial, Chain, ChainDefect, Closure, Consequence, Contradiction, Factorization, HiddenShift,
    Incoherence, LaurentComponents, LaurentIdeal, Mixing, PartialCharacter, Properties,
};
pub use member::{Membership, Within};
pub use polynomial::{DifferencePolynomial, Term};
pub use recurrence::{Invariant, Parametrization, Toricity};
pub use render::{Dialect, Format, Notation, Printer, Report, Value};
pub use syntax::{decode, parse_generators, parse_vector};
pub use system::{Equation, System};
pub use variety::{Obstruction, binomial_obstruction};
pub use wire::{Document, Json};

/// A rational number of any size.
pub type Rational = dashu_ratio::RBig;
