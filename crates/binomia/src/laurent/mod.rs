//! Laurent binomial ideals, as lattices with characters.

mod binomial;
mod chain;
mod character;
mod components;
mod congruences;
mod contradiction;
mod extensions;
mod ideal;
mod order;
mod properties;

pub use binomial::Binomial;
pub use chain::{Chain, ChainDefect, Incoherence};
pub use character::PartialCharacter;
pub(crate) use character::power_product;
pub use components::LaurentComponents;
pub use contradiction::Contradiction;
pub use ideal::{Closure, LaurentIdeal};
pub use properties::{Consequence, Factorization, HiddenShift, Mixing, Properties};
