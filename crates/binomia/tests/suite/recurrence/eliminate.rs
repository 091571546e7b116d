use super::*;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn what_is_left_holds_on_a_solution(recurrence in recurrences(3), dropped in 0..3_usize) {
        let left = recurrence.ideal().eliminate(&[dropped], &Control::new())?;
        let character = left.character().unwrap();
        prop_assert_eq!(character.lattice().rank(), 2);
        let mut solution = recurrence.iterate(20);
        solution.0.remove(dropped);
        for binomial in character.binomials() {
            let quotient = Term::new(binomial.constant().inverse(), binomial.exponent().clone());
            prop_assert!((0..4).all(|time| solution.term(&quotient, time).is_one()));
        }
    }
}

#[test]
fn a_product_type_pair_gives_one_second_order_equation() {
    let pair = ideal("variables: z, w\nconstants: a, b\nz[1] = a*z^2*w^3\nw[1] = b*z*w^2");
    let single = ideal("constants: a, b\nz[2] = b^3*z[1]^4/(a*z)");
    assert_eq!(pair.eliminate(&[1], &Control::new()), Ok(single));
}

#[test]
fn dropping_nothing_everything_or_a_stranger() {
    let (control, proper, unit) = (Control::new(), ideal("y = 2*z"), ideal("y = 2*z; y = z"));
    assert_eq!(proper.eliminate(&[], &control).as_ref(), Ok(&proper));
    let nothing = proper.eliminate(&[1, 0, 1], &control).unwrap();
    assert_eq!((nothing.variables(), nothing.is_unit()), (0, false));
    let still_unit = unit.eliminate(&[0], &control).unwrap();
    assert_eq!((still_unit.variables(), still_unit.is_unit()), (1, true));
    assert!(proper.eliminate(&[2], &control).is_err());
}

#[test]
fn implicitizing_sees_through_a_common_shift() {
    let shifted = ideal("variables: s, y, z\ny[1] = s\nz[1] = 2*s");
    assert_eq!(shifted.implicitize(&[0], &Control::new()), Ok(ideal("z = 2*y")));
}
