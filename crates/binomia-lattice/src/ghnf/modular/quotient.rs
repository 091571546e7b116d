//! [`Minors`] for generators of a very high degree, beside a lattice `N` of full rank and low degree.
//!
//! Let `V` be spanned by the monomials up to some degree in each row, chosen so that reduction by
//! `N` stays in it. The matrix `A` has the shifted steps of `N` that lead in `V`, and as many shifts
//! of the far generators as the quotient `Q[x]^n / N` has dimensions. The steps are triangular, so
//! `det A` is the product of their pivots times the determinant of the far vectors in the quotient.
//! Modulo a prime those come by squaring, on words. The probes are zero on the steps.
//!
//! The steps are a basis of `N ∩ V`, so no independent vectors of `N ∩ V` span a smaller volume.
//! Hence Hadamard's bound may take the norms of any such, and it is nearly sharp. That of far
//! vectors that were lowered over `Z` is too high by a factor of the dimension.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use dashu_base::{BitTest, UnsignedAbs};

use super::line::{CELL_COST, require_cells};
use super::minors::{Minors, recover};
use super::norms::{PARTS_OF_BIT, logarithm};
use super::probes::Probes;
use crate::control::Meter;
use crate::parallel::map_range;
use crate::words::crt::Reconstruction;
use crate::words::{BATCH_BITS, Batch, Lanes};
use crate::{Control, Integer, Stop, Term, Vector};

/// Far generators modulo near ones.
#[derive(Clone, Copy)]
pub(crate) struct Quotient<'a> {
    pub(crate) near: &'a [Vector],
    /// The normal form of `near`, which has a step in each row.
    pub(crate) steps: &'a [Vec<Vector>],
    pub(crate) far: &'a [&'a Vector],
}

/// The rows of `A`, and what is asked of it.
struct Rows<'a> {
    /// Each step, and each far generator, with the number of its shifts.
    steps: Vec<(&'a Vector, usize)>,
    far: &'a [usize],
    /// The least of the top degrees of `V`.
    degree: usize,
    probes: Probes,
}

impl<'a> Quotient<'a> {
    pub(crate) fn dimension(self) -> usize {
        self.steps.iter().map(|steps| steps[0].lead().degree).sum()
    }

    /// The part below row `kept` of a minimal strong Gröbner basis of all the `generators`.
    /// `None` unless the far ones are seen to span the quotient.
    pub(crate) fn groebner_basis(
        self,
        kept: usize,
        generators: &[Vector],
        control: &Control,
    ) -> Result<Option<Vec<Vector>>, Stop> {
        let (batch, meter) = (Batch::new(0), &mut Meter::new(control));
        let Some(module) = Module::new(&batch, self.steps, meter)? else { return Ok(None) };
        let most = vec![self.dimension(); self.far.len()];
        let Some(System { shifts, .. }) = module.system(self.far, &most, Probes::NONE, meter)?
        else {
            return Ok(None);
        };
        let attempt =
            |probes, _| self.minors(&self.rows(&shifts, probes), meter.spent(), control).map(Some);
        super::from_minors(self.steps.len(), kept, generators, control, attempt).map(Some)
    }

    fn rows(self, far: &'a [usize], probes: Probes) -> Rows<'a> {
        let mut tops: Vec<usize> = self
            .steps
            .iter()
            .map(|steps| steps[steps.len() - 1].lead().degree + probes.depth)
            .collected();
        let cover = |tops: &mut [usize], vector: &Vector, shifts: usize| {
            for term in vector.terms().iter().filter(|_| shifts > 0) {
                tops[term.row] = tops[term.row].max(term.degree + shifts - 1);
            }
        };
        self.far.iter().zip(far).for_each(|(vector, &shifts)| cover(&mut tops, vector, shifts));
        let mut steps = Vec::new();
        for (row, own) in self.steps.iter().enumerate().rev() {
            let mut end = tops[row] + 1;
            for step in own.iter().rev() {
                let shifts = std::mem::replace(&mut end, step.lead().degree) - step.lead().degree;
                cover(&mut tops, step, shifts);
                steps.push((step, shifts));
            }
        }
        Rows { steps, far, degree: tops.into_iter().min().unwrap_or(0), probes }
    }

    /// A bound on the bits of the maximal minors of `A` with at most one probe column.
    fn bits_of_minors(self, rows: &Rows<'_>) -> usize {
        let volume = |vectors: &mut dyn Iterator<Item = (&Vector, usize)>| {
            vectors
                .map(|(vector, count)| logarithm(vector).saturating_mul(count))
                .fold(0, usize::saturating_add)
        };
        // As many near generators as rows are independent. Their shifts in `V` are completed by steps.
        let mut norms: Vec<usize> = self.near.iter().map(logarithm).collected();
        norms.arrange();
        let degree = self.near.iter().filter_map(Vector::degree).max().unwrap_or(0);
        let shifts = (rows.degree + 1).saturating_sub(degree);
        let missing =
            rows.steps.iter().map(|(_, count)| count).sum::<usize>() - self.steps.len() * shifts;
        let longest = rows.steps.iter().map(|(step, _)| logarithm(step)).max().unwrap_or(0);
        let by_near =
            norms.iter().rev().take(self.steps.len()).sum::<usize>().saturating_mul(shifts);
        let near = volume(&mut rows.steps.iter().copied())
            .min(by_near.saturating_add(longest.saturating_mul(missing)));
        let far = volume(&mut self.far.iter().copied().zip(rows.far.iter().copied()));
        near.saturating_add(far).div_ceil(2 * PARTS_OF_BIT)
            + Probes::BITS
            + self.dimension().bit_len()
    }

    /// The leading monomials of the echelon rows that are wanted, in increasing order.
    fn wanted(self, probes: Probes) -> impl Iterator<Item = (usize, usize)> {
        (0..self.steps.len()).flat_map(move |row| (0..=probes.reach(row)).map(move |k| (row, k)))
    }

    /// An image takes about `work`.
    fn minors(self, rows: &Rows<'_>, work: u64, control: &Control) -> Result<Minors, Stop> {
        // One bit for the sign, and one so that no minor is exactly half of the modulus.
        let mut missing = self.bits_of_minors(rows) + 2;
        let columns = rows.probes.stride() * rows.probes.depth;
        let count = 1 + self.wanted(rows.probes).count() * columns;
        // The product tree and the numbers take as much as 40 cells a batch.
        require_cells((count + 40).saturating_mul(missing / BATCH_BITS))?;
        let (mut batches, mut images, mut next) = (Vec::new(), Vec::new(), 0);
        while missing > 0 {
            let more = missing.div_ceil(BATCH_BITS - 1);
            let found = map_range(more, work, |index| {
                control.report("eliminating modulo primes", index as u64, Some(more as u64));
                control.check()?;
                let batch = Batch::new(next + index);
                Ok(self.image(&batch, rows, &mut Meter::new(control))?.map(|image| (batch, image)))
            })?;
            for (batch, image) in found.into_iter().flatten() {
                missing = missing.saturating_sub(batch.product().bit_len() - 1);
                batches.push(batch);
                images.push(image);
            }
            next += more;
        }
        let crt = Reconstruction::new(&batches, &mut Meter::new(control))?;
        let (determinant, mut numbers) =
            recover(&crt, count, |batch, index| images[batch][index], control)?;
        let vector = |(row, k)| Vector::monomial(row, k, Integer::from(determinant.clone()));
        let vectors: Vec<Vector> = self.wanted(rows.probes).map(vector).collected();
        let probes = vectors.iter().map(|_| numbers.by_ref().take(columns).collected()).collected();
        // Away from the pivots the quotient is free over the integers, and by Cayley and Hamilton the
        // shifts in `A` of a single far generator span all its shifts.
        let pivots = self.steps.iter().map(|steps| (&steps[0].lead().coefficient).unsigned_abs());
        let is_index_beside = (self.far.len() == 1).then(|| pivots.product());
        Ok(Minors { determinant, vectors, probes, complete: 0, is_index_beside })
    }

    /// The determinant, and then its multiples of the probes; `None` if a prime is unlucky.
    fn image(
        self,
        batch: &Batch,
        rows: &Rows<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Lanes>>, Stop> {
        let Some(module) = Module::new(batch, self.steps, meter)? else { return Ok(None) };
        let Some(system) = module.system(self.far, rows.far, rows.probes, meter)? else {
            return Ok(None);
        };
        let determinant = rows.steps.iter().fold(system.determinant, |product, (step, count)| {
            batch.mul(&product, &batch.pow(&batch.residues(&step.lead().coefficient), *count))
        });
        let (mut image, mut class) = (vec![determinant], Vec::new());
        for (row, degree) in self.wanted(rows.probes) {
            class = if degree == 0 { module.units[row].clone() } else { module.shifted(&class) };
            let mut sum = vec![Lanes::ZERO; rows.probes.stride() * rows.probes.depth];
            class.iter().zip(&system.solution).for_each(|(c, y)| batch.sub_scaled(&mut sum, c, y));
            image.push_all(sum.iter().map(|entry| batch.mul(&batch.neg(entry), &determinant)));
        }
        Ok(Some(image))
    }
}

/// The quotient modulo a batch. Its basis is the monomials below the first step of each row.
struct Module<'a> {
    batch: &'a Batch,
    /// The class of each `e_row`.
    units: Vec<Vec<Lanes>>,
    /// The last basis monomial of each row that has one, and minus the class of `x` times it.
    overflows: Vec<(usize, Vec<Lanes>)>,
    /// The characteristic polynomial of `x`, which is monic.
    characteristic: Vec<Lanes>,
    dimension: usize,
}

/// Shifts of the far generators that are a basis of the quotient.
struct System {
    shifts: Vec<usize>,
    determinant: Lanes,
    /// The probes of each basis monomial, as a combination of those shifts.
    solution: Vec<Vec<Lanes>>,
}

impl<'a> Module<'a> {
    /// `None` if a prime divides a pivot.
    fn new(
        batch: &'a Batch,
        steps: &[Vec<Vector>],
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Stop> {
        let dimension = steps.iter().map(|steps| steps[0].lead().degree).sum();
        let characteristic = vec![batch.one()];
        let mut module =
            Self { batch, units: Vec::new(), overflows: Vec::new(), characteristic, dimension };
        for (row, steps) in steps.iter().enumerate() {
            let (lead, start) = (steps[0].lead(), module.characteristic.len() - 1);
            let pivot = batch.residues(&lead.coefficient);
            if !pivot.is_unit() {
                return Ok(None);
            }
            let inverse = batch.inverse(&pivot);
            let (lower, own) =
                steps[0].terms().split_at(steps[0].terms().partition_point(|t| t.row < row));
            let mut tail = module.class(lower, meter)?;
            tail.iter_mut().for_each(|entry| *entry = batch.mul(entry, &inverse));
            if lead.degree == 0 {
                module.units.push(tail.iter().map(|entry| batch.neg(entry)).collected());
                continue;
            }
            let mut monic = vec![Lanes::ZERO; lead.degree + 1];
            own.iter().for_each(|t| {
                monic[t.degree] = batch.mul(&batch.residues(&t.coefficient), &inverse)
            });
            tail[start..][..lead.degree].copy_from_slice(&monic[..lead.degree]);
            module.overflows.push((start + lead.degree - 1, tail));
            module.units.push(vec![Lanes::ZERO; dimension]);
            module.units[row][start] = batch.one();
            module.characteristic = product(batch, &module.characteristic, &monic, 0);
        }
        Ok(Some(module))
    }

    /// The class times `x`.
    fn shifted(&self, class: &[Lanes]) -> Vec<Lanes> {
        let mut next = class.to_vec();
        self.overflows.iter().for_each(|(last, _)| next[*last] = Lanes::ZERO);
        next.rotate_right(1);
        for (last, overflow) in &self.overflows {
            self.batch.sub_scaled(&mut next, &class[*last], overflow);
        }
        next
    }

    /// `x^degree` modulo the characteristic polynomial.
    fn power(&self, degree: usize, meter: &mut Meter<'_>) -> Result<Vec<Lanes>, Stop> {
        let (mut power, length) = (vec![self.batch.one()], self.characteristic.len() - 1);
        for bit in (0..degree.bit_len()).rev() {
            meter.spend(2 * CELL_COST * power.len() * (length + 8))?;
            power = product(self.batch, &power, &power, degree >> bit & 1);
            while let Some(top) = power.len().checked_sub(length + 1) {
                let factor = power[top + length];
                self.batch.sub_scaled(&mut power[top..], &factor, &self.characteristic);
                power.pop();
            }
        }
        Ok(power)
    }

    fn class(&self, terms: &[Term], meter: &mut Meter<'_>) -> Result<Vec<Lanes>, Stop> {
        let mut class = vec![Lanes::ZERO; self.dimension];
        // Both sums are negated, so the class is not. Horner's rule serves all rows at once.
        let mut entries = Vec::new();
        for terms in terms.chunk_by(|a, b| a.row == b.row) {
            let mut entry = vec![Lanes::ZERO; self.dimension];
            for term in terms {
                let factor = self.batch.residues(&term.coefficient);
                match entry.get_mut(term.degree..) {
                    Some(rest @ [_, ..]) => {
                        self.batch.sub_scaled(rest, &factor, &[self.batch.one()])
                    }
                    _ => {
                        self.batch.sub_scaled(&mut entry, &factor, &self.power(term.degree, meter)?)
                    }
                }
            }
            entries.push((entry, &self.units[terms[0].row]));
        }
        for degree in (0..self.dimension).rev().filter(|_| !entries.is_empty()) {
            meter.spend(CELL_COST * self.dimension * (self.overflows.len() + entries.len()))?;
            class = self.shifted(&class);
            entries
                .iter()
                .for_each(|(entry, unit)| self.batch.sub_scaled(&mut class, &entry[degree], unit));
        }
        Ok(class)
    }

    /// Takes the shifts of each generator, up to `most`, for as long as they are independent.
    /// `None` if they are too few, or a pivot vanishes for some of the primes only.
    fn system(
        &self,
        far: &[&Vector],
        most: &[usize],
        probes: Probes,
        meter: &mut Meter<'_>,
    ) -> Result<Option<System>, Stop> {
        let (batch, size) = (self.batch, self.dimension);
        let (mut shifts, mut determinant) = (vec![0; far.len()], batch.one());
        // Each has 1 at its pivot, 0 at those before, and its probes at the end.
        let mut echelon: Vec<(usize, Vec<Lanes>)> = Vec::new();
        for (j, generator) in far.iter().enumerate().filter(|&(j, _)| most[j] > 0) {
            let mut class = self.class(generator.terms(), meter)?;
            while shifts[j] < most[j] {
                meter.spend(CELL_COST * (size + 8) * (echelon.len() + 8))?;
                let mut line = class.clone();
                line.push_all(probes.entries(echelon.len()).map(|entry| batch.residues(&entry)));
                for (pivot, earlier) in &echelon {
                    let factor = line[*pivot];
                    batch.sub_scaled(&mut line[*pivot..], &factor, &earlier[*pivot..]);
                }
                let Some(pivot) = line[..size].iter().position(|entry| !entry.is_zero()) else {
                    break;
                };
                if !line[pivot].is_unit() {
                    return Ok(None);
                }
                let is_odd =
                    echelon.iter().filter(|(earlier, _)| *earlier > pivot).count() % 2 == 1;
                determinant = batch
                    .mul(&determinant, &if is_odd { batch.neg(&line[pivot]) } else { line[pivot] });
                let inverse = batch.inverse(&line[pivot]);
                line.iter_mut().for_each(|entry| *entry = batch.mul(entry, &inverse));
                echelon.push((pivot, line));
                (class, shifts[j]) = (self.shifted(&class), shifts[j] + 1);
            }
        }
        if echelon.len() < size {
            return Ok(None);
        }
        let mut solution = vec![Vec::new(); size];
        for (pivot, mut line) in echelon.into_iter().rev() {
            let mut own = line.split_off(size);
            line.iter().zip(&solution).for_each(|(c, later)| batch.sub_scaled(&mut own, c, later));
            solution[pivot] = own;
        }
        Ok(Some(System { shifts, determinant, solution }))
    }
}

/// `x^shift` times the product of two polynomials.
fn product(batch: &Batch, a: &[Lanes], b: &[Lanes], shift: usize) -> Vec<Lanes> {
    let mut product = vec![Lanes::ZERO; (a.len() + b.len() + shift).saturating_sub(1)];
    for (degree, c) in a.iter().enumerate() {
        batch.sub_scaled(&mut product[degree + shift..], &batch.neg(c), b);
    }
    product
}
