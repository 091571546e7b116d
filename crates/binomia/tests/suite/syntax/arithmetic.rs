//! Multiplying out and gathering, held against plain evaluation at a point.

use binomia::{Base, Control, Integer, Rational};
use proptest::prelude::*;

#[derive(Clone, Debug)]
enum Formula {
    Number(u8),
    T,
    A,
    U(i64),
    Y(i64),
    Binary(Box<Formula>, char, Box<Formula>),
    Power(Box<Formula>, u8),
    /// Division by `t + k`.
    Over(Box<Formula>, u8),
    Shift(Box<Formula>),
}

const T: i64 = 1009;
const A: i64 = 77;

fn u(shift: i64) -> Rational {
    (shift * shift + 101).into()
}

fn y(shift: i64) -> Rational {
    (shift * shift * shift + 13).into()
}

impl Formula {
    fn text(&self) -> String {
        match self {
            Self::Number(n) => n.to_string(),
            Self::T => "t".into(),
            Self::A => "a".into(),
            Self::U(k) => format!("u[{k}]"),
            Self::Y(k) => format!("y[{k}]"),
            Self::Binary(a, operator, b) => format!("({} {operator} {})", a.text(), b.text()),
            Self::Power(a, k) => format!("({})^{k}", a.text()),
            Self::Over(a, k) => format!("({}/(t+{k}))", a.text()),
            Self::Shift(a) => format!("sigma({})", a.text()),
        }
    }

    fn value(&self, shift: i64) -> Rational {
        match self {
            Self::Number(n) => (*n).into(),
            Self::T => (T + shift).into(),
            Self::A => A.into(),
            Self::U(k) => u(k + shift),
            Self::Y(k) => y(k + shift),
            Self::Binary(a, '+', b) => a.value(shift) + b.value(shift),
            Self::Binary(a, '-', b) => a.value(shift) - b.value(shift),
            Self::Binary(a, _, b) => a.value(shift) * b.value(shift),
            Self::Power(a, k) => power(a.value(shift), &(*k).into()),
            Self::Over(a, k) => a.value(shift) / Rational::from(T + shift + i64::from(*k)),
            Self::Shift(a) => a.value(shift + 1),
        }
    }
}

fn power(base: Rational, exponent: &Integer) -> Rational {
    let exponent = i32::try_from(exponent).unwrap();
    let power = (0..exponent.abs()).fold(Rational::ONE, |power, _| power * &base);
    if exponent < 0 { Rational::ONE / power } else { power }
}

fn term_value(term: &binomia::Term) -> Rational {
    let sign = if term.coefficient.turn().is_zero() { Rational::ONE } else { Rational::NEG_ONE };
    let factors = term.coefficient.factors().iter().map(|(base, exponent)| {
        let base = match base {
            Base::Integer(n) => n.clone().into(),
            Base::Polynomial { polynomial, .. } => polynomial.evaluate(&T.into()).into(),
            Base::Sequence { shift, .. } => u(*shift),
            _ => A.into(),
        };
        power(base, exponent.numerator())
    });
    let variables =
        term.exponent.terms().iter().map(|term| power(y(term.degree as i64), &term.coefficient));
    factors.chain(variables).fold(sign, |product, factor| product * factor)
}

fn formula() -> impl Strategy<Value = Formula> {
    let leaf = prop_oneof![
        3 => (0..7u8).prop_map(Formula::Number),
        3 => Just(Formula::T),
        1 => Just(Formula::A),
        1 => (-1..2i64).prop_map(Formula::U),
        2 => (0..2i64).prop_map(Formula::Y),
    ];
    leaf.prop_recursive(5, 24, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            6 => (inner.clone(), prop::sample::select(&['+', '-', '*']), inner.clone()).prop_map(|(a, operator, b)| Formula::Binary(a, operator, b)),
            1 => (inner.clone(), 1..3u8).prop_map(|(a, k)| Formula::Power(a, k)),
            2 => (inner.clone(), 0..3u8).prop_map(|(a, k)| Formula::Over(a, k)),
            1 => inner.prop_map(Formula::Shift),
        ]
    })
}

proptest! {
    #![proptest_config(super::config(300))]

    #[test]
    fn a_polynomial_has_the_value_of_its_text(formula in formula()) {
        let system = super::system("constants: a\nsequences: u\nshift: t\ny = 1");
        let read = |text: &str| system.parse_polynomial(text, &Control::new()).unwrap();
        let text = formula.text();
        let value = read(&text).terms().iter().fold(Rational::ZERO, |sum, term| sum + term_value(term));
        prop_assert_eq!(value, formula.value(0));
        prop_assert!(read(&format!("(t+2)*{text} - t*{text} = {text}*2")).terms().is_empty(), "{}", text);
    }
}
