//! Binomial difference ideals.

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

pub use binomia_lattice as lattice;
pub use binomia_lattice::{Control, Integer, Natural, Stop, Unity};
pub use constants::{Base, Constant, Field};
pub use decompose::{Components, ContainmentGraph, Decomposition, DroppedComponents, Scope};
pub use diagnostic::{InputError, Location, Warning};
pub use error::{Error, Result};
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
pub use basis::MonomialOrder;
pub use component::Component;
pub use laurent::{
    Binomial, Chain, ChainDefect, Closure, Consequence, Contradiction, Factorization, HiddenShift,
    Incoherence, LaurentComponents, LaurentIdeal, Mixing, PartialCharacter, Properties,
};
