//! The witnesses of [`LaurentIdeal::check`], turned the way that their equations are printed.
//!
//! The powers in a witness refer to equations `Y^f = c`. One that is printed the other way round
//! needs the opposite power.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Integer, Poly, Vector};

use crate::answers::NamedIdeal;
use crate::answers::verify::{self, claim, is_shown_inverted, one_equals, upright};
use crate::{Binomial, Consequence, Constant, Contradiction, Control, Factorization, HiddenShift};
use crate::{LaurentIdeal, Mixing, Properties, Rational, Result, System};

/// The properties, with witnesses that were multiplied out. `chain` is that of the ideal.
pub(super) fn properties(
    of: &NamedIdeal,
    chain: &[Binomial],
    control: &Control,
) -> Result<Properties> {
    let mut found = of.ideal.check(control)?;
    let links: Vec<_> = chain.iter().map(upright).collected();
    let shown = Shown { ideal: &of.ideal, links: &links, control };
    found.contradictions.iter_mut().try_for_each(|it| shown.contradiction(&of.system, it))?;
    found.not_prime.iter_mut().try_for_each(|it| shown.factorization(it))?;
    found.not_reflexive.iter_mut().try_for_each(|it| shown.hidden(it))?;
    found.not_well_mixed.iter_mut().try_for_each(|it| shown.mixing(it))?;
    Ok(found)
}

struct Shown<'a> {
    ideal: &'a LaurentIdeal,
    links: &'a [Binomial],
    control: &'a Control,
}

impl Shown<'_> {
    fn contradiction(&self, system: &System, contradiction: &mut Contradiction) -> Result<()> {
        let equations = system.equations();
        match contradiction {
            Contradiction::Monomial { equation } => {
                claim(equations[*equation].right().is_none(), "the equation is a monomial");
            }
            Contradiction::Relation { combination, constant } => {
                let terms = combination.terms().iter().cloned().map(|mut term| {
                    if equations[term.row].is_reversed() {
                        term.coefficient = -term.coefficient;
                    }
                    term
                });
                *combination = Vector::from_terms(terms);
                let written: Vec<_> = equations.iter().filter_map(verify::as_written).collected();
                let product = verify::product(system.field(), &written, combination, self.control)?;
                claim(product == one_equals(constant) && !constant.is_one(), "1 = c follows");
            }
        }
        Ok(())
    }

    fn consequence(&self, Consequence { binomial, combination }: &mut Consequence) -> Result<()> {
        if is_shown_inverted(binomial) {
            (*binomial, *combination) = (upright(binomial), -&*combination);
        }
        let product = verify::product(self.ideal.field(), self.links, combination, self.control)?;
        claim(product == *binomial, "the links multiply to the binomial");
        Ok(())
    }

    fn factorization(
        &self,
        Factorization { factor, degree, product }: &mut Factorization,
    ) -> Result<()> {
        *factor = upright(factor);
        self.consequence(product)?;
        let power = self.power(factor, &Poly::new([degree.clone()]))?;
        claim(power == product.binomial, "the factors multiply to the binomial");
        // All factors have this exponent.
        let lattice = self.ideal.character().expect("the ideal is proper").lattice();
        claim(!lattice.contains(factor.exponent(), self.control)?, "the ideal holds no factor");
        Ok(())
    }

    fn hidden(&self, HiddenShift { binomial, shift }: &mut HiddenShift) -> Result<()> {
        *binomial = upright(binomial);
        self.consequence(shift)?;
        claim(self.power(binomial, &Poly::new([0, 1]))? == shift.binomial, "it is the shift");
        self.lacks(binomial)
    }

    fn mixing(&self, Mixing { factorization, forced, conflict }: &mut Mixing) -> Result<()> {
        self.factorization(factorization)?;
        *forced = upright(forced);
        // It must be the factor to a power x + k which takes every root of unity of that degree
        // to 1, for then each of the factors gives it.
        let Factorization { factor, degree, .. } = factorization;
        let rest = forced.exponent() - &factor.exponent().shifted(1);
        let lead = |vector: &Vector| vector.leading_term().map(|term| term.coefficient.clone());
        let k = lead(&rest).zip(lead(factor.exponent())).map_or(Integer::ZERO, |(a, b)| a / b);
        let power = Poly::new([k, Integer::ONE]);
        let root = Constant::from_turn(Rational::from_parts(Integer::ONE, degree.clone()));
        let is_alike = self.power(&one_equals(&root), &power)?.constant().is_one();
        claim(is_alike && self.power(factor, &power)? == *forced, "each factor implies it");
        if let Some(conflict) = conflict {
            self.consequence(conflict)?;
            claim(conflict.binomial.exponent() == forced.exponent(), "the two conflict");
        }
        self.lacks(forced)
    }

    fn power(&self, equation: &Binomial, power: &Poly) -> Result<Binomial> {
        verify::power(self.ideal.field(), equation, power, self.control)
    }

    fn lacks(&self, binomial: &Binomial) -> Result<()> {
        claim(!self.ideal.contains(binomial, self.control)?, "the ideal lacks the binomial");
        Ok(())
    }
}
