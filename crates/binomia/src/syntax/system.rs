//! Reading a system.

use std::str::FromStr;

use binomia_algebra::compact::{Collected, PushAll};

use super::claims::Claim;
use super::evaluate::Evaluator;
use super::fault::Parsed;
use super::foreign::Source;
use super::input::{Input, Unshifted, no_equations};
use super::reading::Reading;
use super::scope::Scope;
use crate::system::admit;
use crate::{Control, Dialect, Error, Notation, Printer, Result, System};

impl System {
    /// Reads a system in any of the notations of the manual's page on input. The time is linear in
    /// the length of the text, up to a logarithm.
    ///
    /// ```
    /// use binomia::System;
    ///
    /// let shifts = System::parse("shift: n; y[1] = (n+1)*y")?;
    /// assert_eq!(System::parse("y(n) = n*y(n-1)")?, shifts);
    /// assert_eq!(System::parse(r"$y_{n+1} - n y_n = y_n$")?, shifts);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not a binomial system, can be read in two ways, or passes one of the
    /// [`limits`](crate::limits).
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_with(text, &Control::new())
    }

    /// As [`parse`](Self::parse), under a control that can stop it.
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse), or if the control stops it.
    pub fn parse_with(text: &str, control: &Control) -> Result<Self> {
        Reading::new().system(text, control)
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

pub(super) fn read_system(
    source: &Source,
    unshifted: Unshifted,
    control: &Control,
) -> Parsed<System> {
    let input = Input::of_equations(source, unshifted, control)?;
    let (scope, mut evaluator) = (&input.scope, input.evaluator(control));
    evaluator.declare_nonzero(&input.headers)?;
    let (mut equations, mut initial_values, mut is_empty) = (Vec::new(), Vec::new(), true);
    // Equations by number: those that the field may not admit, and those that a note is about.
    let (mut suspects, mut noted) = (Vec::new(), Vec::new());
    input.each_claim(|claim| match claim {
        Claim::Label(item) => evaluator.label(item),
        // Solutions are compared from some index on.
        Claim::Bound(item) => evaluator.least_index(item).map(drop),
        Claim::Unequal(item) => evaluator.unequal(item),
        Claim::Equal(sides) if input.is_initial(sides) => {
            evaluator.initial_values(sides, &mut initial_values)
        }
        Claim::Equal(sides) => {
            is_empty = false;
            evaluator.budget.start_item(sides.span);
            evaluator.check_sides(sides)?;
            if let Some(side) = evaluator.doubtful_initial_value(sides) {
                evaluator.warn_of_shift(side);
            }
            let first = equations.len();
            evaluator.chain(sides, &mut equations)?;
            if std::mem::take(&mut evaluator.is_general) {
                suspects.push_all((first..equations.len()).map(|equation| (equation, sides.span)));
            }
            let about = (0..evaluator.notes.len())
                .filter(|&note| evaluator.notes[note].is_within(sides.span));
            noted.push_all(about.map(|note| (note, first..equations.len())));
            Ok(())
        }
    })?;
    if is_empty {
        return Err(no_equations());
    }
    if !suspects.is_empty() {
        let outcome = admit(&mut equations, &scope.field, control);
        let constants =
            suspects.iter().filter_map(|&(k, span)| Some((equations[k].right()?.0, span)));
        evaluator.blame_admission(outcome, constants)?;
    }

    let (variables, notation) = (scope.texts(&scope.variables), notation(scope));
    let Evaluator { mut notes, nonzero, assumed, .. } = evaluator;
    if !noted.is_empty() {
        let printer = Printer::new(&variables, &scope.field, notation, Dialect::Text);
        for (note, range) in noted {
            let read: Vec<String> =
                equations[range].iter().take(8).map(|e| printer.equation(e)).collected();
            notes[note].show_reading(&if read.is_empty() {
                "0 = 0".to_owned()
            } else {
                read.join(", ")
            });
        }
    }
    let system = System::from_checked(
        variables,
        scope.field.clone(),
        equations,
        input.warnings(source, notes),
    );
    Ok(system
        .with_notation(notation)
        .with_initial_values(initial_values)
        .assuming_nonzero(assumed)
        .with_nonzero((0..nonzero.len()).filter(|&variable| nonzero[variable]))?)
}

fn notation(scope: &Scope) -> Notation {
    match (scope.index(), scope.survey.exponent_x) {
        (Some(_), _) if scope.field.shift_ratio().is_none() => Notation::Recurrence,
        (None, Some(_)) => Notation::Exponent,
        _ => Notation::Shift,
    }
}
