//! Whether an answer involves irrational numbers, so that what σ does to them can matter.
//!
//! Let all coefficients be *rational*: built from rational numbers, names and whole powers. Then
//! the ideal is defined over the field that they generate, and irrational numbers enter only as
//! the roots that saturating a lattice by the integers takes. If there are none, or only square
//! roots of squares, every component is defined over that field too. Any σ then gives the same ones.
//!
//! All tests here are one-sided: `false` may also mean that finding out would be costly.

use binomia_algebra::compact::{Collected, SortedSet};
use binomia_lattice::{Control, Integer, Poly, Saturation, Vector};
use dashu_base::{Signed, UnsignedAbs};
use foldhash::HashMap;

use crate::expression::Expression;
use crate::{Binomial, Constant, Error, Field, LaurentIdeal, Rational, Result, Stop, System};

// Within these bounds the lattices take about a millisecond, which one sentence can be worth.
const MOST_TERMS: usize = 64;
const HIGHEST_DEGREE: usize = 12;
const LARGEST_EXPONENT: u8 = 32;
const MOST_VARIABLES: usize = 12;
const MOST_CELLS: usize = 32;

pub(crate) fn is_rational(constant: &Constant) -> bool {
    let is_fraction = |part: &Expression| {
        part.as_number().is_some_and(|it| !it.is_int())
            || matches!(part, Expression::Power(_, power) if power.as_number().is_none_or(Signed::is_negative))
    };
    let is_root = |part: &Expression| {
        matches!(part, Expression::Root { .. } | Expression::RootSum { .. })
            || matches!(part, Expression::Unity(turn) if !is_sign(turn))
            || matches!(part, Expression::Power(_, exponent) if has(exponent, &is_fraction))
    };
    is_sign(constant.turn())
        && constant.factors().iter().all(|(_, exponent)| exponent.is_int())
        && (constant.is_plain() || !has(&constant.expression(), &is_root))
}

/// Whether the constant and all its shifts have the sign +, unlike `-1` and `(-2)^n`.
pub(crate) fn keeps_positive(constant: &Constant) -> bool {
    let is_signed = |part: &Expression| {
        matches!(part, Expression::Unity(_) | Expression::ProductOver(_))
            || matches!(part, Expression::Power(base, _) if base.as_number().is_some_and(Signed::is_negative))
    };
    constant.turn().is_zero() && (constant.is_plain() || !has(&constant.expression(), &is_signed))
}

fn is_sign(turn: &Rational) -> bool {
    (turn + turn).is_int()
}

/// Whether the expression, or a part of it, passes the test.
fn has(expression: &Expression, test: &dyn Fn(&Expression) -> bool) -> bool {
    test(expression)
        || match expression {
            Expression::Number(_)
            | Expression::Unity(_)
            | Expression::Root { .. }
            | Expression::Name(_)
            | Expression::Sequence { .. }
            | Expression::Term { .. } => false,
            Expression::Sum(parts)
            | Expression::Product(parts)
            | Expression::Call(_, parts)
            | Expression::Cases { cases: parts, .. } => parts.iter().any(|part| has(part, test)),
            Expression::Power(base, exponent) => has(base, test) || has(exponent, test),
            Expression::ProductOver(range) | Expression::SumOver(range) => has(&range.body, test),
            Expression::RootSum { body, .. } => has(body, test),
        }
}

/// Whether the components of an ideal with rational coefficients are rational under every σ.
pub(crate) fn splits_rationally(ideal: &LaurentIdeal, control: &Control) -> Result<bool> {
    let binomials = ideal.character().map(|rho| rho.binomials()).unwrap_or_default();
    takes_no_root(ideal.variables(), ideal.field(), &binomials, control)
}

/// The same for every cell of a system, or just for the one where no variable vanishes.
pub(crate) fn cells_split_rationally(
    system: &System,
    with_zeros: bool,
    control: &Control,
) -> Result<bool> {
    let (rows, field) = (system.variables().len(), system.field());
    let pairs = system.equations().iter().filter_map(|it| Some((it, Binomial::from_equation(it)?)));
    let (equations, binomials): (Vec<_>, Vec<_>) = pairs.unzip();
    if !with_zeros {
        return takes_no_root(rows, field, &binomials, control);
    }
    let core = core(&binomials);
    if core.len() > MOST_TERMS {
        return Ok(false);
    }
    let sides = |&place: &usize| {
        let equation = equations[place];
        [equation.left(), equation.right().map_or(equation.left(), |(_, right)| right)]
    };
    let free = core.iter().flat_map(sides).flat_map(|side| side.rows().map(|(row, _)| row));
    let free: SortedSet<usize> = free.filter(|row| !system.nonzero().contains(row)).collected();
    if free.len() > MOST_VARIABLES {
        return Ok(false);
    }
    let mask = |side: &Vector| -> usize {
        let occurs = |&(_, &row): &(usize, &usize)| !side.row_terms(row).is_empty();
        free.iter().enumerate().filter(occurs).map(|(bit, _)| 1 << bit).sum()
    };
    let masks: Vec<[usize; 2]> = core.iter().map(|place| sides(place).map(mask)).collected();
    let is_cell = |zero: &usize| masks.iter().all(|[a, b]| (a & zero == 0) == (b & zero == 0));
    let left = |zero: usize| -> Vec<usize> {
        core.iter().zip(&masks).filter(|(_, [a, _])| a & zero == 0).map(|(&at, _)| at).collected()
    };
    let cells: SortedSet<_> = (0..1 << free.len()).filter(is_cell).map(left).collected();
    if cells.len() > MOST_CELLS {
        return Ok(false);
    }
    for cell in cells {
        let own: Vec<_> = cell.into_iter().map(|place| binomials[place].clone()).collected();
        if !takes_no_root(rows, field, &own, control)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn takes_no_root(
    rows: usize,
    field: &Field,
    binomials: &[Binomial],
    control: &Control,
) -> Result<bool> {
    let core: Vec<_> =
        core(binomials).into_iter().map(|place| binomials[place].clone()).collected();
    let mut terms = core.iter().flat_map(|binomial| binomial.exponent().terms()).enumerate();
    let is_small = terms.all(|(count, term)| {
        count < MOST_TERMS
            && term.degree <= HIGHEST_DEGREE
            && (&term.coefficient).unsigned_abs() <= LARGEST_EXPONENT.into()
    });
    if core.is_empty() || !is_small {
        return Ok(is_small);
    }
    let only_squares = || -> Result<bool> {
        let ideal = LaurentIdeal::new(rows, field, &core, control)?;
        let Some(character) = ideal.character() else { return Ok(true) };
        let half = Rational::from_parts(Integer::ONE, 2_u8.into());
        for vector in character.lattice().saturate(Saturation::Z, control)?.basis() {
            let Some(square) = character.evaluate(&(vector * &Poly::new([2])), control)? else {
                return Ok(false);
            };
            if !square.is_plain() && !character.lattice().contains(vector, control)?
                || square.is_plain() && !is_rational(&square.pow_rational(&half))
            {
                return Ok(false);
            }
        }
        Ok(true)
    };
    match only_squares() {
        Err(Error::Stopped(Stop::Limit(_))) => Ok(false),
        other => other,
    }
}

/// The positions of the binomials that can lead to roots, also in any subset of them.
///
/// Let one alone have some variable, with a primitive exponent. If a combination is `m` times a
/// vector, then by Gauss's lemma `m` divides the multiplier of that binomial. So it can be left out.
fn core(binomials: &[Binomial]) -> Vec<usize> {
    let mut holders: HashMap<usize, SortedSet<usize>> = HashMap::default();
    for (place, binomial) in binomials.iter().enumerate() {
        for (row, _) in binomial.exponent().rows() {
            holders.entry(row).or_default().insert(place);
        }
    }
    let mut is_left = vec![true; binomials.len()];
    let mut rows: Vec<usize> = holders.keys().copied().collected();
    while let Some(row) = rows.pop() {
        let Some(&place) = holders[&row].first().filter(|_| holders[&row].len() == 1) else {
            continue;
        };
        let exponent = binomials[place].exponent();
        let entries = exponent.row_terms(row).iter().map(|term| term.coefficient.clone());
        if Poly::new(entries).content().is_one() {
            is_left[place] = false;
            for (other, _) in exponent.rows() {
                holders.entry(other).or_default().remove(&place);
                rows.push(other);
            }
        }
    }
    (0..binomials.len()).filter(|&place| is_left[place]).collected()
}
