//! The numbers in a constant, rewritten from independent bases into those that people write.
//!
//! These logarithms are only shown. Their bases need be neither independent nor primitive.

use binomia_algebra::Algebraic;
use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Natural};
use dashu_base::{Abs, BitTest, UnsignedAbs};

use crate::constants::constant::HALF;
use crate::constants::general::{AlgebraicBase, Log, of_number, to_number};
use crate::constants::{Base, Constant};
use crate::{Rational, Result};

/// Algebraic numbers are multiplied out, to see whether that is shorter, up to this size in bits.
const EXPANDED_BITS: usize = 2048;

/// A root is sought in the field of its radicand if the degrees of both multiply to at most this,
/// which takes well under a millisecond.
const MAX_DENESTED_DEGREE: usize = 12;

/// The logarithm of the same constant.
pub(super) fn with_plain_numbers(log: Log) -> Log {
    let control = Control::new();
    let plain = with_plain_roots(log.clone(), &control).and_then(|log| gaussian(log, &control));
    expanded_if_shorter(plain.unwrap_or(log))
}

impl Constant {
    /// Whether it is shown with a factor `1+I` or `1-I`.
    pub(crate) fn is_gaussian(&self) -> bool {
        is_gaussian(self.turn(), self.factors())
    }
}

fn is_gaussian(turn: &Rational, factors: &[(Base, Rational)]) -> bool {
    let two = Natural::from(2_u8);
    *turn.denominator() == Natural::from(8_u8)
        && matches!(factors, [(Base::Integer(n), e), ..] if *n == two && *e.denominator() == two)
}

/// `1+I` for `sqrt(2)*zeta(8)`.
fn gaussian(mut log: Log, control: &Control) -> Result<Log> {
    if !is_gaussian(&log.turn, &log.factors) {
        return Ok(log);
    }
    let eighth = &log.turn - (&log.turn / HALF).round() * HALF;
    let unit = Algebraic::root_of_unity(&(&eighth + &eighth), control)?;
    log.turn -= eighth;
    log.factors[0].1 -= HALF;
    Ok(log.plus(of_number(&unit.add(&Algebraic::ONE, control)?)).gathered())
}

/// `sqrt((1+sqrt(5))/2)` for `I*sqrt(-1-sqrt(5))/sqrt(2)`, and `2+I` for `sqrt(3+4*I)`.
fn with_plain_roots(mut log: Log, control: &Control) -> Result<Log> {
    let is_root =
        |(base, e): &mut (Base, Rational)| matches!(base, Base::Algebraic(_)) && !e.is_int();
    let roots: Vec<_> = log.factors.extract_if(.., is_root).collected();
    let is_alone = roots.len() == 1;
    for (base, exponent) in roots {
        let Base::Algebraic(AlgebraicBase(mut radicand)) = base else { continue };
        let side = radicand.imaginary_sign(control)?;
        let turn = &log.turn + &exponent * if side.is_lt() { -HALF } else { HALF };
        let is_plainer = match side.is_eq() {
            true => radicand.real_sign(control)?.is_lt(),
            false => (&turn + &turn).denominator() < (&log.turn + &log.turn).denominator(),
        };
        if is_plainer {
            (log.turn, radicand) = (turn, -radicand);
        }
        // A positive factor goes under a root without a change of branch.
        log.factors.retain(|(base, own)| {
            let Base::Integer(n) = base else { return true };
            let ratio = own / &exponent;
            let is_inside = is_alone && (&ratio * &ratio).is_one();
            if is_inside {
                let n = Rational::from(n.clone());
                radicand = radicand.scaled(&if ratio.is_one() { n } else { Rational::ONE / n });
            }
            !is_inside
        });
        match denested(&radicand, exponent.denominator(), control)? {
            Some(root) => log.add(&of_number(&root), &exponent.numerator().clone().into()),
            None => log.factors.push((Base::Algebraic(AlgebraicBase(radicand)), exponent)),
        }
    }
    Ok(log.gathered())
}

/// The principal root, if it lies in the field of the radicand.
fn denested(radicand: &Algebraic, index: &Natural, control: &Control) -> Result<Option<Algebraic>> {
    let is_small = |count: usize| index * count <= MAX_DENESTED_DEGREE.into();
    if !is_small(radicand.field_degree()) || AlgebraicBase(radicand.clone()).size() > EXPANDED_BITS
    {
        return Ok(None);
    }
    let root = radicand.pow(&Rational::from_parts(1.into(), index.clone()), control)?;
    Ok((root.field_degree() <= radicand.field_degree()).then_some(root))
}

/// Independent bases may be far from the user's numbers: `(1−√5)/2` is held as `−2/(1+√5)`.
fn expanded_if_shorter(log: Log) -> Log {
    let size = |log: &Log, scaled: bool| -> Natural {
        let of_base = |(base, exponent): &(Base, Rational)| {
            let own = if let Base::Algebraic(number) = base { number.size() } else { 0 };
            let bits = if let Base::Integer(n) = base { n.bit_len() } else { own };
            let weight =
                if scaled { exponent.clone().abs().ceil().unsigned_abs() } else { Natural::ONE };
            // An exponent or a fraction bar is worth a short term.
            weight * bits + usize::from(own > 0 && !exponent.is_one()) * 8
        };
        log.factors.iter().map(of_base).sum()
    };
    let numbers = log.without(|base| !base.is_number());
    let is_whole = |(base, e): &(Base, Rational)| {
        e.is_int() || (base.is_plain() && (e * Rational::from(2)).is_int())
    };
    let is_simple =
        numbers.factors.iter().all(is_whole) && (&log.turn * Rational::from(4)).is_int();
    if numbers.factors.iter().all(|f| f.0.is_plain())
        || !is_simple
        || size(&numbers, true) > EXPANDED_BITS.into()
    {
        return log;
    }
    let Ok(number) = to_number(&numbers, &Control::new()) else { return log };
    let written = |log: &Log| size(&log.part(|base| !base.is_plain()), false);
    let expanded = of_number(&number).gathered();
    // A sign is shorter inside the number than before it.
    let slack = Natural::from(u8::from(!log.turn.is_int()));
    match written(&expanded) < written(&numbers) + slack {
        true => expanded.plus(log.part(|base| !base.is_number())),
        false => log,
    }
}
