//! Solving for the newest terms by multiplying and dividing equations.
//!
//! With all equations shifted so that their newest terms have the same index, Euclid's algorithm
//! on the exponents makes them triangular. An equation that loses its newest terms is shifted
//! again. The system is explicit once each variable leads an equation with the exponent ±1.

use binomia_algebra::compact::{Collected, PushAll, SortedMap, SortedSet};
use binomia_lattice::{Control, Integer};
use dashu_base::{BitTest, Signed, UnsignedAbs};

use super::Recurrence;
use super::formulas::{raised, shifted};
use super::gather::{Equality, Monomial, Place};
use crate::expression::Expression;
use crate::{Error, Result};

/// Far more than any explicit system has needed.
const MAX_ELIMINATIONS: usize = 20_000;

const DECOMPOSE: &str = "`binomia decompose` describes all solutions of such a system, \
    and `binomia cycles` finds the periodic ones";

/// A product of powers of shifted equations, whose newest term has the shift 0.
#[derive(Clone)]
struct Row {
    exponents: SortedMap<Place, Integer>,
    /// The power of each equation, at each shift.
    sources: SortedMap<(usize, i64), Integer>,
}

impl Row {
    fn aligned(self) -> Option<Self> {
        let newest = self.exponents.iter().next_back()?.0.shift;
        let exponents = self.exponents.into_iter();
        let exponents = exponents.map(|(p, e)| (Place { shift: p.shift - newest, ..p }, e));
        let sources = self.sources.into_iter().map(|((i, shift), e)| ((i, shift - newest), e));
        Some(Self { exponents: exponents.collected(), sources: sources.collected() })
    }

    fn leader(&self) -> (usize, &Integer) {
        let (place, exponent) = self.exponents.iter().next_back().expect("a row has a term");
        (place.variable, exponent)
    }

    fn is_solved(&self) -> bool {
        self.leader().1.unsigned_abs().is_one()
    }

    /// Whether the pivots already determine all its terms. It is then only a condition.
    fn is_about_solved_variables(&self, pivots: &[Option<Self>]) -> bool {
        let (mut open, mut seen) = (vec![self], SortedSet::new());
        while let Some(row) = open.pop() {
            for place in row.exponents.keys().filter(|place| seen.insert(place.variable)) {
                match &pivots[place.variable] {
                    Some(pivot) if pivot.is_solved() => open.push(pivot),
                    _ => return false,
                }
            }
        }
        true
    }

    fn span(&self) -> i64 {
        self.exponents.keys().next().map_or(0, |oldest| -oldest.shift)
    }

    /// The shifts that can make progress: each shortens a span, or takes a factor from an exponent.
    fn useful_shifts(&self) -> i64 {
        let bits = self.exponents.values().map(|e| e.unsigned_abs().bit_len()).max().unwrap_or(0);
        self.span() + bits as i64
    }

    /// The distance between the shifts of the equations that it is made of.
    fn reach(&self) -> i64 {
        let shifts = || self.sources.keys().map(|(_, shift)| *shift);
        shifts().max().zip(shifts().min()).map_or(0, |(last, first)| last - first)
    }

    fn reduced(mut self, pivot: &Self) -> Option<Self> {
        fn subtract<K: Ord + Copy>(
            row: &mut SortedMap<K, Integer>,
            times: &Integer,
            other: &SortedMap<K, Integer>,
        ) {
            other.iter().for_each(|(key, e)| *row.entry(*key).or_default() -= times * e);
            row.retain(|_, exponent| !exponent.is_zero());
        }
        let quotient = self.leader().1 / pivot.leader().1;
        subtract(&mut self.exponents, &quotient, &pivot.exponents);
        subtract(&mut self.sources, &quotient, &pivot.sources);
        self.aligned()
    }

    fn equality(&self, equalities: &[Equality], index: &str) -> Equality {
        let (mut factors, mut places, mut from) = (Vec::new(), Vec::new(), None);
        for (&(source, shift), power) in &self.sources {
            let source = &equalities[source];
            let coefficients = source.coefficients().into_iter();
            factors.push_all(
                coefficients.map(|(c, e)| raised(shifted(c, index, shift), &(e * power))),
            );
            // A later term that cancelled exists if the earlier ones do.
            let moved = source.places.iter().map(|p| Place { shift: p.shift + shift, ..*p });
            places.push_all(moved.filter(|place| place.shift < 0));
            from = from.max(source.from.map(|from| from - shift));
        }
        places.push_all(self.exponents.keys().copied());
        let sign = self.leader().1.signum();
        let mut others: Vec<_> = self.exponents.iter().map(|(p, e)| (*p, -e * &sign)).collected();
        let newest = others.pop().map(|(place, _)| (place, Integer::ONE));
        let left = Monomial::new(Expression::number(1), newest.into_iter().collected());
        let right = Monomial::new(raised(Expression::product(factors), &sign.into()), others);
        Equality { left, right, from, places, number: None, delay: 0 }
    }
}

/// One equation for each variable, solved for its newest term, or the reason why there is none.
pub(super) fn combined(
    recurrence: &Recurrence,
    equalities: &[Equality],
    control: &Control,
) -> Result<Vec<Equality>> {
    let usable = equalities.iter().enumerate().filter(|(_, equality)| {
        let is_plain = |side: &&Monomial| side.roots.is_empty();
        equality.sides().iter().all(is_plain) && equality.right.coefficient != Expression::number(0)
    });
    let rows = usable.filter_map(|(i, equality)| {
        let exponents = equality.exponents().into_iter().map(|(p, e)| (p, e.into_parts().0));
        Row { exponents: exponents.collected(), sources: [((i, 0), Integer::ONE)].into() }.aligned()
    });
    let mut open: Vec<Row> = rows.rev().collected();
    // `y^12 = 1` comes back from `y[1]^2 = y^2` for ever, one shift later each time. To drop a row
    // loses no equation, since all of them are checked as conditions.
    let max_reach = 4 * open.iter().map(Row::useful_shifts).sum::<i64>();
    let mut pivots: Vec<Option<Row>> = vec![None; recurrence.variables.len()];
    for _ in 0..MAX_ELIMINATIONS {
        control.check()?;
        let Some(mut row) = open.pop() else { break };
        if row.is_about_solved_variables(&pivots) {
            continue;
        }
        match &mut pivots[row.leader().0] {
            Some(pivot) => {
                let rank = |row: &Row| (row.leader().1.unsigned_abs(), row.span());
                if rank(&row) < rank(pivot) {
                    std::mem::swap(&mut row, pivot);
                }
                if let Some(reduced) = row.reduced(pivot).filter(|row| row.reach() <= max_reach) {
                    open.insert(0, reduced);
                }
            }
            empty => *empty = Some(row),
        }
    }
    if let Some(free) = pivots.iter().position(Option::is_none) {
        return Err(undetermined(recurrence, equalities, free));
    }
    let pivots: Vec<Row> = pivots.into_iter().flatten().collected();
    if let Some(row) = pivots.iter().find(|row| !row.is_solved()) {
        return Err(ambiguous(recurrence, row));
    }
    require_nonzero(recurrence, equalities)?;
    Ok(pivots.iter().map(|row| row.equality(equalities, recurrence.index())).collected())
}

fn undetermined(recurrence: &Recurrence, equalities: &[Equality], free: usize) -> Error {
    let (name, count) = (&recurrence.variables[free], recurrence.variables.len());
    let reason = match equalities.len() {
        0 => format!("no equation determines `{name}`"),
        1 if count > 1 => format!("one equation cannot determine {count} sequences"),
        fewer if fewer < count => format!("{fewer} equations cannot determine {count} sequences"),
        _ => format!("the equations cannot be solved for the newest term of `{name}`"),
    };
    Error::invalid_with_help(format!("the system is not explicit: {reason}"), DECOMPOSE)
}

fn ambiguous(recurrence: &Recurrence, row: &Row) -> Error {
    let (name, power) = (&recurrence.variables[row.leader().0], row.leader().1.unsigned_abs());
    Error::invalid_with_help(
        format!(
            "the system is not explicit: it gives only the power {power} of each new term of \
             `{name}`, which leaves {power} choices"
        ),
        format!(
            "for the positive solution, solve for that term with `(…)^(1/{power})`; {DECOMPOSE}"
        ),
    )
}

/// Dividing equations loses the solutions in which a new term is zero, so there must be none. If the
/// earlier terms are nonzero, so is a side with no other terms, and then so is the other side.
fn require_nonzero(recurrence: &Recurrence, equalities: &[Equality]) -> Result<()> {
    let mut is_nonzero = vec![false; recurrence.variables.len()];
    let powers = equalities.iter().flat_map(Equality::sides).flat_map(Monomial::occurrences);
    let divisors = powers.filter(|(_, e)| e.is_negative()).map(|(place, _)| place.variable);
    divisors.chain(recurrence.nonzero.iter().copied()).for_each(|v| is_nonzero[v] = true);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for equality in equalities {
            let newest = equality.places.iter().map(|place| place.shift).max();
            let doubtful = equality.sides().map(|side| {
                let places = side.occurrences().into_iter().map(|(place, _)| place);
                places.filter(|p| Some(p.shift) == newest && !is_nonzero[p.variable]).collected()
            });
            if doubtful.iter().any(Vec::<Place>::is_empty) {
                for place in doubtful.concat() {
                    (is_nonzero[place.variable], has_changed) = (true, true);
                }
            }
        }
    }
    let names = recurrence.variables.iter().zip(is_nonzero).filter(|(_, nonzero)| !nonzero);
    match &names.map(|(name, _)| &**name).collected::<Vec<_>>()[..] {
        [] => Ok(()),
        names => Err(Error::invalid_with_help(
            format!("the system is not explicit: a new term of `{}` may also be 0", names[0]),
            format!("the line `nonzero: {}` excludes that; {DECOMPOSE}", names.join(", ")),
        )),
    }
}
