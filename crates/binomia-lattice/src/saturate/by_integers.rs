//! Saturation by the integers, without factoring any.

use binomia_algebra::compact::Collected;
use dashu_base::{BitTest, UnsignedAbs};

use crate::ghnf::completion::Completion;
use crate::integer::{Part, content, gcd, lcm, small_parts};
use crate::kernel::{divisible_combinations, transpose};
use crate::{Control, Lattice, Natural, Stop, Vector};

pub(crate) fn saturate(lattice: &Lattice, control: &Control) -> Result<Lattice, Stop> {
    let mut lattice = without_obvious_torsion(lattice, control)?;
    for Part { value, prime } in small_parts(&suspects(&lattice, control)?) {
        let mut modulus = prime.map_or(value, Natural::from);
        while !modulus.is_one() {
            control.report("saturating by integers", modulus.bit_len() as u64, None);
            let found = lattice.outsiders(
                divisible_combinations(lattice.basis(), &modulus, control)?.into_iter(),
                control,
            )?;
            if found.is_empty() {
                break;
            }
            lattice = lattice.extended(found, control)?;
            // Squaring removes a k-th power in log k rounds.
            modulus = gcd(&modulus.sqr(), &pivot_multiple(&lattice));
        }
    }
    Ok(lattice)
}

/// Adds what needs no search: primitive parts, and the `e_row` of the first rows while each of
/// them holds an integer.
fn without_obvious_torsion(lattice: &Lattice, control: &Control) -> Result<Lattice, Stop> {
    let holds_integer =
        |&row: &usize| lattice.basis_in_row(row).first().is_some_and(|g| g.lead().degree == 0);
    let solved = (0..lattice.rows()).take_while(holds_integer).count();
    let units = (0..solved).map(|row| Vector::monomial(row, 0, 1));
    let upper = lattice.basis().iter().filter(|g| g.extent() > solved).map(|g| {
        control.check().map(|()| g.map_rows(|row| (row >= solved).then_some(row)).primitive_part())
    });
    let generators: Vec<Vector> = units.map(Ok).chain(upper).collected::<Result<_, _>>()?;
    if generators == lattice.basis() {
        return Ok(lattice.clone());
    }
    Lattice::eliminate(lattice.rows(), lattice.rows(), generators, control)
}

/// A multiple of every pivot. Modulo any other prime the basis stays a Gröbner basis, so only its
/// primes can divide an element of the lattice with a quotient outside.
pub(super) fn pivot_multiple(lattice: &Lattice) -> Natural {
    let firsts = lattice.staircases().map(|steps| (&steps[0].lead().coefficient).unsigned_abs());
    firsts.fold(Natural::ONE, |multiple, pivot| lcm(&multiple, &pivot))
}

/// A number that every prime divides for which `Z[x]^n / L` has torsion.
///
/// Such a prime `p` lies in an associated prime of the quotient. If that is `(p)`, the last steps
/// of the rows are dependent modulo `p`, so `p` divides one of their diagonal entries. If it is
/// maximal, `L` is not free there, so the matrix of syzygies loses rank.
fn suspects(lattice: &Lattice, control: &Control) -> Result<Natural, Stop> {
    let diagonal_content =
        |g: &Vector| content(g.row_terms(g.lead().row).iter().map(|t| &t.coefficient));
    let contents = lattice.staircases().map(|steps| diagonal_content(&steps[steps.len() - 1]));
    let principal = contents.fold(Natural::ONE, |multiple, c| lcm(&multiple, &c));
    if lattice.basis().len() == lattice.rank() {
        return Ok(principal);
    }
    let all = pivot_multiple(lattice);
    if all.bit_len() <= 64 {
        return Ok(all);
    }
    Ok(lcm(&principal, &rank_defect(&lattice.schreyer(control)?, &all, control)?))
}

/// A number with just those primes `p` of `modulus` for which `vectors` become dependent modulo
/// a maximal ideal over `p`.
pub(super) fn rank_defect(
    vectors: &[Vector],
    modulus: &Natural,
    control: &Control,
) -> Result<Natural, Stop> {
    let mut columns = Completion::modulo(vectors.len(), modulus, control);
    columns.complete(transpose(vectors, vectors.iter().map(Vector::extent).max().unwrap_or(0)))?;
    let pivots = columns.into_basis().into_iter().map(|g| (&g.lead().coefficient).unsigned_abs());
    Ok(pivots.fold(Natural::ONE, |multiple, pivot| lcm(&multiple, &pivot)))
}
