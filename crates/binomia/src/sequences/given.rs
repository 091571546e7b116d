//! The values that are given, and where they make the sequences start.

use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use binomia_lattice::Control;

use super::Recurrence;
use super::exact::Evaluator;
use super::formulas::{as_word, contains, rational_value, rewritten, size, term};
use super::gather::Equality;
use super::scheme::Scheme;
use crate::expression::Expression;
use crate::{Error, Result, limits};

/// Sums of a few indices and shifts must fit a word.
const MAX_INDEX: i64 = 1 << 60;

/// Values by the variable and the index.
pub(super) type Values = SortedMap<(usize, i64), Expression>;

/// The first step at which all the terms of an equation exist.
pub(super) fn first_use(equality: &Equality, starts: &[i64]) -> i64 {
    let steps = equality.places.iter().map(|place| starts[place.variable] - place.shift);
    steps.chain(equality.from).max().or(starts.iter().copied().min()).unwrap_or(0)
}

/// The variable and the index of a term such as `a(0)`.
pub(super) fn fixed_term(variables: &[String], part: &Expression) -> Option<(usize, i64)> {
    let Expression::Term { name, index } = part else { return None };
    let index = as_word(&rational_value(index, &[])?)?;
    Some((variables.iter().position(|variable| **variable == **name)?, index))
}

/// Sequences start with the first value that is given. They start at 0, or where a stated range
/// has them start, if there is none or if that supplies just the values that are missing.
pub(super) fn first_steps(scheme: &Scheme, values: &Values, start_apart: bool) -> Vec<i64> {
    let from =
        |index: i64| scheme.offsets.iter().map(|offset| index - offset).collected::<Vec<_>>();
    let stated = scheme.rules.iter().map(|rule| &rule.equality).chain(&scheme.conditions);
    let stated = stated.filter_map(|equality| {
        let oldest = equality.places.iter().map(|p| p.shift + scheme.offsets[p.variable]).min();
        Some(equality.from? + oldest?)
    });
    let default = stated.min().unwrap_or(0);
    let Some(least) = values.keys().map(|(_, index)| *index).min() else { return from(default) };
    let mut starts = from(least);
    if start_apart {
        for &(variable, index) in values.keys().rev() {
            starts[variable] = index - scheme.offsets[variable];
        }
        return starts;
    }
    // The index at which each rule begins.
    let ends = |starts: &[i64]| -> Vec<i64> {
        let rules = scheme.rules.iter().zip(&scheme.offsets);
        rules.map(|(rule, offset)| first_use(&rule.equality, starts) + offset).collected()
    };
    let (late, early) = (ends(&starts), ends(&from(default)));
    let is_complete =
        |variable: usize| (least..late[variable]).all(|i| values.contains_key(&(variable, i)));
    let fits_default = values.keys().all(|&(variable, index)| index < early[variable]);
    if default < least && fits_default && !(0..late.len()).all(is_complete) {
        starts = from(default);
    }
    starts
}

pub(super) fn given_values(recurrence: &Recurrence, control: &Control) -> Result<Values> {
    let indices = recurrence.initial_values.iter().map(|given| given.index);
    if indices
        .chain(recurrence.relations.iter().filter_map(|r| r.from))
        .any(|i| i.unsigned_abs() > MAX_INDEX as u64)
    {
        return Err(Error::limit("an index in the input is past the limit of 2^60"));
    }
    let (mut values, mut repeated) = (Values::new(), Vec::new());
    for given in &recurrence.initial_values {
        let name = term(&recurrence.variables[given.variable], Expression::number(given.index));
        if given.value.mentions(recurrence.index()) {
            return Err(Error::invalid(format!("the value of `{name}` depends on the index")));
        }
        if given.value != name {
            let first = values.entry((given.variable, given.index)).or_insert(given.value.clone());
            repeated.push_all((*first != given.value).then_some((name, &given.value)));
        }
    }
    let evaluator = Evaluator { field: &recurrence.field, control };
    for (name, second) in repeated {
        let [first, second] = [&name, second].map(|value| resolved(recurrence, &values, value));
        let (first, second) = (first?, second?);
        if evaluator.constant(&first)? != evaluator.constant(&second)? {
            return Err(Error::invalid(format!("`{name}` is given as both {first} and {second}")));
        }
    }
    Ok(values)
}

/// Puts in the given values of terms such as `a(0)`, and writes generic sequences with their index.
pub(super) fn resolved(
    recurrence: &Recurrence,
    values: &Values,
    formula: &Expression,
) -> Result<Expression> {
    let known = |part: &Expression| match part {
        Expression::Sequence { name, shift } => {
            Some(term(name, Expression::name(recurrence.index()).plus(*shift)))
        }
        _ => values.get(&fixed_term(&recurrence.variables, part)?).cloned(),
    };
    let mut formula = formula.clone();
    for _ in 0..values.len().min(limits::NESTING) + 2 {
        if !contains(&formula, &|part| known(part).is_some()) {
            return Ok(formula);
        }
        formula = rewritten(&formula, &known);
        if size(&formula) > limits::EXPANSION {
            break;
        }
    }
    Err(Error::invalid("the initial values refer to one another in a circle, or too deeply"))
}
