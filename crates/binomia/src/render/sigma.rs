//! What a report says of σ: only what its answer could depend on.

use std::borrow::Cow;

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::{Control, Poly};

use super::report::{Part, Report, Sentence};
use super::value::{Kind, Value};
use crate::rationality::{cells_split_rationally, is_rational, splits_rationally};
use crate::{Constant, Field, LaurentIdeal, Result, System};

/// Words that a sentence loses where it is true whatever σ does to numbers.
const THIS_SIGMA: &str = " that extends this σ";

/// Something that an answer rests on, besides the values that it shows.
#[derive(Clone, Debug)]
pub(crate) enum Ground {
    Coefficients(Vec<Constant>),
    /// The components of an ideal.
    Components(LaurentIdeal),
    /// The components of a system, in all cells or only where no variable vanishes.
    Cells {
        system: System,
        with_zeros: bool,
    },
    /// It is known whether the action on numbers can matter. The last such word counts.
    Settled(bool),
}

impl Report {
    /// Notes what the answer rests on.
    #[must_use]
    pub(crate) fn resting_on(mut self, ground: Ground) -> Self {
        self.grounds.push(ground);
        self
    }

    /// Notes that it rests on the solutions of a system.
    #[must_use]
    pub(crate) fn solving(self, system: &System, with_zeros: bool) -> Self {
        let cells = Ground::Cells { system: system.clone(), with_zeros };
        self.with_coefficients_of(system).resting_on(cells)
    }

    #[must_use]
    pub(crate) fn with_coefficients_of(self, system: &System) -> Self {
        let all = system.equations().iter().filter_map(|it| Some(it.right()?.0));
        self.resting_on(Ground::Coefficients(all.filter(|it| !it.is_one()).cloned().collected()))
    }

    /// Adds a sentence on σ, which is left out if the answer cannot depend on it.
    #[must_use]
    pub(crate) fn say_sigma(self) -> Self {
        self.with(Part::Sigma)
    }

    /// The report as a person reads it. JSON needs none of this work.
    pub(super) fn with_sigma_worded(&self, control: &Control) -> Result<Cow<'_, Self>> {
        if !self.parts.iter().any(|part| matches!(part, Part::Sigma | Part::Headers(_))) {
            return Ok(Cow::Borrowed(self));
        }
        let constants = self.constants();
        let numbers = self.depends_on_numbers(&constants, control)?;
        let mut worded = self.clone();
        // The header of any other σ must stay, so that the text reads back.
        worded.states_unity = numbers || !self.field.unity().is_identity();
        for part in &mut worded.parts {
            match part {
                Part::Sigma => {
                    let used = Field::least(constants.iter().copied());
                    let used = used.as_ref().unwrap_or(&self.field);
                    *part =
                        sentence(&self.field, used, numbers).map_or(Part::Sigma, Part::Sentence);
                }
                Part::Sentence(Sentence(words, _)) if !numbers => {
                    *words = words.replace(THIS_SIGMA, "");
                }
                Part::Sentence(_) | Part::Headers(_) | Part::Value { .. } => {}
            }
        }
        Ok(Cow::Owned(worded))
    }

    fn depends_on_numbers(&self, constants: &[&Constant], control: &Control) -> Result<bool> {
        let settled = self.grounds.iter().rev().find_map(|ground| match ground {
            Ground::Settled(depends) => Some(*depends),
            Ground::Coefficients(_) | Ground::Components(_) | Ground::Cells { .. } => None,
        });
        if let Some(depends) = settled {
            return Ok(depends);
        }
        let mut rational = constants.iter().all(|constant| is_rational(constant));
        for ground in &self.grounds {
            rational = rational
                && match ground {
                    Ground::Components(ideal) => splits_rationally(ideal, control)?,
                    Ground::Cells { system, with_zeros } => {
                        cells_split_rationally(system, *with_zeros, control)?
                    }
                    Ground::Coefficients(_) | Ground::Settled(_) => true,
                };
        }
        Ok(!rational)
    }

    /// The constants of the question and of the answer.
    fn constants(&self) -> Vec<&Constant> {
        let mut found = Vec::new();
        for ground in &self.grounds {
            if let Ground::Coefficients(constants) = ground {
                found.push_all(constants);
            }
        }
        for part in &self.parts {
            match part {
                Part::Sentence(Sentence(_, all)) => {
                    all.iter().for_each(|it| gather(it, &mut found))
                }
                Part::Value { value, .. } => gather(value, &mut found),
                Part::Headers(_) | Part::Sigma => {}
            }
        }
        found
    }
}

fn gather<'a>(value: &'a Value, found: &mut Vec<&'a Constant>) {
    match &value.0 {
        Kind::Constant(constant) => found.push(constant),
        Kind::Term(term) => found.push(&term.coefficient),
        Kind::Polynomial(sum) => found.push_all(sum.terms().iter().map(|term| &term.coefficient)),
        Kind::Binomial(link) => found.push(link.constant()),
        Kind::Equation(equation) => found.push_all(equation.right().map(|(constant, _)| constant)),
        Kind::Component(component) => found.push_all(component.character().values()),
        Kind::Listing(listing) => {
            found.push_all(listing.held().iter().flat_map(|it| it.character().values()));
        }
        Kind::List(items) => items.iter().for_each(|item| gather(item, found)),
        Kind::Record(members) => members.iter().for_each(|(_, member)| gather(member, found)),
        Kind::Null
        | Kind::Bool(_)
        | Kind::Size(_)
        | Kind::Integer(_)
        | Kind::Word(_)
        | Kind::Variable(_)
        | Kind::Poly(_)
        | Kind::Vector(..)
        | Kind::Matrix(..)
        | Kind::Initial(_)
        | Kind::Formula(_)
        | Kind::Statement(_)
        | Kind::Line(_)
        | Kind::Terms(_)
        | Kind::Document(_) => {}
    }
}

/// What σ does to numbers, after the word "σ".
pub(super) fn on_numbers(field: &Field) -> String {
    match field.unity().as_power() {
        Some((k, modulus)) => format!(
            "raises roots of unity to the power {k} at the primes of {modulus} and fixes the rest;\n\
             it multiplies p^r by exp(2*pi*I*r) if that rule negates sqrt(p), for a prime p, \
             and else fixes it"
        ),
        None if field.unity().is_identity() => {
            "fixes roots of unity and positive roots of rationals".into()
        }
        None => "inverts roots of unity and fixes positive roots of rationals".into(),
    }
}

/// What the σ of `field` does to the symbols that `used` declares, and perhaps to `numbers`.
pub(super) fn sentence(field: &Field, used: &Field, numbers: bool) -> Option<Sentence> {
    let mut actions: Vec<String> = numbers.then(|| on_numbers(field)).into_iter().collected();
    let mut values: Vec<Value> = Vec::new();
    let index =
        used.shift_variable().and_then(|t| Constant::from_polynomial(t, &Poly::new([0, 1])));
    if let Some(index) = index {
        let ratio = field.shift_ratio().cloned();
        actions.push(if ratio.is_some() { "multiplies {} by {}" } else { "adds 1 to {}" }.into());
        values.push_all([index].into_iter().chain(ratio).map(Value::from));
    }
    let constants = field.constants().iter().filter(|name| used.constants().contains(name));
    let constants: Vec<_> = constants.map(Constant::symbol).collected();
    if !constants.is_empty() {
        let roots = if numbers { ", roots included" } else { "" };
        actions.push(format!("fixes the transcendental {{}}{roots}"));
        values.push(constants.into());
    }
    let mut clauses = Vec::new();
    if !actions.is_empty() {
        clauses.push(format!("σ {}", actions.join("; it ")));
    }
    let sequences = field.sequences().iter().filter(|name| used.sequences().contains(name));
    let sequences: Vec<_> = sequences.map(|name| Constant::sequence(name, 0)).collected();
    if !sequences.is_empty() {
        clauses.push("the shifts of {} are independent".into());
        values.push(sequences.into());
    }
    (!clauses.is_empty()).then(|| Sentence(format!("Here {}.", clauses.join("; ")), values))
}
