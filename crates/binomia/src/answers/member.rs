//! `member`.

use binomia_algebra::compact::Collected;

use super::{NamedIdeal, assumptions, verify};
use crate::render::Value;
use crate::sequences::Claim;
use crate::{Control, DifferencePolynomial, Error, Report, Result, System, Within};

/// Whether a polynomial is a [member](System::member) of an ideal of each of `systems`: for
/// solutions, whether it vanishes on their union. They must have the same variables.
pub fn member(
    systems: &[System],
    polynomial: &DifferencePolynomial,
    within: Within,
    control: &Control,
) -> Result<Report> {
    let first = systems.first().filter(|a| systems.iter().all(|b| a.variables() == b.variables()));
    let first = first.ok_or_else(|| Error::invalid("give systems in one list of variables"))?;
    let mut refutation = None;
    for system in systems {
        let found = system.member(polynomial, within, control)?;
        if let Some(component) = found.component() {
            verify::counterexample(system, polynomial, component, control)?;
        }
        refutation = Some(found).filter(|found| !found.is_member());
        if refutation.is_some() {
            break;
        }
    }

    let is_member = refutation.is_none();
    let mut report = verdict(Report::new("member").about(first), polynomial, within, is_member);
    if let Some(component) = refutation.as_ref().and_then(|no| no.component()) {
        report = report.show("component", component.clone());
    }
    if let Some(remainder) = refutation.as_ref().and_then(|no| no.remainder()) {
        report = report.show("remainder", remainder.clone());
    }
    let on_solutions = matches!(within, Within::Solutions | Within::NonzeroSolutions);
    for system in systems.iter().filter(|_| on_solutions && is_member) {
        let system = system.clone().with_nonzero(polynomial.denominators())?;
        let claim = Claim::new(&system, within == Within::Solutions);
        report = report.claiming(Claim { polynomial: Some(polynomial.clone()), ..claim });
    }
    if !matches!(within, Within::Ideal | Within::Reflexive) {
        let with_zeros = within == Within::Solutions;
        report = systems.iter().fold(report, |report, system| report.solving(system, with_zeros));
    }
    Ok(report.say_sigma())
}

/// [`member`] within an ideal whose normal form is known.
pub fn ideal_member(
    of: &NamedIdeal,
    polynomial: &DifferencePolynomial,
    control: &Control,
) -> Result<Report> {
    let remainder = of.ideal.remainder(polynomial, control)?;
    let is_member = remainder.terms().is_empty();
    let report = verdict(of.report("member"), polynomial, Within::Ideal, is_member);
    Ok(if is_member { report } else { report.show("remainder", remainder) }.say_sigma())
}

fn verdict(
    report: Report,
    polynomial: &DifferencePolynomial,
    within: Within,
    is_member: bool,
) -> Report {
    let (place, on_solutions) = match within {
        Within::Solutions => ("solution", true),
        Within::NonzeroSolutions => ("solution with all variables nonzero,", true),
        Within::Ideal => ("the Laurent ideal", false),
        Within::Reflexive => ("the reflexive closure", false),
        Within::WellMixed => ("the well-mixed closure", false),
    };
    let divided_by: Vec<_> = polynomial.denominators().into_iter().map(Value::variable).collected();
    let report = report
        .assuming(assumptions(polynomial.terms()))
        .field("member", is_member)
        .field("divided_by", divided_by.clone());
    let words = match (is_member, on_solutions) {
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
    report.say(words, [polynomial.clone().into(), divided_by.into()])
}
