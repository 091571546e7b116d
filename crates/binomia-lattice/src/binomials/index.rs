//! An index of monomials that answers questions on divisibility for 512 of them at a time.
//!
//! For each variable and each level of exponent, a *column* has a bit for each monomial: whether
//! its exponent is above that level. The divisors of a monomial are then outside one column for
//! each variable, and its multiples inside one for each variable that it has. Large exponents share
//! levels. Once there are such, the columns only narrow the search, and the caller must compare.

use std::ops::{BitAnd, BitOr, Not};

use super::exponents::{Exponent, Group};
use binomia_algebra::words::vectorized;

const WORDS: usize = 8;
pub(super) const BLOCK: usize = 64 * WORDS;

/// Exponents below this have levels of their own. Above it, each doubling has eight.
const FINE: i64 = 32;

/// A set of the monomials of one block. It fills a cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Bits([u64; WORDS]);

/// The position of a column in each block.
pub(super) type Column = u32;

/// The column of the monomials that have not been removed.
pub(super) const PRESENT: Column = 0;
const EMPTY: Column = 1;

#[derive(Debug)]
pub(super) struct Index {
    /// For each variable, its first column, and a level that no monomial is above.
    ranges: Vec<(Column, u32)>,
    blocks: Vec<Vec<Bits>>,
    len: usize,
    is_exact: bool,
}

impl Index {
    pub(super) fn new(variables: usize) -> Self {
        let blocks = vec![vec![Bits::default(); 2]];
        Self { ranges: vec![(EMPTY, 0); variables], blocks, len: 0, is_exact: true }
    }

    /// Whether no two exponents share a level.
    pub(super) fn is_exact(&self) -> bool {
        self.is_exact
    }

    pub(super) fn blocks(&self) -> &[Vec<Bits>] {
        &self.blocks
    }

    pub(super) fn push<E: Exponent>(&mut self, monomial: &[Group<E>]) {
        let (block, place) = (self.len / BLOCK, self.len % BLOCK);
        if block == self.blocks.len() {
            self.blocks.push(vec![Bits::default(); self.blocks[0].len()]);
        }
        self.blocks[block][PRESENT as usize].insert(place);
        for (variable, &exponent) in monomial.as_flattened().iter().enumerate() {
            if exponent > E::ZERO {
                self.is_exact &= exponent.into() < FINE;
                let level = level(exponent.into());
                let start = self.reserve(variable, level);
                for column in &mut self.blocks[block][start..][..level as usize] {
                    column.insert(place);
                }
            }
        }
        self.len += 1;
    }

    /// Gives the first column of a variable, after moving them to the end if they are too few.
    fn reserve(&mut self, variable: usize, level: u32) -> usize {
        let (start, top) = self.ranges[variable];
        if level > top {
            let (end, higher) = (self.blocks[0].len(), level.max(2 * top));
            for block in &mut self.blocks {
                block.extend_from_within(start as usize..(start + top) as usize);
                block.resize(end + higher as usize + 1, Bits::default());
            }
            self.ranges[variable] = (end as Column, higher);
        }
        self.ranges[variable].0 as usize
    }

    pub(super) fn remove(&mut self, member: usize) {
        self.blocks[member / BLOCK][PRESENT as usize].remove(member % BLOCK);
    }

    pub(super) fn contains(&self, member: usize) -> bool {
        self.blocks[member / BLOCK][PRESENT as usize].contains(member % BLOCK)
    }

    /// A column of only monomials that have more than this power of the variable.
    #[inline(always)]
    pub(super) fn above(&self, variable: usize, exponent: i64) -> Column {
        let (start, top) = self.ranges[variable];
        start + level(exponent).min(top)
    }

    /// A column of all monomials that have at least this positive power of the variable.
    #[inline(always)]
    pub(super) fn at_least(&self, variable: usize, exponent: i64) -> Column {
        let (start, top) = self.ranges[variable];
        start + (level(exponent) - 1).min(top)
    }

    /// For each variable, the column [above](Self::above) its exponent in `monomial`.
    #[inline(always)]
    pub(super) fn all_above<E: Exponent>(&self, monomial: &[Group<E>], columns: &mut Vec<Column>) {
        columns.resize(self.ranges.len(), EMPTY);
        let places = columns.iter_mut().zip(&self.ranges).zip(monomial.as_flattened());
        if self.is_exact {
            for ((column, &(start, top)), &e) in places {
                *column = start + (e.min(E::truncated(FINE)).into() as u32).min(top);
            }
        } else {
            for ((column, &(start, top)), &e) in places {
                *column = start + level(e.into()).min(top);
            }
        }
    }

    /// The first member from `first` on that is in none of the columns, and that `accept` agrees to.
    #[inline(always)]
    pub(super) fn find_outside(
        &self,
        columns: &[Column],
        first: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        for (number, block) in self.blocks.iter().enumerate().skip(first / BLOCK) {
            let found = block[PRESENT as usize] & !union(block, columns);
            if !found.is_empty() {
                for place in found.members() {
                    let member = number * BLOCK + place;
                    if member >= first && accept(member) {
                        return Some(member);
                    }
                }
            }
        }
        None
    }
}

#[inline(always)]
pub(super) fn union(block: &[Bits], columns: &[Column]) -> Bits {
    let mut all = Bits::default();
    for &column in columns {
        all = all | block[column as usize];
    }
    all
}

/// Finds the members of more than 0, 1, … of the columns. `counts` must start empty.
// Inlined, the counts are kept in scalar registers, of which there are too few.
#[inline(never)]
pub(super) fn tally<const N: usize>(block: &[Bits], columns: &[Column], counts: &mut [Bits; N]) {
    vectorized(
        #[inline(always)]
        || {
            for &column in columns {
                let members = block[column as usize];
                for count in (1..N).rev() {
                    counts[count] = counts[count] | counts[count - 1] & members;
                }
                counts[0] = counts[0] | members;
            }
        },
    );
}

/// The members of `set` that are in all the columns.
#[inline(always)]
pub(super) fn intersection(mut set: Bits, block: &[Bits], columns: &[Column]) -> Bits {
    for &column in columns {
        set = set & block[column as usize];
    }
    set
}

#[inline(always)]
fn level(exponent: i64) -> u32 {
    if exponent < FINE {
        return exponent as u32;
    }
    let bits = exponent.ilog2();
    FINE as u32 + 8 * (bits - FINE.ilog2()) + (exponent >> (bits - 3) & 7) as u32
}

impl Bits {
    /// The places below `end`.
    pub(super) fn below(end: usize) -> Self {
        Self(std::array::from_fn(|word| match end.saturating_sub(64 * word) {
            64.. => u64::MAX,
            bits => (1 << bits) - 1,
        }))
    }

    #[inline(always)]
    fn combined(mut self, other: Self, word: impl Fn(u64, u64) -> u64) -> Self {
        for k in 0..WORDS {
            self.0[k] = word(self.0[k], other.0[k]);
        }
        self
    }

    fn insert(&mut self, place: usize) {
        self.0[place / 64] |= 1 << (place % 64);
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, place: usize) {
        self.0[place / 64] &= !(1 << (place % 64));
    }

    #[inline(always)]
    pub(super) fn contains(&self, place: usize) -> bool {
        self.0[place / 64] >> (place % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline(always)]
    pub(super) fn members(mut self) -> impl Iterator<Item = usize> {
        let mut words = (0..WORDS).fold(0u8, |bits, k| bits | u8::from(self.0[k] != 0) << k);
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let word = words.trailing_zeros() as usize;
                let bits = self.0.get_mut(word)?;
                let place = 64 * word + bits.trailing_zeros() as usize;
                *bits &= *bits - 1;
                words &= words - u8::from(*bits == 0);
                Some(place)
            },
        )
    }
}

impl BitAnd for Bits {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.combined(other, |a, b| a & b)
    }
}

impl BitOr for Bits {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.combined(other, |a, b| a | b)
    }
}

impl Not for Bits {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self.combined(self, |a, _| !a)
    }
}
