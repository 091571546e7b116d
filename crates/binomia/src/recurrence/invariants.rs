//! The monomials that σ fixes.

use std::cmp::Reverse;

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::{Control, Integer, Lattice, Natural, Term, Vector};
use dashu_base::{Signed, UnsignedAbs};

use super::stack;
use crate::constants::Presentation;
use crate::laurent::power_product;
use crate::{Constant, LaurentIdeal, PartialCharacter, Result};

/// A conserved quantity: a monomial that σ fixes modulo an ideal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invariant {
    exponent: Vector,
    factor: Constant,
    order: Option<Natural>,
}

impl Invariant {
    /// The monomial is `Y^exponent`.
    pub fn exponent(&self) -> &Vector {
        &self.exponent
    }

    /// The rational function of the index that the monomial is multiplied by. It is 1 unless the
    /// invariant comes from [`LaurentIdeal::rational_invariants`].
    pub fn factor(&self) -> &Constant {
        &self.factor
    }

    /// The least power of the monomial that the ideal makes a constant, if there is one. The
    /// monomial then takes at most that many values.
    pub fn order(&self) -> Option<&Natural> {
        self.order.as_ref()
    }
}

impl LaurentIdeal {
    /// A basis of the monomials `m` with `σ(m) − m` in the ideal, or `None` for the unit ideal.
    ///
    /// Modulo those that the ideal makes constant, these monomials form a finitely generated
    /// abelian group. It is the direct product of the cyclic groups that the answers generate. For
    /// the monomials that are conserved on all solutions, take the perfect closure first.
    ///
    /// The exponents `f` with `ρ((x − 1)·f) = 1` come from one normal form, with the constants in
    /// rows of their own. A second one gives the relations among them.
    ///
    /// ```
    /// use binomia::{Control, LaurentIdeal, System};
    ///
    /// let control = Control::new();
    /// let ideal = LaurentIdeal::from_system(&System::parse("p[1] = 4*p; q[1] = 2*q")?, &control)?;
    /// let invariants = ideal.invariants(&control)?.unwrap();
    /// assert_eq!(invariants[0].exponent().display(2).to_string(), "[1, -2]"); // p/q^2
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// It is a limit if two coefficients are shifts of one another by more than 2^20.
    pub fn invariants(&self, control: &Control) -> Result<Option<Vec<Invariant>>> {
        self.character().map(|character| invariants(character, &[], control)).transpose()
    }

    /// Like [`invariants`](Self::invariants), for the monomials that σ fixes once they are multiplied
    /// by a suitable rational function of the index, their [`factor`](Invariant::factor).
    ///
    /// ```
    /// use binomia::{Constant, Control, LaurentIdeal, System, lattice::Poly};
    ///
    /// let control = Control::new();
    /// let ideal = LaurentIdeal::from_system(&System::parse("(n+2)*y(n+1) = (n+1)*y(n)")?, &control)?;
    /// let invariants = ideal.rational_invariants(&control)?.unwrap();
    /// assert_eq!(Some(invariants[0].factor()), Constant::from_polynomial("n", &Poly::new([1, 1])).as_ref());
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`invariants`](Self::invariants).
    pub fn rational_invariants(&self, control: &Control) -> Result<Option<Vec<Invariant>>> {
        let Some(character) = self.character() else { return Ok(None) };
        let functions = character.field().rational_generators(character.values(), control)?;
        invariants(character, &functions, control).map(Some)
    }
}

/// The invariants whose factors are products of shifts of `functions`.
fn invariants(
    character: &PartialCharacter,
    functions: &[Constant],
    control: &Control,
) -> Result<Vec<Invariant>> {
    // The rows after those of the variables hold the powers of the functions.
    let variables = character.lattice().rows();
    let monomial = |f: &Vector| f.map_rows(|row| (row < variables).then_some(row));
    let mut generators = Vec::new();
    for exponent in fixed_exponents(character, functions, control)? {
        if !character.lattice().contains(&monomial(&exponent), control)? {
            generators.push(exponent);
        }
    }
    let monomials: Vec<Vector> = generators.iter().map(monomial).collected();
    let relations = relations(&monomials, character.lattice(), control)?;
    let orders = diagonalize(&mut generators, relations, control)?;
    let invariant = |(f, order): (Vector, _)| {
        let first = f.rows().next().and_then(|(_, terms)| terms.last());
        let f = if first.is_some_and(|term| term.coefficient.is_negative()) { -f } else { f };
        let powers = f.map_rows(|row| row.checked_sub(variables));
        let factor = power_product(character.field(), functions, &powers, control)?;
        Ok(Invariant { exponent: monomial(&f), factor, order })
    };
    let cyclic = generators.into_iter().zip(orders);
    cyclic.filter(|(_, order)| *order != Some(Natural::ONE)).map(invariant).collected()
}

fn difference(row: usize) -> Vector {
    Vector::from_terms([Term::new(row, 0, -1), Term::new(row, 1, 1)])
}

/// The basis vectors of the span of `generators` that lie in the first `kept` rows.
fn lowest_rows(
    rows: usize,
    kept: usize,
    generators: Vec<Vector>,
    control: &Control,
) -> Result<Vec<Vector>> {
    let lattice = Lattice::new(rows, generators, control)?;
    Ok(lattice.basis()[..super::eliminate::first_in_row(&lattice, kept)].to_vec())
}

/// Generators of the `(f, t)` for which `(x − 1)·f` is in the lattice, and its value is the inverse
/// of `σ(r)/r`, where `r` is the product of the functions to the powers `t`.
fn fixed_exponents(
    character: &PartialCharacter,
    functions: &[Constant],
    control: &Control,
) -> Result<Vec<Vector>> {
    let all = [character.values(), functions].concat();
    let constants = Presentation::complete(character.field(), &all, control)?;
    let (variables, tracked) = (character.lattice().rows(), functions.len());
    let (kept, above) = (tracked + variables, tracked + variables + constants.rows());
    let raised = |vector: &Vector| stack(&Vector::zero(), kept, vector);
    let mut generators: Vec<Vector> = constants.relations().iter().map(raised).collected();
    for (index, vector) in character.lattice().basis().iter().enumerate() {
        generators.push(stack(&raised(constants.vector(index)), above, vector));
    }
    for (row, index) in (character.values().len()..all.len()).enumerate() {
        let vector = constants.vector(index);
        generators.push(stack(&Vector::monomial(row, 0, 1), kept, &(vector - &vector.shifted(1))));
    }
    let moved = |row| stack(&Vector::monomial(tracked + row, 0, 1), above, &difference(row));
    generators.push_all((0..variables).map(moved));
    // The functions are lowest in the normal form, so that they do not complicate the monomials.
    let placed =
        |f: &Vector| f.map_rows(|row| Some(row.checked_sub(tracked).unwrap_or(row + variables)));
    Ok(lowest_rows(above + variables, kept, generators, control)?.iter().map(placed).collected())
}

/// The integer combinations of `fixed` that lie in the lattice, modulo which `x` acts on them as 1.
fn relations(fixed: &[Vector], lattice: &Lattice, control: &Control) -> Result<Vec<Vector>> {
    let count = fixed.len();
    let mut generators: Vec<Vector> = (0..count).map(difference).collected();
    generators.push_all(lattice.basis().iter().map(|g| stack(&Vector::zero(), count, g)));
    generators.push_all((0..count).map(|i| stack(&Vector::monomial(i, 0, 1), count, &fixed[i])));
    let mut relations = lowest_rows(count + lattice.rows(), count, generators, control)?;
    relations.retain(|relation| relation.degree() == Some(0));
    Ok(relations)
}

/// Changes the generators of an abelian group until each relation involves only one of them, by
/// Euclid's algorithm. Returns their orders. Later generators are the first to become trivial.
fn diagonalize(
    generators: &mut [Vector],
    mut relations: Vec<Vector>,
    control: &Control,
) -> Result<Vec<Option<Natural>>> {
    let entry =
        |relation: &Vector, row| relation.row_terms(row).first().map(|t| t.coefficient.clone());
    let mut orders = vec![None; generators.len()];
    while let Some(relation) = relations.pop() {
        control.check()?;
        let size = |term: &&Term| ((&term.coefficient).unsigned_abs(), Reverse(term.row));
        let Some(pivot) = relation.terms().iter().min_by_key(size).cloned() else { continue };
        let others = relation.terms().iter().filter(|term| term.row != pivot.row);
        let quotients = Vector::from_terms(
            others.map(|term| Term::new(term.row, 0, &term.coefficient / &pivot.coefficient)),
        );
        if !quotients.is_zero() {
            generators[pivot.row] = &generators[pivot.row] + &quotients.combine(generators);
            relations.push(relation);
            for relation in &mut relations {
                if let Some(c) = entry(relation, pivot.row) {
                    *relation = &*relation - &(&quotients * &c);
                }
            }
            continue;
        }
        let mut unfinished = None;
        for (index, other) in relations.iter_mut().enumerate() {
            if let Some(c) = entry(other, pivot.row) {
                let quotient: Integer = c / &pivot.coefficient;
                *other = &*other - &(&relation * &quotient);
                unfinished = entry(other, pivot.row).map(|_| index).or(unfinished);
            }
        }
        match unfinished {
            Some(index) => {
                let smaller = std::mem::replace(&mut relations[index], relation);
                relations.push(smaller);
            }
            None => orders[pivot.row] = Some(pivot.coefficient.unsigned_abs()),
        }
    }
    Ok(orders)
}
