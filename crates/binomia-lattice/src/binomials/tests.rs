//! The completion against Buchberger's algorithm without criteria, and lifting against saturation.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::buchberger::complete;
use super::normal;
use super::ring::{Order, Ring, Sides};
use super::shifts::Shifts;
use crate::{Control, Lattice, Term, Vector};

fn divides(small: &[i64], large: &[i64]) -> bool {
    small.iter().zip(large).all(|(small, large)| small <= large)
}

fn rewritten(monomial: &[i64], [lead, tail]: &Sides) -> Vec<i64> {
    (0..monomial.len()).map(|k| monomial[k] - lead[k] + tail[k]).collect()
}

fn normal_form(mut monomial: Vec<i64>, basis: &[Sides]) -> Vec<i64> {
    while let Some(rule) = basis.iter().find(|rule| divides(&rule[0], &monomial)) {
        monomial = rewritten(&monomial, rule);
    }
    monomial
}

fn textbook(ring: Ring, mut waiting: Vec<Sides>) -> Vec<Sides> {
    let mut basis: Vec<Sides> = Vec::new();
    let degree = |sides: &Sides| sides.iter().flatten().sum::<i64>();
    while let Some(next) = (0..waiting.len()).min_by_key(|&k| degree(&waiting[k])) {
        let mut new = waiting.swap_remove(next).map(|side| normal_form(side, &basis));
        if new[0] != new[1] {
            new.sort_by(|a, b| ring.compare(b, a));
            for old in &basis {
                let multiple: Vec<i64> =
                    old[0].iter().zip(&new[0]).map(|(a, b)| *a.max(b)).collect();
                waiting.push([rewritten(&multiple, old), rewritten(&multiple, &new)]);
            }
            basis.push(new);
        }
    }
    let is_minimal = |rule: &&Sides| basis.iter().filter(|r| divides(&r[0], &rule[0])).count() == 1;
    let reduced = |[lead, tail]: &Sides| [lead.clone(), normal_form(tail.clone(), &basis)];
    sorted(basis.iter().filter(is_minimal).map(reduced).collect())
}

fn sorted<T: Ord>(mut list: Vec<T>) -> Vec<T> {
    list.sort();
    list
}

/// What the binomials of the vectors and `t·∏y − 1` give without `t`.
fn saturated(vectors: &[Vec<i64>], order: Order) -> Vec<Sides> {
    let width = vectors[0].len();
    let side =
        |vector: &[i64], sign: i64| vector.iter().map(|e| (sign * e).max(0)).chain([0]).collect();
    let mut generators: Vec<Sides> = vectors.iter().map(|v| [side(v, 1), side(v, -1)]).collect();
    generators.push([vec![1; width + 1], vec![0; width + 1]]);
    let ring = Ring { first: Some(width), ..Ring::new(width + 1, order) };
    let mut found = complete(ring, &generators, &Control::new()).unwrap();
    found.retain_mut(|[lead, tail]| [lead.pop(), tail.pop()] == [Some(0); 2]);
    sorted(found)
}

/// Vectors of degree zero for weights that are positive on all, some or none of the coordinates.
fn lattices() -> impl Strategy<Value = Vec<Vec<i64>>> {
    (3..=6usize, select(vec![(0i64, 0), (0, 1), (1, 1), (1, 2)])).prop_flat_map(
        |(width, (low, high))| {
            let vectors =
                vec(vec(select(vec![-2, -1, -1, 0, 0, 1, 1, 2]), width - 1), 1..width.min(5));
            (vectors, vec(low..=high, width - 1), 0..width).prop_map(
                |(mut vectors, weights, place)| {
                    for vector in &mut vectors {
                        let degree: i64 = vector.iter().zip(&weights).map(|(e, w)| e * w).sum();
                        vector.insert(place, -degree);
                    }
                    vectors
                },
            )
        },
    )
}

fn order() -> impl Strategy<Value = Order> {
    select(vec![Order::Lex, Order::DegRevLex])
}

/// Exponents times these have levels of their own, share levels, outgrow 16 bits, and start so.
fn scale() -> impl Strategy<Value = i64> {
    select(vec![1, 1, 67, 3_000, 1_000_003])
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200 * std::env::var("BINOMIA_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn completion_agrees_with_the_textbook(
        generators in vec([vec(0..3i64, 4), vec(0..3i64, 4)], 1..4),
        (order, scale, first) in (order(), scale(), prop::option::of(0..4usize)),
    ) {
        let ring = Ring { first, ..Ring::new(4, order) };
        let scaled = |list: &[Sides]| -> Vec<Sides> {
            let times = |side: &Vec<i64>| side.iter().map(|e| e * scale).collect();
            list.iter().map(|sides| sides.each_ref().map(times)).collect()
        };
        let found = complete(ring, &scaled(&generators), &Control::new())?;
        prop_assert_eq!(sorted(found), scaled(&textbook(ring, generators)));
    }

    #[test]
    fn lifting_agrees_with_saturation_on_any_threads(
        vectors in lattices(),
        (order, scale, threads) in (order(), scale(), 1..=3usize),
    ) {
        let (control, width) = (Control::new(), vectors[0].len());
        let sparse = |vector: &Vec<i64>| {
            Vector::from_terms(vector.iter().enumerate().map(|(row, e)| Term::new(row, 0, e * scale)))
        };
        let lattice = Lattice::new(width, vectors.iter().map(sparse), &control)?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        let found = pool.install(|| normal::basis(&lattice, 0, order, &control))?;
        let sides = |vector: &Vector| -> Sides {
            let dense = Shifts::up_to(0, width).dense(vector).unwrap();
            [1, -1].map(|sign| dense.iter().map(|e| (sign * e).max(0) / scale).collect())
        };
        prop_assert_eq!(sorted(found.iter().map(sides).collect()), saturated(&vectors, order));
    }
}
