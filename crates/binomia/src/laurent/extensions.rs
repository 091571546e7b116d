//! All extensions of a character from a lattice `L` to a lattice `T` inside its saturation.
//!
//! Each basis vector `g` of `T` has a relation `d·x^k·g + (lower basis vectors) ∈ L`: for the first
//! in a row it comes from the first of `L` in that row, and for the others from a syzygy. Taking
//! roots in turn solves these relations. Any extension differs from that solution by roots of
//! unity, on which σ is linear, so the remaining conditions are congruences. There is no search,
//! and no further normal form.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Integer, Lattice, Natural, Term, Unity, Vector};
use dashu_base::{ExtendedGcd, Gcd, RemEuclid, UnsignedAbs};
use dashu_ratio::RBig;

use super::PartialCharacter;
use super::character::{lead, power_product};
use super::congruences::{Congruence, Congruences, Terms, least_common_multiple};
use crate::{Constant, Result};

/// A nonempty set of extensions.
#[derive(Debug)]
pub(super) struct Extensions {
    /// Values on the basis of `T` that need not be a character until they are turned.
    pub(super) roots: PartialCharacter,
    /// The conditions on those turns, with one unknown for each basis vector.
    pub(super) turns: Congruences,
}

/// An extension must take the combination `coordinates` of the basis of `T` to `value`.
struct Relation {
    coordinates: Vector,
    value: Constant,
}

enum Outcome {
    /// The roots, and the conditions on their turns.
    Solved(Vec<Constant>, Congruences),
    /// The coordinates of a relation that no turns can mend, and a modulus for all its turns.
    Violated(Vector, Integer),
}

impl Extensions {
    /// `None` if there is no extension.
    pub(super) fn new(
        character: &PartialCharacter,
        target: Lattice,
        control: &Control,
    ) -> Result<Option<Self>> {
        if target == *character.lattice() {
            let mut turns = Congruences::default();
            for _ in character.values() {
                turns.push_unknown(Integer::ONE, Terms::new(), Vector::zero());
            }
            return Ok(Some(Self { roots: character.clone(), turns }));
        }
        let Outcome::Solved(roots, mut turns) = solve(character, &target, false, control)? else {
            return Ok(None);
        };
        turns.simplify(control)?;
        Ok(Some(Self { roots: PartialCharacter::new(target, character.field(), roots), turns }))
    }

    /// If there is no extension to the Z-saturation `target`: a vector `g` of it with `(x − o)·g`
    /// in `L`, where the character has another value than any extension to `g` would give.
    pub(super) fn obstruction(
        character: &PartialCharacter,
        target: &Lattice,
        control: &Control,
    ) -> Result<Option<Vector>> {
        let Outcome::Violated(relation, modulus) = solve(character, target, true, control)? else {
            return Ok(None);
        };
        // Each row of the relation vanishes at `o` modulo the modulus, so `x − o` divides it there.
        let o = unity_exponent(character.field().unity(), &(&modulus).unsigned_abs());
        let mut quotient = Vec::new();
        for (row, _) in relation.rows() {
            let mut carry = Integer::ZERO;
            for (degree, c) in relation.row(row).coefficients().iter().enumerate().skip(1).rev() {
                control.check()?;
                carry = (carry * &o + c) % &modulus;
                quotient.push(Term::new(row, degree - 1, carry.clone()));
            }
        }
        Ok(Some(Vector::from_terms(quotient).combine(target.basis())))
    }

    /// One of the extensions.
    fn first(&self) -> PartialCharacter {
        let mut turns = Vec::with_capacity(self.roots.values().len());
        let values =
            self.roots.values().iter().map(|_| self.next_value(&mut turns, &Integer::ZERO));
        self.roots.with_values(values.collected())
    }

    /// Appends the turn of the next basis vector for a `choice`, and returns the value there.
    pub(super) fn next_value(&self, turns: &mut Vec<RBig>, choice: &Integer) -> Constant {
        let turn = self.turns.solve_next(turns, choice);
        let value = &self.roots.values()[turns.len()] * &Constant::from_turn(turn.clone());
        turns.push(turn);
        value
    }

    /// The restriction to the vectors on which all extensions agree. Its ideal is the intersection
    /// of theirs.
    pub(super) fn common_part(&self, control: &Control) -> Result<PartialCharacter> {
        let first = self.first();
        if self.turns.count().is_one() {
            return Ok(first);
        }
        let (basis, unity) = (first.lattice().basis(), first.field().unity());
        let mut generators = Vec::with_capacity(basis.len());
        // For each basis vector, a multiple of it on which they agree.
        let mut orders: Vec<Integer> = Vec::with_capacity(basis.len());
        for index in 0..basis.len() {
            control.check()?;
            let (terms, choices) = (self.turns.equation(index).terms, self.turns.choices(index));
            let lower = terms[..terms.len() - 1].iter().map(|(j, _)| &orders[*j]);
            let order = choices * least_common_multiple(lower);
            let coordinates =
                Vector::from_terms(terms.into_iter().map(|(j, c)| Term::new(j, 0, c)));
            generators.push(coordinates.combine(basis));
            if !choices.is_one() {
                generators.push(mixed(&basis[index], &(&order).unsigned_abs(), unity));
            }
            orders.push(order);
        }
        first.restrict(Lattice::new(first.lattice().rows(), generators, control)?, control)
    }
}

/// With `trace`, a violated relation is worked out; without, it is left zero.
fn solve(
    character: &PartialCharacter,
    target: &Lattice,
    trace: bool,
    control: &Control,
) -> Result<Outcome> {
    let field = character.field();
    let traced = |coordinates: Vector| if trace { coordinates } else { Vector::zero() };
    let (defining, remaining) = relations(character, target, control)?;
    let (mut roots, mut turns) = (Vec::with_capacity(defining.len()), Congruences::default());
    for Relation { coordinates, value } in defining {
        control.check()?;
        let (head, terms) = (lead(&coordinates), coordinates.terms());
        let power = power_product(field, &roots, &coordinates, control)?
            .inverse()
            .times(&value, control)?;
        let root = power.root(&(&head.coefficient).unsigned_abs());
        roots.push(field.shift(&root, -(head.degree as i64), control)?);
        let lower = &terms[..terms.len() - 1];
        let mut lower = on_turns(lower, head.degree, field.unity(), &turns, control)?;
        // With the zeros kept, a modulus takes its basis vector into `L`, which a trace relies on.
        lower.retain(|(_, coefficient)| trace || !coefficient.is_zero());
        turns.push_unknown(head.coefficient.clone(), lower, traced(coordinates));
    }
    for Relation { coordinates, value } in remaining {
        // As the ideal is proper, this is a root of unity.
        let missing = power_product(field, &roots, &coordinates, control)?
            .inverse()
            .times(&value, control)?;
        debug_assert!(missing.factors().is_empty());
        let terms = on_turns(coordinates.terms(), 0, field.unity(), &turns, control)?;
        let row = Congruence { terms, right: missing.turn().clone(), origin: traced(coordinates) };
        if let Some(relation) = turns.impose(row, control)? {
            let modulus = least_common_multiple(relation.rows().map(|(j, _)| turns.modulus(j)));
            return Ok(Outcome::Violated(relation, modulus));
        }
    }
    Ok(Outcome::Solved(roots, turns))
}

/// The least `o` in absolute value with `σ(ζ) = ζ^o` for the roots of unity of this order.
pub(super) fn unity_exponent(unity: &Unity, order: &Natural) -> Integer {
    let o = unity.exponent_mod(order);
    if &o * 2 > order.clone().into() { o - order } else { o }
}

/// `(x − o)·vector`, for the `o` of [`unity_exponent`].
fn mixed(vector: &Vector, order: &Natural, unity: &Unity) -> Vector {
    &vector.shifted(1) - &(vector * &unity_exponent(unity, order))
}

/// For each basis vector of `target` a relation that ends in a positive monomial times it, and
/// then the other relations that an extension must respect.
fn relations(
    character: &PartialCharacter,
    target: &Lattice,
    control: &Control,
) -> Result<(Vec<Relation>, Vec<Relation>)> {
    let (mut defining, mut remaining) = (Vec::with_capacity(target.basis().len()), Vec::new());
    let mut syzygies = target.syzygies(control)?.into_iter();
    let mut values = character.values().iter();
    for row in 0..target.rows() {
        let steps = target.basis_in_row(row);
        for (place, (f, value)) in
            character.lattice().basis_in_row(row).iter().zip(&mut values).enumerate()
        {
            if place == 0 {
                let (scale, coordinates) = over_first(f, defining.len(), target, control)?;
                defining.push(Relation { coordinates, value: value.pow(&scale) });
                if scale.is_one() {
                    continue;
                }
            }
            let coordinates = target.divide(f, control)?.quotient;
            remaining.push(Relation { coordinates, value: value.clone() });
        }
        for syzygy in syzygies.by_ref().take(steps.len().saturating_sub(1)) {
            let is_positive = lead(&syzygy).coefficient > Integer::ZERO;
            let coordinates = if is_positive { syzygy } else { -syzygy };
            defining.push(Relation { coordinates, value: Constant::one() });
        }
    }
    Ok((defining, remaining))
}

/// A multiplier of `f`, and coordinates of the product that end in a monomial times basis vector
/// `index`. Both vectors are the first of their lattice in one row, so their entries there differ
/// only by a rational factor and a power of `x`.
fn over_first(
    f: &Vector,
    index: usize,
    target: &Lattice,
    control: &Control,
) -> Result<(Integer, Vector)> {
    let g = &target.basis()[index];
    if f == g {
        return Ok((Integer::ONE, Vector::monomial(index, 0, 1)));
    }
    let (f_lead, g_lead) = (lead(f), lead(g));
    let common = (&f_lead.coefficient).gcd(&g_lead.coefficient);
    let (scale, multiple) = (&g_lead.coefficient / &common, &f_lead.coefficient / &common);
    let shift = f_lead.degree - g_lead.degree;
    let rest = &(f * &scale) - &(&g.shifted(shift) * &multiple);
    let lower = target.divide(&rest, control)?.quotient;
    Ok((scale, &lower + &Vector::monomial(index, shift, multiple)))
}

/// How `x^-shift` times these coordinates acts on the turns: `x` is the `o` of each one's modulus.
fn on_turns(
    coordinates: &[Term],
    shift: usize,
    unity: &Unity,
    turns: &Congruences,
    control: &Control,
) -> Result<Terms> {
    let mut result = Terms::new();
    for terms in coordinates.chunk_by(|a, b| a.row == b.row) {
        let modulus = turns.modulus(terms[0].row);
        if modulus.is_one() {
            continue;
        }
        let o = unity_exponent(unity, &modulus.unsigned_abs());
        let (mut sum, mut degree) = (Integer::ZERO, terms[terms.len() - 1].degree);
        for term in terms.iter().rev() {
            control.check()?;
            sum = times_power(sum, &o, degree - term.degree, modulus) + &term.coefficient;
            degree = term.degree;
        }
        let base = if degree >= shift { o } else { o.gcd_ext(modulus).1 };
        let sum = times_power(sum, &base, degree.abs_diff(shift), modulus).rem_euclid(modulus);
        result.push((terms[0].row, sum.into()));
    }
    Ok(result)
}

/// A number congruent to `factor · base^exponent`.
fn times_power(mut factor: Integer, base: &Integer, exponent: usize, modulus: &Integer) -> Integer {
    let (mut square, mut exponent) = (base.clone(), exponent);
    while exponent > 0 && !square.is_one() {
        if exponent % 2 == 1 {
            factor = factor * &square % modulus;
        }
        exponent /= 2;
        if exponent > 0 {
            square = &square * &square % modulus;
        }
    }
    factor
}
