//! Adjoining a generator to a field: its minimal polynomial there is the factor that vanishes at it.

use dashu_base::Gcd;

use super::memo::{Memo, remember};
use super::splitting::Splitting;
use super::square_root::quadratic_roots;
use super::tower::monic;
use super::{Element, Generator, NumberField, Root, require_degree};
use crate::compact::{Collected, PushAll};
use crate::enclosure::Ball;
use crate::factor::factor;
use crate::{Control, Poly, Result, cyclotomic};

impl NumberField {
    /// The field with one more generator, and the generator in it. `radicand` is that of a radical,
    /// in this field. A root of unity must be linearly disjoint from the field.
    pub(super) fn adjoin(
        &self,
        generator: &Generator,
        radicand: &Element,
        control: &Control,
    ) -> Result<(Self, Element)> {
        thread_local!(static KNOWN: Memo<(NumberField, Generator), (NumberField, Element)> = Memo::default());
        remember(&KNOWN, (self.clone(), generator.clone()), control, || {
            let (f, order) = match generator {
                Generator::Unity(order) => {
                    require_degree(generator.degree().saturating_mul(self.degree()), control)?;
                    (monic(&cyclotomic::polynomial(*order)), Some(*order))
                }
                Generator::Radical { index, .. } => {
                    require_degree(*index, control)?;
                    let mut f = vec![Element::zero(); index + 1];
                    (f[0], f[*index]) = (-radicand, Element::one());
                    (self.minimal_factor(f, generator, control)?, None)
                }
                Generator::Root(root) => {
                    let f = self.part_with_root(root, control)?;
                    (self.minimal_factor(f, generator, control)?, None)
                }
            };
            if let [constant, _] = &f[..] {
                return Ok((self.clone(), -constant));
            }
            require_degree(self.degree() * (f.len() - 1), control)?;
            Ok(self.extended(generator, &f, order))
        })
    }

    /// A factor of the root's polynomial that has the root. The roots that the tower has already are
    /// divided out, with their negatives and inverses where those are roots too.
    fn part_with_root(&self, root: &Root, control: &Control) -> Result<Vec<Element>> {
        let (mut rest, mut parts) = (monic(root.polynomial()), Vec::new());
        for step in self.steps() {
            if matches!(&step.generator, Generator::Root(known) if known.polynomial() == root.polynomial())
            {
                let (known, inverse) = (step.element(), self.inverse(&step.element(), control)?);
                for linear in [-&known, -&inverse, known, inverse].map(|c| vec![c, Element::one()])
                {
                    let (quotient, remainder) = self.tower.divide(&rest, &linear);
                    if remainder[0].is_zero() {
                        rest = quotient;
                        parts.push(linear);
                    }
                }
            }
        }
        parts.push(rest);
        vanishing(parts, |part, bits| {
            let point = root.enclose(bits, control)?;
            part.iter().rev().try_fold(Ball::integer(&0.into(), bits), |value, c| {
                Ok(&(&value * &point) + &self.enclose(c, bits, control)?)
            })
        })
    }

    /// The irreducible factor of a monic squarefree `f` that has the generator as a root.
    fn minimal_factor(
        &self,
        mut f: Vec<Element>,
        generator: &Generator,
        control: &Control,
    ) -> Result<Vec<Element>> {
        let Some(step) = self.steps().pop() else {
            if matches!(generator, Generator::Root(_)) {
                return Ok(f);
            }
            let coordinates: Vec<_> = f.iter().map(|c| c.coordinate(0)).collected();
            let factors = factor(&Element::from_coordinates(&coordinates).numerator, control)?;
            let value =
                |(g, _): &(Poly, usize), bits| Ok(generator.enclose(bits, control)?.image(g));
            return Ok(monic(&vanishing(factors, value)?.0));
        };
        // Going up level by level keeps the norms small.
        if f.len() > 3 && f.iter().all(|c| c.entries().len() <= step.base.degree()) {
            f = step.base.minimal_factor(f, generator, control)?;
            if (f.len() - 1).gcd(self.degree() / step.base.degree()) == 1 {
                return Ok(f);
            }
        }
        if f.len() == 2 {
            return Ok(f);
        }
        if f.len() == 3 {
            let Some(roots) = quadratic_roots(&self.tower, &f, control)? else { return Ok(f) };
            let gap = |root: &Element, bits| {
                Ok(&self.enclose(root, bits, control)? - &generator.enclose(bits, control)?)
            };
            return Ok(vec![-&vanishing(roots.into(), gap)?, Element::one()]);
        }
        let Some(splitting) = Splitting::new(&self.tower, &f, true, control)? else { return Ok(f) };
        let value = |norm: &&Poly, bits| {
            let variable = generator.enclose(bits, control)?.times(&splitting.scale);
            Ok((&self.enclose(&splitting.offset, bits, control)? + &variable).image(norm))
        };
        let norm = vanishing(splitting.norms.iter().collected(), value)?;
        require_degree(norm.coefficients().len() - 1, control)?;
        splitting.factor(norm, control)
    }
}

/// The candidate whose value is zero, given that exactly one's is.
pub(super) fn vanishing<T>(
    mut candidates: Vec<T>,
    value: impl Fn(&T, usize) -> Result<Ball>,
) -> Result<T> {
    let mut bits = 64;
    while candidates.len() > 1 {
        let mut left = Vec::new();
        for candidate in candidates {
            left.push_all(value(&candidate, bits)?.may_be_zero().then_some(candidate));
        }
        (candidates, bits) = (left, 2 * bits);
    }
    Ok(candidates.pop().expect("one vanishes"))
}
