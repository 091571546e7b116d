//! Solutions in sequences of complex numbers: their terms, and the general term.
//!
//! A [`Recurrence`] is gathered into binomial equations (`gather`), solved for its newest terms
//! (`scheme`, `combine`), and given its initial values (`given`, `problem`, `conditions`). Then `orbit`
//! iterates it in one of three arithmetics: `exact`, `modular`, or that of `zeros`. The exponents
//! obey a `linear` recurrence, from which come `far` terms and the `closed` form.

mod closed;
mod coefficient;
mod combine;
mod conditions;
mod cycles;
mod decimal;
mod exact;
mod far;
mod formulas;
mod gather;
mod given;
mod input;
mod linear;
mod missed;
mod modular;
mod orbit;
mod problem;
mod radicands;
mod remembered;
mod scheme;
mod series;
mod shown;
mod stretch;
mod terms;
#[cfg(test)]
mod tests;
mod zeros;

pub(crate) use closed::{Assumptions, Growth, NamedSequence};
pub use closed::{GeneralTerm, Solution};
pub use cycles::{Cycle, Cycles, Periodic};
pub use input::Recurrence;
pub(crate) use input::Relation;
pub(crate) use missed::Claim;
pub use shown::SequenceTerm;
pub(crate) use shown::Shown;
pub use stretch::Stretch;
pub use terms::Terms;
