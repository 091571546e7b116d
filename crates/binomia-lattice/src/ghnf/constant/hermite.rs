//! The Hermite form of a dense integer matrix.
//!
//! Take a greatest invertible square `A`. Over `Q`, the entries of a vector of the lattice in the
//! rows of `A` determine the others. On those rows alone the lattice has full rank, and the
//! modular path finishes it from the determinant and the solutions for a few probes.

use binomia_algebra::compact::Collected;

use super::square::{Column, Square};
use crate::control::Meter;
use crate::ghnf::modular::{self, Minors, Probes};
use crate::parallel::map_range;
use crate::words::matrix::Prime;
use crate::{Control, Integer, Natural, Stop, Term, Vector};

/// A triangular basis, sorted upwards; `None` if `prime` is found to be unlucky.
pub(super) fn hermite_form(
    rows: usize,
    generators: &[&Vector],
    prime: Prime,
    control: &Control,
) -> Result<Option<Vec<Vector>>, Stop> {
    // The greatest row is the first column, and the pivots come out from the top down.
    let flip = |index: usize| rows - 1 - index;
    let mut matrix = columns(rows, generators)?;
    let square = Square::new(generators.len(), &matrix, prime, control)?;
    let rank = square.columns.len();
    let determinant = square.determinant(control)?;
    let pivots: Vec<usize> = square.columns.iter().rev().map(|&j| flip(j)).collected();

    // The reduced echelon rows times the determinant, without their pivots.
    let free: Vec<usize> = square.other_columns(rows).collected();
    let sides: Vec<Column<'_>> = free.iter().map(|&j| std::mem::take(&mut matrix[j])).collected();
    drop(matrix);
    let tail = |entries: Vec<Integer>| {
        Vector::from_terms(free.iter().zip(entries).map(|(&j, c)| Term::new(flip(j), 0, c)))
    };
    let tails: Vec<Vector> = by_pivots(rank, square.solve(&determinant, &sides, control)?)
        .into_iter()
        .map(tail)
        .collected();
    if tails.iter().zip(&pivots).any(|(tail, &pivot)| tail.extent() > pivot) {
        return Ok(None);
    }
    let mut places = vec![None; rows];
    pivots.iter().enumerate().for_each(|(place, &row)| places[row] = Some(place));
    let others = (0..generators.len()).filter(|&i| !square.has_row(i));
    let order: Vec<usize> = square.rows.iter().copied().chain(others).collected();
    let projected = map_range(order.len(), (rows * size_of::<Term>()) as u64, |index| {
        Ok(generators[order[index]].map_rows(|row| places[row]))
    })?;

    // The generators outside the square must be in its span.
    let scale = Integer::from(determinant.clone());
    let work = tails.iter().map(Vector::bytes).sum::<usize>() as u64;
    let are_spanned = map_range(order.len() - rank, work, |index| {
        control.check()?;
        let own =
            generators[order[rank + index]].map_rows(|row| places[row].is_none().then_some(row));
        Ok(projected[rank + index].combine(&tails) == &own * &scale)
    })?;
    if are_spanned.contains(&false) {
        return Ok(None);
    }

    let basis = modular::from_minors(rank, rank, &projected, control, |probes, _| {
        minors(&square, generators.len(), &determinant, probes, control).map(Some)
    })?;
    let whole = map_range(rank, work / rank.max(1) as u64, |index| {
        let tail =
            basis[index].combine(&tails).divided_by(&determinant, &mut Meter::new(control))?;
        Ok(&basis[index].map_rows(|place| Some(pivots[place])) + &tail)
    })?;
    Ok(Some(whole))
}

/// The entries of each row of the `generators`, from the greatest row down.
fn columns<'a>(rows: usize, generators: &[&'a Vector]) -> Result<Vec<Column<'a>>, Stop> {
    // So few columns are filled at a time that their ends stay in the cache.
    const BAND: usize = 64;
    let work = (BAND * generators.len() * size_of::<Term>()) as u64;
    let bands = map_range(rows.div_ceil(BAND), work, |band| {
        let (start, end) = (band * BAND, rows.min((band + 1) * BAND));
        let mut columns: Vec<Column<'a>> = vec![Vec::new(); end - start];
        for (i, generator) in generators.iter().enumerate() {
            let terms = &generator.terms()[generator.terms().partition_point(|t| t.row < start)..];
            for term in terms.iter().take_while(|term| term.row < end) {
                columns[term.row - start].push((i, &term.coefficient));
            }
        }
        Ok(columns)
    })?;
    Ok(bands.into_iter().flatten().rev().collected())
}

/// On the rows of the square, the echelon rows are the unit vectors.
fn minors(
    square: &Square,
    generators: usize,
    determinant: &Natural,
    probes: Probes,
    control: &Control,
) -> Result<Minors, Stop> {
    let rank = square.columns.len();
    let probe = |k| (0..generators).map(|i| Probes::entry(i, k).into()).collected();
    let probes: Vec<Vec<Integer>> = (0..probes.stride()).map(probe).collected();
    let sides: Vec<Column<'_>> =
        probes.iter().map(|probe| probe.iter().enumerate().collected()).collected();
    Ok(Minors {
        vectors: (0..rank).map(|row| Vector::monomial(row, 0, determinant.clone())).collected(),
        probes: by_pivots(rank, square.solve(determinant, &sides, control)?),
        determinant: determinant.clone(),
        complete: rank,
        is_index_beside: None,
    })
}

/// For each pivot from the lowest up, its entry in each solution.
fn by_pivots(rank: usize, mut solutions: Vec<Vec<Integer>>) -> Vec<Vec<Integer>> {
    (0..rank).map(|_| solutions.iter_mut().filter_map(Vec::pop).collected()).collected()
}
