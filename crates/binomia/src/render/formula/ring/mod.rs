//! Polynomial rings for Singular and Macaulay2, which have neither shifts nor radicals.
//!
//! Each shift of a variable becomes a variable, and each transcendental a parameter. Roots are
//! adjoined as the lowest variables, with a polynomial that defines each.

mod general;
mod radicals;
mod sizes;

use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use dashu_ratio::RBig;
use foldhash::HashMap;

use super::{Dialect, Notation, Printer};
use crate::constants::Names;
use crate::expression::Expression;
use crate::{Base, Constant, Control, Integer, Natural, Result};
pub(crate) use sizes::Monomials;
use sizes::{MAX_EXPONENT, Sizes};

/// Singular must be told of exponents above this.
const USUAL_EXPONENT: u32 = 32_767;

/// In an expression, the mark of a name that the ring brings in, and that is spelled as it stands.
pub(super) const OWN_NAME: char = '#';

#[derive(Clone, Debug, Default)]
pub(super) struct Adjoined {
    /// Without any shift, variables keep their bare names.
    pub(super) has_shifts: bool,
    /// The name and order of the one root of unity.
    unity: Option<(String, usize)>,
    /// The name and degree of the root of each base.
    roots: SortedMap<Base, (String, Natural)>,
    /// In place of those two, if not all constants are products of radicals: each in the ring.
    forms: HashMap<Constant, Expression>,
}

impl Adjoined {
    /// A constant of the ring, or its reciprocal, unless the ring has only radicals.
    pub(super) fn form(&self, constant: &Constant) -> Option<Expression> {
        if self.forms.is_empty() {
            return None;
        }
        let reciprocal = || Some(self.forms.get(&constant.inverse())?.clone().inverse());
        self.forms.get(constant).cloned().or_else(reciprocal)
    }

    /// `base^exponent` as a power of a variable.
    pub(super) fn root(&self, base: &Base, exponent: &RBig) -> Option<(&str, Integer)> {
        self.roots.get(base).map(|(name, degree)| (name.as_str(), (exponent * degree).trunc()))
    }

    pub(super) fn root_of_unity(&self, turn: &RBig) -> Option<(&str, Integer)> {
        self.unity
            .as_ref()
            .map(|(name, order)| (name.as_str(), (turn * RBig::from(*order)).trunc()))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Ring {
    declaration: String,
    extension: Extension,
}

impl Ring {
    /// The statement that makes the ring, with the lexicographic order of our ranking.
    pub(crate) fn declaration(&self) -> &str {
        &self.declaration
    }

    /// The polynomials that define the adjoined roots. They belong in every ideal.
    pub(crate) fn relations(&self) -> &[String] {
        &self.extension.relations
    }

    /// A printer whose equations are elements of the ring.
    pub(crate) fn printer(&self) -> &Printer {
        &self.extension.printer
    }

    /// A sentence for each name whose meaning the relations leave open.
    pub(crate) fn meanings(&self) -> &[String] {
        &self.extension.meanings
    }
}

/// What is added to the rationals to hold the constants.
#[derive(Clone, Debug)]
struct Extension {
    printer: Printer,
    /// The greatest first.
    roots: Vec<String>,
    relations: Vec<String>,
    parameters: Vec<String>,
    meanings: Vec<String>,
    of_roots: Sizes,
    of_parameters: Sizes,
}

impl Printer {
    /// A ring called `name` that holds these monomials and constants.
    pub(crate) fn ring(
        &self,
        name: &str,
        monomials: &Monomials,
        constants: &[&Constant],
        control: &Control,
    ) -> Result<Ring> {
        let has_shifts = monomials.orders.iter().any(|&order| order > 0)
            || !Names::of(constants.iter().copied()).sequences.is_empty();
        let extension = if constants.iter().all(|constant| super::coefficient::is_radical(constant))
        {
            radicals::extension(self, constants, has_shifts)?
        } else {
            general::extension(self, constants, has_shifts, control)?
        };
        let is_large = sizes::checked(monomials, &extension)? > USUAL_EXPONENT.into();
        let mut variables = extension.printer.shifted_variables(&monomials.orders);
        variables.push_all(extension.roots.iter().cloned());
        let declaration = self.declare(name, &variables, &extension.parameters, is_large);
        Ok(Ring { declaration, extension })
    }

    /// Every shift of every variable, the greatest first.
    fn shifted_variables(&self, orders: &[usize]) -> Vec<String> {
        let shifts = self
            .spelling
            .variables
            .iter()
            .zip(orders)
            .flat_map(|(name, &order)| (0..=order).map(move |shift| (name, shift)));
        let spell = |(name, shift): (&String, usize)| {
            let mut text = String::new();
            self.write_shift(&mut text, name, shift as i64, Notation::Shift);
            text
        };
        shifts.rev().map(spell).collected()
    }

    fn declare(
        &self,
        name: &str,
        variables: &[String],
        parameters: &[String],
        has_large_exponents: bool,
    ) -> String {
        let (variables, parameters) = (variables.join(", "), parameters.join(", "));
        if self.dialect == Dialect::Macaulay2 {
            let field = if parameters.is_empty() {
                "QQ".to_owned()
            } else {
                format!("(frac(QQ[{parameters}]))")
            };
            let comma = if variables.is_empty() { "" } else { ", " };
            return format!("{name} = {field}[{variables}{comma}MonomialOrder => Lex];");
        }
        let field =
            if parameters.is_empty() { "0".to_owned() } else { format!("(0, {parameters})") };
        let variables = if variables.is_empty() { "unused" } else { &variables };
        let order =
            if has_large_exponents { format!("(lp, L({MAX_EXPONENT}))") } else { "lp".to_owned() };
        format!("ring {name} = {field}, ({variables}), {order};")
    }
}
