//! Text in.

mod characters;
mod decode;
mod fault;
mod names;
mod token;

pub use decode::decode;
pub(crate) use fault::listing;
pub(crate) use names::{is_valid_name, nearest};
