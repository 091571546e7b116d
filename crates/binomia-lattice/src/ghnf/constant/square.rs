//! The determinant of a dense integer matrix, and exact solutions, from a [`Lifting`].
//!
//! By Cramer's rule the denominator of `u·A⁻¹·b` divides the determinant, and for most `u` and `b`
//! little is left. That cofactor is found modulo enough primes to pass Hadamard's bound divided by
//! the denominator (Abbott, Bronstein and Mulders).

use binomia_algebra::compact::{Collected, PushAll};
use dashu_base::{BitTest, UnsignedAbs};

use super::digits::{Radix, for_each_digit, residue};
use super::lifting::{Lifting, System};
use crate::control::{Meter, require_room};
use crate::ghnf::modular::{PARTS_OF_BIT, Probes, Squares};
use crate::integer::{div_rem_nearest, gcd, short_fraction};
use crate::parallel::{self, map_range};
use crate::words::matrix::{DIGIT_BITS, Factors, Matrix, PRODUCTS_PER_UNIT, Prime};
use crate::{Control, Integer, Natural, Stop, Term};

/// The right sides that are lifted together, and so share each pass over the matrix.
const SIDES_AT_ONCE: usize = 16;

/// For a random matrix of size `n`, Hadamard's bound is too high by `e^(n/2)`: one prime for each
/// 36 rows. So many primes are surely of use, and can be tried while the denominator is sought.
const ROWS_PER_PRIME: usize = 40;

/// The entries of a column of integers, with their rows. Zeros may be left out.
pub(super) type Column<'a> = Vec<(usize, &'a Integer)>;

/// A submatrix that is invertible modulo a prime, and as large as can be modulo that prime.
pub(super) struct Square {
    /// Its rows, in no order, and its columns, each the first independent of those before.
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<usize>,
    /// A bound on the bits of its minors.
    bits: usize,
    /// For each row of the whole matrix, its place in `rows`.
    places: Vec<Option<usize>>,
    prime: Prime,
    system: System,
}

impl Square {
    pub(super) fn new(
        height: usize,
        matrix: &[Column<'_>],
        prime: Prime,
        control: &Control,
    ) -> Result<Self, Stop> {
        let factors = factors(height, matrix, prime, control)?;
        let (rows, columns) = (factors.rows.clone(), factors.columns.clone());
        let mut places = vec![None; height];
        rows.iter().enumerate().for_each(|(place, &row)| places[row] = Some(place));
        let work = (height * size_of::<Term>()) as u64;
        let entries =
            map_range(columns.len(), work, |j| Ok(restrict(&places, &matrix[columns[j]])))?;
        let (system, bits) = parallel::join(
            work * columns.len() as u64,
            || System::new(prime, &entries, factors.into_solver(), control),
            || hadamard_bits(&entries),
        );
        Ok(Self { rows, columns, bits, places, prime, system: system? })
    }

    pub(super) fn has_row(&self, row: usize) -> bool {
        self.places[row].is_some()
    }

    /// The columns below `count` that are not its own.
    pub(super) fn other_columns(&self, count: usize) -> impl DoubleEndedIterator<Item = usize> {
        (0..count).filter(|column| self.columns.binary_search(column).is_err())
    }

    /// The absolute value of the determinant.
    pub(super) fn determinant(&self, control: &Control) -> Result<Natural, Stop> {
        let (size, bits) = (self.rows.len(), self.bits);
        if size == 0 {
            return Ok(Natural::ONE);
        }
        let work = (size.pow(3) / 3 / PRODUCTS_PER_UNIT) as u64;
        let residues = |primes: Vec<Prime>| {
            map_range(primes.len(), work, |index| {
                Ok((primes[index], self.system.determinant(primes[index], control)?))
            })
        };
        let mut primes = Prime::all();
        let early: Vec<Prime> = primes.by_ref().take(size / ROWS_PER_PRIME).collected();
        let (divisor, images) = parallel::join(
            work * early.len() as u64,
            || self.denominator(control),
            || residues(early),
        );
        let (divisor, mut images) = (Integer::from(divisor?), images?);

        // One bit for the sign, and one since the divisor may be just over a power of two.
        let needed = (bits + 2).saturating_sub(divisor.bit_len()) + 1;
        let is_coprime = |prime: &Prime| residue(&divisor, *prime) != 0;
        images.retain(|(prime, _)| is_coprime(prime));
        let mut product: Natural =
            images.iter().map(|(p, _)| Natural::from(p.value.unsigned_abs())).product();
        let more = primes.filter(is_coprime).take_while(|prime| {
            let is_short = product.bit_len() <= needed;
            product *= prime.value.unsigned_abs();
            is_short
        });
        images.push_all(residues(more.collected())?);

        // Garner's form of Chinese remaindering, whose centred digits give the centred value.
        let (mut cofactor, mut modulus) = (Integer::ZERO, Integer::ONE);
        for (prime, image) in images {
            let wanted = prime.mul(image, prime.inverse(residue(&divisor, prime)));
            let digit = prime
                .mul(wanted - residue(&cofactor, prime), prime.inverse(residue(&modulus, prime)));
            cofactor += &modulus * digit;
            modulus *= prime.value;
        }
        Ok((div_rem_nearest(cofactor, &modulus).1 * divisor).unsigned_abs())
    }

    /// A divisor of the determinant.
    fn denominator(&self, control: &Control) -> Result<Natural, Stop> {
        let (size, bits) = (self.rows.len(), self.bits);
        let [weights, side] =
            [0, 1].map(|k| (0..size).map(|i| Probes::entry(i, k)).collected::<Vec<_>>());
        // The numerator is a sum of size² smaller minors, each times two entries of probes.
        let numerator_bits = bits + 2 * (Probes::BITS + size.bit_len());
        let steps = (numerator_bits + bits) / DIGIT_BITS + 1;
        let side: Vec<Integer> = side.into_iter().map(Integer::from).collected();
        let mut lifting =
            Lifting::new(&self.system, &[side.iter().enumerate().collected()], vec![1]);
        let (meter, mut sums) = (&mut Meter::new(control), Vec::new());
        let mut modulus = Natural::ONE;
        while modulus.bit_len() <= numerator_bits + bits + 1 {
            control.report("lifting a solution", sums.len() as u64, Some(steps as u64));
            let digits = lifting.next_digits(meter)?;
            let products =
                digits.get(0).iter().zip(&weights).map(|(&d, &w)| i64::from(d) * i64::from(w));
            sums.push(products.sum::<i64>());
            modulus *= self.prime.value.unsigned_abs();
        }
        let modulus = Integer::from(modulus);
        let value = div_rem_nearest(Radix::new(self.prime, sums.len()).evaluate(&sums), &modulus).1;
        let (numerator, denominator) = short_fraction(value, &modulus, numerator_bits, meter)?;
        Ok(&denominator / gcd(&numerator.unsigned_abs(), &denominator))
    }

    /// The solution for `determinant` times each of `sides`, which are columns of the whole matrix's
    /// height. By Cramer's rule it is integral, so the lifting ends with no residual, and is exact.
    pub(super) fn solve(
        &self,
        determinant: &Natural,
        sides: &[Column<'_>],
        control: &Control,
    ) -> Result<Vec<Vec<Integer>>, Stop> {
        let size = self.rows.len();
        // Each number of the answer, with the term that will hold it.
        require_room(
            size.saturating_mul(sides.len()).saturating_mul(determinant.bit_len() / 8 + 64),
        )?;
        let mut scale = Vec::new();
        for_each_digit(&determinant.clone().into(), self.prime, |_, digit| scale.push(digit));
        let work = (scale.len() * size * size * sides.len() / PRODUCTS_PER_UNIT) as u64;
        let at_once = sides.len().div_ceil(parallel::threads(work)).clamp(1, SIDES_AT_ONCE);
        let groups: Vec<_> = sides.chunks(at_once).collected();
        let solved = map_range(groups.len(), work / groups.len().max(1) as u64, |group| {
            let sides: Vec<Column<'_>> =
                groups[group].iter().map(|side| restrict(&self.places, side)).collected();
            let (mut lifting, meter) =
                (Lifting::new(&self.system, &sides, scale.clone()), &mut Meter::new(control));
            let mut digits = Vec::new();
            while !lifting.is_exact() {
                digits.push(lifting.next_digits(meter)?);
            }
            let radix = Radix::new(self.prime, digits.len());
            let mut entry = |j: usize, i: usize| {
                meter.spend(digits.len().pow(2) / 8)?;
                Ok(radix.evaluate(&digits.iter().map(|d| d.get(j)[i].into()).collected::<Vec<_>>()))
            };
            (0..sides.len())
                .map(|j| (0..size).map(|i| entry(j, i)).collected())
                .collected::<Result<Vec<_>, Stop>>()
        })?;
        Ok(solved.into_iter().flatten().collected())
    }
}

fn factors(
    height: usize,
    columns: &[Column<'_>],
    prime: Prime,
    control: &Control,
) -> Result<Factors, Stop> {
    // The matrix and its two factors.
    require_room(height.saturating_mul(columns.len()).saturating_mul(3 * size_of::<i32>()))?;
    let mut matrix = Matrix::zero(height, columns.len());
    for (j, column) in columns.iter().enumerate() {
        column.iter().for_each(|&(i, entry)| matrix.set(i, j, residue(entry, prime)));
    }
    Factors::new(prime, &matrix, &mut Meter::new(control))
}

fn restrict<'a>(places: &[Option<usize>], column: &Column<'a>) -> Column<'a> {
    let mut own = Vec::with_capacity(column.len());
    own.push_all(column.iter().filter_map(|&(row, entry)| Some((places[row]?, entry))));
    own
}

/// A bound on the bits of every minor of an invertible matrix: the product of the norms of its
/// rows or of its columns, which are all at least 1.
fn hadamard_bits(columns: &[Column<'_>]) -> usize {
    let (mut row_squares, mut by_columns) = (vec![Squares::default(); columns.len()], 0);
    for column in columns {
        let mut squares = Squares::default();
        for &(row, entry) in column {
            squares.add(entry);
            row_squares[row].add(entry);
        }
        by_columns += squares.logarithm();
    }
    by_columns.min(row_squares.iter().map(Squares::logarithm).sum()).div_ceil(2 * PARTS_OF_BIT)
}
