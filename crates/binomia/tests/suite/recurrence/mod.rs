//! The answers about recurrences, held against sequences iterated from rational starting values.

mod eliminate;
mod growth;
mod invariants;
mod period;
mod reduce;
mod toric;

use binomia::lattice::Vector;
use binomia::{Base, Binomial, Constant, Control, Field, Integer, LaurentIdeal, System, Term};
use proptest::prelude::*;

use crate::laurent::inputs::seeded;

fn ideal(text: &str) -> LaurentIdeal {
    LaurentIdeal::from_system(&System::parse(text).unwrap(), &Control::new()).unwrap()
}

fn number(n: impl Into<Integer>) -> Constant {
    Constant::from_rational(n.into().into()).unwrap()
}

/// `σ^order(y_i) = steps[i]` for each variable, with lower shifts on the right.
#[derive(Clone, Debug)]
struct Recurrence {
    order: usize,
    steps: Vec<Term>,
}

/// The value of each variable at each time.
struct Solution(Vec<Vec<Constant>>);

impl Recurrence {
    fn ideal(&self) -> LaurentIdeal {
        let equation = |(row, step): (usize, &Term)| {
            let exponent = &Vector::monomial(row, self.order, 1) - &step.exponent;
            Binomial::new(exponent, step.coefficient.clone())
        };
        let equations: Vec<_> = self.steps.iter().enumerate().map(equation).collect();
        let field = Field::default().with_shift("t");
        LaurentIdeal::new(self.steps.len(), &field, &equations, &Control::new()).unwrap()
    }

    /// Starts from distinct primes, which satisfy no relation by accident.
    fn iterate(&self, length: usize) -> Solution {
        let mut primes = [2003, 2011, 2017, 2027, 2029, 2039].map(number).into_iter();
        let start = self.steps.iter().map(|_| primes.by_ref().take(self.order).collect());
        let mut solution = Solution(start.collect());
        for time in 0..length {
            let next: Vec<_> = self.steps.iter().map(|step| solution.term(step, time)).collect();
            solution.0.iter_mut().zip(next).for_each(|(values, value)| values.push(value));
        }
        solution
    }
}

impl Solution {
    fn monomial(&self, exponent: &Vector, time: usize) -> Constant {
        let powers = exponent.terms().iter();
        powers.map(|power| self.0[power.row][time + power.degree].pow(&power.coefficient)).product()
    }

    fn term(&self, term: &Term, time: usize) -> Constant {
        let factors = term.coefficient.factors().iter().map(|(base, exponent)| match base {
            Base::Integer(n) => number(n.clone()).pow_rational(exponent),
            Base::Polynomial { polynomial, .. } => {
                number(polynomial.evaluate(&time.into())).pow_rational(exponent)
            }
            other => panic!("{other:?} has no rational value"),
        });
        let sign = Constant::from_turn(term.coefficient.turn().clone());
        factors.product::<Constant>() * sign * self.monomial(&term.exponent, time)
    }
}

fn recurrences(variables: usize) -> impl Strategy<Value = Recurrence> {
    let polynomials = [vec![1], vec![1], vec![-1], vec![2], vec![-4], vec![1, 1], vec![2, 1]];
    let coefficient = prop::sample::select(polynomials.to_vec())
        .prop_map(|c| Constant::from_polynomial("t", &binomia::lattice::Poly::new(c)).unwrap());
    (1..=2_usize).prop_flat_map(move |order| {
        let rows = prop::collection::vec(prop::collection::vec(-1..=1_i32, order), variables);
        let step =
            (coefficient.clone(), rows).prop_map(|(c, f)| Term::new(c, Vector::from_rows(f)));
        prop::collection::vec(step, variables).prop_map(move |steps| Recurrence { order, steps })
    })
}
