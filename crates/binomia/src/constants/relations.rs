//! Which products of some constants are 1, a constant, or a rational function of the index.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_algebra::rational::{common_denominator, numerator_over};
use binomia_lattice::{Control, Lattice, Term, Vector};

use super::coprime::{Column, common_base};
use super::moving::{Reach, orbits};
use super::{Base, Constant, Field, over_common_bases};
use crate::Result;

/// What a product must be to count as a relation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UpTo {
    /// It is 1.
    #[default]
    One,
    /// It depends on neither the index nor a sequence.
    Constant,
    /// It is a rational function of the index, with such constants as coefficients.
    Rational,
}

/// What the exponents of one base must add up to.
enum Demand {
    Zero,
    Integer,
    Nothing,
}

impl UpTo {
    fn demand(self, base: &Base) -> Demand {
        match self {
            _ if base.is_periodic() => Demand::Integer,
            Self::Constant | Self::Rational if base.is_fixed() => Demand::Nothing,
            Self::Rational if is_rational_function(base) => Demand::Integer,
            Self::One | Self::Constant | Self::Rational => Demand::Zero,
        }
    }
}

fn is_rational_function(base: &Base) -> bool {
    !base.has(|part| matches!(part, Base::Product(_) | Base::Sequence { .. }))
}

impl Constant {
    /// The integer vectors `e` for which `∏ constants[i]^e[i]` is 1, a constant, or a rational
    /// function, as a lattice of degree 0 with a row for each constant.
    ///
    /// Over independent bases this is the kernel of a matrix of exponents. Finding those bases is
    /// the work: for algebraic numbers, lattice reduction suggests relations, exact arithmetic
    /// confirms them, and power residues modulo primes show that there are no more.
    ///
    /// ```
    /// use binomia::{Constant, Control, UpTo};
    ///
    /// let numbers = [4, -2].map(|n| Constant::from_rational(n.into()).unwrap());
    /// let relations = Constant::relations(&numbers, UpTo::One, &Control::new())?;
    /// assert_eq!(relations.basis()[0].display(2).to_string(), "[-1, 2]");
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `control` stops the work, or it passes one of the [`limits`](crate::limits).
    pub fn relations(constants: &[Self], up_to: UpTo, control: &Control) -> Result<Lattice> {
        super::admit::refuse_gamma(constants)?;
        let (constants, count) = (over_common_bases(constants, control)?, constants.len());
        let mut columns: Vec<(Demand, Column)> = (common_base(&constants, control)?.into_iter())
            .map(|(base, column)| (up_to.demand(&base), column))
            .collected();
        if up_to == UpTo::One {
            columns.push((
                Demand::Integer,
                constants.iter().map(|c| c.turn().clone()).enumerate().collected(),
            ));
        }

        // The relations are what is left in the lowest rows once those of the demands vanish.
        let mut generators: Vec<Vec<Term>> =
            (0..count).map(|i| vec![Term::new(i, 0, 1)]).collected();
        let mut rows = count;
        for (demand, column) in columns {
            let scale = common_denominator(column.iter().map(|(_, exponent)| exponent));
            match demand {
                Demand::Nothing => continue,
                Demand::Integer if scale.is_one() => continue,
                Demand::Integer => generators.push(vec![Term::new(rows, 0, scale.clone())]),
                Demand::Zero => {}
            }
            for (index, exponent) in column {
                generators[index].push(Term::new(rows, 0, numerator_over(&exponent, &scale)));
            }
            rows += 1;
        }
        let whole = Lattice::new(rows, generators.into_iter().map(Vector::from_terms), control)?;
        let lowest = (0..count).flat_map(|row| whole.basis_in_row(row)).cloned();
        Ok(Lattice::new(count, lowest, control)?)
    }
}

impl Field {
    /// Rational functions `r` of the index. If a product of shifts of the constants is `σ(f)/f`
    /// for some rational function `f`, then it is so for a product of shifts of these.
    pub(crate) fn rational_generators(
        &self,
        constants: &[Constant],
        control: &Control,
    ) -> Result<Vec<Constant>> {
        let scaled = self.scaled_index();
        let steps = constants.iter().flat_map(Constant::factors).filter_map(|(base, _)| {
            if let Base::Product(product) = base { product.of().cloned() } else { None }
        });
        let mut all = constants.to_vec();
        all.push_all(steps.chain(scaled.clone()).map(Constant::from_base));
        let columns = common_base(&over_common_bases(&all, control)?, control)?;
        let free: Vec<&Base> =
            columns.iter().map(|own| &own.0).filter(|base| self.is_free(base)).collected();
        let shifts =
            orbits(&free, self, Reach::Whole, control)?.into_iter().flat_map(|own| own.shifts);
        let mut origins: Vec<Base> =
            shifts.map(|own| own.0).filter(is_rational_function).chain(scaled).collected();
        origins.arrange();
        origins.dedup();
        Ok(origins.into_iter().map(Constant::from_base).collected())
    }
}
