//! Collecting, sorting and sorted maps that are compiled once, and not again at each use.
//!
//! The standard library compiles a dozen functions for each `collect`, and several dozen for each
//! sort or type of `BTreeMap`, which was a third of the optimizer's work on `binomia`. These reach
//! the caller's types through a pointer instead, at the cost of a call for each item. Loops over
//! machine words that show in a profile keep the standard ones, as do maps that need ranges.

mod arrange;
mod collected;
mod map;
mod ranking;
mod set;
#[cfg(test)]
mod tests;

pub use arrange::Arrange;
pub use collected::{Collected, PushAll};
pub use map::SortedMap;
pub use set::SortedSet;
