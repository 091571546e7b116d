//! The errors of the library.

use binomia_lattice::Stop;

use crate::diagnostic::{Diagnostic, InputError};

/// Why there is no answer. "No solution" and "not prime" are answers, not errors.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not valid.
    #[error(transparent)]
    Input(#[from] InputError),
    /// A limit, a timeout or an interruption ended the work.
    #[error(transparent)]
    Stopped(#[from] Stop),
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
