//! Reading polynomials in one name: exponents, indices and lattice entries.

use binomia_algebra::compact::PushAll;
use dashu_ratio::RBig;

use super::budget::Budget;
use super::fault::{Fault, Parsed};
use super::names::{NameId, Names};
use super::number;
use super::token::Bracket;
use super::tree::{Expr, Link, Shape};
use crate::Integer;
use crate::constants::expansion::{FIRST_GATHERING, Univariate};

/// Where a polynomial stands, which decides what to say if it is not one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Exponent,
    Index,
    Entry,
    /// The polynomial of `root(p, z)`.
    Root,
}

/// Evaluates expressions as polynomials in `unknown`.
pub(super) struct Reader<'a, 'c> {
    pub(super) unknown: Option<NameId>,
    pub(super) place: Place,
    pub(super) names: &'a Names,
    pub(super) budget: &'a mut Budget<'c>,
}

impl Reader<'_, '_> {
    pub(super) fn read(&mut self, expr: Expr) -> Parsed<Univariate> {
        match expr.shape() {
            Shape::Number => Ok(Univariate::monomial(0, number::rational(expr, self.budget)?)),
            Shape::Name if expr.name() == self.unknown => Ok(Univariate::monomial(1, RBig::ONE)),
            Shape::Group(_) => self.read(expr.first()),
            Shape::Sum => self.sum(expr),
            Shape::Product => self.product(expr),
            Shape::Power => self.power(expr),
            Shape::Apply(_) if self.is_unknown_times_group(expr) => {
                self.unknown_times(expr, &Integer::ONE)
            }
            _ => Err(self.not_polynomial(expr)),
        }
    }

    /// `x(x+1)` is a product. `x(2)` would be one too, but is Singular's name for a variable.
    fn is_unknown_times_group(&self, expr: Expr) -> bool {
        expr.shape() == Shape::Apply(Bracket::Round)
            && expr.first().name() == self.unknown
            && expr.children().count() == 2
            && expr.second().is_some_and(|group| !group.is_integer())
    }

    fn unknown_times(&mut self, call: Expr, exponent: &Integer) -> Parsed<Univariate> {
        let group = self.read(call.second().unwrap_or(call.first()))?;
        self.checked_power(&group, exponent, call)?
            .times(&Univariate::monomial(1, RBig::ONE), self.budget)
    }

    fn sum(&mut self, sum: Expr) -> Parsed<Univariate> {
        let (mut terms, mut next_gathering) = (Vec::new(), FIRST_GATHERING);
        for term in sum.children() {
            let value = self.read(term)?.into_terms();
            self.budget.span = sum.span();
            self.budget.spend_beyond_free(value.len())?;
            terms.push_all(
                value
                    .into_iter()
                    .map(|(k, c)| (k, if term.link() == Link::Minus { -c } else { c })),
            );
            if terms.len() >= next_gathering {
                terms = Univariate::from_terms(terms, self.budget)?.into_terms();
                self.budget.spend(terms.len())?;
                next_gathering = FIRST_GATHERING.max(2 * terms.len());
            }
        }
        Univariate::from_terms(terms, self.budget)
    }

    fn product(&mut self, product: Expr) -> Parsed<Univariate> {
        let mut value = self.read(product.first())?;
        for factor in product.children().skip(1) {
            let mut next = self.read(factor)?;
            self.budget.span = product.span();
            if factor.link() == Link::Over {
                next = self.checked_power(&next, &Integer::NEG_ONE, factor)?;
            }
            value = value.times(&next, self.budget)?;
        }
        Ok(value)
    }

    fn power(&mut self, power: Expr) -> Parsed<Univariate> {
        let (base, exponent) = (power.first(), power.second().unwrap_or(power));
        let exponent = self
            .read(exponent)?
            .as_number()
            .filter(RBig::is_int)
            .ok_or_else(|| self.not_polynomial(power))?;
        if self.is_unknown_times_group(base) {
            return self.unknown_times(base, exponent.numerator());
        }
        let base = self.read(base)?;
        self.checked_power(&base, exponent.numerator(), power)
    }

    fn checked_power(
        &mut self,
        base: &Univariate,
        exponent: &Integer,
        expr: Expr,
    ) -> Parsed<Univariate> {
        if base.terms().is_empty() && *exponent <= Integer::ZERO {
            return Err(power_of_zero(expr, exponent.is_zero()));
        }
        if *exponent < Integer::ZERO && base.as_number().is_none() {
            return Err(self.not_polynomial(expr));
        }
        self.budget.span = expr.span();
        base.raised(exponent, self.budget)
    }

    #[cold]
    fn not_polynomial(&self, expr: Expr) -> Fault {
        let found = expr.quote();
        let (message, help) = match self.place {
            Place::Exponent => {
                let help = match expr.name() {
                    Some(_) => format!("give it a value, as in `--set {found}=2`"),
                    None => "an exponent is a number or a polynomial in the shift `x`; that of a coefficient may be a polynomial in the index".to_owned(),
                };
                (format!("`{found}` cannot be in an exponent"), help)
            }
            Place::Index => {
                let index = self.unknown.map_or("n", |index| self.names.text(index));
                let delay = expr
                    .name()
                    .map(|_| format!("; give a delay its value, as in `--set {found}=2`"));
                let help = format!(
                    "an index is `{index}` plus or minus an integer{}",
                    delay.unwrap_or_default()
                );
                (format!("`{found}` cannot be in an index"), help)
            }
            Place::Root => (
                format!("`{found}` cannot be in the polynomial of a root"),
                "that is a polynomial in `x` with rational coefficients".to_owned(),
            ),
            Place::Entry
                if matches!(expr.shape(), Shape::Apply(_)) && found.contains(['[', '{']) =>
            {
                let help = "give the list of lists alone; each inner list is a generator";
                (format!("`{}` is not understood", expr.first().quote()), help.to_owned())
            }
            Place::Entry => (
                format!("`{found}` cannot be in a lattice"),
                "an entry is a polynomial in one letter, with integer coefficients".to_owned(),
            ),
        };
        Fault::refuse(expr.span(), message, help)
    }
}

#[cold]
pub(super) fn power_of_zero(expr: Expr, is_zeroth: bool) -> Fault {
    match is_zeroth {
        true => {
            Fault::refuse(expr.span(), "zero to the power zero", "write the value that is meant")
        }
        false => Fault::refuse(expr.span(), "division by zero", "check this denominator"),
    }
}
