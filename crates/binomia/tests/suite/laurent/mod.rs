//! Laurent ideals, held against the paper's algorithms and against their definitions.

mod chains;
mod decomposition;
pub(crate) mod inputs;
mod oracle;
mod witnesses;
