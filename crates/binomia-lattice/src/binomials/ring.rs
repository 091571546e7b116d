//! The ring in which a basis is completed, what is known of the ideal, and the limits on its size.

use std::cmp::Ordering;

use crate::{Error, Integer, Result, Stop};

/// The exponents that the work on a Gröbner basis may hold, which is the number of binomials times
/// that of the shifts they involve. The same bounds the pairs that wait to be reduced. A power
/// in a list of monomials or of shifted equations counts eight times.
pub const BASIS_SIZE: usize = 16_000_000;

/// An exponent in the completion of a Gröbner basis. Equations that are solved for their leaders,
/// without denominators, need no completion for a lexicographic basis.
pub const BASIS_EXPONENT: u64 = 100_000_000_000;

/// The memory that a term of a `Vector` takes, with its copies, in exponents of a dense list.
pub const SPARSE_POWER: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Lex,
    DegRevLex,
}

/// A polynomial ring with a monomial order. The first variable is the least.
#[derive(Clone, Copy, Debug)]
pub struct Ring {
    pub variables: usize,
    /// The length of a list of exponents. Those after the variables are only carried along.
    pub width: usize,
    pub order: Order,
    /// A place whose exponents are compared before the order is asked.
    pub first: Option<usize>,
}

/// The two monomials of a binomial. In a basis the first is the greater.
pub type Sides = [Vec<i64>; 2];

/// Dense vectors of a lattice.
pub(super) type Vectors = Vec<Vec<i64>>;

/// What is known of the ideal that the given binomials generate.
#[derive(Clone, Copy, Debug)]
pub(super) enum Kind<'a> {
    Any,
    /// It is a lattice ideal, and homogeneous for some nonnegative weights. These ones are positive
    /// for the same variables, and need only be near them.
    Lattice(&'a [f64]),
}

impl<'a> Kind<'a> {
    pub(super) fn weights(self) -> &'a [f64] {
        match self {
            Self::Any => &[],
            Self::Lattice(weights) => weights,
        }
    }
}

impl Ring {
    pub fn new(variables: usize, order: Order) -> Self {
        Self { variables, width: variables, order, first: None }
    }

    pub fn compare(&self, a: &[i64], b: &[i64]) -> Ordering {
        let first = self.first.map_or(Ordering::Equal, |place| a[place].cmp(&b[place]));
        let (a, b) = (&a[..self.variables], &b[..self.variables]);
        first.then_with(|| match self.order {
            Order::Lex => a.iter().rev().cmp(b.iter().rev()),
            Order::DegRevLex => a.iter().sum::<i64>().cmp(&b.iter().sum()).then_with(|| b.cmp(a)),
        })
    }
}

pub(super) fn bounded(exponent: &Integer) -> Result<i64> {
    let word = i64::try_from(exponent).ok();
    word.filter(|word| word.unsigned_abs() <= BASIS_EXPONENT).ok_or_else(exponent_limit)
}

pub(super) fn exponent_limit() -> Error {
    Error::Stopped(Stop::Limit(format!(
        "the Gröbner basis needs an exponent past the limit of {BASIS_EXPONENT}; try a lower order"
    )))
}

/// Refuses to hold `count` things of this `width` if that is past the limit.
pub fn require_size(count: usize, width: usize) -> Result<()> {
    if count.saturating_mul(width) <= BASIS_SIZE {
        return Ok(());
    }
    Err(Error::Stopped(Stop::Limit(format!(
        "the Gröbner basis is past the size limit of {BASIS_SIZE} exponents or waiting pairs; \
         try a lower order"
    ))))
}
