//! Text out.

mod formula;

pub use formula::{Dialect, Notation, Printer};
