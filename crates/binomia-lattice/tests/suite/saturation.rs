//! Saturations and their witnesses.

use binomia_lattice::{Control, Integer, Lattice, Poly, Saturation, Unity, Vector};
use proptest::prelude::*;

use crate::inputs::{generators, holds, seeded, span};
use crate::oracle;

fn saturated(lattice: &Lattice, kind: Saturation) -> Lattice {
    lattice.saturate(kind, &Control::new()).unwrap()
}

fn pivot_product(lattice: &Lattice) -> Poly {
    let firsts =
        (0..lattice.rows()).filter_map(|row| lattice.basis_in_row(row).first()?.leading_term());
    Poly::new([firsts.map(|lead| &lead.coefficient).product::<Integer>()])
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn agree_with_repeated_colons((rows, generators) in generators(3, 1)) {
        let lattice = span(rows, &generators);
        let by_x = oracle::saturate(rows, lattice.basis(), &Poly::monomial(1, 1));
        prop_assert_eq!(saturated(&lattice, Saturation::X).basis().to_vec(), by_x);
        let by_z = oracle::saturate(rows, lattice.basis(), &pivot_product(&lattice));
        prop_assert_eq!(saturated(&lattice, Saturation::Z).basis().to_vec(), by_z);
    }

    #[test]
    fn large_pivots_need_no_factoring((rows, generators) in generators(3, 2), hidden in 0..4usize) {
        // Multiplying by an ideal of finite index does not change the saturation.
        let large = Integer::from(1_000_003).pow(4) * 998_244_353;
        let ideal = [Poly::new([large]), Poly::new([7, 1])];
        let smaller: Vec<_> = generators.iter().enumerate()
            .flat_map(|(j, g)| if j <= hidden { ideal.iter().map(|p| g * p).collect() } else { vec![g.clone()] })
            .collect();
        prop_assert_eq!(saturated(&span(rows, &smaller), Saturation::Z), saturated(&span(rows, &generators), Saturation::Z));
    }

    #[test]
    fn witnesses_multiply_out((rows, generators) in generators(4, 3)) {
        let (lattice, control) = (span(rows, &generators), Control::new());
        for (kind, witness) in [(Saturation::X, lattice.x_witness(&control)), (Saturation::Z, lattice.z_witness(&control))] {
            let witness = witness.unwrap();
            prop_assert_eq!(witness.is_none(), saturated(&lattice, kind) == lattice);
            if let Some(witness) = witness {
                prop_assert!(!holds(&lattice, &witness.vector));
                prop_assert_eq!(&witness.vector * &witness.multiplier, witness.combination.combine(lattice.basis()));
            }
        }
        let by_x = saturated(&lattice, Saturation::X);
        prop_assert!(by_x.basis().iter().all(|g| (0..12).any(|k| holds(&lattice, &g.shifted(1 << k)))));
        prop_assert_eq!(saturated(&lattice, Saturation::XZ), saturated(&by_x, Saturation::Z));
    }

    #[test]
    fn are_idempotent_and_nested((rows, generators) in generators(3, 2), unity in "identity|conjugation|3 mod 8|2 mod 15") {
        let unity: Unity = unity.parse().unwrap();
        let mut smaller = span(rows, &generators);
        let lattice = smaller.clone();
        let perfect = saturated(&saturated(&lattice, Saturation::X), Saturation::M(unity.clone()));
        prop_assert_eq!(perfect, saturated(&lattice, Saturation::P(unity.clone())));
        for kind in [Saturation::M(unity.clone()), Saturation::P(unity), Saturation::XZ, Saturation::Toric] {
            let larger = saturated(&lattice, kind.clone());
            prop_assert!(smaller.is_sublattice_of(&larger, &Control::new()).unwrap());
            prop_assert_eq!(larger.rank(), lattice.rank());
            prop_assert_eq!(&saturated(&larger, kind), &larger);
            smaller = larger;
        }
    }
}

#[test]
fn high_powers_take_few_rounds() {
    let lattice =
        span(1, &[Vector::monomial(0, 0, Integer::ONE << 5000), Vector::from_rows([[2, 1]])]);
    assert_eq!(saturated(&lattice, Saturation::X), Lattice::full(1));
    let lattice = span(
        2,
        &[
            Vector::from_rows([[0, 3], [0, 0]]),
            Vector::from_terms([
                binomia_lattice::Term::new(0, 0, 3),
                binomia_lattice::Term::new(1, 50_000, 1),
            ]),
        ],
    );
    assert_eq!(saturated(&lattice, Saturation::X).to_string(), "[3, 0]\n[0, 1]");
}
