//! `charset`, `closure`, `evaluate` and `basis`.

use binomia::{Closure, LaurentIdeal, Report, Value};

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

