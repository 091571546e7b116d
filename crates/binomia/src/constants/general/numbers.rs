//! Algebraic numbers as bases, and the arguments and sizes of their products.

use std::cmp::Ordering;

use binomia_algebra::Algebraic;
use binomia_algebra::compact::SortedMap;
use binomia_algebra::control::require;
use binomia_algebra::number::Generator;
use binomia_lattice::{Control, Integer, Natural};
use dashu_base::{Abs, BitTest, UnsignedAbs};

use super::{Log, settle};
use crate::constants::Base;
use crate::constants::constant::HALF;
use crate::{Rational, Result, limits};

/// An algebraic number that is no root of unity times a radical of a rational. Its powers are the
/// principal ones.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AlgebraicBase(pub(in crate::constants) Algebraic);

impl AlgebraicBase {
    /// About the bits that it takes to write the number down.
    pub(super) fn size(&self) -> usize {
        let bits = |q: &Rational| q.numerator().bit_len() + q.denominator().bit_len();
        let length = |(generator, _): &(Generator, usize)| match generator {
            Generator::Root(root) => 8 * root.polynomial().coefficients().len(),
            Generator::Unity(_) | Generator::Radical { .. } => 1,
        };
        let terms = self.0.terms().into_iter();
        terms
            .map(|term| bits(&term.coefficient) + term.powers.iter().map(length).sum::<usize>())
            .sum()
    }
}

/// The principal logarithm of a number that is not zero.
pub(in crate::constants) fn of_number(number: &Algebraic) -> Log {
    if let Some(value) = number.as_rational() {
        return Log::of_rational(value.clone());
    }
    let content = number.content();
    let primitive = AlgebraicBase(number.scaled(&(Rational::ONE / &content)));
    Log::of_rational(content).plus(Log::of(&Base::Algebraic(primitive)))
}

/// Multiplies out the turn and the bases that are numbers. Other bases are passed over.
pub(in crate::constants) fn to_number(log: &Log, control: &Control) -> Result<Algebraic> {
    let bits = log.factors.iter().map(|(base, exponent)| {
        let size = match base {
            Base::Integer(n) => n.bit_len(),
            Base::Algebraic(number) => number.size(),
            Base::Polynomial { .. }
            | Base::Symbol(_)
            | Base::Sequence { .. }
            | Base::Sum(_)
            | Base::Product(_) => 0,
        };
        exponent.trunc().unsigned_abs() * size
    });
    // A digit is more than three bits.
    require(control, bits.sum::<Natural>() <= (4 * limits::DIGITS).into(), || {
        format!("a sum needs a number with more than the limit of {} digits", limits::DIGITS)
    })?;

    let mut rational = Rational::ONE;
    let mut number = Algebraic::root_of_unity(&log.turn, control)?;
    // One radical for each index keeps the field small: √6 needs neither √2 nor √3.
    let mut radicands: SortedMap<Rational, Natural> = SortedMap::new();
    for (base, exponent) in &log.factors {
        control.check()?;
        if let Base::Integer(n) = base {
            let whole = exponent.floor();
            let count = isize::try_from(&whole).expect("the size was checked");
            rational *= Rational::from(n.clone()).pow(count);
            if !exponent.is_int() {
                *radicands.entry(exponent - whole).or_insert(Natural::ONE) *= n;
            }
        } else if let Base::Algebraic(base) = base {
            number = number.mul(&base.0.pow(exponent, control)?, control)?;
        }
    }
    for (exponent, radicand) in radicands {
        let root = Algebraic::from(Rational::from(radicand)).pow(&exponent, control)?;
        number = number.mul(&root, control)?;
    }
    Ok(number.scaled(&rational))
}

/// The complex conjugate of the logarithm of a number.
pub(super) fn conjugate_log(number: &AlgebraicBase, control: &Control) -> Result<Log> {
    let conjugate = number.0.conjugate(control)?;
    let is_on_cut = conjugate == number.0 && conjugate.real_sign(control)?.is_lt();
    let turn = if is_on_cut { Rational::NEG_ONE } else { Rational::ZERO };
    Ok(Log { turn, ..Log::of(&Base::Algebraic(AlgebraicBase(conjugate))) })
}

/// `log ± conj(log)` over independent bases, so that it is zero only if it is plainly so.
fn with_conjugate(log: &Log, sign: &Rational, control: &Control) -> Result<Log> {
    let flipped = Log { turn: -&log.turn, factors: log.factors.clone() };
    let conjugate = flipped.mapped(|base, _| {
        let Base::Algebraic(number) = base else { return Ok(None) };
        conjugate_log(number, control).map(Some)
    })?;
    Ok(settle(vec![log.clone().plus(conjugate.scaled(sign))], control)?.remove(0))
}

/// The real part, and the imaginary part in turns, each with an error below `2^-bits`. Bases that
/// are no numbers are passed over.
pub(in crate::constants) fn approximate(
    log: &Log,
    bits: usize,
    control: &Control,
) -> Result<[Rational; 2]> {
    let (mut real, mut turn) = (Rational::ZERO, log.turn.clone());
    for (base, exponent) in &log.factors {
        let number = if let Base::Integer(n) = base {
            Algebraic::from(Rational::from(n.clone()))
        } else if let Base::Algebraic(number) = base {
            number.0.clone()
        } else {
            continue;
        };
        let guard = exponent.clone().abs().ceil().bit_len() + log.factors.len().bit_len();
        let (size, argument) = number.log(bits + guard, control)?;
        real += size * exponent;
        turn += argument * exponent;
    }
    Ok([real, turn])
}

/// The precisions to try in turn, each with its error.
fn precisions() -> impl Iterator<Item = (usize, Rational)> {
    (5..).map(|k| (1 << k, Rational::from_parts(Integer::ONE, Natural::ONE << (1 << k))))
}

/// The sign of the real part of the logarithm of a number, or else that of the imaginary part.
pub(super) fn sign(log: &Log, control: &Control) -> Result<Ordering> {
    let log = settle(vec![log.clone()], control)?.remove(0);
    let signs = || log.factors.iter().map(|(_, exponent)| exponent.cmp(&Rational::ZERO));
    let Some(first) = signs().next() else { return Ok(log.turn.cmp(&Rational::ZERO)) };
    if log.factors.iter().all(|f| f.0.is_plain()) && signs().all(|sign| sign == first) {
        return Ok(first);
    }
    let mut part = 0;
    for (round, (bits, error)) in precisions().enumerate() {
        if round == 1 && with_conjugate(&log, &Rational::ONE, control)?.factors.is_empty() {
            part = 1;
        }
        let value = &approximate(&log, bits, control)?[part];
        if value.clone().abs() > error {
            return Ok(value.cmp(&Rational::ZERO));
        }
    }
    unreachable!("a number that is not zero is told from it at some precision")
}

/// The logarithm of the same constant whose argument is in `(−π, π]`. Bases that are no numbers
/// count as positive.
pub(in crate::constants) fn principal(mut log: Log, control: &Control) -> Result<Log> {
    let numbers = log.without(|base| !matches!(base, Base::Algebraic(_)));
    let windings = |turn: Rational| (turn - HALF).ceil();
    let mut found = match &numbers.factors[..] {
        [] => Some(windings(log.turn.clone())),
        [(_, one)] if one.is_one() && log.turn.is_zero() => Some(Integer::ZERO),
        _ => None,
    };
    for (round, (bits, error)) in precisions().enumerate() {
        if let Some(count) = found {
            log.turn -= Rational::from(count);
            break;
        }
        if round == 1 {
            // It is near the cut. On it, the argument is rational, and this finds it exactly.
            let twice = with_conjugate(&numbers, &Rational::NEG_ONE, control)?;
            if twice.factors.is_empty() {
                found = Some(windings(twice.turn * HALF));
                continue;
            }
        }
        let [_, turn] = approximate(&numbers, bits, control)?;
        found = Some(windings(&turn - &error)).filter(|low| *low == windings(&turn + &error));
    }
    Ok(log)
}

/// Whether the logarithm of a number is that of a positive one.
pub(in crate::constants) fn is_positive(log: Log, control: &Control) -> Result<bool> {
    let twice_argument = with_conjugate(&principal(log, control)?, &Rational::NEG_ONE, control)?;
    Ok(twice_argument == Log::default())
}
