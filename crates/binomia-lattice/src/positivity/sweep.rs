//! Covers the positive reals by open sets, on each of which one vector of the lattice is positive.

use binomia_algebra::compact::{Arrange, Collected};

use super::presolve::Part;
use super::roots::{Root, positive_roots};
use super::tableau::{Alternative, Entries, solve};
use crate::control::Meter;
use crate::{Integer, Poly, Stop, Vector};

/// Polynomials are dense here: one of this degree takes 100 MB.
const MOST_DEGREE: usize = 1 << 22;

/// Some rows in which every nonnegative vector is zero, or `None` if there are no such rows.
pub(super) fn blocked_rows(part: &Part, meter: &mut Meter<'_>) -> Result<Option<Vec<bool>>, Stop> {
    let at_one = part.generators.iter().map(values_at_one).collected();
    let sign = |value: &Integer, _: &mut Meter<'_>| Ok(value.cmp(&Integer::ZERO));
    if let Alternative::Blocked(rows) = solve(at_one, part.rows, sign, meter)? {
        return Ok(Some(rows));
    }
    match part.generators.iter().filter_map(Vector::degree).max().unwrap_or(0) {
        0 => Ok(None),
        1..=MOST_DEGREE => cover(part, meter),
        degree => Err(Stop::Limit(format!(
            "the positivity test met the order {degree}, and its limit is {MOST_DEGREE}"
        ))),
    }
}

fn values_at_one(vector: &Vector) -> Entries<Integer> {
    let sums = vector.rows().map(|(row, terms)| (row, terms.iter().map(|t| &t.coefficient).sum()));
    sums.filter(|(_, sum): &(usize, Integer)| !sum.is_zero()).collected()
}

/// The positive reals are connected, so open sets cover them once they cover their own boundaries.
/// This ends, since each new vector comes from another of finitely many bases.
fn cover(part: &Part, meter: &mut Meter<'_>) -> Result<Option<Vec<bool>>, Stop> {
    let entries =
        |vector: &Vector| vector.rows().map(|(row, _)| (row, vector.row(row))).collected();
    let generators: Vec<Entries<Poly>> = part.generators.iter().map(entries).collected();
    let mut vectors: Vec<Vec<Poly>> = Vec::new();
    let mut boundary = vec![Root::one()];
    'points: while let Some(mut point) = boundary.pop() {
        for vector in &vectors {
            if point.all(vector, |sign| sign.is_gt(), meter)? {
                continue 'points;
            }
        }
        let sign = |poly: &Poly, meter: &mut Meter<'_>| point.sign(poly, meter);
        let mut vector = match solve(generators.clone(), part.rows, sign, meter)? {
            Alternative::Positive(vector) => vector,
            Alternative::Blocked(rows) => return Ok(Some(rows)),
        };
        vector.arrange();
        vector.dedup();
        for entry in &vector {
            for mut root in positive_roots(entry, meter)? {
                if root.all(&vector, |sign| sign.is_ge(), meter)? {
                    boundary.push(root);
                }
            }
        }
        vectors.push(vector);
    }
    Ok(None)
}
