//! `charset`, `closure`, `evaluate` and `basis`.

use binomia::{
    Closure, DifferencePolynomial, Equation, LaurentIdeal, MonomialOrder, Report, Value,
};

use crate::args::{BasisOf, ClosureKind, Form, Sources, TermOrder};
use crate::failure::Result;
use crate::input::Job;

pub(super) fn charset(job: &Job<'_>, sources: &Sources, form: Form) -> Result<Report> {
    let (system, ideal) = job.ideal(sources)?;
    let names = system.variables();
    let report = match (form, ideal.character()) {
        (Form::Chain, _) | (_, None) => Report::ideal(names, &ideal, job.control)?
            .titled("The characteristic set of the Laurent ideal."),
        (Form::Groebner, Some(character)) => {
            Report::ideal_by(names, &ideal, character.binomials())?
                .titled("The reduced Groebner basis of the Laurent ideal.")
        }
        (Form::Character, Some(character)) => {
            let basis = character.lattice().basis();
            let mut report = Report::new("ideal")
                .about(&system)
                .say(
                    "The partial character ρ of the Laurent ideal, on the basis of its lattice.",
                    [],
                )
                .headers(0..names.len())
                .field("unit", false)
                .field("lattice", Value::matrix(basis, names.len()))
                .field("values", character.values().to_vec())
                .field("chain", character.binomials());
            for (vector, value) in basis.iter().zip(character.values()) {
                let values = [Value::vector(vector.clone(), names.len()), value.clone().into()];
                report = report.say("  ρ({}) = {}", values);
            }
            if basis.is_empty() { report.say("The lattice is zero.", []) } else { report }
        }
    };
    Ok(report.with_notation(system.notation()))
}

pub(super) fn closure(job: &Job<'_>, sources: &Sources, kind: ClosureKind) -> Result<Report> {
    let (kind, name) = match kind {
        ClosureKind::Reflexive => (Closure::Reflexive, "reflexive"),
        ClosureKind::WellMixed => (Closure::WellMixed, "well-mixed"),
        ClosureKind::Perfect => (Closure::Perfect, "perfect"),
    };
    let (system, ideal) = job.ideal(sources)?;
    let report =
        Report::ideal(system.variables(), &ideal.closure(kind, job.control)?, job.control)?;
    let title = format!("The characteristic set of the {name} closure of the Laurent ideal.");
    Ok(report.titled(title).with_notation(system.notation()))
}

pub(super) fn evaluate(job: &Job<'_>, sources: &Sources, at: &str) -> Result<Report> {
    let system = job.system(sources)?;
    let rows = system.variables().len();
    let vector = job.vector("--at", at, rows)?;
    let ideal = LaurentIdeal::from_system(&system, job.control)?;
    let value =
        ideal.character().map(|rho| rho.evaluate(&vector, job.control)).transpose()?.flatten();
    let vector = Value::vector(vector, rows);
    let report = Report::new("evaluate").about(&system).field("unit", ideal.is_unit());
    let report = match value.clone() {
        Some(value) => report.say("ρ({}) = {}", [vector, value.into()]),
        None if ideal.is_unit() => {
            report.say("The Laurent ideal is the unit ideal, which has no character.", [])
        }
        None => {
            report.say("{} is not in the lattice, so the character has no value there.", [vector])
        }
    };
    Ok(report.field("value", value).say_sigma())
}

pub(super) fn basis(
    job: &Job<'_>,
    sources: &Sources,
    order: usize,
    of: BasisOf,
    term_order: TermOrder,
) -> Result<Report> {
    let system = job.system(sources)?;
    let (monomial_order, order_name) = match term_order {
        TermOrder::Lex => (MonomialOrder::Lex, "lex"),
        TermOrder::Degrevlex => (MonomialOrder::DegRevLex, "degrevlex"),
    };
    let (polynomials, ideal) = match of {
        BasisOf::Normal => {
            let ideal = LaurentIdeal::from_system(&system, job.control)?;
            (ideal.groebner_basis(order, monomial_order, job.control)?, "normal ideal")
        }
        BasisOf::Perfect => {
            (system.groebner_basis(order, monomial_order, job.control)?, "perfect closure")
        }
    };
    let title =
        format!("The reduced Groebner basis ({order_name}) of the {ideal}, up to order {order}.");
    Ok(Report::new("basis")
        .about(&system)
        .readable(true)
        .say(title, [])
        .headers([])
        .field("order", order)
        .field("monomial_order", order_name)
        .show("equations", polynomials.iter().map(equation).collect::<Result<Vec<_>, _>>()?))
}

/// A monic polynomial of one or two terms, solved for the first.
fn equation(polynomial: &DifferencePolynomial) -> binomia::Result<Equation> {
    match polynomial.terms() {
        [lead] => Equation::monomial(lead.exponent.clone()),
        [lead, tail] => {
            Equation::binomial(lead.exponent.clone(), -&tail.coefficient, tail.exponent.clone())
        }
        _ => unreachable!("a binomial ideal has a reduced basis of binomials"),
    }
}
