//! Constants as a mathematician writes them: `-2*sqrt(6)*I/3`, but `2^100`.

use binomia_algebra::compact::{PushAll, SortedMap};
use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_ratio::RBig;

use super::fraction::{Fraction, Side};
use super::{Dialect, Printer, put};
use crate::{Base, Constant, Integer, Natural};
use binomia_algebra::integer::product;

/// Powers of integers are multiplied out if that adds about twelve digits at most.
const SMALL_BITS: usize = 40;

impl Printer {
    pub(super) fn push_constant(&self, fraction: &mut Fraction, constant: &Constant) {
        if constant.is_one() {
            return;
        }
        if let Some(form) = self.adjoined.as_ref().and_then(|ring| ring.form(constant)) {
            return self.push_germ(fraction, &form);
        }
        // SymPy must be kept from multiplying out huge powers, as the expressions do.
        let is_gaussian = constant.is_gaussian() && self.adjoined.is_none();
        if !is_radical(constant) || is_gaussian || self.dialect == Dialect::Sympy {
            return self.push_germ(fraction, &constant.expression());
        }
        let factors = constant.factors();
        let (numbers, symbols) =
            factors.split_at(factors.partition_point(|(base, _)| matches!(base, Base::Integer(_))));
        self.push_numbers(fraction, numbers);
        self.push_turn(fraction, constant.turn());
        for (base, exponent) in symbols {
            match &self.adjoined {
                Some(_) if !exponent.is_int() => {
                    self.push_power(fraction, base, &exponent.trunc().into());
                    self.push_adjoined_root(fraction, base, &exponent.fract());
                }
                _ => self.push_power(fraction, base, exponent),
            }
        }
    }

    fn push_numbers(&self, fraction: &mut Fraction, numbers: &[(Base, RBig)]) {
        let numbers = numbers.iter().filter_map(|(base, exponent)| {
            if let Base::Integer(n) = base { Some((base, n, exponent)) } else { None }
        });
        let growth = numbers.clone().try_fold(0usize, |bits, (_, n, exponent)| {
            let count = usize::try_from(exponent.trunc().unsigned_abs()).ok()?;
            bits.checked_add(count.saturating_sub(1).checked_mul(n.bit_len() - 1)?)
        });
        let is_small = growth.is_some_and(|bits| bits <= SMALL_BITS);

        // `sqrt(6)/3` rather than `sqrt(2)/sqrt(3)`.
        let has_root_above =
            numbers.clone().any(|(_, _, exponent)| !exponent.is_int() && exponent.is_positive());

        let mut rational = [Vec::new(), Vec::new()];
        // Bases with the same exponent are multiplied together: `sqrt(6)`, `10^30`.
        let mut powers: SortedMap<RBig, Vec<&Natural>> = SortedMap::new();
        let mut roots = Vec::new();
        for (base, n, exponent) in numbers {
            let whole = if has_root_above { exponent.floor() } else { exponent.trunc() };
            let mut rest = exponent.clone();
            if let Some(count) = usize::try_from((&whole).unsigned_abs())
                .ok()
                .filter(|&count| is_small || count <= 1)
            {
                rational[usize::from(whole.is_negative())].push_all(std::iter::repeat_n(n, count));
                rest -= RBig::from(whole);
            }
            if self.adjoined.is_some() && !rest.is_int() {
                roots.push((base, rest.fract()));
                rest = rest.trunc().into();
            }
            if !rest.is_zero() {
                powers.entry(rest).or_default().push(n);
            }
        }
        for (factors, is_below) in
            rational.iter().zip([false, true]).filter(|(factors, _)| !factors.is_empty())
        {
            put(fraction.side(is_below).numeral(), format_args!("{}", product(factors)));
        }
        for (exponent, bases) in powers.iter().rev() {
            self.push_power(fraction, &Base::Integer(product(bases)), exponent);
        }
        roots.iter().for_each(|(base, exponent)| self.push_adjoined_root(fraction, base, exponent));
    }

    fn push_power(&self, fraction: &mut Fraction, base: &Base, exponent: &RBig) {
        if exponent.is_zero() {
            return;
        }
        let side = fraction.side(exponent.is_negative());
        let (numerator, denominator) =
            (exponent.numerator().unsigned_abs(), exponent.denominator());
        if numerator.is_one() && *denominator == Natural::from(2u8) && !self.spelling.hides_sqrt {
            let [open, close] = self.dialect.square_root();
            return side.factor().extend([open, &self.base_in_notation(base), close]);
        }
        let is_sum = matches!(base, Base::Polynomial { polynomial, .. } if polynomial.coefficients() != [Integer::ZERO, Integer::ONE]);
        let written = self.base_in_notation(base);
        let (out, [open, close]) = match matches!(base, Base::Integer(_)) {
            // Singular's `2^100` overflows.
            true if self.dialect == Dialect::Singular => (side.numeral(), ["number(", ")"]),
            true => (side.numeral(), ["", ""]),
            false if is_sum => (side.factor(), ["(", ")"]),
            false => (side.beginning(&written), ["", ""]),
        };
        out.extend([open, &written, close]);
        if !exponent.is_int() {
            self.write_raised(out, true, |out| put(out, format_args!("{numerator}/{denominator}")));
        } else if !numerator.is_one() {
            self.write_power(out, exponent.numerator());
        } else if is_sum {
            side.mark_sum();
        }
    }

    fn base_in_notation(&self, base: &Base) -> String {
        let Base::Sequence { name, shift } = base else { return self.base(base) };
        let mut text = String::new();
        self.write_shift(&mut text, &self.spelling.function(name), *shift, self.notation);
        text
    }

    fn push_adjoined_root(&self, fraction: &mut Fraction, base: &Base, exponent: &RBig) {
        match self.adjoined.as_ref().and_then(|ring| ring.root(base, exponent)) {
            Some((name, power)) => {
                let out = fraction.side(power.is_negative()).factor();
                out.push_str(name);
                self.write_power(out, &power);
            }
            None => self.push_power(fraction, base, exponent),
        }
    }

    fn push_turn(&self, fraction: &mut Fraction, turn: &RBig) {
        let (negative, turn) = split_sign(turn);
        fraction.negative = negative;
        if !turn.is_zero() {
            self.push_root_of_unity(&mut fraction.above, &turn);
        }
    }

    pub(super) fn push_root_of_unity(&self, side: &mut Side, turn: &RBig) {
        let (out, power, order) = (side.factor(), turn.numerator(), turn.denominator());
        if let Some((name, power)) =
            self.adjoined.as_ref().and_then(|ring| ring.root_of_unity(turn))
        {
            out.push_str(name);
            return self.write_power(out, &power);
        }
        let is_i = *order == Natural::from(4u8) && !self.spelling.hides_i;
        let twice = power * 2u8;
        match self.dialect {
            Dialect::Latex if is_i => out.push_str("\\mathrm{i}"),
            _ if is_i => out.push('I'),
            Dialect::Maple => put(out, format_args!("exp({twice}*Pi*I/{order})")),
            Dialect::Sympy => put(out, format_args!("exp({twice}*pi*I/{order})")),
            Dialect::Mathematica => put(out, format_args!("Exp[{twice}*Pi*I/{order}]")),
            Dialect::Latex if self.spelling.hides_zeta => {
                put(out, format_args!("(-1)^{{{twice}/{order}}}"))
            }
            Dialect::Latex => {
                put(out, format_args!("\\zeta_{{{order}}}"));
                self.write_power(out, power);
            }
            _ => {
                put(out, format_args!("zeta({order})"));
                self.write_power(out, power);
            }
        }
    }
}

/// Whether it is a product of powers of integers, of names and of polynomials in the index.
pub(super) fn is_radical(constant: &Constant) -> bool {
    let is_term = |base: &Base| matches!(base, Base::Symbol(name) if name.ends_with(')'));
    constant.is_plain() && !constant.factors().iter().any(|(base, _)| is_term(base))
}

/// Takes a minus sign out of a root of unity where that leaves a simpler one: `-I`, `-zeta(3)`.
pub(super) fn split_sign(turn: &RBig) -> (bool, RBig) {
    let (power, order) = (turn.numerator(), turn.denominator());
    let negative = match order.trailing_zeros() {
        Some(1) => !power.is_one() || *order == Natural::from(2u8),
        _ => *order == Natural::from(4u8) && !power.is_one(),
    };
    if !negative {
        return (false, turn.clone());
    }
    (true, (turn + RBig::from_parts(Integer::ONE, 2u8.into())).fract())
}
