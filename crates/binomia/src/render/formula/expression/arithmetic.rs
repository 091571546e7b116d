//! Sums, quotients and powers: their signs, their order and their brackets.

use binomia_algebra::compact::Collected;
use binomia_algebra::integer::lcm;
use binomia_algebra::rational::fractional_part;
use dashu_base::{BitTest, Signed, UnsignedAbs};

use super::super::coefficient::split_sign;
use super::super::fraction::{Fraction, Side, bracketed};
use super::{Binding, Dialect, Formula, Writer};
use crate::expression::Expression;
use crate::{Natural, Rational};

/// SymPy multiplies out a power of a number as it reads it. Beyond 20,000 digits it is told not to.
const SYMPY_BITS: usize = 1 << 16;

/// A product taken apart: `number · exp(2πi·turn) · ∏ factors`.
struct Factors {
    number: Rational,
    turn: Rational,
    /// Each with whether it is a divisor.
    others: Vec<(Expression, bool)>,
}

impl Factors {
    fn of(expression: &Expression) -> Self {
        let mut factors = Self { number: Rational::ONE, turn: Rational::ZERO, others: Vec::new() };
        factors.add(expression, false);
        factors
    }

    fn add(&mut self, factor: &Expression, is_below: bool) {
        match factor {
            Expression::Number(number) if !is_below => self.number *= number,
            Expression::Number(number) if !number.is_zero() => self.number /= number,
            Expression::Unity(turn) if is_below => self.turn -= turn,
            Expression::Unity(turn) => self.turn += turn,
            Expression::Product(factors) => factors.iter().for_each(|f| self.add(f, is_below)),
            Expression::Power(base, exponent) if coefficient(exponent).is_negative() => {
                self.add(&(**base).clone().pow((**exponent).clone().negated()), !is_below)
            }
            Expression::Sum(terms) if terms.len() == 1 => self.add(&terms[0], is_below),
            Expression::Sum(terms) => {
                let denominator = Expression::Number(shared_denominator(terms));
                let scaled = |term| Expression::product([denominator.clone(), term]);
                let numerator = Expression::Sum(terms.iter().cloned().map(scaled).collected());
                self.others.push((numerator, is_below));
                self.add(&denominator, !is_below);
            }
            other => self.others.push((other.clone(), is_below)),
        }
    }
}

/// The plain number that a term is a multiple of.
fn coefficient(term: &Expression) -> Rational {
    match term {
        Expression::Number(number) => number.clone(),
        Expression::Product(factors) => {
            factors.iter().filter_map(Expression::as_number).fold(Rational::ONE, |a, b| a * b)
        }
        _ => Rational::ONE,
    }
}

/// 2 for `n/2+1/2`, but 1 for `n+1/2`, which is best left as it is.
fn shared_denominator(terms: &[Expression]) -> Rational {
    let fractions: Vec<_> = terms.iter().map(coefficient).filter(|c| !c.is_int()).collected();
    let common = || fractions.iter().fold(Natural::ONE, |all, c| lcm(&all, c.denominator()));
    if fractions.len() > 1 { common().into() } else { Rational::ONE }
}

fn has_names(expression: &Expression) -> bool {
    matches!(
        expression,
        Expression::Name(_) | Expression::Sequence { .. } | Expression::Term { .. }
    ) || expression.parts().into_iter().any(has_names)
}

fn is_name_or_its_power(factor: &Expression) -> bool {
    match factor {
        Expression::Power(base, _) => is_name_or_its_power(base),
        other => matches!(other, Expression::Name(_) | Expression::Sequence { .. }),
    }
}

impl Writer<'_> {
    pub(super) fn sum(&mut self, terms: &[Expression]) -> Formula {
        if terms.is_empty() {
            return Formula::atom("0");
        }
        if terms.len() == 1 || !shared_denominator(terms).is_one() {
            return self.quotient(&Expression::Sum(terms.to_vec()));
        }
        let mut written: Vec<_> = terms.iter().map(|term| self.fraction(term).0).collected();
        let positive: Vec<_> = (0..terms.len()).filter(|&at| !written[at].negative).collected();
        // `1-q` and `1+sqrt(5)`, but `n+1` and `sqrt(2)-1`.
        let first = match positive[..] {
            [only] => only,
            [.., last] if terms[last].as_number().is_some() && !terms.iter().any(has_names) => last,
            _ => 0,
        };
        written[..=first].rotate_right(1);
        let mut text = String::new();
        for term in written {
            text.push_str(if text.is_empty() || term.negative { "" } else { "+" });
            term.write(&mut text);
        }
        Formula { text, binding: Binding::Sum }
    }

    pub(super) fn quotient(&mut self, expression: &Expression) -> Formula {
        let (fraction, binding) = self.fraction(expression);
        Formula { text: fraction.finish(), binding }
    }

    fn fraction(&mut self, expression: &Expression) -> (Fraction, Binding) {
        let mut fraction = Fraction::new(self.dialect);
        fraction.is_flat |= self.is_small;
        let last = self.push(&mut fraction, expression);
        let binding = if fraction.is_one_factor() { last } else { Binding::Product };
        (fraction, binding)
    }

    /// Multiplies `fraction` by an expression, and says how the last factor holds together.
    pub(super) fn push(&mut self, fraction: &mut Fraction, expression: &Expression) -> Binding {
        let Factors { number, turn, others } = Factors::of(expression);
        let (negative, turn) = split_sign(&fractional_part(&turn));
        fraction.negative ^= negative != number.is_negative();
        let sizes = [&number.numerator().unsigned_abs(), number.denominator()];
        for (size, is_below) in sizes.into_iter().zip([false, true]) {
            if !size.is_one() {
                self.printer.write_natural(fraction.side(is_below).numeral(), size);
            }
        }
        let mut last = Binding::Atom;
        // `2*sqrt(3)*I*a`: the root of unity stands between the numbers and the names.
        let numbers = others.iter().take_while(|(factor, _)| !has_names(factor)).count();
        for (factor, is_below) in &others[..numbers] {
            last = self.push_factor(fraction.side(*is_below), factor);
        }
        if !turn.is_zero() {
            self.printer.push_root_of_unity(&mut fraction.above, &turn);
            let is_bare = turn.numerator().is_one() && !self.printer.spelling.hides_zeta;
            last = if is_bare { Binding::Atom } else { Binding::Power };
        }
        for (factor, is_below) in &others[numbers..] {
            last = self.push_factor(fraction.side(*is_below), factor);
        }
        last
    }

    fn push_factor(&mut self, side: &mut Side, factor: &Expression) -> Binding {
        let formula = match factor {
            // A divisor that is zero.
            Expression::Number(number) => Formula::atom(number.to_string()),
            Expression::Power(base, exponent) => self.power(base, exponent),
            other => self.formula(other),
        };
        let binding = formula.binding;
        side.push(&formula.within(Binding::Operator));
        match binding {
            Binding::Sum | Binding::Product => side.mark_sum(),
            Binding::Operator => side.mark_operator(),
            Binding::Power | Binding::Atom if is_name_or_its_power(factor) => side.mark_name(),
            Binding::Power | Binding::Atom => {}
        }
        binding
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Formula {
        let is_half = exponent.as_number().is_some_and(|e| (e + e).is_one());
        if is_half && !self.printer.spelling.hides_sqrt {
            let [open, close] = self.dialect.square_root();
            // An exponent would seem to stand under LaTeX's bar.
            let binding =
                if self.dialect == Dialect::Latex { Binding::Power } else { Binding::Atom };
            return Formula { text: format!("{open}{}{close}", self.text(base)), binding };
        }
        let (below, above) = (self.formula(base), self.small(exponent));
        if self.dialect == Dialect::Sympy && is_huge(base, exponent) {
            let (base, exponent) = (below.text, above.text);
            return Formula::atom(format!(
                "UnevaluatedExpr(Pow({base}, {exponent}, evaluate=False))"
            ));
        }
        let mut text = match base {
            // Singular's `2^100` overflows.
            Expression::Number(_) if self.dialect == Dialect::Singular => {
                format!("number{}", bracketed(&below.text))
            }
            _ => below.within(Binding::Atom),
        };
        let is_compound = above.binding < Binding::Atom;
        self.printer.write_raised(&mut text, is_compound, |out| out.push_str(&above.text));
        Formula { text, binding: Binding::Power }
    }
}

fn is_huge(base: &Expression, exponent: &Expression) -> bool {
    let bits = match base {
        Expression::Number(n) => n.numerator().bit_len().max(n.denominator().bit_len()),
        // SymPy would raise the numbers in them.
        Expression::Product(_) | Expression::Power(..) => 1,
        _ => 0,
    };
    exponent.as_number().is_some_and(|e| e * Rational::from(bits) > Rational::from(SYMPY_BITS))
}
