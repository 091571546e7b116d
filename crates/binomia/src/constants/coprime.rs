//! Products over pairwise coprime bases, found by gcds alone.

use std::cmp::Ordering;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_algebra::rational::add_to;
use binomia_lattice::{Control, Natural};
use dashu_base::Gcd;
use dashu_ratio::RBig;

use super::{Base, Constant};
use crate::Result;
use binomia_algebra::finite_field::PrimeField;
use binomia_algebra::integer;

/// What a base is raised to: one exponent, or one for each of several constants.
pub(super) trait Exponent: Clone {
    /// `m·self + n·other`.
    fn combine(&self, m: usize, other: &Self, n: usize) -> Self;
    fn vanishes(&self) -> bool;
}

impl Exponent for RBig {
    fn combine(&self, m: usize, other: &Self, n: usize) -> Self {
        if (m, n) == (1, 1) { self + other } else { self * Self::from(m) + other * Self::from(n) }
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }
}

/// The nonzero exponents of one base in a list of constants, by increasing index.
pub(super) type Column = Vec<(usize, RBig)>;

impl Exponent for Column {
    fn combine(&self, m: usize, other: &Self, n: usize) -> Self {
        let scaled = |(index, exponent): &(usize, RBig), k| (*index, exponent * RBig::from(k));
        let own = self.iter().map(|entry| scaled(entry, m));
        gather(own.chain(other.iter().map(|entry| scaled(entry, n))).collected())
    }

    fn vanishes(&self) -> bool {
        self.is_empty()
    }
}

/// Sorts by key, adds the exponents of equal keys, and drops those that cancel.
pub(super) fn gather<K: Ord>(mut entries: Vec<(K, RBig)>) -> Vec<(K, RBig)> {
    entries.arrange_by(|a, b| a.0.cmp(&b.0));
    entries.dedup_by(|later, earlier| {
        let same = later.0 == earlier.0;
        if same {
            add_to(&mut earlier.1, &later.1);
        }
        same
    });
    entries.retain(|(_, exponent)| !exponent.is_zero());
    entries
}

/// Pairwise coprime bases, in order, over which all the constants are products.
pub(super) fn common_base(
    constants: &[Constant],
    control: &Control,
) -> Result<Vec<(Base, Column)>> {
    fn from(first: usize, of: &[Constant], control: &Control) -> Result<Vec<(Base, Column)>> {
        if of.len() <= 1 {
            let factors = of.iter().flat_map(Constant::factors);
            return Ok(factors
                .map(|(base, e)| (base.clone(), vec![(first, e.clone())]))
                .collected());
        }
        let (low, high) = of.split_at(of.len() / 2);
        let (low, high) = (from(first, low, control)?, from(first + low.len(), high, control)?);
        if low.is_empty() || high.is_empty() {
            return Ok(if low.is_empty() { high } else { low });
        }
        merge(low, high, control)
    }
    from(0, constants, control)
}

/// The product of two lists that are each sorted and pairwise coprime, in the same form.
pub(super) fn merge<E: Exponent>(
    left: Vec<(Base, E)>,
    right: Vec<(Base, E)>,
    control: &Control,
) -> Result<Vec<(Base, E)>> {
    control.check()?;
    let mut merged = Vec::with_capacity(left.len() + right.len());
    // A base on both sides is coprime to all the others, so only the rest can need refining.
    let (mut only_left, mut only_right) = (Vec::new(), Vec::new());
    let (mut left, mut right) = (left.into_iter().peekable(), right.into_iter().peekable());
    loop {
        let order = match (left.peek(), right.peek()) {
            (Some(a), Some(b)) => a.0.cmp(&b.0),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => break,
        };
        match (left.next_if(|_| order.is_le()), right.next_if(|_| order.is_ge())) {
            (Some((base, a)), Some((_, b))) => {
                merged.push_all(Some((base, a.combine(1, &b, 1))).filter(|(_, e)| !e.vanishes()));
            }
            (a, b) => {
                if a.is_some() { &mut only_left } else { &mut only_right }.push(merged.len());
                merged.push_all(a.or(b));
            }
        }
    }
    if only_left.is_empty() || only_right.is_empty() {
        return Ok(merged);
    }

    let bases: Vec<&Base> = merged.iter().map(|(base, _)| base).collected();
    let (irreducible, doubtful): (Vec<_>, Vec<_>) =
        only_left.iter().partition(|&&i| bases[i].is_irreducible());
    let mut pairs = Vec::new();
    find_pairs(&bases, &doubtful, &only_right, &mut pairs, control)?;
    only_right.retain(|&i| !bases[i].is_irreducible());
    find_pairs(&bases, &irreducible, &only_right, &mut pairs, control)?;
    if pairs.is_empty() {
        return Ok(merged);
    }

    // Each prime lies in at most one base of each side, so the pairs are refined independently.
    let mut remaining: Vec<_> = merged.into_iter().map(|(base, e)| (Some(base), e)).collected();
    let mut refined = Vec::new();
    for (pair, common) in pairs {
        control.check()?;
        let mut shared = Vec::new();
        for index in pair {
            let (slot, exponent) = &mut remaining[index];
            let mut divisor = common.clone();
            while let Some(base) = slot
                && let Some(factor) = base.common_factor(&divisor, control)?
            {
                let (rest, power) = base.without(&factor);
                shared.push((factor.clone(), exponent.combine(power, exponent, 0)));
                (*slot, divisor) = (rest, factor);
            }
        }
        refined.push_all(refine(shared, control)?);
    }
    refined.push_all(remaining.into_iter().filter_map(|(base, e)| Some((base?, e))));
    refined.arrange_by(|a, b| a.0.cmp(&b.0));
    Ok(refined)
}

/// Factor refinement of a few bases, by comparing all pairs.
fn refine<E: Exponent>(mut pending: Vec<(Base, E)>, control: &Control) -> Result<Vec<(Base, E)>> {
    let mut done: Vec<(Base, E)> = Vec::new();
    while let Some((a, of_a)) = pending.pop() {
        if of_a.vanishes() {
            continue;
        }
        let clash = |((b, _), i): (&(Base, E), usize)| {
            a.common_factor(b, control).map(|common| Some((i, common?))).transpose()
        };
        let Some((index, common)) = done.iter().zip(0..).find_map(clash).transpose()? else {
            done.push((a, of_a));
            continue;
        };
        let (b, of_b) = done.swap_remove(index);
        let ((a, m), (b, n)) = (a.without(&common), b.without(&common));
        pending.push((common, of_a.combine(m, &of_b, n)));
        pending.push_all(a.map(|a| (a, of_a)).into_iter().chain(b.map(|b| (b, of_b))));
    }
    Ok(done)
}

/// Lists the pairs from `these` and `those` that share a factor, each with its gcd. Whole halves
/// are ruled out by one remainder of their product.
fn find_pairs(
    bases: &[&Base],
    these: &[usize],
    those: &[usize],
    pairs: &mut Vec<([usize; 2], Base)>,
    control: &Control,
) -> Result<()> {
    let (many, few) = if these.len() < those.len() { (those, these) } else { (these, those) };
    if few.len() <= 2 {
        for &i in many {
            control.check()?;
            for &j in few {
                pairs.push_all(bases[i].common_factor(bases[j], control)?.map(|gcd| ([i, j], gcd)));
            }
        }
        return Ok(());
    }
    let suspects = suspects(bases, few, many, control)?;
    if !suspects.is_empty() {
        let (low, high) = many.split_at(many.len() / 2);
        find_pairs(bases, &suspects, low, pairs, control)?;
        find_pairs(bases, &suspects, high, pairs, control)?;
    }
    Ok(())
}

/// The candidates that are not shown to be coprime to all the others.
fn suspects(
    bases: &[&Base],
    candidates: &[usize],
    others: &[usize],
    control: &Control,
) -> Result<Vec<usize>> {
    let field = PrimeField::DEFAULT;
    let mut numbers: Vec<&Natural> = Vec::new();
    let mut polynomials = vec![1];
    for &index in others {
        match bases[index] {
            Base::Integer(n) => numbers.push(n),
            Base::Polynomial { polynomial, .. } => {
                control.check()?;
                // Without an image the product is zero, which clears no candidate.
                let image = field.monic_image(polynomial).unwrap_or_default();
                polynomials = field.multiply(&polynomials, &image);
            }
            Base::Symbol(_)
            | Base::Sequence { .. }
            | Base::Algebraic(_)
            | Base::Sum(_)
            | Base::Product(_) => {}
        }
    }
    let numbers = integer::product(&numbers);
    let mut suspects = Vec::new();
    for &index in candidates {
        control.check()?;
        let suspect = match bases[index] {
            Base::Integer(n) => !(&numbers % n).gcd(n).is_one(),
            Base::Polynomial { polynomial, .. } => field
                .monic_image(polynomial)
                .is_none_or(|image| field.gcd(polynomials.clone(), image).len() > 1),
            Base::Symbol(_)
            | Base::Sequence { .. }
            | Base::Algebraic(_)
            | Base::Sum(_)
            | Base::Product(_) => false,
        };
        suspects.push_all(suspect.then_some(index));
    }
    Ok(suspects)
}
