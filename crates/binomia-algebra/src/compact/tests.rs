//! Each piece against the one of the standard library that it stands for.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, RandomState};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Few keys, so that they repeat, with values that tell equal keys apart.
fn pairs() -> impl Strategy<Value = Vec<(u8, u32)>> {
    vec((0..40u8, 0..1000u32), 0..120)
}

#[test]
fn collecting_stops_at_the_first_failure_and_reserves_nothing_before() {
    let mut numbers = 0..usize::MAX;
    let below_three = numbers.by_ref().map(|n| if n < 3 { Ok(n) } else { Err(n) });
    assert_eq!(below_three.collected::<Result<Vec<_>, _>>(), Err(3));
    assert_eq!(numbers.next(), Some(4));
    assert_eq!([Some(1), None].into_iter().collected::<Option<Vec<_>>>(), None);
    assert_eq!(
        ['a', 'b'].map(Some).into_iter().collected::<Option<String>>(),
        Some("ab".to_owned())
    );
}

#[test]
fn of_equal_keys_the_same_one_is_kept_as_in_a_tree() {
    let copies = [7, 7, 7];
    let place = |kept: Option<&&u8>| copies.element_offset(kept.unwrap());
    let (mut set, mut tree): (SortedSet<_>, BTreeSet<_>) =
        (copies[..2].iter().collected(), copies[..2].iter().collect());
    assert_eq!(set.insert(&copies[2]), tree.insert(&copies[2]));
    assert_eq!(place(set.first()), place(tree.first()));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn lists_are_collected_in_order(first in pairs(), second in pairs()) {
        let mut list: Vec<_> = first.iter().copied().collected();
        list.push_all(second.iter().copied());
        prop_assert_eq!(list, [first, second].concat());
    }

    #[test]
    fn arranging_is_stable_sorting(mut list in pairs()) {
        let (mut by_key, mut by_cached_key, mut whole) = (list.clone(), list.clone(), list.clone());
        by_key.arrange_by_key(|pair| pair.0);
        by_cached_key.arrange_by_cached_key(|pair| pair.0);
        whole.arrange();
        list.sort_by_key(|pair| pair.0);
        prop_assert_eq!([&by_key, &by_cached_key], [&list; 2]);
        list.sort();
        prop_assert_eq!(whole, list);
    }

    #[test]
    fn a_map_changes_as_a_tree_does(start in pairs(), steps in pairs()) {
        let mut map: SortedMap<_, _> = start.iter().copied().collected();
        let mut tree = BTreeMap::from_iter(start);
        for (key, value) in steps {
            match value % 20 {
                0..4 => prop_assert_eq!(map.insert(key, value), tree.insert(key, value)),
                4..7 => {
                    *map.entry(key).or_default() += value;
                    *tree.entry(key).or_default() += value;
                }
                7..15 => prop_assert_eq!(map.remove(&key), tree.remove(&key)),
                15..17 => prop_assert_eq!(map.pop_first(), tree.pop_first()),
                17..19 => prop_assert_eq!(map.pop_last(), tree.pop_last()),
                _ => {
                    map.retain(|other, _| other % 7 != key % 7);
                    tree.retain(|other, _| other % 7 != key % 7);
                }
            }
            prop_assert_eq!((map.len(), map.get(&key)), (tree.len(), tree.get(&key)));
            prop_assert!(map.iter().eq(&tree) && map.keys().rev().eq(tree.keys().rev()));
        }
        prop_assert!(map.into_iter().eq(tree));
    }

    #[test]
    fn maps_compare_and_hash_by_their_entries_alone(first in pairs(), second in pairs()) {
        let trees = [first, second].map(BTreeMap::from_iter);
        let [a, b] = trees.each_ref().map(|tree| tree.iter().collected::<SortedMap<_, _>>());
        prop_assert_eq!((a.cmp(&b), a == b), (trees[0].cmp(&trees[1]), trees[0] == trees[1]));
        let (backwards, hasher) = (trees[0].iter().rev().collected(), RandomState::new());
        prop_assert_eq!(&a, &backwards);
        prop_assert_eq!(hasher.hash_one(&a), hasher.hash_one(&backwards));
    }

    #[test]
    fn a_set_changes_as_a_tree_does(steps in pairs()) {
        let (mut set, mut tree) = (SortedSet::new(), BTreeSet::new());
        for (item, kind) in steps {
            match kind % 6 {
                0 => prop_assert_eq!(set.remove(&item), tree.remove(&item)),
                1 => prop_assert_eq!(set.pop_first(), tree.pop_first()),
                _ => prop_assert_eq!(set.insert(item), tree.insert(item)),
            }
            prop_assert_eq!((set.first(), set.contains(&7)), (tree.first(), tree.contains(&7)));
        }
        prop_assert!(set.into_iter().eq(tree));
    }
}
