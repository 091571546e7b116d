//! `toric`.

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;
use foldhash::HashSet;

use super::verify::{claim, upright};
use super::{NamedIdeal, UNIT};
use crate::render::Value;
use crate::{Binomial, Constant, Control, LaurentIdeal, Parametrization, Report, Result, System};
use crate::{Term, Toricity};

/// Whether the ideal is [toric](LaurentIdeal::toric) or a translate, with a parametrization.
pub fn toric(of: &NamedIdeal, control: &Control) -> Result<Report> {
    let NamedIdeal { system, ideal } = of;
    let verdict = ideal.toric(control)?;
    check(ideal, &verdict, control)?;
    let report = of
        .report("toric")
        .field("unit", ideal.is_unit())
        .field("toric", matches!(verdict, Toricity::Toric(_)))
        .field("translate", matches!(verdict, Toricity::Translate { .. }));
    let none = || None::<Value>;
    Ok(match verdict {
        Toricity::Toric(parametrization) => {
            let report = report.say("The Laurent ideal is toric.", []).field("witness", none());
            parametrized(report, system, &parametrization)
        }
        Toricity::Translate { parametrization, witness, .. } => {
            let exponent = after(parametrization.parameters(), witness.exponent());
            let witness = Value::from(Binomial::new(exponent, witness.constant().clone()));
            let report = report
                .say("The Laurent ideal is a translate of a toric ideal.", [])
                .say("It is not toric itself, since it holds {}.", [witness.clone()])
                .field("witness", Value::record([("binomial", witness)]));
            parametrized(report, system, &parametrization)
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
        Toricity::Unit => report
            .say(UNIT, [])
            .field("witness", none())
            .field("parametrization", none())
            .say_sigma(),
    })
}

/// A parametrization has been implicitized back already.
fn check(ideal: &LaurentIdeal, verdict: &Toricity, control: &Control) -> Result<()> {
    let (witness, shows) = match verdict {
        Toricity::Toric(_) | Toricity::Unit => return Ok(()),
        Toricity::Translate { witness, .. } => (upright(witness), !witness.constant().is_one()),
        Toricity::Unsaturated { exponent, multiplier, witness } => {
            let (witness, character) = (upright(witness), ideal.character().expect("it is proper"));
            let is_power = exponent * multiplier == *witness.exponent();
            (witness, is_power && !character.lattice().contains(exponent, control)?)
        }
    };
    claim(shows && ideal.contains(&witness, control)?, "the binomial shows that it is not toric");
    Ok(())
}

/// The parameters become the lowest variables, so that the answer is input for `implicitize`.
fn parametrized(report: Report, system: &System, parametrization: &Parametrization) -> Report {
    let count = parametrization.parameters();
    let mut names = parameter_names(count, system);
    names.extend_from_slice(system.variables());
    let equations = parametrization.terms().iter().enumerate().map(|(row, term)| {
        let exponent = &Vector::monomial(count + row, 0, 1) - &term.exponent;
        Binomial::new(exponent, term.coefficient.clone())
    });
    let parameters: Vec<Value> = (0..count).map(Value::variable).collected();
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
        .show("parametrization", equations.collected::<Vec<_>>())
}

fn after(count: usize, exponent: &Vector) -> Vector {
    exponent.map_rows(|row| Some(count + row))
}

/// `s`, or `s1`, `s2`, …, passing over the names that the system uses.
fn parameter_names(count: usize, system: &System) -> Vec<String> {
    let field = system.field();
    let used = system.variables().iter().chain(field.constants()).chain(field.sequences());
    let used: HashSet<&str> = used.map(String::as_str).chain(field.shift_variable()).collected();
    let candidates =
        (count == 1).then(|| "s".to_owned()).into_iter().chain((1..).map(|k| format!("s{k}")));
    candidates.filter(|name| !used.contains(name.as_str())).take(count).collected()
}
