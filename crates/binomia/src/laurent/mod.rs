//! Laurent binomial ideals, as lattices with characters.

mod binomial;
mod character;
mod components;
mod congruences;
mod extensions;
mod ideal;
mod order;

pub use binomial::Binomial;
pub use character::PartialCharacter;
pub use components::LaurentComponents;
pub use ideal::{Closure, LaurentIdeal};
