//! Whether an ideal is toric, with its parametrization as a system.

use binomia::lattice::Vector;
use binomia::{Binomial, Control, Parametrization, Result, Toricity};

use super::Ideal;
use crate::answer::{Item, Verdict};
use crate::system::System;

pub(super) fn toric(Ideal { frame, value, .. }: &Ideal, control: &Control) -> Result<Verdict> {
    let found = value.toric(control)?;
    let mut members = vec![("translate", Item::Bool(matches!(found, Toricity::Translate { .. })))];
    match &found {
        Toricity::Toric(parametrization) => members.extend(parametrized(frame, parametrization)?),
        Toricity::Translate { parametrization, witness, .. } => {
            members.push(("binomial", Item::link(frame, witness)));
            members.extend(parametrized(frame, parametrization)?);
        }
        Toricity::Unsaturated { exponent, multiplier, witness, .. } => members.extend([
            ("binomial", Item::link(frame, witness)),
            ("monomial", Item::monomial(frame, exponent)),
            ("multiplier", Item::poly(multiplier)),
        ]),
        _ => {}
    }
    Ok((matches!(found, Toricity::Toric(_)), Item::Record(members)))
}

/// The parameters become the lowest variables, so that the system is input for `implicitize`.
fn parametrized(frame: &System, found: &Parametrization) -> Result<[(&'static str, Item); 2]> {
    let count = found.parameters();
    let parameters = found.parameter_names(&frame.0);
    let links = found.terms().iter().enumerate().map(|(row, term)| {
        let exponent = &Vector::monomial(count + row, 0, 1) - &term.exponent;
        Binomial::new(exponent, term.coefficient.clone())
    });
    let wider = frame.with(&[&parameters, frame.0.variables()].concat(), Vec::new())?;
    let system = wider.cell(&[], &links.collect::<Vec<_>>())?;
    Ok([
        ("parameters", Item::tuple(parameters, Item::Text)),
        ("parametrization", Item::System(system)),
    ])
}
