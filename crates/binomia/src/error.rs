//! The errors of the library.

use binomia_lattice::Stop;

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

/// What is wrong with some input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct InputError {
    message: String,
}

impl Error {
    /// Bad input that has no place in a text.
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::Input(InputError { message: message.into() })
    }

    /// A stated limit, which `message` names.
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
