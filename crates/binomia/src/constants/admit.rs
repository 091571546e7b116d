//! What a field refuses: constants that do not lie in it, and roots that have no principal value.

use binomia_algebra::compact::Collected;
use binomia_lattice::Control;

use super::constant::HALF;
use super::evaluate::GAMMA;
use super::general::{Log, fit_into_one_field, is_positive, settled_constants};
use super::{Base, Constant, Field, Names};
use crate::{Error, Rational, Result, limits};

impl Field {
    /// Makes sure that all the coefficients of one problem lie in the field together, that σ is
    /// known on them, and that their relations are within the limits. It may write them otherwise.
    pub(crate) fn admit(&self, constants: &mut [Constant], control: &Control) -> Result<()> {
        refuse_gamma(&*constants)?;
        self.require_declared(constants.iter().chain(self.shift_ratio()))?;
        self.require_fixed_ratio(control)?;
        let is_far = |base: &Base| matches!(base, Base::Sequence { shift, .. } if shift.unsigned_abs() > limits::ORDER as u64);
        if constants.iter().flat_map(Constant::factors).any(|(base, _)| base.has(is_far)) {
            return Err(Error::limit(format!(
                "a shift is past the order limit of {}",
                limits::ORDER
            )));
        }
        if constants.iter().all(|constant| self.is_plain(constant)) {
            return Ok(());
        }
        let mut settled = over_common_bases(constants, control)?;
        fit_into_one_field(&mut settled, control)?;
        if settled.iter().flat_map(Constant::factors).any(|(base, _)| base.is_periodic()) {
            constants.clone_from_slice(&settled);
        }
        if !self.unity().is_identity() || self.shift_ratio().is_some() {
            for constant in constants.iter().filter(|constant| !self.is_plain(constant)) {
                self.moved(&Log::from(constant), &1.into(), control)?;
            }
        }
        Ok(())
    }

    pub(super) fn require_fixed_ratio(&self, control: &Control) -> Result<()> {
        match self.shift_ratio() {
            Some(ratio) if self.shift(ratio, 1, control)? != *ratio => {
                Err(Error::invalid(format!(
                    "`unity: {}` moves `{}`, so it cannot be the ratio of a q-shift",
                    self.unity(),
                    ratio.expression()
                )))
            }
            _ => Ok(()),
        }
    }

    /// The principal power of a function of the index, for all large indices.
    ///
    /// # Errors
    ///
    /// If the branch of that power does not settle, as for `sqrt((-2)^n)`.
    pub(crate) fn raise(
        &self,
        base: &Constant,
        exponent: &Rational,
        control: &Control,
    ) -> Result<Constant> {
        if !exponent.is_int() {
            self.require_principal_roots(base, control)?;
        }
        base.principal_power(exponent, control)
    }

    pub(super) fn require_principal_roots(
        &self,
        constant: &Constant,
        control: &Control,
    ) -> Result<()> {
        if constant.is_plain() {
            return Ok(());
        }
        let winds = |base: &Base| matches!(base, Base::Product(_)) && !base.is_plainly_positive();
        let mut factors =
            constant.factors().iter().filter(|(base, e)| !(base.is_periodic() && e.is_int()));
        let mut has_none = factors.any(|(base, _)| base.has(winds));
        // The argument of n + I tends to 0, so that of −(n + I) stays beside the cut.
        if !constant.factors().iter().all(|(base, _)| base.has_real_coefficients()) {
            let numbers = Log::from(constant).without(|base| !base.is_number());
            has_none |= is_positive(numbers.plus(Log::from_turn(HALF)), control)?;
        }
        if !has_none {
            return Ok(());
        }
        Err(Error::invalid_with_help(
            format!(
                "`{}` is not known to keep its principal root on one branch for all large indices",
                constant.expression()
            ),
            "take the root of each factor, as in `(sqrt(-2))^n`, or raise the equation to a power",
        ))
    }
}

/// The same constants, over bases that are independent, as are the exponentials in their sums.
pub(crate) fn over_common_bases(
    constants: &[Constant],
    control: &Control,
) -> Result<Vec<Constant>> {
    settled_constants(constants.iter().map(Log::from).collected(), control)
}

pub(super) fn refuse_gamma<'a>(constants: impl IntoIterator<Item = &'a Constant>) -> Result<()> {
    let names = Names::of(constants);
    let Some(argument) = names.parameters.iter().find_map(|name| name.strip_prefix(GAMMA)) else {
        return Ok(());
    };
    Err(Error::invalid_with_help(
        format!(
            "the value `gamma({argument}` is left in a coefficient, and its algebraic relations are unknown"
        ),
        "divide by it, which gives a rising factorial: `gamma(n+a)/gamma(a)` is `pochhammer(a, n)`",
    ))
}
