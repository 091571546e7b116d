//! Arithmetic in `Q[X_1]…[X_k]`, where each `X_i` satisfies a monic polynomial over the ring before it.
//!
//! The basis is that of the monomials, with `X_1` running fastest. Each `X_i` is scaled so that its
//! polynomial has integer coordinates. So integer vectors multiply to integer vectors.

use std::sync::{Arc, OnceLock};

use super::Element;
use crate::compact::Collected;
use crate::integer;
use crate::integer::lcm;
use crate::{Control, Integer, Natural, Poly, Rational, Result};

/// `None` is the field of rationals.
#[derive(Clone, Default)]
pub(super) struct Tower(Option<Arc<Level>>);

pub(super) struct Level {
    pub(super) base: Tower,
    /// The coefficients of the polynomial, from degree 0 up, without the leading 1.
    pub(super) modulus: Vec<Poly>,
    /// `Some(n)` if the polynomial is `Φ_n`.
    pub(super) order: Option<usize>,
    degree: usize,
    depth: usize,
    traces: OnceLock<Vec<Integer>>,
}

fn trimmed(entries: &[Integer]) -> &[Integer] {
    &entries[..entries.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1)]
}

impl Tower {
    /// Adjoins a root of `monic`, and says which multiple of that root the new `X` is.
    pub(super) fn extended(&self, monic: &[Element], order: Option<usize>) -> (Self, Natural) {
        let lower = &monic[..monic.len() - 1];
        let scale = lower.iter().fold(Natural::ONE, |scale, c| lcm(&scale, &c.denominator));
        let scaled = |(k, c): (usize, &Element)| {
            &c.numerator * &Integer::from(scale.pow(lower.len() - k) / &c.denominator)
        };
        let level = Level {
            base: self.clone(),
            modulus: lower.iter().enumerate().map(scaled).collected(),
            order,
            degree: self.degree() * lower.len(),
            depth: self.depth() + 1,
            traces: OnceLock::new(),
        };
        (Self(Some(Arc::new(level))), scale)
    }

    pub(super) fn top(&self) -> Option<&Level> {
        self.0.as_deref()
    }

    /// From the top down.
    pub(super) fn levels(&self) -> impl Iterator<Item = &Level> {
        std::iter::successors(self.top(), |level| level.base.top())
    }

    pub(super) fn degree(&self) -> usize {
        self.top().map_or(1, |level| level.degree)
    }

    pub(super) fn depth(&self) -> usize {
        self.top().map_or(0, |level| level.depth)
    }

    /// The `X` of the next level.
    pub(super) fn next_variable(&self) -> Element {
        Element::integral(Poly::monomial(1, self.degree()))
    }

    /// The lowest part of the tower that has vectors of this length.
    fn holding(&self, length: usize) -> &Self {
        match self.top() {
            Some(level) if length <= level.base.degree() => level.base.holding(length),
            _ => self,
        }
    }

    pub(super) fn mul(&self, a: &Element, b: &Element) -> Element {
        Element::new(self.product(&a.numerator, &b.numerator), &a.denominator * &b.denominator)
    }

    pub(super) fn product(&self, a: &Poly, b: &Poly) -> Poly {
        let (a, b) = (a.coefficients(), b.coefficients());
        let mut sum = vec![Integer::ZERO; self.holding(a.len().max(b.len())).degree()];
        self.add_product(&mut sum, a, b);
        Poly::new(sum)
    }

    fn add_product(&self, sum: &mut [Integer], a: &[Integer], b: &[Integer]) {
        let (a, b) = (trimmed(a), trimmed(b));
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        if let [factor] = short {
            let pairs = sum.iter_mut().zip(long).filter(|(_, entry)| !entry.is_zero());
            return pairs.for_each(|(total, entry)| integer::add_product(total, factor, entry));
        }
        let Some(level) = self.holding(long.len()).top().filter(|_| !short.is_empty()) else {
            return;
        };
        let (base, size) = (&level.base, level.base.degree());
        let count = short.len().div_ceil(size) + long.len().div_ceil(size) - 1;
        let mut wide = vec![Integer::ZERO; count * size];
        for (i, x) in short.chunks(size).enumerate() {
            level.add_multiple(&mut wide[i * size..], x, long);
        }
        // A root of unity has a much sparser equation than its modulus.
        let period = level.order.map_or(count, |n| if n % 2 == 0 { n / 2 } else { n }).min(count);
        for (k, entry) in wide.split_off(period * size).into_iter().enumerate() {
            wide[k] += if level.order == Some(period) { entry } else { -entry };
        }
        for top in (level.modulus.len()..period).rev() {
            let (lower, upper) = wide.split_at_mut(top * size);
            let digit = &mut upper[..size];
            digit.iter_mut().for_each(|entry| *entry = -std::mem::take(entry));
            let (digit, lower) = (trimmed(digit), &mut lower[top * size - level.degree..]);
            for (target, c) in lower.chunks_mut(size).zip(&level.modulus) {
                match (digit, c.coefficients()) {
                    ([], _) | (_, []) => {}
                    ([x], [y]) => target[0] += x * y,
                    (x, y) => base.add_product(target, x, y),
                }
            }
        }
        sum.iter_mut().zip(wide).take(level.degree).for_each(|(total, entry)| *total += entry);
    }

    /// Horner's rule on every level: `step(i, a, b)` is `a·X_(i+1) + b`. It is not called for a
    /// variable that does not occur.
    pub(super) fn evaluate<T>(
        &self,
        entries: &[Integer],
        integer: &impl Fn(&Integer) -> T,
        step: &impl Fn(usize, T, T) -> T,
    ) -> T {
        let entries = trimmed(entries);
        let Some(level) = self.holding(entries.len()).top() else {
            return integer(entries.first().unwrap_or(&Integer::ZERO));
        };
        let blocks = entries.chunks(level.base.degree()).rev();
        let values = blocks.map(|block| level.base.evaluate(block, integer, step));
        values.reduce(|sum, next| step(level.depth - 1, sum, next)).expect("there are two blocks")
    }

    /// The trace of an integer vector, down to the rationals.
    pub(super) fn trace(&self, a: &Poly) -> Integer {
        let Some(level) = self.top() else { return a.evaluate(&Integer::ZERO) };
        let pairs = a.coefficients().iter().zip(level.traces.get_or_init(|| level.basis_traces()));
        pairs.filter(|(_, trace)| !trace.is_zero()).map(|(entry, trace)| entry * trace).sum()
    }

    /// The characteristic polynomial of an integer vector, from degree `n` down, by Newton's
    /// identities; and the vector's powers from 0 to `n`.
    fn characteristic(&self, a: &Poly, control: &Control) -> Result<(Vec<Integer>, Vec<Poly>)> {
        let (mut coefficients, mut sums) = (vec![Integer::ONE], Vec::new());
        let mut powers = vec![Poly::new([1])];
        for k in 1..=self.degree() {
            control.check()?;
            powers.push(self.product(&powers[k - 1], a));
            sums.push(self.trace(&powers[k]));
            let total: Integer =
                coefficients.iter().zip(sums.iter().rev()).map(|(c, s)| c * s).sum();
            coefficients.push(-total / k);
        }
        Ok((coefficients, powers))
    }

    /// The primitive multiple of the characteristic polynomial.
    pub(super) fn characteristic_polynomial(&self, a: &Element, control: &Control) -> Result<Poly> {
        let coefficients = self.characteristic(&a.numerator, control)?.0.into_iter().rev();
        Ok(Poly::new(coefficients.enumerate().map(|(k, c)| c * a.denominator.pow(k)))
            .primitive_part())
    }

    /// The norm of a nonzero element down to the rationals, and its inverse. The tower is a field.
    pub(super) fn norm_and_inverse(
        &self,
        a: &Element,
        control: &Control,
    ) -> Result<(Rational, Element)> {
        control.check()?;
        let own = self.holding(a.entries().len());
        let (norm, inverse) = match own.top() {
            None => (a.coordinate(0), (Rational::ONE / a.coordinate(0)).into()),
            Some(level) if level.modulus.len() == 2 => {
                let [u, v] = &a.blocks(level.base.degree())[..] else { unreachable!("it has two") };
                let other_root =
                    &-&level.base.next_variable() - &Element::integral(level.modulus[1].clone());
                let conjugate = u + &own.mul(v, &other_root);
                let (norm, inverse) =
                    level.base.norm_and_inverse(&own.mul(a, &conjugate), control)?;
                (norm, own.mul(&inverse, &conjugate))
            }
            Some(level) => {
                // By Cayley and Hamilton, `a·cofactor + constant = 0`.
                let (mut coefficients, powers) = own.characteristic(&a.numerator, control)?;
                let constant = coefficients.pop().expect("the degree is positive");
                let mut cofactor = vec![Integer::ZERO; level.degree];
                for (c, power) in coefficients.into_iter().rev().zip(&powers) {
                    control.check()?;
                    own.add_product(&mut cofactor, &[c], power.coefficients());
                }
                let scale = Rational::from_parts_signed(a.denominator.clone().into(), -&constant);
                let norm = if level.degree % 2 == 0 { constant } else { -constant };
                let norm = Rational::from_parts(norm, a.denominator.pow(level.degree));
                (norm, Element::integral(Poly::new(cofactor)).scaled(&scale))
            }
        };
        Ok((norm.pow((self.degree() / own.degree()) as _), inverse))
    }

    /// The quotient and remainder of polynomials over the tower, for a monic divisor.
    pub(super) fn divide(
        &self,
        f: &[Element],
        divisor: &[Element],
    ) -> (Vec<Element>, Vec<Element>) {
        let (mut rest, degree) = (f.to_vec(), divisor.len() - 1);
        for top in (degree..rest.len()).rev() {
            for (k, c) in divisor[..degree].iter().enumerate() {
                rest[top - degree + k] = &rest[top - degree + k] - &self.mul(&rest[top], c);
            }
        }
        (rest.split_off(degree.min(rest.len())), rest)
    }
}

impl Level {
    /// Adds `factor·vector` to `sum`, for a factor from the base.
    fn add_multiple(&self, sum: &mut [Integer], factor: &[Integer], vector: &[Integer]) {
        let size = self.base.degree();
        match trimmed(factor) {
            [] => {}
            factor @ [_] => self.base.add_product(sum, factor, vector),
            factor => {
                let blocks = sum.chunks_mut(size).zip(vector.chunks(size));
                blocks.for_each(|(target, block)| self.base.add_product(target, factor, block));
            }
        }
    }

    fn basis_traces(&self) -> Vec<Integer> {
        let (base, degree) = (&self.base, self.modulus.len());
        // Newton's identities give the traces of the powers of `X` down to the base.
        let mut sums = vec![Poly::new([degree])];
        for k in 1..degree {
            let first = &self.modulus[degree - k] * &Integer::from(k);
            let terms = (1..k).map(|j| base.product(&self.modulus[degree - j], &sums[k - j]));
            sums.push(-&terms.fold(first, |total, term| &total + &term));
        }
        let pairs = sums.iter().flat_map(|sum| (0..base.degree()).map(move |j| (sum, j)));
        pairs.map(|(sum, j)| base.trace(&base.product(sum, &Poly::monomial(1, j)))).collected()
    }
}

/// The monic multiple of an integer polynomial, as a polynomial over any tower.
pub(super) fn monic(f: &Poly) -> Vec<Element> {
    let lead = f.leading_coefficient().expect("it is not zero");
    f.coefficients()
        .iter()
        .map(|c| Rational::from_parts_signed(c.clone(), lead.clone()).into())
        .collected()
}
