//! The normal form of a term, however far it is shifted.

use binomia_algebra::compact::{PushAll, SortedMap};
use binomia_lattice::{Control, Integer, Natural, Vector};
use dashu_base::BitTest;

use super::eliminate::about;
use crate::constants::Presentation;
use crate::laurent::power_product;
use crate::{Constant, Error, LaurentIdeal, PartialCharacter, Result, Term};

/// A shift this far beyond the equations is divided out in milliseconds.
const NEAR: usize = 1024;

const LOW_DEGREE: usize = 8;

/// Limits on a term before its shift is doubled, which can make it four times as large.
const MAX_EXPONENT_BITS: usize = 1 << 23;
const MAX_TERM_BITS: usize = 1 << 28;

/// What a factor counts for, apart from the bits of its exponent.
const FACTOR_BITS: usize = 256;

/// The limit on a shift that squaring cannot reach.
const MAX_DIVIDED_SHIFT: usize = 1 << 22;

impl LaurentIdeal {
    /// The normal form of a term: the one term congruent to it whose exponent is a
    /// [remainder](binomia_lattice::Lattice::remainder). It expresses a far shift through the first
    /// ones. In the unit ideal every term is zero, and the answer is `None`.
    ///
    /// If the equations determine all far shifts of a variable from finitely many, a shift by `k`
    /// takes `log k` squarings. Otherwise the cost follows the size of the answer. See
    /// [`System::reduce`](crate::System::reduce) for an example.
    ///
    /// # Errors
    ///
    /// It is a limit if the answer would have exponents of more than about 2^24 bits, more than
    /// about two million factors, or if a shift above 2^22 cannot be reached by squaring.
    pub fn reduce(&self, term: &Term, control: &Control) -> Result<Option<Term>> {
        let Some(character) = self.character() else { return Ok(None) };
        let reduced = if term.exponent.degree() > Some(NEAR) {
            far_normal_form(&separated(character, control)?, &term.exponent, control)?
        } else if character.is_trivial() {
            Term::new(Constant::one(), character.lattice().remainder(&term.exponent, control)?)
        } else {
            let division = character.lattice().divide(&term.exponent, control)?;
            let value =
                power_product(self.field(), character.values(), &division.quotient, control)?;
            Term::new(value, division.remainder)
        };
        Ok(Some(Term::new(&term.coefficient * &reduced.coefficient, reduced.exponent)))
    }
}

/// The same character with [separated](crate::Field::separated_product) values, as the functions
/// below need it. A million factors can then be multiplied without comparing them.
pub(super) fn separated(
    character: &PartialCharacter,
    control: &Control,
) -> Result<PartialCharacter> {
    Ok(character.with_values(Presentation::separate(
        character.field(),
        character.values(),
        control,
    )?))
}

fn far_normal_form(
    character: &PartialCharacter,
    exponent: &Vector,
    control: &Control,
) -> Result<Term> {
    let (mut powers, mut coefficients) = (Vec::new(), Vec::new());
    for (variable, shifts) in exponent.rows() {
        let last = character.lattice().basis_in_row(variable).last();
        let near = NEAR + last.and_then(Vector::degree).unwrap_or(0);
        let (close, far) = shifts.split_at(shifts.partition_point(|t| t.degree <= near));
        powers.extend_from_slice(close);
        if far.is_empty() {
            continue;
        }
        let alone = about(character, &[variable], control)?;
        for power in far {
            let shifted = if suits_squaring(&alone) {
                let mut shifted = by_squaring(&alone, &power.degree.into(), control)?;
                shifted.exponent = shifted.exponent.map_rows(|_| Some(variable));
                shifted
            } else {
                by_division(character, variable, power.degree, near, control)?
            };
            powers.push_all((&shifted.exponent * &power.coefficient).into_terms());
            coefficients.push(shifted.coefficient.pow(&power.coefficient));
        }
    }
    normal_form(character, &coefficients, &Vector::from_terms(powers), control)
}

/// The normal form of the product of `coefficients` and `Y^exponent`, by plain division.
fn normal_form(
    character: &PartialCharacter,
    coefficients: &[Constant],
    exponent: &Vector,
    control: &Control,
) -> Result<Term> {
    let (quotient, remainder) = if character.is_trivial() {
        (Vector::zero(), character.lattice().remainder(exponent, control)?)
    } else {
        let division = character.lattice().divide(exponent, control)?;
        (division.quotient, division.remainder)
    };
    let once = Vector::monomial(0, 0, 1);
    let given = coefficients.iter().map(|coefficient| (coefficient, once.terms()));
    let gained = quotient.rows().map(|(index, terms)| (&character.values()[index], terms));
    Ok(Term::new(character.field().separated_product(given.chain(gained), control)?, remainder))
}

/// Squaring needs a monic relation. Where σ moves the constants, it also handles each of their
/// factors once for every degree, which division does not.
fn suits_squaring(alone: &PartialCharacter) -> bool {
    let last = alone.lattice().basis().last().and_then(Vector::leading_term);
    let has_moving_constants = alone.values().iter().any(|value| moving_factors(value) > 0);
    last.is_some_and(|lead| {
        lead.coefficient.is_one() && (!has_moving_constants || lead.degree <= LOW_DEGREE)
    })
}

fn moving_factors(constant: &Constant) -> usize {
    constant.factors().iter().filter(|(base, _)| !base.is_fixed()).count()
}

/// The normal form of `σ^shift(y)` for the only variable of `alone`.
///
/// If `σ^k(y) = c·y^r`, then `σ^2k(y) = σ^k(c)·c^r·y^(r²)`.
pub(super) fn by_squaring(
    alone: &PartialCharacter,
    shift: &Natural,
    control: &Control,
) -> Result<Term> {
    let field = alone.field();
    let mut term = normal_form(alone, &[], &Vector::monomial(0, 0, 1), control)?;
    for bit in (0..shift.bit_len()).rev() {
        let Term { coefficient, exponent } = &term;
        check_size(&term, moving_factors(coefficient) * exponent.terms().len())?;
        // An odd shift is one more, applied to the square.
        let odd = usize::from(shift.bit(bit));
        let (reached, exponent) = (Integer::from(shift >> (bit + 1)), exponent.shifted(odd));
        let coefficients = [
            field.shift_far(coefficient, &(reached + odd), control)?,
            field.separated_product([(coefficient, exponent.terms())], control)?,
        ];
        let square = squared(&term.exponent).shifted(odd);
        term = normal_form(alone, &coefficients, &square, control)?;
    }
    Ok(term)
}

/// The square of the polynomial in row 0.
fn squared(exponent: &Vector) -> Vector {
    // With more terms, one product of packed integers is faster than half of the products.
    const FEW_TERMS: usize = 48;
    let terms = exponent.terms();
    if terms.len() > FEW_TERMS {
        let polynomial = exponent.row(0);
        return Vector::from_polys([&(&polynomial * &polynomial)]);
    }
    let mut sums = SortedMap::<usize, Integer>::new();
    for (place, a) in terms.iter().enumerate() {
        *sums.entry(2 * a.degree).or_default() += a.coefficient.sqr();
        for b in &terms[..place] {
            *sums.entry(a.degree + b.degree).or_default() += (&a.coefficient * &b.coefficient) << 1;
        }
    }
    let term = |(degree, sum)| binomia_lattice::Term::new(0, degree, sum);
    Vector::from_terms(sums.into_iter().map(term))
}

/// The normal form of a far shift of a variable, reached in doubling steps so that an answer that
/// is too large is noticed in time.
fn by_division(
    character: &PartialCharacter,
    variable: usize,
    shift: usize,
    near: usize,
    control: &Control,
) -> Result<Term> {
    if shift > MAX_DIVIDED_SHIFT {
        return Err(Error::limit(format!(
            "a shift above the limit of {MAX_DIVIDED_SHIFT} cannot be reduced by these equations"
        )));
    }
    let mut term = Term::new(Constant::one(), Vector::monomial(variable, 0, 1));
    let mut reached = 0;
    while reached < shift {
        let step = reached.max(near).min(shift - reached);
        check_size(&term, if reached > near && !character.is_trivial() { step } else { 0 })?;
        let coefficient = character.field().shift_far(&term.coefficient, &step.into(), control)?;
        term = normal_form(character, &[coefficient], &term.exponent.shifted(step), control)?;
        reached += step;
    }
    Ok(term)
}

/// The next step holds the term, and `scratch` more exponents like its largest.
fn check_size(term: &Term, scratch: usize) -> Result<()> {
    let of_constants = term.coefficient.factors().iter().map(|(_, e)| e.numerator().bit_len());
    let sizes = term.exponent.terms().iter().map(|t| t.coefficient.bit_len()).chain(of_constants);
    let (largest, total) = sizes.fold((0, 0), |(largest, total): (usize, usize), bits| {
        (largest.max(bits), total.saturating_add(bits + FACTOR_BITS))
    });
    let total = total.max(scratch.saturating_mul(largest + FACTOR_BITS));
    let (what, limit) = match (largest > MAX_EXPONENT_BITS, total > MAX_TERM_BITS) {
        (true, _) => ("an exponent", MAX_EXPONENT_BITS),
        (_, true) => ("the term", MAX_TERM_BITS),
        _ => return Ok(()),
    };
    Err(Error::limit(format!(
        "the normal form is too large: {what} passes the limit of {limit} bits on the way to that shift"
    )))
}
