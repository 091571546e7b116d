//! Errors and warnings while they are still spans. They are located in the text on the way out.

use std::ops::Range;

use binomia_algebra::compact::{Arrange, Collected};

use super::{Diagnostic, Location, printable};
use crate::{Error, InputError, Stop, Warning, limits};

/// Further warnings would only bury these.
const MAX_NOTES: usize = 8;

pub(crate) type Parsed<T> = Result<T, Fault>;

/// A range of bytes in the input, which is far shorter than 4 GB.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of a later one.
    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.end) }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Boxed, as it is passed up through every frame of the recursive descent.
#[derive(Debug)]
pub(crate) struct Fault(Box<Cause>);

#[derive(Debug)]
enum Cause {
    Refusal(Note),
    Limit(Note),
    Other(Error),
}

#[derive(Clone, Debug)]
pub(crate) struct Note {
    span: Span,
    message: String,
    help: String,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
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
            Limit::Degree => "write the coefficient as a product",
            Limit::Expansion => "a product or power of sums is multiplied out; simplify it first",
        }
    }
}

impl Fault {
    #[cold]
    pub(crate) fn refuse(span: Span, message: impl Into<String>, help: impl Into<String>) -> Fault {
        Fault(Box::new(Cause::Refusal(Note { span, message: message.into(), help: help.into() })))
    }

    #[cold]
    pub(crate) fn exceed(span: Span, limit: Limit) -> Fault {
        Fault(Box::new(Cause::Limit(Note {
            span,
            message: limit.message(),
            help: limit.help().into(),
        })))
    }

    pub(crate) fn exceed_unplaced(limit: Limit) -> Fault {
        Error::limit(limit.message()).into()
    }

    /// The same refusal, with better advice.
    pub(crate) fn with_help(mut self, help: String) -> Self {
        if let Cause::Refusal(note) = &mut *self.0 {
            note.help = help;
        }
        self
    }

    /// Whether the control has stopped the work, so that no other way is to be tried.
    pub(crate) fn is_interruption(&self) -> bool {
        matches!(*self.0, Cause::Other(_))
    }

    pub(crate) fn is_refusal_at(&self, span: Span) -> bool {
        matches!(&*self.0, Cause::Refusal(note) if note.span == span)
    }

    /// The same fault, with its span taken to another text.
    pub(crate) fn moved(mut self, to: impl Fn(Span) -> Span) -> Self {
        if let Cause::Refusal(note) | Cause::Limit(note) = &mut *self.0 {
            note.span = to(note.span);
        }
        self
    }

    /// An error of the arithmetic, which knows no text, blamed on `span`.
    #[cold]
    pub(crate) fn at(span: Span, error: Error) -> Fault {
        Fault(Box::new(match error {
            Error::Input(error) if error.location().is_none() => {
                let Diagnostic { message, help, .. } = *error.0;
                Cause::Refusal(Note { span, message, help: help.unwrap_or_default() })
            }
            Error::Stopped(Stop::Limit(message)) => {
                Cause::Limit(Note { span, message, help: String::new() })
            }
            other => Cause::Other(other),
        }))
    }

    pub(crate) fn locate(self, text: &str) -> Error {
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
    pub(crate) fn add(
        notes: &mut Vec<Note>,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        if notes.len() < MAX_NOTES && notes.iter().all(|note| note.span != span) {
            notes.push(Note { span, message: message.into(), help: help.into() });
        }
    }

    /// The same note, with its span taken to another text.
    pub(crate) fn moved(self, to: impl Fn(Span) -> Span) -> Self {
        Note { span: to(self.span), ..self }
    }

    pub(crate) fn is_within(&self, span: Span) -> bool {
        (span.start..span.end).contains(&self.span.start)
    }

    /// Adds the equation that the note is about, as it was understood.
    pub(crate) fn show_reading(&mut self, equation: &str) {
        // About two lines of a terminal.
        let shown: String = equation.chars().take(160).collected();
        let cut = if shown.len() < equation.len() { "..." } else { "" };
        self.help += &format!("\nthe equation is read as `{shown}{cut}`");
    }

    pub(crate) fn into_warnings(mut notes: Vec<Note>, text: &str) -> Vec<Warning> {
        notes.arrange_by_key(|note| note.span.start);
        notes.into_iter().map(|note| Warning(note.locate(text))).collected()
    }

    fn locate(self, text: &str) -> Box<Diagnostic> {
        let location = Some(Location::new(text, self.span.range()));
        let help = Some(self.help).filter(|help| !help.is_empty());
        Box::new(Diagnostic { message: self.message, help, location })
    }
}

/// A piece of the input, shortened to fit in a message.
pub(crate) fn excerpt(text: &str, span: Span) -> String {
    let mut characters = text[span.range()].chars().map(printable);
    let mut short: String = characters.by_ref().take(40).collected();
    short.push_str(if characters.next().is_some() { "..." } else { "" });
    short
}
