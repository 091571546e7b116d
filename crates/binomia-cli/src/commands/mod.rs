//! Each command reads its input, asks the library, and puts the answer into words.

mod check;
mod compare;
mod decompose;
mod ideal;
mod lattice;
mod member;
mod recurrence;

use binomia::{Natural, Report};

use crate::args::{Question, Sources};
use crate::failure::Result;
use crate::input::{Content, Job};

pub(crate) fn answer(question: &Question, job: &Job<'_>) -> Result<Report> {
    let report = match question {
        Question::Decompose(arguments) => decompose::decompose(job, arguments),
        Question::Member { input, poly, laurent, within } => {
            member::member(job, input, poly, *laurent, *within)
        }
        Question::Charset { input, form } => ideal::charset(job, input, *form),
        Question::Closure { kind, input } => ideal::closure(job, input, *kind),
        Question::Check(input) => check::check(job, input),
        Question::Evaluate { input, at } => ideal::evaluate(job, input, at),
        Question::Chain(input) => check::chain(job, input),
        Question::Remainder { input, poly, laurent } => {
            member::remainder(job, input, poly, *laurent)
        }
        Question::Compare { inputs, solutions: false } => compare::ideals(job, inputs),
        Question::Compare { inputs, solutions: true } => compare::solutions(job, inputs),
        Question::Basis { input, order, of, monomial_order } => {
            ideal::basis(job, input, *order, *of, *monomial_order)
        }
        Question::Variety(inputs) => decompose::variety(job, inputs),
        Question::Eliminate { input, drop } => recurrence::eliminate(job, input, drop),
        Question::Implicitize { input, parameters } => {
            recurrence::implicitize(job, input, parameters)
        }
        Question::Toric(input) => recurrence::toric(job, input),
        Question::Reduce { input, poly } => recurrence::reduce(job, input, poly),
        Question::Period(input) => recurrence::period(job, input),
        Question::Invariants(input) => recurrence::invariants(job, input),
        Question::Show(input) => show(job, input),
        Question::Lattice(command) => lattice::answer(job, command),
    }?;
    Ok(job.notation.into_iter().fold(report, Report::with_notation))
}

fn show(job: &Job<'_>, sources: &Sources) -> Result<Report> {
    let input = job.only(sources)?;
    match &input.content {
        Content::Json(document) => decompose::saved(job, document, &Natural::ZERO, None),
        Content::Text(text) if is_lattice(text) => {
            let (rows, generators) = job.generators_of(&input)?;
            Ok(Report::generators(rows, &generators))
        }
        Content::Text(_) => Ok(Report::system(&job.system_of(&input)?)),
    }
}

/// A list in brackets with no `=` and no letter but `x` is taken for a lattice.
fn is_lattice(text: &str) -> bool {
    let code = text.lines().flat_map(|line| line.chars().take_while(|&c| c != '#'));
    let mut code = code.filter(|c| !c.is_whitespace());
    code.next() == Some('[') && code.all(|c| c == 'x' || !(c == '=' || c.is_alphabetic()))
}
