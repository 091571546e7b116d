//! `eliminate`, `implicitize`, `toric`, `reduce`, `period` and `invariants`.

use binomia::lattice::Vector;
use binomia::{Binomial, Closure, Constant, LaurentIdeal, Parametrization, Report, System, Term};
use binomia::{Toricity, Value};

use crate::args::Sources;
use crate::failure::{Failure, Result};
use crate::input::Job;

const UNIT: &str = "The Laurent ideal is the unit ideal: no difference field that extends this σ holds a nonzero solution.";

pub(super) fn eliminate(job: &Job<'_>, sources: &Sources, names: &[String]) -> Result<Report> {
    let report = remaining(job, sources, names, |ideal, drop| ideal.eliminate(drop, job.control))?;
    Ok(report.titled("What the Laurent ideal says about the remaining variables."))
}

pub(super) fn implicitize(job: &Job<'_>, sources: &Sources, names: &[String]) -> Result<Report> {
    let report =
        remaining(job, sources, names, |ideal, free| ideal.implicitize(free, job.control))?;
    Ok(report.titled("The characteristic set of all relations among the variables."))
}

/// The ideal that `remove` leaves over the variables other than `names`.
fn remaining(
    job: &Job<'_>,
    sources: &Sources,
    names: &[String],
    remove: impl Fn(&LaurentIdeal, &[usize]) -> binomia::Result<LaurentIdeal>,
) -> Result<Report> {
    let system = job.system(sources)?;
    let removed = names.iter().map(|name| system.variable_index(name.trim()));
    let mut removed = removed.collect::<Result<Vec<_>, _>>()?;
    removed.sort_unstable();
    removed.dedup();
    let kept =
        system.variables().iter().enumerate().filter(|(i, _)| removed.binary_search(i).is_err());
    let kept: Vec<String> = kept.map(|(_, name)| name.clone()).collect();
    let ideal = remove(&LaurentIdeal::from_system(&system, job.control)?, &removed)?;
    Ok(Report::ideal(&kept, &ideal, job.control)?.with_notation(system.notation()))
}

pub(super) fn toric(job: &Job<'_>, sources: &Sources) -> Result<Report> {
    let (system, ideal) = job.ideal(sources)?;
    let verdict = ideal.toric(job.control)?;
    let report = Report::new("toric")
        .about(&system)
        .field("unit", ideal.is_unit())
        .field("toric", matches!(verdict, Toricity::Toric(_)))
        .field("translate", matches!(verdict, Toricity::Translate { .. }));
    let none = || None::<Value>;
    Ok(match verdict {
        Toricity::Toric(parametrization) => {
            let report = report.say("The Laurent ideal is toric.", []).field("witness", none());
            parametrized(report, &system, &parametrization)
        }
        Toricity::Translate { parametrization, witness, .. } => {
            let exponent = after(parametrization.parameters(), witness.exponent());
            let witness = Value::from(Binomial::new(exponent, witness.constant().clone()));
            let report = report
                .say("The Laurent ideal is a translate of a toric ideal.", [])
                .say("It is not toric itself, since it holds {}.", [witness.clone()])
                .field("witness", Value::record([("binomial", witness)]));
            parametrized(report, &system, &parametrization)
        }
        Toricity::Unsaturated { exponent, multiplier, witness, .. } => {
            let monomial = Value::from(Term::new(Constant::one(), exponent));
            let (multiplier, witness) = (Value::from(multiplier), Value::from(witness));
            report
                .say(
                    "The Laurent ideal is neither toric nor a translate of a toric ideal. It holds",
                    [],
                )
                .display(witness.clone())
                .say(
                    "so {} to the power {} is a constant, although that monomial is not.",
                    [monomial.clone(), multiplier.clone()],
                )
                .field(
                    "witness",
                    Value::record([
                        ("binomial", witness),
                        ("monomial", monomial),
                        ("multiplier", multiplier),
                    ]),
                )
                .field("parametrization", none())
                .say_sigma()
        }
        _ => report
            .say(UNIT, [])
            .field("witness", none())
            .field("parametrization", none())
            .say_sigma(),
    })
}

/// The parameters become the lowest variables, so that the answer is input for `implicitize`.
fn parametrized(report: Report, system: &System, parametrization: &Parametrization) -> Report {
    let count = parametrization.parameters();
    let mut names = parametrization.parameter_names(system);
    names.extend_from_slice(system.variables());
    let equations = parametrization.terms().iter().enumerate().map(|(row, term)| {
        let exponent = &Vector::monomial(count + row, 0, 1) - &term.exponent;
        Binomial::new(exponent, term.coefficient.clone())
    });
    let parameters: Vec<Value> = (0..count).map(Value::variable).collect();
    let words = match count {
        0 => "It is one point, so its parametrization has no parameters.",
        _ => "This parametrization by {} was checked to implicitize back to it.",
    };
    report
        .over(&names, system.field())
        .readable(true)
        .say(words, [parameters.clone().into()])
        .headers(0..names.len())
        .field("parameters", parameters)
        .show("parametrization", equations.collect::<Vec<_>>())
}

fn after(count: usize, exponent: &Vector) -> Vector {
    exponent.map_rows(|row| Some(count + row))
}

pub(super) fn reduce(job: &Job<'_>, sources: &Sources, text: &str) -> Result<Report> {
    let system = job.system(sources)?;
    let term = system.reduce(text, job.control).map_err(Failure::within("--poly"))?;
    let report = Report::new("reduce").about(&system).field("unit", term.is_none());
    let report = match term {
        Some(term) => {
            report.say("On every nonzero solution, the term equals", []).show("term", term)
        }
        None => report.say(UNIT, []).field("term", None::<Value>),
    };
    Ok(report.say_sigma())
}

pub(super) fn period(job: &Job<'_>, sources: &Sources) -> Result<Report> {
    let (system, ideal) = job.ideal(sources)?;
    let period = ideal.period(job.control)?;
    let solvable = period.is_some() || !ideal.components(job.control)?.count().is_zero();
    let words = match (&period, solvable) {
        (Some(_), _) => "The period is {}: the least shift that fixes every nonzero solution.",
        (None, true) => "There is no period: no shift fixes every nonzero solution.",
        (None, false) => {
            "There is no period: no difference field that extends this σ holds a nonzero solution."
        }
    };
    let report = Report::new("period").about(&system).say(words, [period.clone().into()]);
    Ok(report.field("period", period).field("solvable", solvable).say_sigma())
}

pub(super) fn invariants(job: &Job<'_>, sources: &Sources) -> Result<Report> {
    let (system, ideal) = job.ideal(sources)?;
    let invariants = ideal.invariants(job.control)?;
    let words = match invariants.as_deref() {
        None => UNIT,
        Some([]) => "Modulo the Laurent ideal, σ fixes no monomial other than constants.",
        Some(_) => "A basis of the monomials that σ fixes modulo the Laurent ideal:",
    };
    let mut report =
        Report::new("invariants").about(&system).say(words, []).field("unit", invariants.is_none());
    let mut records = Vec::new();
    for invariant in invariants.iter().flatten() {
        let monomial = Value::from(Term::new(Constant::one(), invariant.exponent().clone()));
        let order = Value::from(invariant.order().cloned());
        report = report.display(monomial.clone());
        if invariant.order().is_some() {
            report = report.say("    whose power {} is a constant", [order.clone()]);
        }
        records.push(Value::record([("monomial", monomial), ("order", order)]));
    }
    let perfect = ideal.closure(Closure::Perfect, job.control)?;
    if perfect != ideal {
        let words = match perfect.is_unit() {
            true => "But no difference field that extends this σ holds a nonzero solution.",
            false => {
                "The ideal is not perfect, so the solutions may have more invariants:\n\
                 ask again about its `binomia closure perfect`."
            }
        };
        report = report.say(words, []);
    }
    Ok(report
        .field("invariants", records)
        .field("perfect", perfect == ideal)
        .field("solvable", !perfect.is_unit())
        .say_sigma())
}
