//! Reductions in linear time that keep the answer, so that long sparse systems need no tableau.

use binomia_algebra::compact::{Collected, PushAll};
use dashu_ratio::RBig;

use crate::control::Meter;
use crate::{Natural, Stop, Term, Vector, integer};

/// Nonzero generators that connect all their rows.
#[derive(Default)]
pub(super) struct Part {
    pub(super) rows: usize,
    pub(super) generators: Vec<Vector>,
}

/// Lattices of which one has a nonnegative vector exactly when the span of `generators` has.
pub(super) fn independent_parts(
    generators: &[Vector],
    rows: usize,
    meter: &mut Meter<'_>,
) -> Result<Vec<Part>, Stop> {
    let images = merge_proportional_rows(generators, rows, meter)?;
    let mut merged = Vec::new();
    for generator in generators {
        meter.spend(generator.terms().iter().map(|term| images[term.row].cost()).sum())?;
        merged.push_all(substitute(generator, &images));
    }
    Ok(split(merged, rows))
}

/// The term `ratio · x^shift · e_row`, with a positive ratio.
#[derive(Clone)]
struct Image {
    row: usize,
    shift: i128,
    ratio: RBig,
}

impl Image {
    fn cost(&self) -> usize {
        let words = integer::words(self.ratio.numerator());
        (16 + words + self.ratio.denominator().as_words().len()).pow(2)
    }
}

/// A generator `a·x^p·e_i − b·x^q·e_j` with `a, b > 0` lets row `i` be rewritten in row `j`. That
/// stays in the lattice, and keeps a nonnegative vector nonnegative and nonzero.
fn merge_proportional_rows(
    generators: &[Vector],
    rows: usize,
    meter: &mut Meter<'_>,
) -> Result<Vec<Image>, Stop> {
    let mut links = vec![Vec::new(); rows];
    for generator in generators {
        if let [a, b] = generator.terms()
            && a.coefficient.sign() != b.coefficient.sign()
        {
            links[a.row].push((a, b));
            links[b.row].push((b, a));
        }
    }
    let mut images: Vec<Image> =
        (0..rows).map(|row| Image { row, shift: 0, ratio: RBig::ONE }).collected();
    let mut reached = vec![false; rows];
    let mut pending = Vec::new();
    for root in 0..rows {
        if !std::mem::replace(&mut reached[root], true) {
            pending.push_all(&links[root]);
        }
        while let Some(&(from, to)) = pending.pop() {
            if !std::mem::replace(&mut reached[to.row], true) {
                let known = &images[from.row];
                meter.spend(known.cost())?;
                let shift = known.shift + from.degree as i128 - to.degree as i128;
                let ratio = -(&known.ratio * &from.coefficient) / &to.coefficient;
                images[to.row] = Image { row: root, shift, ratio };
                pending.push_all(&links[to.row]);
            }
        }
    }
    Ok(images)
}

/// A multiple of the image of `generator` with no content and no factor `x`, unless it is zero.
fn substitute(generator: &Vector, images: &[Image]) -> Option<Vector> {
    let terms = || generator.terms().iter().map(|term| (term, &images[term.row]));
    let lowest = terms().map(|(term, image)| term.degree as i128 + image.shift).min()?;
    let scale = terms()
        .fold(Natural::ONE, |scale, (_, image)| integer::lcm(&scale, image.ratio.denominator()));
    let vector = Vector::from_terms(terms().map(|(term, image)| {
        let factor = &scale / image.ratio.denominator() * image.ratio.numerator();
        let degree = (term.degree as i128 + image.shift - lowest) as usize;
        Term::new(image.row, degree, factor * &term.coefficient)
    }));
    let shift = vector.terms().iter().map(|term| term.degree).min()?;
    Some(vector.unshifted(shift).primitive_part())
}

/// The connected parts, each with its rows renumbered from zero.
fn split(generators: Vec<Vector>, rows: usize) -> Vec<Part> {
    let mut holders = vec![Vec::new(); rows];
    for (index, generator) in generators.iter().enumerate() {
        generator.rows().for_each(|(row, _)| holders[row].push(index));
    }
    let mut places = vec![None; rows];
    let mut taken = vec![false; generators.len()];
    let mut parts = Vec::new();
    for start in 0..generators.len() {
        let (mut part, mut pending) = (Part::default(), vec![start]);
        while let Some(index) = pending.pop() {
            if std::mem::replace(&mut taken[index], true) {
                continue;
            }
            for (row, _) in generators[index].rows() {
                if places[row].is_none() {
                    places[row] = Some(part.rows);
                    part.rows += 1;
                    pending.append(&mut holders[row]);
                }
            }
            part.generators.push(generators[index].map_rows(|row| places[row]));
        }
        if part.rows > 0 {
            parts.push(part);
        }
    }
    parts
}
