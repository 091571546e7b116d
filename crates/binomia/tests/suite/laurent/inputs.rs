//! Seeded random binomials.

use binomia::lattice::{Poly, Vector};
use binomia::{Binomial, Constant, Control, Field, LaurentIdeal, Rational};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// `BINOMIA_TEST_SCALE` multiplies the number of cases.
pub(crate) fn seeded(cases: u32) -> Config {
    let scale = std::env::var("BINOMIA_TEST_SCALE").ok().and_then(|s| s.parse().ok()).unwrap_or(1);
    Config {
        cases: cases * scale,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) variables: usize,
    pub(crate) field: Field,
    pub(crate) binomials: Vec<Binomial>,
}

impl Problem {
    pub(crate) fn ideal(&self) -> LaurentIdeal {
        self.ideal_of(&self.binomials)
    }

    pub(crate) fn ideal_of(&self, binomials: &[Binomial]) -> LaurentIdeal {
        LaurentIdeal::new(self.variables, &self.field, binomials, &Control::new()).unwrap()
    }
}

/// The product of each `constants[i]` to the power of row `i`.
pub(crate) fn power(field: &Field, constants: &[Constant], exponents: &Vector) -> Constant {
    let power = |(row, c)| field.power(c, &exponents.row(row), &Control::new()).unwrap();
    constants.iter().enumerate().map(power).product()
}

/// The product of each `binomials[i]` to the power of row `i`.
pub(crate) fn multiply_out(field: &Field, binomials: &[Binomial], powers: &Vector) -> Binomial {
    let (exponents, constants): (Vec<_>, Vec<_>) =
        binomials.iter().map(|b| (b.exponent().clone(), b.constant().clone())).unzip();
    Binomial::new(powers.combine(&exponents), power(field, &constants, powers))
}

fn root_of_unity() -> impl Strategy<Value = Constant> {
    select(vec!["0", "0", "0", "0", "1/2", "1/2", "1/3", "1/4"])
        .prop_map(|turn| Constant::from_turn(turn.parse().unwrap()))
}

pub(crate) fn constant() -> impl Strategy<Value = Constant> {
    let number = |n: i32| Constant::from_rational(n.into()).unwrap();
    let root = |n, exponent: &str| number(n).pow_rational(&exponent.parse::<Rational>().unwrap());
    let bases = vec![
        number(1),
        number(1),
        number(2),
        number(-12),
        root(2, "1/2"),
        root(3, "1/4"),
        Constant::symbol("a"),
        Constant::sequence("u", 1),
        Constant::from_polynomial("t", &Poly::new([1, 1])).unwrap(),
    ];
    (select(bases), root_of_unity()).prop_map(|(base, turn)| base * turn)
}

/// Often a multiple of an integer or of `x`, so that saturations have work to do.
pub(crate) fn exponent(variables: usize) -> impl Strategy<Value = Vector> {
    let row = vec(prop_oneof![Just(0), -2..=2i32], 0..=3);
    let factors =
        vec![[1, 0], [1, 0], [2, 0], [2, 0], [3, 0], [4, 0], [0, 1], [0, 2], [-1, 1], [1, 1]];
    (vec(row, variables), select(factors))
        .prop_map(|(rows, c)| &Vector::from_rows(rows) * &Poly::new(c))
}

pub(crate) fn field() -> impl Strategy<Value = Field> {
    select(vec!["identity", "conjugation", "3 mod 8", "2 mod 15"]).prop_map(|unity| {
        let field = Field::default().with_unity(unity.parse().unwrap());
        field.with_shift("t").with_constants(["a"]).with_sequences(["u"])
    })
}

/// Binomials with unrelated constants, or ones that a point satisfies up to roots of unity.
pub(crate) fn problem() -> impl Strategy<Value = Problem> {
    (1..=3usize).prop_flat_map(|variables| {
        let equation = (exponent(variables), constant(), root_of_unity());
        let point = prop::option::weighted(0.7, vec(constant(), variables));
        (field(), vec(equation, 0..=variables + 1), point).prop_map(move |(field, rows, point)| {
            let binomial = |(exponent, unrelated, turn): (Vector, _, _)| {
                let at = |point: &Vec<_>| power(&field, point, &exponent) * turn;
                let constant = point.as_ref().map_or(unrelated, at);
                Binomial::new(exponent, constant)
            };
            let binomials = rows.into_iter().map(binomial).collect();
            Problem { variables, field, binomials }
        })
    })
}
