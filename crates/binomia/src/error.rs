//! The errors of the library.

use std::fmt;

use binomia_lattice::Stop;

use crate::diagnostic::{Diagnostic, InputError};

/// Why there is no answer. "No solution" and "not prime" are answers, not errors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The input is not valid.
    Input(InputError),
    /// A limit, a timeout or an interruption ended the work.
    Stopped(Stop),
}

impl Error {
    /// Bad input that has no place in a text.
    #[doc(hidden)]
    pub fn invalid(message: impl Into<String>) -> Self {
        let diagnostic = Diagnostic { message: message.into(), help: None, location: None };
        Self::Input(InputError(Box::new(diagnostic)))
    }

    /// Bad input that has no place in a text, and what to do about it.
    pub(crate) fn invalid_with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        let (message, help) = (message.into(), Some(help.into()));
        Self::Input(InputError(Box::new(Diagnostic { message, help, location: None })))
    }

    /// A stated limit, which `message` names.
    #[doc(hidden)]
    pub fn limit(message: impl Into<String>) -> Self {
        Self::Stopped(Stop::Limit(message.into()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::Stopped(stop) => stop.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl From<binomia_lattice::Error> for Error {
    fn from(error: binomia_lattice::Error) -> Self {
        match error {
            binomia_lattice::Error::Stopped(stop) => Self::Stopped(stop),
            other => Self::invalid(other.to_string()),
        }
    }
}

/// The result of a computation.
pub type Result<T, E = Error> = std::result::Result<T, E>;
