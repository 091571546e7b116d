//! `period`.

use binomia_algebra::compact::Collected;

use super::{NamedIdeal, initial_values_warning};
use crate::expression::Expression;
use crate::render::Value;
use crate::{Closure, Constant, Control, Error, LaurentIdeal, Natural, Periodicity, Reading};
use crate::{Report, Result, Stop, Warning};

/// The least [period](LaurentIdeal::period) of the solutions in fields, and
/// [that of sequences](LaurentIdeal::periodicity).
pub fn period(of: &NamedIdeal, control: &Control) -> Result<Report> {
    let ideal = &of.ideal;
    let period = ideal.period(control)?;
    let solvable = period.is_some() || is_solvable(ideal, control)?;
    let sequences = match &period {
        Some(step)
            if ideal.closure(Closure::Perfect, control)? == *ideal
                && are_numbers(ideal, control)? =>
        {
            Sequences::Periodic(step.clone())
        }
        _ => Sequences::of(ideal, control)?,
    };
    let words = match (&period, solvable, &sequences) {
        (Some(_), ..) => {
            "The period is {}: the least shift that fixes every solution with all variables nonzero."
        }
        (None, true, Sequences::Conditional(_)) => "There is no period for generic parameters.",
        (None, true, _) => {
            "There is no period: no shift fixes every solution with all variables nonzero."
        }
        (None, false, _) => {
            "There is no period: no difference field that extends this σ holds a solution with all variables nonzero."
        }
    };
    let mut report = of.report_on_solutions("period").say(words, [period.clone().into()]);
    let goes_without_saying = match &sequences {
        Sequences::Periodic(own) => period.as_ref() == Some(own),
        Sequences::Aperiodic => {
            ideal.is_unit() || (period.is_none() && solvable) || !are_numbers(ideal, control)?
        }
        Sequences::Conditional(_) | Sequences::Unknown(_) => false,
    };
    if !goes_without_saying {
        report = sequences.say(report);
    }
    Ok(sequences.fields(report.field("period", period).field("solvable", solvable)).say_sigma())
}

/// The warnings about a text, and its [`period`].
///
/// A name that never has a shift is a variable, as for every question about fields. If the
/// equations leave such names free, there is no period in that reading, and the answer about
/// sequences takes them as [parameters](Reading::with_parameters_found). So does the whole answer if
/// the text has no other reading.
pub fn period_of_text(
    text: &str,
    reading: &Reading,
    control: &Control,
) -> Result<(Vec<Warning>, Report)> {
    let warnings = |of: &NamedIdeal| {
        of.system.warnings().iter().cloned().chain(initial_values_warning(&of.system)).collected()
    };
    let alone = |of: NamedIdeal| Ok((warnings(&of), period(&of, control)?));
    let with_parameters = || reading.clone().with_parameters_found().system(text, control);
    let plain = match reading.system(text, control) {
        Err(Error::Input(_)) => return alone(NamedIdeal::new(with_parameters()?, control)?),
        other => NamedIdeal::new(other?, control)?,
    };
    if plain.ideal.character().is_none_or(|it| it.lattice().rank() == it.lattice().rows()) {
        return alone(plain);
    }
    let found = match with_parameters() {
        Ok(system) if system.variables() != plain.system.variables() => {
            NamedIdeal::new(system, control)?
        }
        Ok(_) | Err(Error::Input(_)) => return alone(plain),
        Err(stop) => return Err(stop),
    };
    let names =
        plain.system.variables().iter().filter(|name| !found.system.variables().contains(name));
    let names: Vec<&str> = names.map(String::as_str).collected();
    let shown = || [names.iter().map(Expression::name).collected::<Vec<_>>().into()];
    let (sequences, is_one) = (Sequences::of(&found.ideal, control)?, names.len() == 1);
    let [taken, free] = match is_one {
        true => [
            "Here {} is a parameter.",
            "Were {} a variable, as the other commands about fields take it, there would be no period.",
        ],
        false => [
            "Here {} are parameters.",
            "Were {} variables, as the other commands about fields take them, there would be no period.",
        ],
    };
    let mut report = Report::new("period").about(&plain.system).say(taken, shown());
    report = match found.ideal.is_unit() {
        true => report.say("For generic values there is no solution without a zero.", []),
        false => sequences.say(report),
    };
    if !matches!(sequences, Sequences::Aperiodic) {
        report = report.say(free, shown());
    }
    let report = report
        .field("period", None::<Value>)
        .field("solvable", is_solvable(&plain.ideal, control)?);
    Ok((warnings(&found), sequences.fields(report).field("parameters", names)))
}

fn is_solvable(ideal: &LaurentIdeal, control: &Control) -> Result<bool> {
    Ok(!ideal.components(control)?.count().is_zero())
}

/// Whether the coefficients are the same at every index.
fn are_numbers(ideal: &LaurentIdeal, control: &Control) -> Result<bool> {
    ideal.field().fixes(ideal.character().map_or(&[], |it| it.values()), control)
}

/// What is known of the sequences without a zero.
enum Sequences {
    Periodic(Natural),
    Conditional(Periodicity),
    Aperiodic,
    /// The limit that was passed. It does not cost the answer about fields.
    Unknown(String),
}

impl Sequences {
    fn of(ideal: &LaurentIdeal, control: &Control) -> Result<Self> {
        Ok(match ideal.periodicity(control) {
            Ok(Some(found)) => {
                found.period().cloned().map_or(Self::Conditional(found), Self::Periodic)
            }
            Ok(None) => Self::Aperiodic,
            Err(Error::Stopped(Stop::Limit(why))) => Self::Unknown(why),
            Err(other) => return Err(other),
        })
    }

    fn conditions(&self) -> Vec<Expression> {
        let Self::Conditional(found) = self else { return Vec::new() };
        found.conditions().iter().map(Constant::expression).collected()
    }

    fn say(&self, report: Report) -> Report {
        const SUBJECT: &str = "Sequences of numbers without a zero";
        match self {
            Self::Periodic(period) => report.say(format!("{SUBJECT} have the period {{}}."), [period.clone().into()]),
            Self::Aperiodic => report.say(format!("{SUBJECT} have no common period; `binomia cycles` finds those with a given one."), []),
            Self::Unknown(why) => report.say(format!("The period of sequences of numbers is not known: {why}."), []),
            Self::Conditional(found) => {
                let (roots, order) = match found.conditions().len() {
                    1 => ("is a root", "its order"),
                    _ => ("are roots", "the least common multiple of their orders"),
                };
                let times = if found.step().is_one() { String::new() } else { format!("{} times ", found.step()) };
                let words = format!("{SUBJECT} are periodic exactly when {{}} {roots} of unity.\nThe period is then {times}{order}.");
                report.say(words, [self.conditions().into()])
            }
        }
    }

    fn fields(&self, report: Report) -> Report {
        let (period, step) = match self {
            Self::Periodic(period) => (Some(period), None),
            Self::Conditional(found) => (None, Some(found.step())),
            Self::Aperiodic => (None, None),
            Self::Unknown(_) => return report,
        };
        let conditions = |step: &Natural| {
            Value::record([
                ("roots_of_unity", self.conditions().into()),
                ("step", step.clone().into()),
            ])
        };
        report.field("sequence_period", period.cloned()).field("conditions", step.map(conditions))
    }
}
