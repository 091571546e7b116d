//! Splitting into parts that share no variable. The union of their bases is the basis of the whole.

/// The positions of the `items`, grouped so that no two groups use the same one of the variables.
pub(super) fn independent<T>(
    variables: usize,
    items: impl IntoIterator<Item = T>,
) -> Vec<Vec<usize>>
where
    T: IntoIterator<Item = usize>,
{
    let mut first_user = vec![None; variables];
    let mut parents = Vec::new();
    for (item, used) in items.into_iter().enumerate() {
        parents.push(item);
        for variable in used {
            let root = root(&mut parents, *first_user[variable].get_or_insert(item));
            parents[root] = item;
        }
    }
    let mut groups = vec![Vec::new(); parents.len()];
    for item in 0..parents.len() {
        groups[root(&mut parents, item)].push(item);
    }
    groups.retain(|group| !group.is_empty());
    groups
}

fn root(parents: &mut [usize], mut item: usize) -> usize {
    while parents[item] != item {
        parents[item] = parents[parents[item]];
        item = parents[item];
    }
    item
}
