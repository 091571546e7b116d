//! `member` and `remainder`.

use binomia::{Binomial, Chain, Report, Value, Within};

use crate::args::{IdealKind, Sources};
use crate::failure::{Failure, Result};
use crate::input::{Content, Job};

pub(super) fn member(
    job: &Job<'_>,
    sources: &Sources,
    poly: &str,
    laurent: bool,
    ideal: Option<IdealKind>,
) -> Result<Report> {
    let (within, place) = match ideal {
        Some(IdealKind::Ideal) => (Within::Ideal, "the Laurent ideal"),
        Some(IdealKind::Reflexive) => (Within::Reflexive, "the reflexive closure"),
        Some(IdealKind::WellMixed) => (Within::WellMixed, "the well-mixed closure"),
        None if !laurent => (Within::Solutions, "solution"),
        None | Some(IdealKind::Perfect) => (Within::NonzeroSolutions, "nonzero solution"),
    };
    let on_solutions = matches!(within, Within::Solutions | Within::NonzeroSolutions);
    let input = job.only(sources)?;
    if let Content::Json(document) = &input.content
        && document.components().is_some_and(|components| components.len() != 1)
        && document.complete_scope().is_none()
    {
        return Err(Failure::usage(
            "the JSON lists only some components; save them with `--limit all`",
        ));
    }
    let systems = if on_solutions { job.systems_of(&input)? } else { vec![job.system_of(&input)?] };
    let polynomial = job.polynomial(&systems[0], poly)?;
    let mut refutation = None;
    for system in &systems {
        refutation =
            Some(system.member(&polynomial, within, job.control)?).filter(|m| !m.is_member());
        if refutation.is_some() {
            break;
        }
    }

    let divided_by: Vec<_> = polynomial.denominators().into_iter().map(Value::variable).collect();
    let report = Report::new("member")
        .about(&systems[0])
        .field("member", refutation.is_none())
        .field("divided_by", divided_by.clone());
    let words = match (refutation.is_none(), on_solutions) {
        (true, true) => {
            let proviso = if divided_by.is_empty() || within != Within::Solutions {
                ""
            } else {
                " with {} nonzero,"
            };
            format!(
                "Yes: {{}} vanishes on every {place}{proviso} in any difference field that extends this σ."
            )
        }
        (true, false) => format!("Yes: {{}} is in {place}."),
        (false, true) => "No: {} does not vanish on this component:".into(),
        (false, false) => format!("No: {{}} is not in {place}. Its normal form there is"),
    };
    let mut report = report.say(words, [polynomial.into(), divided_by.into()]);
    if let Some(component) = refutation.as_ref().and_then(|no| no.component()) {
        report = report.show("component", component.clone());
    }
    if let Some(remainder) = refutation.as_ref().and_then(|no| no.remainder()) {
        report = report.show("remainder", remainder.clone());
    }
    Ok(report.say_sigma())
}

pub(super) fn remainder(
    job: &Job<'_>,
    sources: &Sources,
    poly: &str,
    laurent: bool,
) -> Result<Report> {
    let system = job.system(sources)?;
    let polynomial = job.polynomial(&system, poly)?;
    let chain = Chain::from_system(&system).map_err(|defect| {
        Failure::usage(format!(
            "the equations are not a chain: {defect}, as `binomia show` lists them; \
             `binomia charset` makes one"
        ))
    })?;
    let words = format!(
        "The σ-remainder of {{}} by the chain{} is",
        if laurent { ", as an equation," } else { "" }
    );
    // The polynomial is shown, since one with a negative shift has been shifted up.
    let report = Report::new("remainder").about(&system).say(words, [polynomial.clone().into()]);
    let report = report.field("polynomial", polynomial.clone());
    let report = match (laurent, polynomial.terms()) {
        (false, _) => report.show("remainder", chain.pseudo_remainder(&polynomial, job.control)?),
        (true, [a, b]) => {
            let binomial =
                Binomial::new(&a.exponent - &b.exponent, -(&b.coefficient / &a.coefficient));
            report.show("remainder", chain.remainder(&binomial, job.control)?)
        }
        (true, _) => return Err(Failure::usage("with --laurent, --poly must have two terms")),
    };
    Ok(report.say_sigma())
}
