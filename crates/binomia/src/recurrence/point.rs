//! A solution in constants, for a lattice that every nonzero polynomial saturates.

use binomia_algebra::compact::Collected;
use binomia_algebra::integer::split_by_primes_of;
use binomia_lattice::{Control, Integer, Natural, Term, Vector, transform};
use dashu_ratio::RBig;

use super::eliminate::first_in_row;
use super::transpose;
use crate::laurent::power_product;
use crate::{Binomial, Constant, Field, PartialCharacter, Result};
use binomia_algebra::modular::inverse;
use binomia_algebra::rational::fractional_part;

/// A value for each variable. `columns` are those of the [independent](super::toric::independent)
/// basis vectors.
pub(super) fn on(
    character: &PartialCharacter,
    columns: &[Vector],
    control: &Control,
) -> Result<Vec<Constant>> {
    let (lattice, field) = (character.lattice(), character.field());
    if character.is_trivial() {
        return Ok(vec![Constant::one(); lattice.rows()]);
    }
    let mut point = up_to_roots_of_unity(character, columns, control)?;
    let mut errors = Vec::new();
    for (vector, value) in lattice.basis().iter().zip(character.values()) {
        errors.push((value / &power_product(field, &point, vector, control)?).turn().clone());
    }
    // σ acts as one integer on the roots of unity at the primes of a modulus, and as another on
    // the rest. So each part is a linear system over the integers.
    let unity = field.unity();
    let plain = if unity.is_conjugation() { Integer::NEG_ONE } else { Integer::ONE };
    let one = Natural::ONE;
    let (power, modulus) = unity.as_power().unwrap_or((&plain, &one));
    for (x, at_modulus) in [(power, true), (&plain, false)] {
        let part = |turn: &RBig| {
            let away = away_from(turn, modulus);
            if at_modulus { fractional_part(&(turn - away)) } else { away }
        };
        let turns: Vec<RBig> = errors.iter().map(part).collected();
        if turns.iter().any(|turn| !turn.is_zero()) {
            for (value, turn) in point.iter_mut().zip(solve(character, x, turns, control)?) {
                *value *= &Constant::from_turn(part(&turn));
            }
        }
    }
    Ok(point)
}

/// A solution of the independent equations. Over `Q[x]` their matrix has a right inverse, whose
/// denominators become roots of the constants.
fn up_to_roots_of_unity(
    character: &PartialCharacter,
    columns: &[Vector],
    control: &Control,
) -> Result<Vec<Constant>> {
    let lattice = character.lattice();
    let (span, combinations) = transform(lattice.rank(), columns, control)?;
    let (mut roots, mut inverse) = (Vec::new(), Vec::new());
    let rows = (0..lattice.rows()).filter(|&row| !lattice.basis_in_row(row).is_empty());
    for (index, row) in rows.enumerate() {
        let order = span.order_of(&Vector::monomial(index, 0, 1), control)?;
        let order = order.expect("the matrix has full rank at every point");
        let quotient = span.divide(&Vector::monomial(index, 0, order.clone()), control)?.quotient;
        inverse.push(quotient.combine(&combinations));
        let value = &character.values()[first_in_row(lattice, row)];
        roots.push(value.root(&order));
    }
    let exponents = transpose(&inverse, lattice.rows());
    exponents.iter().map(|f| power_product(character.field(), &roots, f, control)).collected()
}

/// Turns for the variables that give the basis vectors, taken at `x`, the given turns.
fn solve(
    character: &PartialCharacter,
    x: &Integer,
    turns: Vec<RBig>,
    control: &Control,
) -> Result<Vec<RBig>> {
    let lattice = character.lattice();
    let equation = |(vector, turn): (&Vector, RBig)| {
        let at_x =
            vector.terms().iter().map(|t| Term::new(t.row, 0, &t.coefficient * x.pow(t.degree)));
        Binomial::new(Vector::from_terms(at_x), Constant::from_turn(turn))
    };
    let equations: Vec<Binomial> = lattice.basis().iter().zip(turns).map(equation).collected();
    let triangular =
        PartialCharacter::from_binomials(lattice.rows(), &Field::default(), &equations, control)?
            .expect("a saturated lattice gains no relation at an integer");
    let mut solution = vec![RBig::ZERO; lattice.rows()];
    for (vector, value) in triangular.lattice().basis().iter().zip(triangular.values()) {
        let (lead, tail) = vector.terms().split_last().expect("basis vectors are not zero");
        let rest = tail
            .iter()
            .fold(value.turn().clone(), |rest, t| rest - &solution[t.row] * &t.coefficient);
        solution[lead.row] = fractional_part(&rest) / &lead.coefficient;
    }
    Ok(solution)
}

/// The part of a turn whose order is coprime to `modulus`.
fn away_from(turn: &RBig, modulus: &Natural) -> RBig {
    let order = split_by_primes_of(turn.denominator(), modulus).1;
    let rest = turn.denominator() / &order;
    fractional_part(&(turn * (inverse(&rest, &order) * rest)))
}
