//! Greatest common divisors, contents and squarefree decomposition.
//!
//! The cheap cases come first. A variable that the gcd cannot contain, because one polynomial lacks
//! it or because an image says so, splits the problem into smaller ones about its coefficients.

mod euclid;
mod field;
mod fractions;
mod images;
mod interpolate;
mod prony;
mod span;
#[cfg(test)]
mod tests;

use super::Polynomial;
use super::limits::{self, MAX_DENSE_DEGREE};
use super::powers::Powers;
use crate::compact::{Arrange, Collected, PushAll};
use crate::rational::{common_denominator, numerator_over};
use crate::{Algebraic, Control, Integer, Poly, Rational, Result};

/// A division that is only a guess ends here, before its coefficients can grow large.
const TRIAL_TERMS: usize = 256;

impl Polynomial {
    /// The [normalized](Self::normalized) gcd. It is zero only if both are.
    pub fn gcd(&self, other: &Self, control: &Control) -> Result<Self> {
        control.check()?;
        if self.is_zero() || other.is_zero() || self == other {
            return if self.is_zero() { other } else { self }.normalized(control);
        }
        let ((own, f), (theirs, g)) = (self.split_monomial(), other.split_monomial());
        let common = own.gcd(&theirs);
        let gcd =
            if f.len() == 1 || g.len() == 1 { Self::one() } else { gcd_of_sums(f, g, control)? };
        gcd.map_monomials(|powers| powers.times(&common)).normalized(control)
    }

    /// The gcd, and the quotients of `self` and `other` by it. All are zero if both are.
    pub fn gcd_cofactors(&self, other: &Self, control: &Control) -> Result<[Self; 3]> {
        let gcd = self.gcd(other, control)?;
        if gcd.is_constant() {
            return Ok([gcd, self.clone(), other.clone()]);
        }
        let (own, theirs) = (self.over(&gcd, control)?, other.over(&gcd, control)?);
        Ok([gcd, own, theirs])
    }

    /// The gcd of the coefficients of the monomials in the main variables, and the quotient by it.
    /// Both are zero for zero.
    pub fn content(
        &self,
        is_main: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Result<(Self, Self)> {
        let content = gcd_of_coefficients(&[self], &is_main, control)?;
        let rest = if content.is_constant() { self.clone() } else { self.over(&content, control)? };
        Ok((content, rest))
    }

    /// Normalized, squarefree, pairwise coprime factors with their multiplicities, which may repeat.
    /// The product is `self` up to a constant. A constant, even zero, has none.
    pub fn squarefree(&self, control: &Control) -> Result<Vec<(Self, u64)>> {
        let (monomial, mut rest) = self.monomial_content();
        let mut factors: Vec<_> = monomial.iter().map(|&(v, e)| (Self::variable(v), e)).collected();
        while let Some(&(main, degree)) = rest.degrees().pairs().iter().min_by_key(|pair| pair.1) {
            if rest.len() == 2 || rest.is_plainly_irreducible_as_is() {
                factors.push((rest.normalized(control)?, 1));
                break;
            }
            let (content, primitive) = rest.content(|v| v == main, control)?;
            if degree == 1 {
                factors.push((primitive.normalized(control)?, 1));
            } else {
                factors.push_all(yun(&primitive, main, control)?);
            }
            rest = content;
        }
        Ok(factors)
    }
}

/// Yun's decomposition of a polynomial that is primitive in the main variable.
fn yun(f: &Polynomial, main: usize, control: &Control) -> Result<Vec<(Polynomial, u64)>> {
    let [repeated, mut rest, mut slope] =
        f.gcd_cofactors(&f.derivative(main, control)?, control)?;
    if repeated.is_constant() {
        return Ok(vec![(f.normalized(control)?, 1)]);
    }
    let (mut factors, mut multiplicity) = (Vec::new(), 0);
    while !rest.is_constant() {
        multiplicity += 1;
        let difference = slope.sub(&rest.derivative(main, control)?, control)?;
        let factor;
        [factor, rest, slope] = rest.gcd_cofactors(&difference, control)?;
        factors.push_all((!factor.is_constant()).then_some((factor, multiplicity)));
    }
    Ok(factors)
}

fn gcd_of_coefficients(
    all: &[&Polynomial],
    is_main: &dyn Fn(usize) -> bool,
    control: &Control,
) -> Result<Polynomial> {
    let mut parts: Vec<_> =
        all.iter().flat_map(|f| f.coefficients(is_main).into_values()).collected();
    parts.arrange_by_key(Polynomial::len);
    let mut gcd = Polynomial::zero();
    for part in &parts {
        gcd = gcd.gcd(part, control)?;
        if gcd.is_constant() {
            break;
        }
    }
    Ok(gcd)
}

/// A gcd of two polynomials of several terms, without monomial content.
fn gcd_of_sums(f: Polynomial, g: Polynomial, control: &Control) -> Result<Polynomial> {
    let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    let (of_f, of_g) = (f.degrees(), g.degrees());
    let shared = of_f.gcd(&of_g);
    if shared.is_one() {
        return Ok(Polynomial::one());
    }
    if let Some((own, theirs)) = dense(&f, &of_f).zip(dense(&g, &of_g)) {
        let gcd = own.gcd(&theirs, control)?;
        let term = |(c, e): (&Integer, u64)| (shared.map(|_, _| e), c.clone().into());
        return Polynomial::sum(gcd.coefficients().iter().zip(0..).map(term).collected(), control);
    }
    // Among coefficients, one often divides the next. This also catches constant multiples.
    if of_f.divides(&of_g) && g.short_quotient(&f, g.len().min(TRIAL_TERMS), control)?.is_some() {
        return Ok(f);
    }
    let is_irreducible = f.is_plainly_irreducible_as_is();
    if is_irreducible && (!of_f.divides(&of_g) || g.is_plainly_irreducible_as_is()) {
        return Ok(Polynomial::one());
    }
    if [&of_f, &of_g].iter().any(|degrees| degrees.pairs().len() > shared.pairs().len()) {
        return gcd_of_coefficients(&[&f, &g], &|v| shared.exponent(v) == 0, control);
    }
    let steps = Polynomial::steps(&[&f, &g]);
    if steps.pairs().iter().any(|&(_, step)| step > 1) {
        let shrink = |powers: &Powers| powers.map(|v, e| e / steps.exponent(v));
        let gcd = gcd_of_sums(f.map_monomials(shrink), g.map_monomials(shrink), control)?;
        return Ok(gcd.map_monomials(|powers| powers.map(|v, e| e * steps.exponent(v))));
    }

    let highest = Powers::envelope([&of_f, &of_g].into_iter());
    let &(main, degree) = highest.pairs().iter().min_by_key(|pair| pair.1).expect("one is shared");
    let is_main = |v| v == main;
    if degree > MAX_DENSE_DEGREE {
        if images::is_sparsely_coprime([&f, &g], main, control)? {
            return gcd_of_coefficients(&[&f, &g], &is_main, control);
        }
        if let Some(gcd) = gcd_of_binomials(&f, &g, control)? {
            return Ok(gcd);
        }
        limits::dense_degree(control, degree)?;
    }
    let common = images::gcd_degree([&f, &g], main, control)?;
    if common == 0 {
        return gcd_of_coefficients(&[&f, &g], &is_main, control);
    }
    let ((own, f), (theirs, g)) = (f.content(is_main, control)?, g.content(is_main, control)?);
    let divides = |f: &Polynomial, g: &Polynomial| -> Result<bool> {
        Ok(f.degree(main) == common && g.div_exact(f, control)?.is_some())
    };
    let primitive = if divides(&f, &g)? {
        f
    } else if divides(&g, &f)? {
        g
    } else {
        interpolate::primitive_gcd([&f, &g], main, control)?
    };
    own.gcd(&theirs, control)?.mul(&primitive, control)
}

/// A multiple with integer coefficients, if it is rational, in one variable, and of modest degree.
fn dense(f: &Polynomial, degrees: &Powers) -> Option<Poly> {
    let &[(variable, degree @ ..=MAX_DENSE_DEGREE)] = degrees.pairs() else { return None };
    let rationals: Vec<_> = f.numbers().map(Algebraic::as_rational).collected::<Option<_>>()?;
    let denominator = common_denominator(rationals.iter().copied());
    let mut coefficients = vec![Integer::ZERO; degree as usize + 1];
    for (powers, c) in f.monomials().zip(rationals) {
        coefficients[powers.exponent(variable) as usize] = numerator_over(c, &denominator);
    }
    Some(Poly::new(coefficients))
}

/// Euclid's algorithm on the exponents of `x^m − a` and `x^n − b`, if both have that form.
fn gcd_of_binomials(
    f: &Polynomial,
    g: &Polynomial,
    control: &Control,
) -> Result<Option<Polynomial>> {
    let &[variable] = &f.variables()[..] else { return Ok(None) };
    if f.len() > 2 || g.len() > 2 {
        return Ok(None);
    }
    let equation = |f: &Polynomial| -> Result<_> {
        let value = f.terms[1].1.mul(&f.terms[0].1.inverse(control)?, control)?;
        Ok((f.degree(variable), -value))
    };
    let (mut older, mut newer) = (equation(f)?, equation(g)?);
    while let Some(quotient) = older.0.checked_div(newer.0) {
        let power = newer.1.pow(&-Rational::from(quotient), control)?;
        let next = (older.0 % newer.0, older.1.mul(&power, control)?);
        (older, newer) = (newer, next);
    }
    if !newer.1.is_one() {
        return Ok(Some(Polynomial::one()));
    }
    let terms = [(vec![(variable, older.0)], Algebraic::ONE), (vec![], -older.1)];
    Polynomial::from_terms(terms, control).map(Some)
}
