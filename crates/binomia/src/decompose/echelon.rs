//! Exact elimination on short rows of Laurent polynomials, in machine words.
//!
//! Rows are only multiplied and subtracted, so each is a consequence of those that were given.
//! Euclid's algorithm keeps their span over `Q[x, 1/x]`, and over `Z[x, 1/x]` too unless a row has
//! to be multiplied by an integer. Whatever outgrows a word, or takes too long, is given up, and is
//! left to the lattices.

use std::cmp::Ordering;
use std::ops::Range;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Term, Vector};
use dashu_base::Gcd;

/// A reduction may write this many terms. That takes about as long as a small normal form.
const MOST_WORK: usize = 1 << 14;

/// The term `coefficient · x^degree` in a column. A row is sorted by column and then by degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Entry {
    pub(super) column: u32,
    pub(super) degree: i32,
    pub(super) coefficient: i64,
}

/// The terms of `vector` in the columns from `offset` on, if they fit.
pub(super) fn entries(vector: &Vector, offset: usize) -> Option<Vec<Entry>> {
    let entries = vector.terms().iter().map(|term| {
        Some(Entry {
            column: (offset + term.row).try_into().ok()?,
            degree: term.degree.try_into().ok()?,
            coefficient: (&term.coefficient).try_into().ok()?,
        })
    });
    entries.collected()
}

/// The vector of a row with sorted columns, up to a power of `x`.
pub(super) fn vector(row: &[Entry]) -> Vector {
    let lowest = row.iter().map(|entry| entry.degree).min().unwrap_or(0);
    Vector::from_terms(row.iter().map(|entry| {
        let degree = entry.degree.abs_diff(lowest) as usize;
        Term::new(entry.column as usize, degree, entry.coefficient)
    }))
}

/// What was reduced to the [remainder](Echelon::remainder).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reduced {
    Itself,
    /// An integer times the row, since the lead of some pivot did not divide that of its entry.
    Multiple,
}

struct Row {
    entries: Range<usize>,
    /// Its entries in the column that it eliminates.
    pivot: Range<usize>,
    /// What eliminated that column before it.
    replaced: Owner,
}

/// The row that eliminates a column.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Owner {
    /// Columns are eliminated in this order. It stays when a row takes over from another.
    turn: usize,
    row: usize,
}

const NO_OWNER: Owner = Owner { turn: usize::MAX, row: usize::MAX };

/// Rows of which none has an entry in a pivot column whose turn comes before that of its own.
pub(super) struct Echelon {
    store: Vec<Entry>,
    /// With those that were replaced, which come back when later ones are undone.
    rows: Vec<Row>,
    owners: Vec<Owner>,
    remainder: Vec<Entry>,
    scratch: Vec<Entry>,
}

impl Echelon {
    /// Later columns than these may have entries, but no pivots.
    pub(super) fn new(columns: usize) -> Self {
        let (store, remainder, scratch) = Default::default();
        Self { store, rows: Vec::new(), owners: vec![NO_OWNER; columns], remainder, scratch }
    }

    /// The number of rows that were added or replaced, to which [`undo`](Self::undo) can go back.
    pub(super) fn changes(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn is_pivot(&self, column: usize) -> bool {
        self.owners[column] != NO_OWNER
    }

    pub(super) fn undo(&mut self, changes: usize) {
        for row in self.rows.drain(changes..).rev() {
            self.owners[self.store[row.pivot.start].column as usize] = row.replaced;
            self.store.truncate(row.entries.start);
        }
    }

    /// What the last reduction left.
    pub(super) fn remainder(&self) -> &[Entry] {
        &self.remainder
    }

    /// Makes the remainder a row, if `preference` accepts one of its columns. The pivot is the
    /// simplest entry, which is the likeliest to divide others, and then the most preferred.
    pub(super) fn push_remainder(&mut self, preference: impl Fn(usize) -> Option<usize>) -> bool {
        let mut end = 0;
        let candidates = self.remainder.chunk_by(|a, b| a.column == b.column).filter_map(|terms| {
            end += terms.len();
            let column = Some(terms[0].column as usize).filter(|&c| c < self.owners.len())?;
            let size = (terms.len(), terms[terms.len() - 1].coefficient.unsigned_abs());
            Some((size, usize::MAX - preference(column)?, end))
        });
        let Some(((length, _), _, end)) = candidates.min() else { return false };
        self.push(end - length..end);
        true
    }

    /// Makes the remainder the owner of the column in which it has the entries `pivot`.
    fn push(&mut self, pivot: Range<usize>) {
        let (start, row) = (self.store.len(), self.rows.len());
        let owner = &mut self.owners[self.remainder[pivot.start].column as usize];
        let replaced = std::mem::replace(owner, Owner { turn: owner.turn.min(row), row });
        self.store.extend_from_slice(&self.remainder);
        let pivot = start + pivot.start..start + pivot.end;
        self.rows.push(Row { entries: start..self.store.len(), pivot, replaced });
    }

    /// Clears the pivot columns of `row`, and replaces each pivot that does not divide its entry by
    /// their gcd. Or it gives up, and changes nothing.
    pub(super) fn merge(&mut self, row: &[Entry]) -> Option<Reduced> {
        let changes = self.changes();
        let reduced = self.reduce(row, true);
        if reduced.is_none() {
            self.undo(changes);
        }
        reduced
    }

    /// Clears the pivot columns of `row` up to the first whose pivot does not divide its entry, or
    /// gives up. The remainder has no variable just when the rows span `row` over `Q[x, 1/x]`.
    pub(super) fn divide(&mut self, row: &[Entry]) -> Option<Reduced> {
        self.reduce(row, false)
    }

    fn reduce(&mut self, row: &[Entry], may_replace: bool) -> Option<Reduced> {
        self.remainder.clear();
        self.remainder.extend_from_slice(row);
        let (mut reduced, mut work) = (Reduced::Itself, 0);
        while work < MOST_WORK {
            let Self { store, rows, owners, remainder, scratch } = self;
            // The earliest turn goes first, since the later rows cannot bring its column back.
            let (mut owner, mut start) = (NO_OWNER, 0);
            for (place, entry) in remainder.iter().enumerate() {
                if let Some(&own) = owners.get(entry.column as usize)
                    && own.turn < owner.turn
                {
                    (owner, start) = (own, place);
                }
            }
            if owner == NO_OWNER {
                return Some(reduced);
            }
            let Row { entries, pivot, .. } = &rows[owner.row];
            let (entries, pivot) = (entries.clone(), &store[pivot.clone()]);
            let length = remainder[start..].iter().take_while(|e| e.column == pivot[0].column);
            let end = start + length.count();
            let (top, lead) = (remainder[end - 1], pivot[pivot.len() - 1]);
            let width = top.degree.abs_diff(remainder[start].degree);
            let (scale, multiple) = match width.cmp(&lead.degree.abs_diff(pivot[0].degree)) {
                Ordering::Less if !may_replace => return Some(reduced),
                Ordering::Less => (1, 0),
                Ordering::Equal if may_replace => {
                    (1, top.coefficient.checked_div(lead.coefficient)?)
                }
                Ordering::Equal | Ordering::Greater => {
                    cofactors(top.coefficient, lead.coefficient)?
                }
            };
            if multiple == 0 {
                // The entry is narrower than the pivot, or has a smaller lead: the rows change places.
                work += remainder.len();
                self.push(start..end);
                self.remainder.clear();
                self.remainder.extend_from_slice(&self.store[entries]);
                continue;
            }
            if scale != 1 {
                reduced = Reduced::Multiple;
                for entry in remainder.iter_mut() {
                    entry.coefficient = entry.coefficient.checked_mul(scale)?;
                }
            }
            let shift = top.degree.checked_sub(lead.degree)?;
            work += add(remainder, multiple.checked_neg()?, shift, &store[entries], scratch)?;
        }
        None
    }
}

/// The least positive `scale`, and the `multiple`, with `scale · top = multiple · lead`.
fn cofactors(top: i64, lead: i64) -> Option<(i64, i64)> {
    if lead == 1 || lead == -1 {
        return Some((1, top.checked_mul(lead)?));
    }
    let common = i64::try_from(top.unsigned_abs().gcd(lead.unsigned_abs())).ok()? * lead.signum();
    Some((lead.checked_div(common)?, top.checked_div(common)?))
}

/// Adds `factor · x^shift · row` to `sum`, and gives the number of terms read.
fn add(
    sum: &mut Vec<Entry>,
    factor: i64,
    shift: i32,
    row: &[Entry],
    scratch: &mut Vec<Entry>,
) -> Option<usize> {
    let place = |entry: &Entry| (entry.column, entry.degree);
    scratch.clear();
    let mut next = 0;
    for entry in row {
        let mut entry = Entry {
            column: entry.column,
            degree: entry.degree.checked_add(shift)?,
            coefficient: entry.coefficient.checked_mul(factor)?,
        };
        while let Some(old) = sum.get(next).filter(|old| place(old) <= place(&entry)) {
            if place(old) == place(&entry) {
                entry.coefficient = entry.coefficient.checked_add(old.coefficient)?;
            } else {
                scratch.push(*old);
            }
            next += 1;
        }
        if entry.coefficient != 0 {
            scratch.push(entry);
        }
    }
    scratch.extend_from_slice(&sum[next..]);
    std::mem::swap(sum, scratch);
    Some(scratch.len() + row.len())
}
