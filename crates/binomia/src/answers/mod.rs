//! One function for each question: it runs the mathematics and builds the one [`Report`].
//!
//! The command line and the Python package call these and only convert, so a report has the
//! members that the manual lists for the command of the same name.
//!
//! ```
//! use binomia::answers::{self, NamedIdeal};
//! use binomia::{Control, Entry, Format};
//!
//! let control = Control::new();
//! let ideal = NamedIdeal::new("a(n) = a(n-1)/a(n-2)".parse()?, &control)?;
//! let report = answers::period(&ideal, &control)?;
//! assert!(report.render(Format::Text, &control)?.starts_with("The period is 6"));
//! assert!(matches!(report.entry("period"), Some(Entry::Integer(six)) if six == 6.into()));
//! # Ok::<(), binomia::Error>(())
//! ```
//!
//! Each function fails as the mathematics that it names does: on a limit, on arguments that do not
//! fit together, or when its [`Control`](crate::Control) stops it.
//!
//! [`Report`]: crate::Report

mod aside;
mod chain;
mod check;
mod compare;
mod cycles;
mod decompose;
mod ideal;
pub mod lattice;
mod member;
mod named;
mod period;
mod recurrence;
mod relations;
mod sequences;
#[doc(hidden)]
pub mod stored;
mod term;
#[cfg(test)]
mod tests;
mod toric;
mod variety;
mod verify;

pub use aside::{initial_values_warning, unused_values_warning};
pub use chain::{chain, laurent_remainder, remainder};
pub use check::check;
pub use compare::{compare, compare_ideals, compare_solutions, component_lies_in, lies_in};
pub use cycles::cycles;
pub use decompose::{
    Explanation, Explanations, Selection, decompose, decompose_saved, explanations, picture,
    show_saved,
};
pub use ideal::{Form, basis, charset, closure, eliminate, evaluate, implicitize, perfect_basis};
pub use member::{ideal_member, member};
pub use named::NamedIdeal;
pub use period::{period, period_of_text};
pub use recurrence::{invariants, rational_invariants, reduce};
pub use relations::relations;
pub use sequences::{reduce_to_initial_values, solve, terms};
pub use toric::toric;
pub use variety::variety;

use binomia_algebra::compact::Collected;

use crate::expression::Expression;
use crate::{Constant, Report, Term};

const UNIT: &str = "The Laurent ideal is the unit ideal: no difference field that extends this σ holds a solution with all variables nonzero.";

/// What the terms in a question take to be nonzero, as the coefficients of a system do.
fn assumptions<'a>(terms: impl IntoIterator<Item = &'a Term>) -> impl Iterator<Item = Constant> {
    terms.into_iter().flat_map(|term| term.coefficient.parameter_factors())
}

/// Says that the parameters, if there are any, are generic.
fn generic<'a>(report: Report, parameters: impl Iterator<Item = &'a str>) -> Report {
    let names: Vec<Expression> = parameters.map(Expression::name).collected();
    let words = match names.len() {
        0 => return report,
        1 => "The parameter {} is generic: it satisfies no polynomial equation.",
        _ => "The parameters {} are generic: they satisfy no polynomial equation.",
    };
    report.say(words, [names.into()])
}
