use super::{CONTROL, Draw, cases, fraction, gcd, int, pow, product, radical, x};
use crate::compact::Collected;
use crate::multivariate::{Polynomial, Ratio, Substitution};
use crate::{Error, Integer};

/// The index, two scaled variables, and two parameters.
const N: usize = 0;
const E: usize = 1;
const F: usize = 2;
const A: usize = 3;
const Q: usize = 4;

/// Each ratio is a numerator and a denominator.
fn substitution(ratios: &[[Polynomial; 2]]) -> Substitution {
    let ratio = |[top, bottom]: [Polynomial; 2]| match top.as_constant() {
        Some(number) => Ratio { number, factors: vec![(bottom, -1)] },
        None => Ratio { number: 1_i64.into(), factors: vec![(top, 1), (bottom, -1)] },
    };
    Substitution {
        index: Some(N),
        ratios: (E..).zip(ratios.iter().cloned().map(ratio)).collected(),
    }
}

fn ratios(draw: &mut Draw) -> [[Polynomial; 2]; 2] {
    let mut all = vec![
        [int(2), int(1)],
        [int(-1), int(3)],
        [int(1) + radical(2, 2), int(1)],
        [int(3) + int(4) * radical(-1, 2), int(5)],
        [x(Q), int(1)],
        [x(A) + int(1), x(A) + int(2)],
    ];
    [(); 2].map(|()| all.swap_remove(draw.below(all.len())))
}

/// `φ^k(f)`, times a polynomial in the parameters.
fn shifted(f: &Polynomial, ratios: &[[Polynomial; 2]], k: i64) -> Polynomial {
    let term = |(monomial, c): (Vec<(usize, u64)>, &crate::Algebraic)| {
        let mut term = Polynomial::from_terms([(monomial, c.clone())], &CONTROL).unwrap();
        for (v, [top, bottom]) in (E..).zip(ratios) {
            let exponents = [term.degree(v), f.degree(v) - term.degree(v)];
            let bases = if k < 0 { [bottom, top] } else { [top, bottom] };
            for (base, e) in bases.into_iter().zip(exponents) {
                term = term * pow(base.clone(), e * k.unsigned_abs());
            }
        }
        term
    };
    f.terms().map(term).fold(int(0), |sum, t| sum + t).translate(N, &k.into(), &CONTROL).unwrap()
}

fn moving_part(f: &Polynomial) -> Polynomial {
    let f = f.content(|v| v < A, &CONTROL).unwrap().1;
    let (monomial, rest) = f.monomial_content();
    if monomial.first().is_some_and(|&(v, _)| v == N) { rest * x(N) } else { rest }
}

fn distances(ratios: &[[Polynomial; 2]], all: &[Polynomial]) -> Vec<(usize, usize, i64)> {
    let triples = substitution(ratios).distances(all, &CONTROL).unwrap();
    triples.into_iter().map(|(i, j, k)| (i, j, k.try_into().unwrap())).collect()
}

fn zeros(ratios: &[Polynomial], f: Polynomial, start: i64) -> crate::Result<Vec<i64>> {
    let ratios: Vec<_> = ratios.iter().map(|c| [c.clone(), int(1)]).collect();
    let zeros = substitution(&ratios).integer_zeros(&f, &start.into(), &CONTROL)?;
    Ok(zeros.into_iter().map(|k| k.try_into().unwrap()).collect())
}

#[test]
fn planted_distances_agree_with_trying_each() {
    for mut draw in cases(60) {
        let ratios = ratios(&mut draw);
        let field = if draw.below(2) == 0 { draw.field() } else { vec![] };
        let mut seed = || {
            let (f, is_plain) = (draw.sum(&field, 5, 3, 2), draw.below(3) == 0);
            f.rename(|v| if is_plain && v < A { N } else { v }, &CONTROL).unwrap()
        };
        let pool = [seed(), seed()];
        let mut factor = || shifted(&pool[draw.below(2)], &ratios, draw.within(1));
        let all = [(); 2].map(|()| moving_part(&(factor() * factor())));
        let found = distances(&ratios, &all);
        for (i, j, k) in (-3..=3).flat_map(|k| [(0, 0, k), (0, 1, k), (1, 1, k)]) {
            let common = gcd(&all[i], &shifted(&all[j], &ratios, k));
            let is_expected = !common.is_constant() && (i < j || k > 0);
            assert_eq!(found.contains(&(i, j, k)), is_expected, "{i} {j} {k} {all:?} {ratios:?}");
        }
    }
}

#[test]
fn distances_may_be_large() {
    let far = 1_000_000_000;
    let linear = x(N) + x(A);
    let all = [linear.clone(), linear.clone() + int(far), linear + fraction(1, 2), x(N) + x(Q)];
    assert_eq!(distances(&[], &all), [(0, 1, -far)]);
    let all = [pow(x(N), 2) + int(1), x(N) + radical(-1, 2) - int(far)];
    assert_eq!(distances(&[], &all), [(0, 1, far)]);
    let all = [1, far as u64 + 1].map(|e| int(1) - x(A) * pow(x(Q), e) * x(E));
    assert_eq!(distances(&[[x(Q), int(1)]], &all), [(0, 1, -far)]);
    let all = [pow(x(E), 2) - int(1), x(E) + int(Integer::ONE << 5000)];
    assert_eq!(distances(&[[int(2), int(1)]], &all), [(0, 1, 5000)]);
}

#[test]
fn zeros_of_known_sequences() {
    let (two, both) = ([int(2)], [int(2), int(3)]);
    assert_eq!(zeros(&two, x(E) - int(8), 0), Ok(vec![3]));
    assert_eq!(zeros(&two, x(E) - fraction(1, 8), -5), Ok(vec![-3]));
    assert_eq!(zeros(&two, x(N) - x(E) + int(1), 0), Ok(vec![0, 1]));
    assert_eq!(zeros(&two, x(E) - pow(x(N), 2), 3), Ok(vec![4]));
    assert_eq!(zeros(&[], pow(x(N), 2) - int(1_000_000), 0), Ok(vec![1000]));
    assert_eq!(zeros(&[], x(N) + x(A), 0), Ok(vec![]));
    assert_eq!(zeros(&both, x(F) - x(E) - int(1), 0), Ok(vec![1]));
    let far = 1_000_000_000;
    assert_eq!(zeros(&both, (x(N) - int(far)) * (x(E) + x(F) + int(1)), 0), Ok(vec![far]));
    assert_eq!(zeros(&two, (x(N) - int(far)) * x(E) + int(1), 0), Ok(vec![]));
    assert_eq!(zeros(&[x(Q)], x(E) - pow(x(Q), far as u64), 0), Ok(vec![far]));
    assert_eq!(zeros(&[x(Q)], int(1) - x(A) * x(E), 0), Ok(vec![]));
}

#[test]
fn zeros_need_a_dominant_term_among_three() {
    let conjugates = [int(2) + radical(-1, 2), int(2) - radical(-1, 2)];
    assert_eq!(zeros(&conjugates, x(E) - x(F), 0), Ok(vec![0]));
    assert!(matches!(zeros(&conjugates, x(E) + x(F) - int(4), 0), Err(Error::Invalid(_))));
    assert!(matches!(zeros(&[], int(0), 0), Err(Error::Invalid(_))));
}

#[test]
fn planted_zeros_agree_with_trying_each() {
    let value = |f: &Polynomial, ratios: &[[Polynomial; 2]], k| {
        let origin = |v| (v < A).then(|| int(i64::from(v != N)));
        shifted(f, ratios, k).substitute(origin, &CONTROL).unwrap()
    };
    for mut draw in cases(60) {
        let ratios = ratios(&mut draw);
        let (f, zero) = (draw.sum(&[], 5, 4, 2), draw.below(7) as i64);
        let clearing =
            (E..).zip(&ratios).map(|(v, c)| pow(c[1].clone(), f.degree(v) * zero as u64));
        let f = f.clone() * product(clearing) - value(&f, &ratios, zero);
        let has_unit_modulus = ratios.iter().any(|c| c[1] == int(5));
        match substitution(&ratios).integer_zeros(&f, &(-2).into(), &CONTROL) {
            Ok(found) => {
                let expected = (-2..10).filter(|&k| value(&f, &ratios, k).is_zero());
                assert_eq!(found, expected.map(Integer::from).collect::<Vec<_>>(), "{f:?}");
                assert!(found.contains(&zero.into()));
            }
            Err(error) => assert!(f.is_zero() || has_unit_modulus, "{error}"),
        }
    }
}
