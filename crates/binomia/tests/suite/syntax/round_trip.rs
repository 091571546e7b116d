//! Printing and then parsing gives the same system.

use binomia::lattice::{Poly, Term, Vector};
use binomia::{Constant, Dialect, Equation, Field, Notation, Printer, Rational, System};
use proptest::prelude::*;

use super::system;

const NOTATIONS: [Notation; 3] = [Notation::Shift, Notation::Recurrence, Notation::Exponent];

/// Plain names, and those most likely to be mistaken for something else.
const NAMES: &[&str] = &[
    "y", "z", "y1", "y2", "y_2", "w_10", "x", "n", "k", "t", "e", "e1", "i", "I", "sigma", "zeta",
    "zeta_3", "sqrt", "α", "beta", "rate", "a_n", "y_1y_2", "and", "ideal", "gamma",
];

/// Three variables, a constant, a sequence and the shift variable.
fn names(pool: &'static [&'static str]) -> impl Strategy<Value = Vec<&'static str>> {
    prop::sample::subsequence(pool, 6).prop_shuffle()
}

fn fraction() -> impl Strategy<Value = Rational> {
    let numerator = prop_oneof![8 => -4..5i128, 1 => any::<i128>()];
    (numerator, prop::sample::select(&[1u8, 1, 1, 2, 2, 3, 4, 6, 12]))
        .prop_map(|(p, q)| Rational::from_parts(p.into(), q.into()))
}

fn constant(names: &[&'static str]) -> impl Strategy<Value = Constant> + use<> {
    let [symbol, sequence, shift] = [names[3], names[4], names[5]];
    let base = prop_oneof![
        prop_oneof![2..40u64, 2..u64::MAX].prop_map(|n| Constant::from_rational(n.into()).unwrap()),
        Just(Constant::symbol(symbol)),
        (-3..4i64).prop_map(move |k| Constant::sequence(sequence, k)),
        prop::collection::vec(-3..4, 1..4).prop_map(move |c| Constant::from_polynomial(
            shift,
            &Poly::new(c)
        )
        .unwrap_or_default()),
    ];
    (fraction(), prop::collection::vec((base, fraction()), 0..4)).prop_map(|(turn, factors)| {
        factors
            .iter()
            .map(|(base, exponent)| base.pow_rational(exponent))
            .chain([Constant::from_turn(turn)])
            .product()
    })
}

fn monomial() -> impl Strategy<Value = Vector> {
    let term = (0..3usize, 0..4usize, 1..4).prop_map(|(row, degree, c)| Term::new(row, degree, c));
    prop::collection::vec(term, 0..4).prop_map(Vector::from_terms)
}

fn systems(pool: &'static [&'static str]) -> impl Strategy<Value = System> {
    names(pool).prop_flat_map(|names| {
        let equation = (monomial(), prop::option::weighted(0.9, (constant(&names), monomial())))
            .prop_map(|(left, right)| match right {
                Some((constant, right)) => Equation::binomial(left, constant, right).unwrap(),
                None => Equation::monomial(left).unwrap(),
            });
        let unity = prop::sample::select(&["identity", "conjugation", "3 mod 8"]);
        (prop::collection::vec(equation, 0..4), unity, prop::sample::subsequence(&[0, 1, 2], 0..3))
            .prop_map(move |(equations, unity, nonzero)| {
                let field = Field::default()
                    .with_constants([names[3]])
                    .with_sequences([names[4]])
                    .with_shift(names[5]);
                let system = System::new(
                    names[..3].iter().copied(),
                    field.with_unity(unity.parse().unwrap()),
                    equations,
                );
                system.unwrap().with_nonzero(nonzero).unwrap()
            })
    })
}

/// The system's headers, with other equations.
fn rewritten(original: &System, equations: impl Iterator<Item = String>) -> String {
    let text = original.to_string();
    let headers = text.lines().filter(|line| line.contains(':')).map(str::to_owned);
    headers.chain(equations).chain(["0 = 0".into()]).collect::<Vec<_>>().join("\n")
}

fn assert_reads_back(original: &System, notation: Notation, dialect: Dialect) {
    let printer = Printer::new(original.variables(), original.field(), notation, dialect);
    let text =
        rewritten(original, original.equations().iter().map(|equation| printer.equation(equation)));
    assert_eq!(&system(&text), original, "{text}");
}

proptest! {
    #![proptest_config(super::config(200))]

    #[test]
    fn text_and_latex_in_each_notation(original in systems(NAMES)) {
        for notation in NOTATIONS {
            let text = original.clone().with_notation(notation).to_string();
            prop_assert_eq!(&system(&text), &original, "{}", text);
            assert_reads_back(&original, notation, Dialect::Latex);
        }
    }

    #[test]
    fn maple_and_mathematica(original in systems(&["y", "z", "y1", "w2", "a", "u", "t", "x", "beta"])) {
        assert_reads_back(&original, Notation::Recurrence, Dialect::Maple);
        assert_reads_back(&original, Notation::Recurrence, Dialect::Mathematica);
    }

    #[test]
    fn equations_solved_for_their_leaders(original in systems(NAMES)) {
        for (equation, notation) in original.equations().iter().zip(NOTATIONS.into_iter().rev()) {
            let Some((constant, right)) = equation.right() else { continue };
            let exponent = equation.left() - right;
            let (plus, minus) = exponent.split_signs();
            let printer = Printer::new(original.variables(), original.field(), notation, Dialect::Text);
            let text = rewritten(&original, [printer.binomial(&exponent, constant)].into_iter());
            let read = system(&text);
            prop_assert_eq!(read.equations(), [Equation::binomial(plus, constant.clone(), minus).unwrap()], "{}", text);
        }
    }
}
