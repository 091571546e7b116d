//! Why some equations generate the unit ideal.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Lattice, Vector, kernel};
use dashu_base::Abs;

use super::character::power_product;
use super::ideal::{Cause, Form};
use super::{Binomial, LaurentIdeal, PartialCharacter};
use crate::constants::{Names, Presentation};
use crate::{Constant, Error, Field, Rational, Result, Stop};

/// A clash of a higher degree is not multiplied out, since nobody would read the result.
const MOST_CLASH_DEGREE: u8 = 64;

/// A reason why some equations generate the unit ideal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Contradiction {
    /// In a product of powers of the equations the variables cancel, leaving `1 = constant`.
    ///
    /// Without declared symbols one such relation is reported. With them, there are enough that
    /// the ideal is proper for just those values of the symbols that make each `constant` 1.
    #[non_exhaustive]
    Relation {
        /// Row `i` is the power of equation `i`, written as `Y^f = c` by
        /// [`Binomial::from_equation`], which puts the leader on the left.
        combination: Vector,
        /// It is not 1.
        constant: Constant,
    },
    /// An equation says that a monomial is zero.
    #[non_exhaustive]
    Monomial {
        /// Its position, from 0.
        equation: usize,
    },
}

impl Constant {
    /// Whether it mentions a parameter or a sequence, so that `1 = constant` is a condition.
    pub(crate) fn has_symbols(&self) -> bool {
        let names = Names::of([self]);
        !(names.parameters.is_empty() && names.sequences.is_empty())
    }
}

impl LaurentIdeal {
    /// Sums of parameters that make this the unit ideal by being nonzero, as `b-a^2` does for
    /// `y[1] = a*y, y[2] = b*y`.
    pub(crate) fn assumed_nonzero(&self, control: &Control) -> Result<Vec<Constant>> {
        let Form::Unit { field, cause: Cause::Generators { clash, .. }, .. } = &self.0 else {
            return Ok(Vec::new());
        };
        let degree =
            clash.factors().iter().fold(Rational::ZERO, |sum, (_, e)| sum + e.clone().abs());
        if !clash.has_symbols() || degree > MOST_CLASH_DEGREE.into() {
            return Ok(Vec::new());
        }
        match field.add(&[Constant::clone(clash), -Constant::one()], control) {
            Ok(difference) => {
                Ok(difference.iter().flat_map(Constant::parameter_factors).collected())
            }
            // The difference is no coefficient, as `a*n! - 1` is not.
            Err(Error::Input(_) | Error::Stopped(Stop::Limit(_))) => Ok(Vec::new()),
            Err(other) => Err(other),
        }
    }
}

pub(super) fn contradictions(
    variables: usize,
    field: &Field,
    cause: &Cause,
    control: &Control,
) -> Result<Vec<Contradiction>> {
    let generators = match cause {
        Cause::Generators { generators, .. } => generators,
        &Cause::Monomial(equation) => return Ok(vec![Contradiction::Monomial { equation }]),
        Cause::NoSolution => return Ok(Vec::new()),
    };
    let has_symbols = generators.iter().any(|binomial| binomial.constant().has_symbols());
    let (mut start, mut end) = (0, generators.len());
    if !has_symbols {
        // A short run of inconsistent equations has a smaller kernel, and a plainer relation.
        let is_unit = |run: &[Binomial]| {
            Ok(PartialCharacter::from_binomials(variables, field, run, control)?.is_none())
        };
        end = least(end, |length| is_unit(&generators[..length]))?;
        start = end - least(end, |length| is_unit(&generators[end - length..end]))?;
    }

    let run = generators[start..end].iter();
    let (exponents, constants): (Vec<_>, Vec<_>) =
        run.map(|binomial| (binomial.exponent().clone(), binomial.constant().clone())).unzip();
    let relations = kernel(variables, &exponents, control)?;
    let value = |relation| power_product(field, &constants, relation, control);
    let values = relations.basis().iter().map(value).collected::<Result<Vec<_>>>()?;

    // A condition that follows from those before it is left out.
    let presentation = Presentation::new(field, &values, control)?;
    let mut implied =
        Lattice::new(presentation.rows(), presentation.relations().to_vec(), control)?;
    let mut found = Vec::new();
    for (index, (relation, constant)) in relations.basis().iter().zip(values).enumerate() {
        let condition = presentation.vector(index);
        if constant.is_one() || implied.contains(condition, control)? {
            continue;
        }
        let combination = relation.map_rows(|row| Some(start + row));
        found.push(Contradiction::Relation { combination, constant });
        if !has_symbols {
            break;
        }
        let conditions = implied.basis().iter().chain([condition]).cloned();
        implied = Lattice::new(presentation.rows(), conditions, control)?;
    }
    Ok(found)
}

/// The least positive length that is `enough`, given that `most` is, and all above the answer are.
fn least(most: usize, enough: impl Fn(usize) -> Result<bool>) -> Result<usize> {
    let (mut too_short, mut length) = (0, most);
    while length - too_short > 1 {
        let middle = too_short.midpoint(length);
        *(if enough(middle)? { &mut length } else { &mut too_short }) = middle;
    }
    Ok(length)
}
