//! Factorials, products over a range and roots of polynomials, whichever way they are spelled.

use binomia_algebra::compact::Collected;

use super::builtin::{Builtin, Selector, arguments, called, turn_of_angle};
use super::fault::{Fault, Parsed};
use super::names::{NameId, Names};
use super::tree::{Expr, Shape};
use crate::Rational;
use crate::expression::Function;

pub(super) enum Special<'a> {
    Function(Function, Vec<Expr<'a>>),
    FallingFactorial(Expr<'a>, Expr<'a>),
    DoubleFactorial(Expr<'a>),
    /// It starts at 1 if there is no `from`.
    Product {
        body: Expr<'a>,
        variable: NameId,
        from: Option<Expr<'a>>,
        to: Expr<'a>,
    },
    RootOf {
        polynomial: Expr<'a>,
        selector: Selector,
        choice: Expr<'a>,
    },
    /// The cosine of this part of a full turn.
    Cosine(Rational),
}

impl<'a> Special<'a> {
    pub(super) fn of(expr: Expr<'a>, names: &Names) -> Parsed<Option<Self>> {
        let function = match expr.shape() {
            Shape::Call(function) => {
                return Ok(Some(Self::Function(function, expr.children().collected())));
            }
            Shape::DoubleFactorial => return Ok(Some(Self::DoubleFactorial(expr.first()))),
            Shape::ProductOver => {
                let parts: Vec<Expr> = expr.children().collected();
                return Ok(Self::product(parts[3], parts[0], Some(parts[1]), parts[2]));
            }
            _ => called(expr, names),
        };
        let Some(function) = function else { return Ok(None) };
        let given: Vec<Expr> = arguments(expr).collected();
        let (special, usage) = match (function, &given[..]) {
            (Builtin::Function(function), _) => (
                (given.len() == function.arity()).then(|| Self::Function(function, given)),
                match function.arity() {
                    1 => "it takes one argument",
                    2 => "it takes two arguments",
                    _ => "write `qpochhammer(a, q, n)`; a product must be finite",
                },
            ),
            (Builtin::FallingFactorial, &[a, n]) => (Some(Self::FallingFactorial(a, n)), ""),
            (Builtin::FallingFactorial, _) => (None, "it takes two arguments"),
            (Builtin::DoubleFactorial, &[n]) => (Some(Self::DoubleFactorial(n)), ""),
            (Builtin::DoubleFactorial, _) => (None, "it takes one argument"),
            (Builtin::Product, _) => (Self::product_call(&given), "write `product(f, k, 1, n)`"),
            // Mathematica's third argument only says how the roots were isolated.
            (Builtin::RootOf(selector), &[polynomial, choice])
            | (Builtin::RootOf(selector @ Selector::Number(1)), &[polynomial, choice, _]) => {
                (Some(Self::RootOf { polynomial, selector, choice }), "")
            }
            (Builtin::RootOf(_), _) => (None, NEAREST),
            (Builtin::Cosine | Builtin::Sine, _) => {
                let turn = turn_of_angle(expr, names).ok_or_else(|| unsupported(expr))?;
                let quarters = u8::from(function == Builtin::Sine);
                (Some(Self::Cosine(turn - Rational::from_parts(quarters.into(), 4u8.into()))), "")
            }
            (Builtin::Unsupported, _) => return Err(unsupported(expr)),
            (
                Builtin::Root(_)
                | Builtin::Zeta
                | Builtin::Exp
                | Builtin::Equal
                | Builtin::Collection,
                _,
            ) => {
                return Ok(None);
            }
        };
        let message = || format!("the arguments of `{}` are not understood", expr.first().quote());
        special.map(Some).ok_or_else(|| Fault::refuse(expr.span(), message(), usage))
    }

    fn product(
        body: Expr<'a>,
        variable: Expr,
        from: Option<Expr<'a>>,
        to: Expr<'a>,
    ) -> Option<Self> {
        Some(Self::Product { body, variable: variable.name()?, from, to })
    }

    fn product_call(given: &[Expr<'a>]) -> Option<Self> {
        let sides = |equation: Expr<'a>| {
            let is_one = equation.shape() == Shape::Equation && equation.children().count() == 2;
            Some((equation.first(), equation.second().filter(|_| is_one)?))
        };
        match *given {
            [body, variable, from, to] => Self::product(body, variable, Some(from), to),
            // gp's `prod(k = 1, n, f)`.
            [start, to, body] => {
                sides(start).and_then(|(k, from)| Self::product(body, k, Some(from), to))
            }
            // SymPy's `(k, 1, n)`, and Mathematica's `{k, 1, n}` and `{k, n}`.
            [body, range] if matches!(range.shape(), Shape::List(_)) => {
                match range.children().collected::<Vec<_>>()[..] {
                    [variable, from, to] => Self::product(body, variable, Some(from), to),
                    [variable, to] => Self::product(body, variable, None, to),
                    _ => None,
                }
            }
            // Maple's `k = 1..n`.
            [body, range] => {
                let (variable, ends) =
                    sides(range).filter(|(_, ends)| ends.shape() == Shape::Range)?;
                Self::product(body, variable, Some(ends.first()), ends.second()?)
            }
            _ => None,
        }
    }
}

pub(super) const NEAREST: &str =
    "write `root(p, z)`, the root of the polynomial p in `x` that is nearest to the number z";

#[cold]
pub(super) fn unsupported(call: Expr) -> Fault {
    let function = call.first().quote();
    let help = match function.to_lowercase().trim_start_matches('\\') {
        "exp" => "roots of unity such as `exp(2*pi*I/3)` are read; for `exp(n)`, write `e^n` with `constants: e`".to_owned(),
        "cos" | "sin" => "it is read at rational multiples of π only, as in `cos(2*pi/7)`".to_owned(),
        "gamma" => {
            let message = format!("`{function}` may be the gamma function or a sequence");
            let help = "declare it under `variables:`, or put the function on the right side";
            return Fault::refuse(call.span(), message, help);
        }
        "rsolve" | "solve" | "recurrencetable" => "give the equations alone".to_owned(),
        "cuberoot" | "surd" | "real_root" => "write `8^(1/3)`, and `-8^(1/3)` for the real root of -8".to_owned(),
        "pow" | "power" | "rational" => "write it with `^` and `/`".to_owned(),
        _ => format!(
            "coefficients are built from numbers, radicals, parameters, powers and products; to use `{function}` as a name, declare it"
        ),
    };
    Fault::refuse(call.span(), format!("the function `{function}` is not supported"), help)
}
