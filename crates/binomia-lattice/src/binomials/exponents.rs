//! Lists of exponents in groups of fixed length, on which the compiler uses vector instructions.
//!
//! The loops are written out. A `fold` that is not inlined would lose the caller's wide registers.

use std::ops::{Add, BitAnd, BitOr, Neg, Sub};

use super::ring::BASIS_EXPONENT;

pub(super) const LANES: usize = 16;

pub(super) type Group<E> = [E; LANES];

/// A machine integer with room for the sum of any two exponents up to `MAX`.
pub(super) trait Exponent:
    Copy
    + Ord
    + Send
    + Sync
    + Into<i64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
{
    const ZERO: Self;
    const MAX: Self;

    /// Keeps the low bits.
    fn truncated(value: i64) -> Self;

    fn saturating_add(self, other: Self) -> Self;

    fn sum(group: &Group<Self>) -> i64;

    fn new(value: i64) -> Option<Self> {
        (value.unsigned_abs() <= Self::MAX.into().unsigned_abs()).then(|| Self::truncated(value))
    }
}

impl Exponent for i16 {
    const ZERO: Self = 0;
    const MAX: Self = i16::MAX / 2;

    fn truncated(value: i64) -> Self {
        value as i16
    }

    #[inline(always)]
    fn saturating_add(self, other: Self) -> Self {
        self.saturating_add(other)
    }

    #[inline(always)]
    fn sum(group: &Group<Self>) -> i64 {
        let mut sum = 0;
        for &e in group {
            sum += i32::from(e);
        }
        sum.into()
    }
}

impl Exponent for i64 {
    const ZERO: Self = 0;
    const MAX: Self = BASIS_EXPONENT as i64;

    fn truncated(value: i64) -> Self {
        value
    }

    #[inline(always)]
    fn saturating_add(self, other: Self) -> Self {
        self.saturating_add(other)
    }

    #[inline(always)]
    fn sum(group: &Group<Self>) -> i64 {
        group.iter().sum()
    }
}

/// Whether `value` is negative at some place of the two lists, as far as both reach.
#[inline(always)]
pub(super) fn any_negative<E: Exponent>(
    a: &[Group<E>],
    b: &[Group<E>],
    value: impl Fn(E, E) -> E,
) -> bool {
    // Without the early exit, the compiler puts different groups in the lanes of a register.
    for (a, b) in a.iter().zip(b) {
        if has_negative(|lane| value(a[lane], b[lane])) {
            return true;
        }
    }
    false
}

#[inline(always)]
pub(super) fn has_negative<E: Exponent>(value: impl Fn(usize) -> E) -> bool {
    let mut signs = E::ZERO;
    for lane in 0..LANES {
        signs = signs | value(lane);
    }
    signs < E::ZERO
}

#[inline(always)]
pub(super) fn update<E: Exponent>(
    target: &mut [Group<E>],
    source: &[Group<E>],
    value: impl Fn(E, E) -> E,
) {
    for (target, source) in target.iter_mut().zip(source) {
        let (mut new, source) = (*target, *source);
        for lane in 0..LANES {
            new[lane] = value(new[lane], source[lane]);
        }
        *target = new;
    }
}

#[inline(always)]
pub(super) fn divides<E: Exponent>(small: &[Group<E>], large: &[Group<E>]) -> bool {
    !any_negative(small, large, |small, large| large - small)
}

/// Whether `small` divides the least common multiple of `a` and `b`.
#[inline(always)]
pub(super) fn divides_lcm<E: Exponent>(small: &[Group<E>], a: &[Group<E>], b: &[Group<E>]) -> bool {
    for ((small, a), b) in small.iter().zip(a).zip(b) {
        if has_negative(|lane| a[lane].max(b[lane]) - small[lane]) {
            return false;
        }
    }
    true
}

/// Whether no exponent is past `MAX`. Each must be within twice that.
#[inline(always)]
pub(super) fn fits<E: Exponent>(list: &[Group<E>]) -> bool {
    !any_negative(list, list, |e, _| E::MAX - e.max(-e))
}

#[inline(always)]
pub(super) fn degree<E: Exponent>(list: &[Group<E>]) -> i64 {
    let mut degree = 0;
    for group in list {
        degree += E::sum(group);
    }
    degree
}

/// The degree of what `a` has beyond `b`, or less if that is near the end of the type.
#[inline(always)]
pub(super) fn excess<E: Exponent>(a: &[Group<E>], b: &[Group<E>]) -> i64 {
    let mut sums = [E::ZERO; LANES];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..LANES {
            sums[lane] = sums[lane].saturating_add((a[lane] - b[lane]).max(E::ZERO));
        }
    }
    E::sum(&sums)
}

/// Visits the places at which `test` holds, in increasing order.
#[inline(always)]
pub(super) fn for_places<E: Exponent>(
    a: &[Group<E>],
    b: &[Group<E>],
    test: impl Fn(E, E) -> bool,
    mut visit: impl FnMut(usize, E, E),
) {
    for (group, (a, b)) in a.iter().zip(b).enumerate() {
        // Which places pass is hard to predict, so they are collected without a branch.
        let mut passed = 0u16;
        for lane in 0..LANES {
            passed |= u16::from(test(a[lane], b[lane])) << lane;
        }
        while passed != 0 {
            let lane = passed.trailing_zeros() as usize % LANES;
            visit(group * LANES + lane, a[lane], b[lane]);
            passed &= passed - 1;
        }
    }
}
