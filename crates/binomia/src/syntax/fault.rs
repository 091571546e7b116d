//! Errors and warnings while they are still spans. They are located in the text on the way out.

use super::token::Span;
use crate::diagnostic::{Diagnostic, Location, printable};
use crate::{Error, InputError, Stop, Warning, limits};

/// Further warnings would only bury these.
const MAX_NOTES: usize = 8;

pub(super) type Parsed<T> = Result<T, Fault>;

/// Boxed, as it is passed up through every frame of the recursive descent.
#[derive(Debug)]
pub(super) struct Fault(Box<Cause>);

#[derive(Debug)]
enum Cause {
    Refusal(Note),
    Limit(Note),
    Other(Error),
}

#[derive(Clone, Debug)]
pub(super) struct Note {
    span: Span,
    message: String,
    help: String,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Limit {
    InputBytes,
    Nesting,
    Order,
    Variables,
    NameLength,
    Digits,
    Degree,
    Expansion,
    ParsedBytes,
}

impl Limit {
    fn message(self) -> String {
        let (name, size, unit) = match self {
            Limit::InputBytes => ("file size", limits::INPUT_BYTES >> 20, " MiB"),
            Limit::Nesting => ("nesting", limits::NESTING, " levels"),
            Limit::Order => ("order", limits::ORDER, ""),
            Limit::Variables => ("variables", limits::VARIABLES, ""),
            Limit::NameLength => ("name length", limits::NAME_LENGTH, " characters"),
            Limit::Digits => ("number size", limits::DIGITS, " digits"),
            Limit::Degree => ("degree", limits::DEGREE, ""),
            Limit::Expansion => ("expansion", limits::EXPANSION, " steps"),
            Limit::ParsedBytes => ("parsed size", limits::PARSED_BYTES >> 20, " MiB"),
        };
        format!("the input is past the {name} limit of {size}{unit}")
    }

    fn help(self) -> &'static str {
        match self {
            Limit::InputBytes | Limit::ParsedBytes => "split it into independent parts",
            Limit::Nesting => "leave out brackets that are not needed",
            Limit::Order => "the term given to `reduce` may go further, up to a shift of 4*10^18",
            Limit::Variables => "this limit also holds for symbols, and for the rows of a lattice",
            Limit::NameLength => "use a shorter name, and `*` between factors",
            Limit::Digits => {
                "a power is kept as it is in a coefficient, but not in a sum or an exponent"
            }
            Limit::Degree => "write the coefficient as a product, or declare a sequence for it",
            Limit::Expansion => "a product or power of sums is multiplied out; simplify it first",
        }
    }
}

impl Fault {
    #[cold]
    pub(super) fn refuse(span: Span, message: impl Into<String>, help: impl Into<String>) -> Fault {
        Fault(Box::new(Cause::Refusal(Note { span, message: message.into(), help: help.into() })))
    }

    #[cold]
    pub(super) fn exceed(span: Span, limit: Limit) -> Fault {
        Fault(Box::new(Cause::Limit(Note {
            span,
            message: limit.message(),
            help: limit.help().into(),
        })))
    }

    pub(super) fn exceed_unplaced(limit: Limit) -> Fault {
        Error::limit(limit.message()).into()
    }

    pub(super) fn is_refusal_at(&self, span: Span) -> bool {
        matches!(&*self.0, Cause::Refusal(note) if note.span == span)
    }

    pub(super) fn locate(self, text: &str) -> Error {
        match *self.0 {
            Cause::Refusal(note) => InputError(note.locate(text)).into(),
            Cause::Limit(note) => Error::limit(note.locate(text).to_string()),
            Cause::Other(error) => error,
        }
    }
}

impl From<Error> for Fault {
    #[cold]
    fn from(error: Error) -> Fault {
        Fault(Box::new(Cause::Other(error)))
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Fault {
        Error::from(stop).into()
    }
}

impl Note {
    pub(super) fn add(
        notes: &mut Vec<Note>,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        if notes.len() < MAX_NOTES && notes.iter().all(|note| note.span != span) {
            notes.push(Note { span, message: message.into(), help: help.into() });
        }
    }

    pub(super) fn into_warnings(mut notes: Vec<Note>, text: &str) -> Vec<Warning> {
        notes.sort_by_key(|note| note.span.start);
        notes.into_iter().map(|note| Warning(note.locate(text))).collect()
    }

    fn locate(self, text: &str) -> Box<Diagnostic> {
        let location = Some(Location::new(text, self.span.range()));
        Box::new(Diagnostic { message: self.message, help: Some(self.help), location })
    }
}

/// A piece of the input, shortened to fit in a message.
pub(super) fn excerpt(text: &str, span: Span) -> String {
    let mut characters = text[span.range()].chars().map(printable);
    let mut short: String = characters.by_ref().take(40).collect();
    short.push_str(if characters.next().is_some() { "..." } else { "" });
    short
}

/// The first few names, for a message.
pub(crate) fn listing(names: &[impl AsRef<str>]) -> String {
    let shown: Vec<&str> = names.iter().take(8).map(AsRef::as_ref).collect();
    shown.join(", ") + if names.len() > shown.len() { ", ..." } else { "" }
}
