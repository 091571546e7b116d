//! The formulas that factorials, products and roots of polynomials stand for.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::Poly;
use dashu_base::BitTest;

use super::builtin::Selector;
use super::evaluate::Evaluator;
use super::fault::{Fault, Limit, Parsed};
use super::formula::{Terms, Within, unity};
use super::names::NameId;
use super::number::small_integer;
use super::scope::Meaning;
use super::special::{NEAREST, Special};
use super::tree::{Expr, Shape};
use super::univariate::Place;
use crate::constants::expansion::near_real_root;
use crate::expression::{Expression, Function, Range};
use crate::{Integer, Rational, limits};

fn half() -> Expression {
    Expression::number(2).inverse()
}

/// The falling factorial, from the binomial coefficient of its arguments.
fn times_factorial(binomial: Expression) -> Expression {
    let factorial = Expression::call(Function::Factorial, [binomial.parts()[1].clone()]);
    Expression::product([binomial, factorial])
}

fn cosine(turn: &Rational) -> Expression {
    Expression::product([half(), Expression::sum([unity(turn), unity(&-turn)])])
}

/// The product with this start, end and body. Without a start, it is from 1.
fn range(mut parts: Vec<Expression>, variable: &str) -> Expression {
    let mut last = || parts.pop().unwrap_or_else(|| Expression::number(1));
    let (body, to, from) = (last(), last(), last());
    Expression::ProductOver(Box::new(Range { body, variable: variable.into(), from, to }))
}

impl Evaluator<'_> {
    pub(super) fn special(
        &mut self,
        special: Special,
        whole: Expr,
        within: Within,
    ) -> Parsed<Expression> {
        match special {
            Special::Function(function, arguments) => self.function(function, &arguments, within),
            Special::FallingFactorial(a, n) => {
                self.function(Function::Binomial, &[a, n], within).map(times_factorial)
            }
            Special::DoubleFactorial(argument) => self
                .part(argument, within)
                .and_then(|written| self.double_factorial(written, argument, whole)),
            Special::Product { body, variable, from, to } => {
                self.product_over(body, variable, from, to, within)
            }
            Special::RootOf { polynomial, selector, choice } => {
                self.root_of(polynomial, selector, choice, whole, within)
            }
            Special::Cosine(turn) => Ok(cosine(&turn)),
        }
    }

    fn function(
        &mut self,
        function: Function,
        arguments: &[Expr],
        within: Within,
    ) -> Parsed<Expression> {
        let mut parts = Vec::with_capacity(arguments.len());
        for &argument in arguments {
            parts.push(self.part(argument, within)?);
        }
        Ok(Expression::Call(function, parts))
    }

    fn product_over(
        &mut self,
        body: Expr,
        variable: NameId,
        from: Option<Expr>,
        to: Expr,
        within: Within,
    ) -> Parsed<Expression> {
        let mut parts = Vec::new();
        for (place, part) in [from, Some(to), Some(body)].into_iter().enumerate() {
            self.bound.push_all((place == 2).then_some(variable));
            parts.push_all(part.map(|part| self.part(part, within)).transpose()?);
        }
        self.bound.pop();
        Ok(range(parts, self.scope.names.text(variable)))
    }

    /// `(2h)!! = 2^h·h!` and `(2h−1)!! = 2^h·(1/2)_h`.
    fn double_factorial(
        &mut self,
        written: Expression,
        argument: Expr,
        whole: Expr,
    ) -> Parsed<Expression> {
        let name = argument.first_name().and_then(Expr::name);
        let is_whole =
            |name| self.bound.contains(&name) || matches!(self.scope.meaning(name), Meaning::Shift);
        let name = name.filter(|&name| is_whole(name));
        let polynomial = self.polynomial(argument, name, Place::Index).ok();
        let is_odd = |c: &Rational| c.numerator().bit(0);
        let Some(polynomial) = polynomial
            .filter(|p| p.is_integral() && p.terms().iter().all(|(k, c)| *k == 0 || !is_odd(c)))
        else {
            let message = format!(
                "`{}` has one formula for even values and another for odd ones",
                whole.quote()
            );
            let help = "write `(2*n)!!` or `(2*n-1)!!`, or give its recurrence `f(n) = n*f(n-2)`";
            return Err(Fault::refuse(whole.span(), message, help));
        };
        let is_odd = polynomial.terms().iter().any(|(_, c)| is_odd(c));
        let halved = |term| Expression::product([half(), term]);
        let h = match written.plus(u8::from(is_odd)) {
            Expression::Sum(terms) => Expression::sum(terms.into_iter().map(halved)),
            term => halved(term),
        };
        let product = match is_odd {
            true => Expression::call(Function::Pochhammer, [half(), h.clone()]),
            false => Expression::call(Function::Factorial, [h.clone()]),
        };
        Ok(Expression::product([Expression::number(2).pow(h), product]))
    }

    fn root_of(
        &mut self,
        written: Expr,
        selector: Selector,
        choice: Expr,
        whole: Expr,
        within: Within,
    ) -> Parsed<Expression> {
        let scope = self.scope;
        let refusal = |message: &str| Fault::refuse(whole.span(), message, NEAREST);
        let Some(unknown) = written.first_name().and_then(Expr::name) else {
            // The `root(2, 3)` of Maple and SymPy is a cube root.
            if selector != Selector::Nearest || !choice.is_integer() {
                return Err(refusal("this root has no polynomial"));
            }
            let degree = self.positive_integer(choice, "the degree of a root")?;
            return self.radical(written, degree, within);
        };
        let (letter, is_used) =
            (scope.names.text(unknown), !matches!(scope.meaning(unknown), Meaning::Nothing));
        let polynomial = self.integer_polynomial(written, unknown)?;
        let may_be_radical = small_integer(choice).is_some_and(|degree| degree > 1)
            && (is_used || polynomial.degree() < Some(2));
        let near = match selector {
            Selector::Nearest if may_be_radical || (is_used && letter != "x") => {
                let message = "this may be a radical or a root of a polynomial";
                let help = "write a radical as `a^(1/3)`, and the other as `root(x^2-2, 1.4)`, in `x` and with a decimal";
                return Err(Fault::refuse(whole.span(), message, help));
            }
            Selector::NearestOrNumber
                if choice.shape() == Shape::Equation || (letter != "_Z" && choice.is_integer()) =>
            {
                return Err(refusal("programs number the roots of a polynomial in different ways"));
            }
            Selector::Nearest | Selector::NearestOrNumber => {
                let point = self.formula(choice, Terms::Single)?;
                complex(&point).ok_or_else(|| {
                    let message = format!("`{}` is not a decimal or a fraction", choice.quote());
                    Fault::refuse(
                        choice.span(),
                        message,
                        "write a point such as `1.32` or `-0.66+0.56*I`",
                    )
                })?
            }
            Selector::Number(first) => {
                let place =
                    small_integer(choice).and_then(|k| usize::try_from(k - i64::from(first)).ok());
                self.budget.span = whole.span();
                let near = place
                    .map(|place| near_real_root(&polynomial, place, &mut self.budget))
                    .transpose()?;
                let message = "the number of a root is read only for the real roots of a squarefree polynomial";
                [near.flatten().ok_or_else(|| refusal(message))?, Rational::ZERO]
            }
        };
        Ok(Expression::Root { polynomial, near })
    }

    /// The polynomial as written, times what clears its denominators.
    fn integer_polynomial(&mut self, written: Expr, unknown: NameId) -> Parsed<Poly> {
        let polynomial = self.polynomial(written, Some(unknown), Place::Root)?;
        self.budget.span = written.span();
        let degree = polynomial.terms().last().map_or(0, |(degree, _)| *degree as usize);
        if degree > limits::DEGREE {
            return Err(self.budget.exceed(Limit::Degree));
        }
        if degree == 0 {
            return Err(Fault::refuse(written.span(), "this polynomial is constant", NEAREST));
        }
        let mut scale = Rational::ONE;
        for (_, c) in polynomial.terms() {
            let missing = self.budget.multiply(c, &scale)?.into_parts().1;
            scale = self.budget.multiply(&scale, &missing.into())?;
        }
        let mut dense = vec![Integer::ZERO; degree + 1];
        for (k, c) in polynomial.terms() {
            dense[*k as usize] = self.budget.multiply(c, &scale)?.into_parts().0;
        }
        Ok(Poly::new(dense))
    }
}

/// The real and the imaginary part of a sum of products of numbers and `I`.
fn complex(point: &Expression) -> Option<[Rational; 2]> {
    let parts = point.parts().into_iter().map(complex).collected::<Option<Vec<_>>>()?.into_iter();
    match point {
        Expression::Number(real) => Some([real.clone(), Rational::ZERO]),
        Expression::Unity(turn) if turn * Rational::from(4) == Rational::ONE => {
            Some([Rational::ZERO, Rational::ONE])
        }
        Expression::Sum(_) => parts.reduce(|[a, b], [c, d]| [a + c, b + d]),
        Expression::Product(_) => parts.reduce(|[a, b], [c, d]| [&a * &c - &b * &d, a * d + b * c]),
        _ => None,
    }
}
