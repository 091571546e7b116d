//! Sums as polynomials in numbered variables, for the algebra to work on.

use binomia_algebra::Algebraic;
use binomia_algebra::compact::{Collected, SortedMap};
use binomia_algebra::control::require;
use binomia_algebra::integer::lcm;
use binomia_algebra::multivariate::{Monomial, Polynomial};
use binomia_algebra::rational::numerator_over;
use binomia_lattice::{Control, Integer, Natural, Poly};

use super::sums::{SumBase, Summand, summands};
use super::{Log, of_number, order};
use crate::constants::Base;
use crate::{Error, Rational, Result, limits};

/// Each variable is a root of an *atom*: the index, a parameter, a shift of a sequence, or an
/// exponential. The roots are the finest that were asked for, so gcds hold among all of them.
pub(super) struct Ring {
    /// The atoms in order, each with the degree of its root.
    atoms: Vec<(Base, Natural)>,
}

impl Ring {
    /// A ring that holds these powers of atoms, and the other bases themselves.
    pub(super) fn holding<'a>(factors: impl IntoIterator<Item = (&'a Base, &'a Rational)>) -> Self {
        let mut atoms: SortedMap<Base, Natural> = SortedMap::new();
        let mut hold = |atom: &Base, exponent: &Rational| match atoms.get_mut(atom) {
            Some(degree) => *degree = lcm(degree, exponent.denominator()),
            None => _ = atoms.insert(atom.clone(), exponent.denominator().clone()),
        };
        for (base, exponent) in factors.into_iter().filter(|(base, _)| !base.is_number()) {
            if base.is_atom() {
                hold(base, exponent);
                continue;
            }
            let terms = summands(base);
            terms.iter().flat_map(|term| &term.monomial).for_each(|(atom, e)| hold(atom, e));
        }
        Self { atoms: atoms.into_iter().collected() }
    }

    pub(super) fn of<'a>(bases: impl IntoIterator<Item = &'a Base>) -> Self {
        const ONE: &Rational = &Rational::ONE;
        Self::holding(bases.into_iter().map(|base| (base, ONE)))
    }

    /// What each variable stands for.
    pub(super) fn variables(&self) -> impl Iterator<Item = (&Base, Rational)> {
        self.atoms
            .iter()
            .map(|(atom, root)| (atom, Rational::from_parts(Integer::ONE, root.clone())))
    }

    pub(super) fn monomial<'a>(
        &self,
        powers: impl IntoIterator<Item = &'a (Base, Rational)>,
    ) -> Result<Monomial> {
        let power = |(atom, exponent): &(Base, Rational)| {
            let place = self.atoms.binary_search_by(|own| own.0.cmp(atom)).expect("it is held");
            Ok((place, word_exponent(&numerator_over(exponent, &self.atoms[place].1))?))
        };
        powers.into_iter().map(power).collected()
    }

    pub(super) fn polynomial(&self, base: &Base, control: &Control) -> Result<Polynomial> {
        let term = |term: &Summand| Ok((self.monomial(&term.monomial)?, term.coefficient.clone()));
        let terms = summands(base).iter().map(term).collected::<Result<Vec<_>>>()?;
        Ok(Polynomial::from_terms(terms, control)?)
    }

    fn powers(&self, monomial: Monomial) -> Vec<(Base, Rational)> {
        let power = |(place, exponent): (usize, u64)| {
            let (atom, root) = &self.atoms[place];
            (atom.clone(), Rational::from_parts(exponent.into(), root.clone()))
        };
        monomial.into_iter().map(power).collected()
    }

    fn sorted_terms(&self, polynomial: &Polynomial, control: &Control) -> Result<Vec<Summand>> {
        let terms = polynomial.terms().map(|(monomial, coefficient)| Summand {
            monomial: self.powers(monomial),
            coefficient: coefficient.clone(),
        });
        order::sorted(terms.collected(), control)
    }

    /// The base that is a multiple of a squarefree polynomial: primitive with a positive leading
    /// coefficient if its coefficients can be integers, and otherwise monic.
    pub(super) fn base(&self, polynomial: &Polynomial, control: &Control) -> Result<Base> {
        let mut terms = self.sorted_terms(&polynomial.normalized(control)?, control)?;
        let lead = terms[0].coefficient.clone();
        let is_rational = terms.iter().all(|term| term.coefficient.as_rational().is_some());
        let divisor = match lead.as_rational() {
            Some(lead) if is_rational => Algebraic::from(lead.signum()),
            _ => lead,
        };
        if !divisor.is_one() {
            let scale = divisor.inverse(control)?;
            for term in &mut terms {
                term.coefficient = term.coefficient.mul(&scale, control)?;
            }
        }

        let variables = polynomial.variables();
        if let [only] = variables[..]
            && let (Base::Polynomial { variable, .. }, true) = (&self.atoms[only].0, is_rational)
        {
            let degree = polynomial.degree(only) as usize;
            require(control, degree <= limits::DEGREE, || {
                format!(
                    "a polynomial in `{variable}` passes the degree limit of {}",
                    limits::DEGREE
                )
            })?;
            let mut dense = vec![Integer::ZERO; degree + 1];
            for Summand { monomial, coefficient } in terms {
                let degree =
                    monomial.first().map_or(Ok(0), |(_, e)| word_exponent(e.numerator()))?;
                dense[degree as usize] =
                    coefficient.as_rational().map_or(Integer::ZERO, Rational::trunc);
            }
            return Ok(Base::Polynomial {
                variable: variable.clone(),
                polynomial: Poly::new(dense),
            });
        }
        // Only the exponential of a number can later be written as a power of a finer one.
        let may_be_refined = variables.iter().any(|&v| self.atoms[v].0.is_exponential_of_number());
        let is_irreducible = match may_be_refined {
            true => polynomial.is_plainly_irreducible(),
            false => polynomial.is_plainly_irreducible_as_is(),
        };
        Ok(Base::Sum(SumBase::new(terms, is_irreducible)))
    }

    /// A polynomial that is not zero, as a product of bases.
    ///
    /// Its factors are kept apart by what they depend on: sequences, the index with other names,
    /// the index alone, or parameters alone. σ treats these in different ways.
    pub(super) fn log(&self, polynomial: &Polynomial, control: &Control) -> Result<Log> {
        let lead = self.sorted_terms(polynomial, control)?.swap_remove(0).coefficient;
        let (monomial, mut rest) = polynomial.monomial_content();
        let mut log = of_number(&lead).plus(Log::from_factors(self.powers(monomial)));

        let split = |whole: &Polynomial, is_main: fn(&Base) -> bool| -> Result<_> {
            let count = whole.variables().iter().filter(|&&v| is_main(&self.atoms[v].0)).count();
            Ok(match count {
                0 => (whole.clone(), Polynomial::one()),
                _ if count == whole.variables().len() => (Polynomial::one(), whole.clone()),
                _ => whole.content(|v| is_main(&self.atoms[v].0), control)?,
            })
        };
        let (with_sequences, moving);
        (rest, with_sequences) = split(&rest, |atom| matches!(atom, Base::Sequence { .. }))?;
        (rest, moving) = split(&rest, |atom| !atom.is_fixed())?;
        let (in_index, mixed) = split(&moving, |atom| !matches!(atom, Base::Polynomial { .. }))?;
        for part in [rest, in_index, mixed, with_sequences].iter().filter(|part| part.len() > 1) {
            for (factor, multiplicity) in part.squarefree(control)? {
                log.add(&self.monic_log(&factor, control)?, &multiplicity.into());
            }
        }
        Ok(log)
    }

    /// The monic multiple of a squarefree polynomial.
    pub(super) fn monic_log(&self, polynomial: &Polynomial, control: &Control) -> Result<Log> {
        let base = self.base(polynomial, control)?;
        Ok(Log::of(&base).minus(&Log::of_rational(base.leading_coefficient())))
    }
}

pub(super) fn word_exponent(exponent: &Integer) -> Result<u64> {
    let small = u64::try_from(exponent).ok().filter(|&exponent| exponent < 1 << 62);
    small.ok_or_else(|| Error::limit("an exponent in a sum passes the limit of 2^62"))
}
