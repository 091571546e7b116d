//! Relations among numbers that each lie in the field of one root of a polynomial, if its group is
//! 2-transitive, as most are. No field with two roots is needed.
//!
//! The permutation module of the `d` roots is then a line plus an absolutely simple module `U`, in which
//! the roots give vectors `u_i` with the one relation `Σ u_i = 0`. Let `W` be the field of the first root,
//! modulo `T`. Its conjugates generate `U ⊗ W`, where `g(r_i)` is `u_i ⊗ g(r_1)`. So the relations in
//! that one field and linear algebra give all.
//!
//! In a relation, the factors from the field of each root make up a conjugate of one element, times an
//! element of `T` from that field. Such a field has no proper subfield, so the orders of its roots of
//! unity divide 12. The whole product is therefore rational to the power `12·d`.

use std::collections::BTreeMap;

use super::{Relation, characters};
use crate::compact::Collected;
use crate::number::splitting::least_factor_degree;
use crate::number::tower::{Tower, monic};
use crate::number::{Algebraic, Element, Generator, Root};
use crate::rational::{common_denominator, numerator_over};
use crate::{Control, Poly, Rational, Result};

/// A row has coordinates in `U ⊗ W`, and after them the combination of numbers that it stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Column {
    Tensor(usize, usize),
    Number(usize),
}

type Row = BTreeMap<Column, Rational>;

/// A relation for each of the numbers at `indices` that depends on earlier ones there; `None` if they are
/// not of this kind.
pub(super) fn relations(
    all: &[Algebraic],
    indices: &[usize],
    control: &Control,
) -> Result<Option<Vec<Relation>>> {
    let (mut roots, mut places) = (Vec::<&Root>::new(), Vec::new());
    for &i in indices {
        let [(_, Generator::Root(root))] = all[i].generators()[..] else { return Ok(None) };
        places.push(roots.iter().position(|known| known.has_value_of(root)).unwrap_or_else(|| {
            roots.push(root);
            roots.len() - 1
        }));
    }
    let f = roots[0].polynomial();
    if roots.len() == 1
        || roots.iter().any(|root| root.polynomial() != f)
        || !is_two_transitive(f, control)?
    {
        return Ok(None);
    }
    let (degree, first) =
        (f.coefficients().len() - 1, Generator::Root(roots[0].clone()).value(control)?);
    let moved = indices.iter().map(|&i| all[i].map(&mut |_| Ok(first.clone()), control));
    let vectors = coordinates(&moved.collected::<Result<Vec<_>>>()?, control)?;
    let (mut basis, mut found) = (BTreeMap::<Column, Row>::new(), Vec::new());
    for ((&i, place), vector) in indices.iter().zip(places).zip(vectors) {
        let (blocks, sign) =
            if place + 1 < degree { (place..place + 1, 1) } else { (0..place, -1) };
        let entries = blocks.flat_map(|block| {
            vector.iter().map(move |(j, q)| (Column::Tensor(block, *j), q * Rational::from(sign)))
        });
        let mut row: Row = entries.chain([(Column::Number(i), Rational::ONE)]).collect();
        while let Some((pivot, known)) =
            row.keys().next().and_then(|first| basis.get_key_value(first))
        {
            control.check()?;
            let multiple = &row[pivot] / &known[pivot];
            known.iter().for_each(|(column, q)| *row.entry(*column).or_default() -= &multiple * q);
            row.retain(|_, q| !q.is_zero());
        }
        let denominator = common_denominator(row.values());
        let exponent = |(column, q): (&Column, &Rational)| match *column {
            Column::Number(j) => Ok((j, numerator_over(q, &denominator))),
            pivot @ Column::Tensor(..) => Err(pivot),
        };
        match row.iter().map(exponent).collected() {
            Ok(exponents) => found.push(Relation { exponents, order: (12 * degree).into() }),
            Err(pivot) => drop(basis.insert(pivot, row)),
        }
    }
    Ok(Some(found))
}

/// `true` proves that the other roots of `f` are all conjugate over the field of one.
fn is_two_transitive(f: &Poly, control: &Control) -> Result<bool> {
    let (tower, scale) = Tower::default().extended(&monic(f), None);
    let root = Element::new(Poly::monomial(1, 1), scale);
    let others = tower.divide(&monic(f), &[-&root, Element::one()]).0;
    Ok(others.len() == 2 || least_factor_degree(&tower, &others, control)? == others.len() - 1)
}

/// Each number, modulo `T`, as a combination of the independent ones.
fn coordinates(numbers: &[Algebraic], control: &Control) -> Result<Vec<Vec<(usize, Rational)>>> {
    let indices: Vec<_> = (0..numbers.len()).collected();
    let mut vectors: Vec<_> = indices.iter().map(|&j| vec![(j, Rational::ONE)]).collected();
    for relation in characters::relations(numbers, &indices, control)? {
        vectors[relation.last()] = relation.shares();
    }
    Ok(vectors)
}
