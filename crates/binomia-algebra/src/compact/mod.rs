//! Collecting, sorting and sorted maps that are compiled once, and not again at each use.
//!
//! The standard library compiles some thirty functions for each `collect`, and some seventy for each
//! sort or type of `BTreeMap`. These reach the caller's types through a pointer instead, at a cost
//! of a nanosecond or two for each item. Loops over machine words that show in a profile keep the
//! standard ones.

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
