//! The names that constants mention, and the fields that declare them.

use std::sync::Arc;

use binomia_algebra::compact::{Collected, SortedSet};
use foldhash::HashSet;

use super::{Base, Constant, Field};
use crate::{Error, Result};

/// The names in some constants, by their role.
#[derive(Debug, Default)]
pub(crate) struct Names<'a> {
    pub(crate) indices: SortedSet<&'a str>,
    pub(crate) parameters: SortedSet<&'a str>,
    pub(crate) sequences: SortedSet<&'a str>,
}

impl<'a> Names<'a> {
    pub(crate) fn of(constants: impl IntoIterator<Item = &'a Constant>) -> Self {
        let mut names = Self::default();
        for (base, _) in constants.into_iter().flat_map(Constant::factors) {
            base.visit(&mut |part| match part {
                Base::Integer(_) | Base::Algebraic(_) | Base::Sum(_) => {}
                Base::Polynomial { variable, .. } => names.indices.extend([&**variable]),
                Base::Product(product) => names.indices.extend([&**product.variable()]),
                Base::Symbol(name) => names.parameters.extend([&**name]),
                Base::Sequence { name, .. } => names.sequences.extend([&**name]),
            });
        }
        names
    }
}

impl Field {
    /// The field that declares just the names of these constants.
    ///
    /// # Errors
    ///
    /// If they have two shift variables, or give one name two roles.
    pub(crate) fn least<'a>(constants: impl IntoIterator<Item = &'a Constant>) -> Result<Self> {
        let names = Names::of(constants);
        let symbols =
            Self::default().with_constants(names.parameters).with_sequences(names.sequences);
        let mut shifts = names.indices.into_iter().map(|name| Self::default().with_shift(name));
        shifts.try_fold(Self::default().joined(&symbols)?, |field, shift| field.joined(&shift))
    }

    /// The least field that holds both, with this one's names first. It is the one check that two
    /// fields fit together.
    ///
    /// # Errors
    ///
    /// If σ acts differently in the two: on the roots of unity, or on a name.
    pub(crate) fn joined(&self, other: &Self) -> Result<Self> {
        let differ = |what: String| Err(Error::invalid(format!("the inputs {what}")));
        if self.unity() != other.unity() {
            return differ(format!("differ in `unity`: {} and {}", self.unity(), other.unity()));
        }
        if let Some((mine, theirs)) = self.shift_variable().zip(other.shift_variable()) {
            if mine != theirs {
                return differ(format!("have different shift variables: {mine} and {theirs}"));
            }
            if self.shift_ratio() != other.shift_ratio() {
                return differ(format!("differ in what σ does to `{mine}`"));
            }
        }
        let union = |mine: &[String], theirs: &[String]| {
            let mut seen = HashSet::default();
            mine.iter()
                .chain(theirs)
                .filter(|name| seen.insert(*name))
                .cloned()
                .collected::<Arc<_>>()
        };
        let field = Self {
            constants: union(&self.constants, &other.constants),
            sequences: union(&self.sequences, &other.sequences),
            ..if self.shift_variable().is_some() { self } else { other }.clone()
        };
        let constants: HashSet<&str> = field.constants().iter().map(String::as_str).collected();
        let moving = field.sequences().iter().map(|name| (name.as_str(), "a sequence"));
        let shift = field.shift_variable().map(|name| (name, "the shift variable"));
        for (name, role) in moving.chain(shift) {
            if constants.contains(name) {
                return differ(format!("have `{name}` both as a constant and as {role}"));
            }
            if role == "a sequence" && field.shift_variable() == Some(name) {
                return differ(format!("have `{name}` both as the shift variable and as {role}"));
            }
        }
        Ok(field)
    }

    /// Fails unless the field declares every name of the constants, in its role.
    pub(crate) fn require_declared<'a>(
        &self,
        constants: impl IntoIterator<Item = &'a Constant>,
    ) -> Result<()> {
        let Names { mut indices, mut parameters, mut sequences } = Names::of(constants);
        self.shift_variable().map(|name| indices.remove(name));
        for (used, declared) in
            [(&mut parameters, &self.constants), (&mut sequences, &self.sequences)]
        {
            if !used.is_empty() {
                declared.iter().for_each(|name| _ = used.remove(name.as_str()));
            }
        }
        match indices.into_iter().chain(parameters).chain(sequences).next() {
            Some(name) => {
                Err(Error::invalid(format!("the field does not declare `{}`", name.escape_debug())))
            }
            None => Ok(()),
        }
    }
}
