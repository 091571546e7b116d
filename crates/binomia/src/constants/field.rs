//! The base difference field, and the action of σ on constants.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Integer, Poly, Term, Unity, Vector};
use dashu_ratio::RBig;

use super::action::{TurnMap, twist};
use super::general::Log;
use super::{Base, Constant, moving};
use crate::{Error, Result};

/// The difference field that the coefficients lie in.
///
/// It is algebraically closed, and σ is an automorphism of it. σ acts on the roots of unity as
/// [`unity`](Self::unity) says, adds 1 to the shift variable or multiplies it by a ratio, fixes the
/// declared constants, and takes each element of a declared sequence to the next. The default
/// declares nothing, and its σ is the identity.
///
/// ```
/// use binomia::{Constant, Control, Field};
///
/// let field = Field::default().with_unity("3 mod 8".parse().unwrap());
/// let root = Constant::from_rational(2.into()).unwrap().pow_rational(&"1/2".parse().unwrap());
/// assert_eq!(field.shift(&root, 1, &Control::new())?, -root);
/// # Ok::<(), binomia::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Field {
    pub(super) unity: Unity,
    pub(super) shift_variable: Option<Arc<str>>,
    /// The `q` of `σ(t) = q·t`, unless `σ(t) = t + 1`.
    pub(super) shift_ratio: Option<Constant>,
    pub(super) constants: Arc<[String]>,
    pub(super) sequences: Arc<[String]>,
}

impl Field {
    /// Sets the action of σ on the roots of unity.
    #[must_use]
    pub fn with_unity(self, unity: Unity) -> Self {
        Self { unity, ..self }
    }

    /// Names the shift variable `t`, with `σ(t) = t + 1`.
    #[must_use]
    pub fn with_shift(self, name: impl Into<String>) -> Self {
        Self { shift_variable: Some(name.into().into()), shift_ratio: None, ..self }
    }

    /// Names the shift variable `t`, with `σ(t) = ratio·t`.
    ///
    /// ```
    /// use binomia::{Constant, Control, Field, lattice::Poly};
    ///
    /// let q = Constant::symbol("q");
    /// let field = Field::default().with_constants(["q"]).with_q_shift("t", q.clone())?;
    /// let t = Constant::from_polynomial("t", &Poly::new([0, 1])).unwrap();
    /// assert_eq!(field.shift(&t, 1, &Control::new())?, q * t);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless the ratio is a positive number other than 1, or such a number times whole powers of
    /// parameters and of their sums.
    pub fn with_q_shift(self, name: impl Into<String>, ratio: Constant) -> Result<Self> {
        let suits = |(base, exponent): &(Base, RBig)| match base.is_number() {
            true => base.is_plainly_positive(),
            false => base.is_fixed() && exponent.is_int(),
        };
        if ratio.is_one() || !ratio.turn().is_zero() || !ratio.factors().iter().all(suits) {
            return Err(Error::invalid_with_help(
                format!("`{}` cannot be the ratio of a q-shift", ratio.expression()),
                "it is a positive number other than 1, a parameter, or a product of these",
            ));
        }
        Ok(Self { shift_ratio: Some(ratio), ..self.with_shift(name) })
    }

    /// Names the transcendentals that σ fixes.
    #[must_use]
    pub fn with_constants(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { constants: names.into_iter().map(Into::into).collected(), ..self }
    }

    /// Names the generic sequences.
    #[must_use]
    pub fn with_sequences(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { sequences: names.into_iter().map(Into::into).collected(), ..self }
    }

    /// The action of σ on the roots of unity.
    pub fn unity(&self) -> &Unity {
        &self.unity
    }

    /// The name of the shift variable, if there is one.
    pub fn shift_variable(&self) -> Option<&str> {
        self.shift_variable.as_deref()
    }

    /// The `q` of a q-shift `σ(t) = q·t`. It is `None` if `σ(t) = t + 1`, or there is no `t`.
    pub fn shift_ratio(&self) -> Option<&Constant> {
        self.shift_ratio.as_ref()
    }

    /// The names of the transcendentals that σ fixes.
    pub fn constants(&self) -> &[String] {
        &self.constants
    }

    /// The names of the generic sequences.
    pub fn sequences(&self) -> &[String] {
        &self.sequences
    }

    /// `σ^count(constant)`, for a count of either sign, in time logarithmic in the count.
    ///
    /// # Errors
    ///
    /// Under `unity: k mod N`, a root beyond the square root can need the primes of its radicand.
    /// It is a limit if they cannot be found and proved, or if a sequence is shifted past 2^62.
    /// That `unity` also leaves σ open on most algebraic numbers, which is bad input.
    pub fn shift(&self, constant: &Constant, count: i64, control: &Control) -> Result<Constant> {
        self.shift_far(constant, &count.into(), control)
    }

    /// [`shift`](Self::shift) by a count of any size.
    pub(crate) fn shift_far(
        &self,
        constant: &Constant,
        count: &Integer,
        control: &Control,
    ) -> Result<Constant> {
        if count.is_zero() || constant.is_one() {
            return Ok(constant.clone());
        }
        let turn = self.turn_map(constant, control)?.iterate(constant.turn(), count);
        if !self.is_plain(constant) {
            let moved = self.moved(&Log::from_factors(constant.factors()), count, control)?;
            return moved.plus(Log::from_turn(turn)).into_constant(control);
        }
        let mut factors = Vec::with_capacity(constant.factors().len());
        for (base, exponent) in constant.factors() {
            control.check()?;
            moving::check_shift(base, count)?;
            factors.push((moving::shifted(base, count), exponent.clone()));
        }
        Ok(Constant::from_coprime(turn, factors))
    }

    /// `constant^exponent`: the product of the `σ^k(constant)`, each raised to the coefficient of
    /// `x^k`. The cost is about linear in the degree.
    ///
    /// # Errors
    ///
    /// As for [`shift`](Self::shift). A polynomial base of degree above 1000 is a limit too.
    pub fn power(
        &self,
        constant: &Constant,
        exponent: &Poly,
        control: &Control,
    ) -> Result<Constant> {
        self.power_by_terms(constant, Vector::from_polys([exponent]).terms(), control)
    }

    /// [`power`](Self::power) for an exponent given as the terms of one row of a vector.
    pub(crate) fn power_by_terms(
        &self,
        constant: &Constant,
        exponent: &[Term],
        control: &Control,
    ) -> Result<Constant> {
        match exponent {
            [] => return Ok(Constant::one()),
            [only] if only.degree == 0 => return Ok(constant.pow(&only.coefficient)),
            _ if constant.is_one() => return Ok(Constant::one()),
            _ => {}
        }
        if !self.is_plain(constant) {
            return self.separated_product([(constant, exponent)], control);
        }
        self.separated_product([(&moving::separated(constant, control)?, exponent)], control)
    }

    /// A product of powers, in about linear time, of constants that are *separated*: any two shifts
    /// of any of their bases are equal or coprime. The constants of one
    /// [`Presentation`](super::Presentation) are, and so are their shifts and such products. Those
    /// that are not plain need not be.
    pub(crate) fn separated_product<'a>(
        &self,
        powers: impl IntoIterator<Item = (&'a Constant, &'a [Term])>,
        control: &Control,
    ) -> Result<Constant> {
        let (mut turn, mut factors, mut others) = (RBig::ZERO, Vec::new(), None);
        for (constant, exponent) in powers {
            let at_one: Integer = exponent.iter().map(|term| &term.coefficient).sum();
            turn += if exponent.iter().all(|term| term.degree == 0) {
                constant.turn() * &at_one
            } else {
                self.turn_map(constant, control)?.power(constant.turn(), exponent)
            };
            if !self.is_plain(constant) {
                let (own, all) = (
                    Log::from_factors(constant.factors()),
                    others.get_or_insert_with(Log::default),
                );
                for term in exponent {
                    all.add(
                        &self.moved(&own, &term.degree.into(), control)?,
                        &term.coefficient.clone().into(),
                    );
                }
                continue;
            }
            for (base, e) in constant.factors() {
                if base.is_fixed() {
                    factors.push((base.clone(), e * &at_one));
                    continue;
                }
                for term in exponent {
                    control.check()?;
                    let distance = term.degree.into();
                    moving::check_shift(base, &distance)?;
                    factors.push((moving::shifted(base, &distance), e * &term.coefficient));
                }
            }
        }
        match others {
            Some(others) => others.plus(Log { turn, factors }).into_constant(control),
            None => Ok(Constant::from_coprime(turn, factors)),
        }
    }

    /// Whether σ takes each base of the constant to one plain base.
    pub(super) fn is_plain(&self, constant: &Constant) -> bool {
        let is_scaled = |(base, _): &(Base, RBig)| matches!(base, Base::Polynomial { .. });
        constant.is_plain()
            && !(self.shift_ratio.is_some() && constant.factors().iter().any(is_scaled))
    }

    /// The shift variable of a q-shift. It is an exponential, and must be split off polynomials.
    pub(super) fn scaled_index(&self) -> Option<Base> {
        self.shift_ratio().and(self.shift_variable.as_ref()).map(Base::index)
    }

    /// Whether all shifts of the base are independent. Those of the others span a finite rank, up
    /// to such bases.
    pub(super) fn is_free(&self, base: &Base) -> bool {
        match base {
            Base::Integer(_) | Base::Symbol(_) | Base::Algebraic(_) | Base::Product(_) => false,
            Base::Polynomial { .. } => self.shift_ratio.is_none() || !base.is_atom(),
            Base::Sequence { .. } | Base::Sum(_) => !base.is_fixed(),
        }
    }

    /// The least `k > 0` for which `σ^k` fixes the constant up to a root of unity, if there is one.
    pub(crate) fn return_count(
        &self,
        constant: &Constant,
        control: &Control,
    ) -> Result<Option<usize>> {
        if !constant.factors().iter().all(|(base, _)| base.is_fixed()) {
            return Ok(None);
        }
        // It has only finitely many conjugates.
        let (inverse, mut count) = (constant.inverse(), 1);
        while !constant.is_plain()
            && !self
                .shift_far(constant, &count.into(), control)?
                .times(&inverse, control)?
                .factors()
                .is_empty()
        {
            count += 1;
        }
        Ok(Some(count))
    }

    /// What σ does to the turn of `constant` and of its shifts.
    pub(crate) fn turn_map(&self, constant: &Constant, control: &Control) -> Result<TurnMap> {
        let twist = twist(&self.unity, constant.factors(), control)?;
        Ok(TurnMap::new(&self.unity, constant.turn(), &twist))
    }
}
