//! The functions and constants that need no declaration. A declared name always comes first.

use dashu_ratio::RBig;

use super::names::{NameId, Names};
use super::token::Bracket;
use super::tree::{Expr, Link, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    /// The root of this degree.
    Root(u8),
    Zeta,
    Exp,
    /// SymPy's `Eq(left, right)`.
    Equal,
    /// `ideal(…)` and the like.
    Collection,
    /// A well-known function that has no place in a binomial equation.
    Unsupported,
}

#[rustfmt::skip]
const UNSUPPORTED: &[&str] = &[
    "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "log", "ln",
    "abs", "sign", "sgn", "floor", "ceil", "ceiling", "round", "gcd", "lcm", "max", "min", "conjugate",
    "binomial", "factorial", "gamma", "pochhammer", "sum", "prod", "product", "add", "mul", "diff",
    "seq", "pow", "power", "rational", "matrix", "rsolve", "solve", "recurrencetable",
];

/// The meaning of `name(…)`, if it has one of its own.
pub(super) fn builtin(name: NameId, names: &Names) -> Option<Builtin> {
    let word = names.text(name);
    if word.len() < 2 || names.role(name).is_some() {
        return None;
    }
    Some(match word {
        "sqrt" | "Sqrt" => Builtin::Root(2),
        "cbrt" => Builtin::Root(3),
        "zeta" | "ζ" => Builtin::Zeta,
        "exp" | "Exp" => Builtin::Exp,
        "Eq" | "Equal" => Builtin::Equal,
        "ideal" | "Ideal" | "list" | "List" | "set" | "module" => Builtin::Collection,
        _ if UNSUPPORTED.iter().any(|known| known.eq_ignore_ascii_case(word)) => {
            Builtin::Unsupported
        }
        _ => return None,
    })
}

/// The function that `expr` calls, if it is a call of one. `zeta(8)` is that even where `zeta` is
/// a declared name, since it could be nothing else.
pub(super) fn called(expr: Expr, names: &Names) -> Option<Builtin> {
    let Shape::Apply(bracket) = expr.shape() else { return None };
    let head = expr.first().name()?;
    let is_root_of_unity = bracket == Bracket::Round
        && names.text(head) == "zeta"
        && expr.second().is_some_and(Expr::is_integer);
    if is_root_of_unity { Some(Builtin::Zeta) } else { builtin(head, names) }
}

/// Whether `expr` can only be equations or generators, so that `name = expr` gives them a name.
pub(super) fn is_collection(expr: Expr, names: &Names) -> bool {
    match expr.shape() {
        Shape::List(_) => true,
        Shape::Group(_) => {
            expr.first().shape() == Shape::Equation || is_collection(expr.first(), names)
        }
        _ => matches!(called(expr, names), Some(Builtin::Collection | Builtin::Equal)),
    }
}

/// The order `m` of the root of unity that the name `zeta_m` stands for, as digits.
pub(super) fn order_of_zeta(name: &str) -> Option<&str> {
    let digits = name.strip_prefix("zeta_").or_else(|| name.strip_prefix("ζ_"))?;
    (digits.starts_with(|c| c != '0') && digits.bytes().all(|b| b.is_ascii_digit()))
        .then_some(digits)
}

/// The `r` of `exp(2πi·r)` or `e^(2πi·r)`, if `expr` has that form with a rational `r`.
pub(super) fn turn_of_exponential(expr: Expr, names: &Names) -> Option<RBig> {
    let is_e = |base: Expr| {
        base.name()
            .is_some_and(|id| names.role(id).is_none() && matches!(names.text(id), "e" | "E" | "ⅇ"))
    };
    let is_exponential = match expr.shape() {
        Shape::Power => is_e(expr.first()),
        _ => called(expr, names) == Some(Builtin::Exp) && expr.children().count() == 2,
    };
    let argument =
        expr.second().filter(|argument| is_exponential && argument.text().len() < 1000)?;
    let mut counts = [0; 2];
    let multiple = multiple_of_pi_i(argument, names, 1, &mut counts)?;
    (counts == [1, 1]).then(|| multiple / RBig::from(2))
}

/// The rational part of a product, whose powers of π and `i` are added to `counts`.
fn multiple_of_pi_i(expr: Expr, names: &Names, power: i32, counts: &mut [i32; 2]) -> Option<RBig> {
    match expr.shape() {
        Shape::Number => expr.text().parse().ok(),
        Shape::Name => {
            match names.text(expr.name().filter(|&id| names.role(id).is_none())?) {
                "pi" | "Pi" | "π" => counts[0] += power,
                "i" | "I" => counts[1] += power,
                "πi" | "iπ" => *counts = counts.map(|count| count + power),
                _ => return None,
            }
            Some(RBig::ONE)
        }
        Shape::Sum if expr.second().is_some() => None,
        Shape::Group(_) | Shape::Sum | Shape::Product => {
            expr.children().try_fold(RBig::ONE, |product, part| {
                let power = if part.link() == Link::Over { -power } else { power };
                let value = multiple_of_pi_i(part, names, power, counts)?;
                match part.link() {
                    Link::Over => (!value.is_zero()).then(|| product / value),
                    Link::Minus => Some(-product * value),
                    _ => Some(product * value),
                }
            })
        }
        _ => None,
    }
}
