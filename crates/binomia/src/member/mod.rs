//! Whether a difference polynomial vanishes on the solutions, or lies in a Laurent ideal.

mod solutions;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::{Control, Vector};

use crate::constants::{add_rational_multiples, sum_is_zero};
use crate::{Closure, Component, DifferencePolynomial, Error, LaurentIdeal, Result, System, Term};

/// The ideal that [`System::member`] asks about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Within {
    /// The polynomials that vanish on all solutions: the perfect ideal of the system.
    #[default]
    Solutions,
    /// Those that vanish on all solutions in which no variable is zero.
    NonzeroSolutions,
    /// The Laurent ideal of the system.
    Ideal,
    /// Its reflexive closure.
    Reflexive,
    /// Its well-mixed closure.
    WellMixed,
}

/// The answer of [`System::member`], with a witness for a "no".
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Membership(Verdict);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Verdict {
    Member,
    NonzeroOn(Component),
    Remainder(DifferencePolynomial),
}

impl Membership {
    /// Whether the polynomial is in the ideal.
    pub fn is_member(&self) -> bool {
        matches!(self.0, Verdict::Member)
    }

    /// For a "no" about solutions, one of their minimal components on which the polynomial is not
    /// identically zero.
    pub fn component(&self) -> Option<&Component> {
        match &self.0 {
            Verdict::NonzeroOn(component) => Some(component),
            _ => None,
        }
    }

    /// For a "no" about the Laurent ideal or a closure, the polynomial's
    /// [remainder](LaurentIdeal::remainder).
    pub fn remainder(&self) -> Option<&DifferencePolynomial> {
        match &self.0 {
            Verdict::Remainder(remainder) => Some(remainder),
            _ => None,
        }
    }
}

impl System {
    /// Whether any difference polynomial is in an ideal of the system. A variable that the
    /// polynomial divides by counts as nonzero.
    ///
    /// Components are never listed. The polynomial is reduced by the perfect closure of each cell,
    /// one independent block of variables after another, and the coefficients that remain meet an
    /// exact test for zero.
    ///
    /// ```
    /// use binomia::{Control, System, Within};
    ///
    /// let (system, control) = (System::parse("y^2 = z^2")?, Control::new());
    /// let polynomial = system.parse_polynomial("y*z[1] - y[1]*z", &control)?;
    /// assert!(system.member(&polynomial, Within::Solutions, &control)?.is_member());
    /// assert!(!system.member(&polynomial, Within::Ideal, &control)?.is_member());
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the polynomial has a variable that the system lacks. It is a limit if coefficients seem
    /// to cancel, but only powers of more than 2^25 bits could prove it.
    pub fn member(
        &self,
        polynomial: &DifferencePolynomial,
        within: Within,
        control: &Control,
    ) -> Result<Membership> {
        let variables = self.variables().len();
        require_variables(polynomial, variables)?;
        let on_solutions = |mut nonzero: Vec<usize>| {
            nonzero.push_all(polynomial.denominators());
            let component = solutions::counterexample(self, nonzero, polynomial.terms(), control)?;
            Ok(Membership(component.map_or(Verdict::Member, Verdict::NonzeroOn)))
        };
        let closure = match within {
            Within::Solutions => return on_solutions(self.nonzero().to_vec()),
            Within::NonzeroSolutions => return on_solutions((0..variables).collected()),
            Within::Ideal => None,
            Within::Reflexive => Some(Closure::Reflexive),
            Within::WellMixed => Some(Closure::WellMixed),
        };
        let mut ideal = LaurentIdeal::from_system(self, control)?;
        if let Some(closure) = closure {
            ideal = ideal.closure(closure, control)?;
        }
        let remainder = ideal.remainder(polynomial, control)?;
        let is_zero = remainder.terms().is_empty();
        Ok(Membership(if is_zero { Verdict::Member } else { Verdict::Remainder(remainder) }))
    }
}

impl LaurentIdeal {
    /// The polynomial with each term in [normal form](Self::reduce), and without the monomials
    /// whose coefficients cancel. It has no terms exactly when the polynomial is in the ideal.
    ///
    /// ```
    /// use binomia::{Control, LaurentIdeal, System};
    ///
    /// let (system, control) = (System::parse("y = zeta(8)")?, Control::new());
    /// let ideal = LaurentIdeal::from_system(&system, &control)?;
    /// let polynomial = system.parse_polynomial("y + y^7 - sqrt(2)", &control)?;
    /// assert!(ideal.remainder(&polynomial, &control)?.terms().is_empty());
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`System::member`].
    pub fn remainder(
        &self,
        polynomial: &DifferencePolynomial,
        control: &Control,
    ) -> Result<DifferencePolynomial> {
        require_variables(polynomial, self.variables())?;
        let mut terms = Vec::new();
        for term in polynomial.terms() {
            terms.push_all(self.reduce(term, control)?);
        }
        Ok(cancelled(terms, control)?.into_iter().rev().collect())
    }
}

pub(crate) fn require_variables(polynomial: &DifferencePolynomial, variables: usize) -> Result<()> {
    let leads = polynomial.terms().iter().filter_map(|term| term.exponent.leading_term());
    match leads.map(|lead| lead.row).chain(polynomial.denominators()).max() {
        Some(row) if row >= variables => Err(Error::invalid(format!(
            "the polynomial uses the variable of index {row}, but there are only {variables} variables"
        ))),
        _ => Ok(()),
    }
}

/// The terms by increasing exponent, without the exponents whose coefficients add up to zero.
fn cancelled(mut terms: Vec<Term>, control: &Control) -> Result<Vec<Term>> {
    terms.arrange_by(|a, b| Vector::cmp(&a.exponent, &b.exponent));
    let mut kept = Vec::new();
    for like in terms.chunk_by(|a, b| a.exponent == b.exponent) {
        control.check()?;
        if let [only] = like {
            kept.push(only.clone());
            continue;
        }
        let coefficients = add_rational_multiples(like.iter().map(|term| &term.coefficient));
        if !sum_is_zero(&coefficients, control)? {
            kept.push_all(coefficients.into_iter().map(|c| Term::new(c, like[0].exponent.clone())));
        }
    }
    Ok(kept)
}
