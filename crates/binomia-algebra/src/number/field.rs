//! Towers inside the complex numbers.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, PoisonError};

use super::tower::Tower;
use super::{Algebraic, Element, Generator, Reduction};
use crate::compact::{Collected, SortedMap};
use crate::enclosure::Ball;
use crate::{Control, Error, Natural, Rational, Result};

/// A subfield of the complex numbers of finite degree, with a basis. `==` compares how two fields were
/// built, and so says that their elements mean the same.
#[derive(Clone, Default)]
pub struct NumberField {
    pub(super) tower: Tower,
    top: Option<Arc<Step>>,
}

pub(super) struct Step {
    pub(super) base: NumberField,
    pub(super) generator: Generator,
    /// The tower's variable is the generator times this.
    pub(super) scale: Natural,
    fingerprint: u64,
    /// The variable at each precision that was asked for.
    enclosures: Mutex<SortedMap<usize, Ball>>,
}

impl NumberField {
    pub fn rationals() -> Self {
        Self::default()
    }

    pub fn degree(&self) -> usize {
        self.tower.degree()
    }

    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        self.tower.mul(a, b)
    }

    pub fn inverse(&self, a: &Element, control: &Control) -> Result<Element> {
        if a.is_zero() {
            return Err(Error::Invalid("division by zero".into()));
        }
        Ok(self.tower.norm_and_inverse(a, control)?.1)
    }

    /// As many as the degree. The first basis element is 1.
    pub fn coordinates(&self, a: &Element) -> Vec<Rational> {
        (0..self.degree()).map(|index| a.coordinate(index)).collected()
    }

    pub fn element(&self, coordinates: &[Rational]) -> Element {
        debug_assert!(coordinates.len() <= self.degree());
        Element::from_coordinates(coordinates)
    }

    pub fn number(&self, a: &Element) -> Algebraic {
        match &self.top {
            Some(step) if a.entries().len() <= step.base.degree() => step.base.number(a),
            Some(_) => Algebraic::irrational(self.clone(), a.clone()),
            None => a.coordinate(0).into(),
        }
    }

    /// One homomorphism for each prime between `2^30` and `2^31` that has any.
    pub fn reductions(&self) -> impl Iterator<Item = Reduction> + use<> {
        let tower = self.tower.clone();
        tower.primes(1 << 30, 1).filter_map(move |prime| tower.reductions_at(prime).pop())
    }

    /// All homomorphisms for an odd prime below `2^31`: as many as the degree, if it splits.
    pub fn reductions_at(&self, prime: u64) -> Vec<Reduction> {
        self.tower.reductions_at(prime)
    }

    /// From the bottom up.
    pub(super) fn steps(&self) -> Vec<&Step> {
        let mut steps: Vec<_> =
            std::iter::successors(self.top.as_deref(), |step| step.base.top.as_deref()).collected();
        steps.reverse();
        steps
    }

    /// Whether this field was built on the other, or is it.
    pub(super) fn extends(&self, other: &Self) -> bool {
        match &self.top {
            Some(step) if self.degree() > other.degree() => step.base.extends(other),
            Some(_) | None => self == other,
        }
    }

    /// An enclosure in units of `2^−bits`. Its radius shrinks to zero as they grow.
    pub(super) fn enclose(&self, a: &Element, bits: usize, control: &Control) -> Result<Ball> {
        control.check()?;
        let variables = self.steps().into_iter().map(|step| step.enclose(bits, control));
        let variables = variables.collected::<Result<Vec<_>>>()?;
        let step = |level: usize, sum: Ball, next: Ball| &(&sum * &variables[level]) + &next;
        Ok(self
            .tower
            .evaluate(a.entries(), &|n| Ball::integer(n, bits), &step)
            .over(&a.denominator))
    }

    /// The field with a root of an irreducible `f` as its generator. `order` is `n` if `f` is `Φ_n`.
    pub(super) fn extended(
        &self,
        generator: &Generator,
        f: &[Element],
        order: Option<usize>,
    ) -> (Self, Element) {
        let (tower, scale) = self.tower.extended(f, order);
        let fingerprint =
            BuildHasherDefault::<DefaultHasher>::default().hash_one((self, generator));
        let step = Step {
            base: self.clone(),
            generator: generator.clone(),
            scale,
            fingerprint,
            enclosures: Mutex::default(),
        };
        let element = step.element();
        (Self { tower, top: Some(Arc::new(step)) }, element)
    }
}

impl Step {
    /// The generator.
    pub(super) fn element(&self) -> Element {
        Element::new(self.base.tower.next_variable().numerator, self.scale.clone())
    }

    fn enclose(&self, bits: usize, control: &Control) -> Result<Ball> {
        let known = || self.enclosures.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(ball) = known().get(&bits) {
            return Ok(ball.clone());
        }
        let ball = self.generator.enclose(bits, control)?.times(&self.scale);
        known().insert(bits, ball.clone());
        Ok(ball)
    }
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        match (&self.top, &other.top) {
            (Some(a), Some(b)) => {
                Arc::ptr_eq(a, b)
                    || (a.fingerprint == b.fingerprint
                        && a.generator == b.generator
                        && a.base == b.base)
            }
            (a, b) => a.is_none() && b.is_none(),
        }
    }
}

impl Eq for NumberField {}

impl Hash for NumberField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.top.as_ref().map(|step| step.fingerprint).hash(state);
    }
}

impl std::fmt::Debug for NumberField {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.steps().iter().map(|step| &step.generator)).finish()
    }
}
