//! Exponentials and products by their usual names.

use std::sync::Arc;

use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use binomia_algebra::control::unlimited;
use binomia_algebra::rational::common_denominator;
use binomia_lattice::{Integer, Natural, Poly};
use dashu_base::Abs;

use super::{SMALL_BITS, expression};
use crate::Rational;
use crate::constants::constant::HALF;
use crate::constants::general::{Log, ProductBase, accumulated, combine, of_number, summands};
use crate::constants::{Base, Constant};
use crate::expression::{Expression, Function, Range};

/// `c^n` with `c` as one constant, where it is small, and otherwise each base to its polynomial.
pub(super) fn powers_of_index(log: &Log) -> Vec<Expression> {
    let mut exponents: SortedMap<_, Vec<(usize, &Rational)>> = SortedMap::new();
    for (base, exponent) in &log.factors {
        if let Base::Product(own) = base {
            exponents.entry((own.variable(), own.of())).or_default().push((own.depth(), exponent));
        }
    }
    let mut steps: SortedMap<_, Log> = SortedMap::new();
    for ((variable, of), mut terms) in exponents {
        let base = of.map_or(Log::from_turn(Rational::ONE), Log::of);
        terms.retain(|(_, exponent)| of.is_some() || !exponent.is_int());
        let (multiple, polynomial) = match (&terms[..], of) {
            ([], _) => continue,
            ([(depth, turn)], None) => ((*turn).clone(), newton_sum(&[(*depth, &Rational::ONE)])),
            ([(1, whole)], Some(of))
                if whole.is_int()
                    && of.is_number()
                    && (*whole).clone().abs() <= SMALL_BITS.into() =>
            {
                ((*whole).clone(), newton_sum(&[(1, &Rational::ONE)]))
            }
            (_, None) => {
                for (depth, turn) in terms {
                    let key = (variable, newton_sum(&[(depth, &Rational::ONE)]));
                    steps.entry(key).or_default().turn += turn;
                }
                continue;
            }
            (_, Some(_)) => (Rational::ONE, newton_sum(&terms)),
        };
        steps.entry((variable, polynomial)).or_default().add(&base, &multiple);
    }
    let mut powers = Vec::new();
    for ((variable, (numerator, denominator)), step) in steps {
        let index = Expression::Name(variable.clone());
        let scale = Expression::Number(Rational::from_parts(Integer::ONE, denominator.clone()));
        let exponent = Expression::product([scale, Expression::polynomial(&numerator, &index)]);
        let degree = numerator.degree().unwrap_or(0);
        let is_whole =
            (0..=degree).all(|n| (numerator.evaluate(&n.into()) % denominator.as_ibig()).is_zero());
        let is_apart =
            |base: &Base| matches!(base, Base::Symbol(_)) || !(is_whole || base.is_plain());
        let (apart, together) = (step.part(is_apart), step.without(is_apart));
        if together != Log::default() {
            powers.push(expression(together.gathered()).pow(exponent.clone()));
        }
        powers.push_all(
            apart.factors.iter().map(|(base, _)| base.expression().pow(exponent.clone())),
        );
    }
    powers
}

/// `Σ exponent·C(n, depth)`, as a polynomial over a denominator.
fn newton_sum(terms: &[(usize, &Rational)]) -> (Poly, Natural) {
    let factorial = |depth: usize| (1..=depth).map(Natural::from).product::<Natural>();
    let multiples: Vec<Rational> = terms.iter().map(|&(depth, e)| e / factorial(depth)).collected();
    let denominator = common_denominator(&multiples);
    let mut sum = Poly::zero();
    for (&(depth, _), multiple) in terms.iter().zip(multiples) {
        let start = Poly::new([(multiple * &denominator).trunc()]);
        sum = &sum
            + &(0..depth).fold(start, |p, k| &p * &Poly::new([-Integer::from(k), Integer::ONE]));
    }
    (sum, denominator)
}

/// Takes out the products of polynomials, by their usual names where they have one.
pub(super) fn with_known_products(log: Log) -> (Log, Vec<Expression>) {
    let is_long = |base: &Base| matches!(base, Base::Product(own) if !own.is_power());
    let (log, mut named) = with_long_factorials(log);
    let mut rest = log.without(is_long);
    for (base, exponent) in log.factors.iter().filter(|f| is_long(&f.0)) {
        let Base::Product(own) = base else { continue };
        let may_be_named = own.depth() == 1 && (exponent.is_int() || base.is_plainly_positive());
        match own.of().filter(|_| may_be_named).and_then(|of| named_product(of, own.variable())) {
            Some((Named::Factorial(mut offset), other)) => {
                rest.add(&other, exponent);
                rest = rest.gathered();
                // (n+1)·n! is (n+1)!, and n!/n is (n−1)!.
                for (ahead, sign) in [(1, Rational::ONE), (0, Rational::NEG_ONE)] {
                    while let Some(place) = rest.factors.iter().position(|(base, e)| {
                        let next = Poly::new([&offset + ahead, Integer::ONE]);
                        matches!(base, Base::Polynomial { polynomial, .. } if *polynomial == next)
                            && *e == exponent * &sign
                    }) {
                        rest.factors.remove(place);
                        offset += sign.trunc();
                    }
                }
                let top = Expression::Name(own.variable().clone()).plus(offset);
                named.push(
                    Expression::call(Function::Factorial, [top])
                        .pow(Expression::Number(exponent.clone())),
                );
            }
            Some((Named::Other(call), other)) => {
                rest.add(&other, exponent);
                named.push(call.pow(Expression::Number(exponent.clone())));
            }
            None if exponent.is_int() => {
                named.push(
                    literal_product(own, &Rational::ONE).pow(Expression::Number(exponent.clone())),
                );
            }
            None => named.push(literal_product(own, exponent)),
        }
    }
    (rest.gathered(), named)
}

/// Takes out `(m·n)!` and `binomial(2n, n)` where all their factors are there, the exponential too.
fn with_long_factorials(mut log: Log) -> (Log, Vec<Expression>) {
    /// `(m·n)!` has `m` factors for each step.
    const LARGEST_SCALE: u8 = 12;
    let mut named = Vec::new();
    let Some((Base::Product(last), _)) = log.factors.last() else { return (log, named) };
    let variable = last.variable().clone();
    let factorial = |scale: u8| {
        let factors = (1..=scale)
            .filter_map(|j| Constant::from_polynomial(&variable, &Poly::new([j, scale])));
        accumulated(&Log::from(&factors.product::<Constant>()), &variable, 1)
    };
    let exponent = |log: &Log, base: &Base| {
        log.factors.iter().find(|own| own.0 == *base).map_or(Rational::ZERO, |own| own.1.clone())
    };
    let has_scale = |log: &Log, scale: u8| {
        let is_step = |part: &Base| {
            matches!(part, Base::Polynomial { .. }) && part.leading_coefficient() == scale.into()
        };
        log.factors.iter().any(|(base, _)| matches!(base, Base::Product(_)) && base.has(is_step))
    };
    for scale in (2..=LARGEST_SCALE).rev() {
        if !has_scale(&log, scale) {
            continue;
        }
        let whole = factorial(scale);
        let own = whole.part(|base| has_scale(&Log::of(base), scale));
        let multiple = exponent(&log, &own.factors[0].0);
        let is_there = |(base, _): &(Base, Rational)| exponent(&log, base) == multiple;
        let absorbs = |(base, _): &(Base, Rational)| {
            base.is_exponential() && exponent(&log, base) * &multiple > Rational::ZERO
        };
        if !multiple.is_int()
            || !own.factors.iter().all(is_there)
            || !whole.factors.iter().any(absorbs)
        {
            continue;
        }
        log = log.minus(&whole.scaled(&multiple));
        let index = Expression::Name(variable.clone());
        let top = Expression::product([Expression::number(scale), index.clone()]);
        let square = factorial(1).scaled(&(&multiple * Rational::from(-2)));
        let call = if scale == 2 && exponent(&log, &square.factors[0].0) == square.factors[0].1 {
            log = log.minus(&square);
            Expression::call(Function::Binomial, [top, index])
        } else {
            Expression::call(Function::Factorial, [top])
        };
        named.push(call.pow(Expression::Number(multiple)));
    }
    (log, named)
}

enum Named {
    /// `(n + offset)!`
    Factorial(Integer),
    Other(Expression),
}

/// The product of `base` as a named function times another constant.
fn named_product(base: &Base, variable: &Arc<str>) -> Option<(Named, Log)> {
    /// `(n+20)!/20!` is as far as a factorial reads better than a rising one.
    const LARGEST_OFFSET: u8 = 20;
    let (terms, index) = (summands(base), Expression::Name(variable.clone()));
    let (lead, lower) = terms.split_first()?;
    if lower.iter().flat_map(|term| &term.monomial).any(|(atom, _)| !atom.is_fixed()) {
        return None;
    }
    let monomial = Log::from_factors(&lead.monomial[..]);
    let (moving, scale) = (
        monomial.without(Base::is_fixed),
        of_number(&lead.coefficient).plus(monomial.part(Base::is_fixed)),
    );
    let lower =
        lower.iter().map(|term| (term.coefficient.clone(), Log::from_factors(&term.monomial[..])));
    let control = unlimited();
    let lower = combine(lower.collected(), &control).ok()??;
    let written = |log: Log| Some(expression(Log::from(&log.into_constant(&control).ok()?)));

    if moving == Log::of(&Base::index(variable)) {
        let start = written(lower.minus(&scale))?;
        let mut other = accumulated(&scale, variable, 1);
        let offset =
            start.as_number().filter(|start| start.is_int()).map(|start| start.trunc() - 1);
        let Some(offset) = offset.filter(|offset| *offset <= LARGEST_OFFSET.into()) else {
            return Some((
                Named::Other(Expression::call(Function::Pochhammer, [start, index])),
                other,
            ));
        };
        for k in 1..=u8::try_from(&offset).ok()? {
            other.add(&Log::of_rational(k.into()), &Rational::NEG_ONE);
        }
        return Some((Named::Factorial(offset), other));
    }
    let steps = moving.factors.iter().map(|(atom, exponent)| {
        if let Base::Product(own) = atom { Some(own.step().scaled(exponent)) } else { None }
    });
    let ratio = written(steps.sum::<Option<Log>>()?)?;
    let first = written(scale.minus(&lower).plus(Log::from_turn(HALF)))?;
    let call = Expression::call(Function::QPochhammer, [first, ratio, index]);
    Some((
        Named::Other(call),
        accumulated(&Log::from(&lower.into_constant(&control).ok()?), variable, 1),
    ))
}

/// A power of a product by its definition, with the root taken of each factor.
fn literal_product(product: &ProductBase, exponent: &Rational) -> Expression {
    let own = Log::of(&Base::Product(product.clone())).scaled(exponent);
    let Some(of) = product.of().filter(|_| !product.is_power()) else { return expression(own) };
    let (index, mut body) =
        (product.variable(), of.expression().pow(Expression::Number(exponent.clone())));
    let mut names =
        ["k", "j", "m"].map(String::from).into_iter().chain((1..).map(|k| format!("k{k}")));
    let mut taken = Expression::product([body.clone(), Expression::Name(index.clone())]);
    for _ in 0..product.depth() {
        let variable: Arc<str> =
            names.find(|name| !taken.mentions(name)).unwrap_or_default().into();
        let name = Expression::Name(variable.clone());
        taken = Expression::product([taken, name.clone()]);
        let (from, to) = (Expression::number(0), Expression::Name(index.clone()).plus(-1));
        body = Expression::ProductOver(
            Range { body: body.substituted(index, &name), variable, from, to }.into(),
        );
    }
    body
}
