//! The ways in which a computation can fail to answer.

use std::fmt;

/// Why a computation on valid input ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// [`Control::cancel`](crate::Control::cancel) was called.
    Interrupted,
    /// The time allowed ran out.
    Timeout,
    /// A stated limit was reached. The text names it.
    Limit(String),
}

/// An error of a computation on polynomials or lattices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An argument is not valid. The text says why.
    Invalid(String),
    /// The computation was stopped.
    Stopped(Stop),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Interrupted => "interrupted",
            Self::Timeout => "the timeout was reached",
            Self::Limit(text) => text,
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(text) => f.write_str(text),
            Self::Stopped(stop) => stop.fmt(f),
        }
    }
}

impl std::error::Error for Stop {}

impl std::error::Error for Error {}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// The result of such a computation.
pub type Result<T, E = Error> = std::result::Result<T, E>;
