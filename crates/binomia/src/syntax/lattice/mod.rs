//! Reading the generators of a lattice.

mod entries;

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::{Term, Vector};
use entries::collect;

use super::fault::{Fault, Limit, Note, excerpt};
use super::foreign::{Layout, Program, Source};
use super::plain;
use super::reading::{Orientation, Reading};
use super::token::Span;
use crate::{Control, Error, Result, Warning, limits};

/// Vectors of `Z[x]^rows` as they were read, zero and repeated ones too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generators {
    rows: usize,
    vectors: Vec<Vector>,
    warnings: Vec<Warning>,
}

impl Generators {
    /// The length of each vector.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The vectors, in the order given.
    pub fn vectors(&self) -> &[Vector] {
        &self.vectors
    }

    /// What was read by the conventions, but may have been meant otherwise.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The length of each vector, and the vectors.
    pub fn into_parts(self) -> (usize, Vec<Vector>) {
        (self.rows, self.vectors)
    }

    fn transposed(self) -> Result<Self> {
        if self.vectors.len() > limits::VARIABLES {
            return Err(Fault::exceed_unplaced(Limit::Variables).locate(""));
        }
        if self.vectors.is_empty() {
            return Err(Error::invalid_with_help(
                "the matrix has no rows",
                "give it a row of zeros",
            ));
        }
        let mut columns = vec![Vec::new(); self.rows];
        for (row, vector) in self.vectors.iter().enumerate() {
            for term in vector.terms() {
                columns[term.row].push(Term { row, ..term.clone() });
            }
        }
        let vectors = columns.into_iter().map(Vector::from_terms).collected();
        Ok(Self { rows: self.vectors.len(), vectors, warnings: self.warnings })
    }
}

/// Reads vectors of `Z[x]^n`, and returns `n` with them.
///
/// There is one vector a line, with or without brackets. In a list of lists, each inner list is
/// a vector. Any one letter may stand for `x`. Zero and repeated vectors are kept. The time is linear in the length of the text.
///
/// ```
/// use binomia::{Control, parse_generators};
///
/// let (rows, generators) = parse_generators("{{-2 + 2 x + x^2, 0}, {(x+1)^2, 4}}", &Control::new())?;
/// assert_eq!(generators[1].display(rows).to_string(), "[x^2+2*x+1, 4]");
/// # Ok::<(), binomia::Error>(())
/// ```
///
/// # Errors
///
/// If there is no vector, the lengths differ, an entry is not in `Z[x]`, one of the
/// [`limits`](crate::limits) is passed, or the control stops it.
pub fn parse_generators(text: &str, control: &Control) -> Result<(usize, Vec<Vector>)> {
    Reading::new().generators(text, control).map(Generators::into_parts)
}

pub(super) fn read_generators(
    text: &str,
    reading: &Reading,
    control: &Control,
) -> Result<Generators> {
    let oriented = |generators: Generators, orientation| match orientation {
        Orientation::Rows => Ok(generators),
        Orientation::Columns => generators.transposed(),
    };
    let told = reading.orientation;
    if reading.program.is_none()
        && reading.values.is_empty()
        && let Some((rows, vectors)) = plain::generators(text, control)?
    {
        let generators = Generators { rows, vectors, warnings: Vec::new() };
        return oriented(generators, told.unwrap_or(Orientation::Rows));
    }
    let source = Source::of_lattice(text, reading, control)?;
    let mut warnings = Vec::new();
    let (rows, vectors) = match source.layout() {
        Layout::Sized { width, .. } if source.text().is_empty() && width <= limits::VARIABLES => {
            (width, Vec::new())
        }
        _ => {
            collect(&source, None, &mut warnings, control).map_err(|fault| source.locate(fault))?
        }
    };
    let is_plain = told.is_none() && source.layout() == Layout::Listed;

    warnings.push_all(lone_vector(text).filter(|_| is_plain && vectors.len() == 1 && rows > 1));
    let orientation = match (source.layout(), told) {
        (Layout::Matrix(span), None) => {
            let message = "a matrix does not say whether its rows or its columns generate";
            return Err(Fault::refuse(span, message, "give `--rows` or `--columns`").locate(text));
        }
        (Layout::Listed | Layout::Matrix(_) | Layout::Sized { .. }, Some(told)) => told,
        (Layout::Sized { default, .. }, None) => default,
        (Layout::Listed, None) | (Layout::Generators(_), None | Some(Orientation::Columns)) => {
            Orientation::Rows
        }
        (Layout::Columns(_), None | Some(Orientation::Columns)) => Orientation::Columns,
        (Layout::Generators(span) | Layout::Columns(span), Some(Orientation::Rows)) => {
            let message = "this names its generators, so `--rows` does not apply to it";
            warnings.push_all(warning(
                text,
                span,
                message,
                "the generators of a module are the columns of its matrix",
            ));
            if source.layout() == Layout::Columns(span) {
                Orientation::Columns
            } else {
                Orientation::Rows
            }
        }
    };
    oriented(Generators { rows, vectors, warnings }, orientation)
}

fn warning(text: &str, span: Span, message: &str, help: &str) -> Option<Warning> {
    let mut notes = Vec::new();
    Note::add(&mut notes, span, message, help);
    Note::into_warnings(notes, text).pop()
}

/// `(2, x)` is how an ideal of `Z[x]` is often written, and `{2, x}` the set of its generators.
fn lone_vector(text: &str) -> Option<Warning> {
    let start = text.find(['(', '[', '{']).filter(|&start| !text[..start].contains(','))?;
    let is_doubtful =
        !text[start..].starts_with('[') && !text[start + 1..].trim_start().starts_with(['[', '{']);
    let closes_last = text.trim_end().trim_end_matches(['$', '.', ';']).ends_with([')', '}']);
    let span = Span::new(start, text.trim_end().len());
    let message = format!("`{}` is read as one vector", excerpt(text, span));
    let help = "for an ideal of Z[x], write `ideal(2, x)`; for a vector, `[2, x]`";
    warning(text, span, &message, help).filter(|_| is_doubtful && closes_last)
}

impl Reading {
    /// Whether a text that might be either is rather a lattice than a system: the options say so,
    /// or it is lists of polynomials in `x`, or several lists in one other letter.
    pub fn is_lattice(&self, text: &str) -> bool {
        let code = text.lines().flat_map(|line| line.chars().take_while(|&c| c != '#'));
        let code = code.filter(|c| !c.is_whitespace());
        let has_several = code
            .clone()
            .zip(code.clone().skip(1))
            .any(|pair| matches!(pair, (']' | '[' | ',', '[')));
        let has_number = code
            .clone()
            .zip(code.clone().skip(1))
            .any(|(c, next)| c.is_alphabetic() && next.is_numeric());
        let letter =
            code.clone().find(|c| c.is_alphabetic()).filter(|_| has_several).unwrap_or('x');
        self.orientation.is_some()
            || self.sized_file.is_some()
            || self.program == Some(Program::FourTiTwo)
            || (code.clone().next() == Some('[')
                && !has_number
                && code.into_iter().all(|c| c == letter || !(c == '=' || c.is_alphabetic())))
    }
}

/// Reads one vector of `Z[x]^rows`.
///
/// ```
/// use binomia::lattice::Vector;
/// use binomia::{Control, parse_vector};
///
/// assert_eq!(parse_vector("0, 3x", 2, &Control::new())?, Vector::monomial(1, 1, 3));
/// # Ok::<(), binomia::Error>(())
/// ```
///
/// # Errors
///
/// As for [`parse_generators`], or if there are several vectors, or the length is not `rows`.
pub fn parse_vector(text: &str, rows: usize, control: &Control) -> Result<Vector> {
    Reading::new().vector(text, rows, control)
}

pub(super) fn read_vector(
    text: &str,
    rows: usize,
    reading: &Reading,
    control: &Control,
) -> Result<Vector> {
    // 4ti2 has no size line for a lone vector.
    let mut reading = reading.clone();
    reading.program.take_if(|program| *program == Program::FourTiTwo);
    reading.sized_file = None;
    let source = Source::of_lattice(text, &reading, control)?;
    let (_, vectors) = collect(&source, Some(rows), &mut Vec::new(), control)
        .map_err(|fault| source.locate(fault))?;
    let count = vectors.len();
    let single = <[Vector; 1]>::try_from(vectors).map(|[vector]| vector);
    single.map_err(|_| {
        Error::invalid_with_help(
            format!("one vector is needed, not {count}"),
            "write it as `[x^2+1, 2]`",
        )
    })
}
