//! Connected sets of variables or rows, by union and find.

/// Variables that are joined by links.
#[derive(Debug, Default)]
pub struct Part {
    /// Increasing.
    pub variables: Vec<usize>,
    pub links: Vec<usize>,
}

#[derive(Debug)]
pub struct Partition {
    /// In the order of their first variables.
    pub parts: Vec<Part>,
    /// For each variable, its place in its part.
    pub places: Vec<usize>,
}

/// Groups the increasing `variables`, all below `count`. Each link is a number with some of them.
pub fn connected<L: IntoIterator<Item = usize>>(
    count: usize,
    variables: impl IntoIterator<Item = usize>,
    links: impl IntoIterator<Item = (usize, L)>,
) -> Partition {
    // The root of each tree is its least variable.
    let mut parents: Vec<usize> = (0..count).collect();
    let mut anchors = Vec::new();
    for (link, members) in links {
        let root = members.into_iter().reduce(|a, b| {
            let (a, b) = (root(&mut parents, a), root(&mut parents, b));
            parents[a.max(b)] = a.min(b);
            a.min(b)
        });
        anchors.extend(root.map(|root| (link, root)));
    }
    let mut parts: Vec<Part> = Vec::new();
    let (mut homes, mut places) = (vec![0; count], vec![0; count]);
    for variable in variables {
        if parents[variable] == variable {
            homes[variable] = parts.len();
            parts.push(Part::default());
        }
        homes[variable] = homes[parents[variable]];
        let members = &mut parts[homes[variable]].variables;
        places[variable] = members.len();
        members.push(variable);
    }
    anchors.into_iter().for_each(|(link, anchor)| parts[homes[anchor]].links.push(link));
    Partition { parts, places }
}

fn root(parents: &mut [usize], mut variable: usize) -> usize {
    while parents[variable] != variable {
        parents[variable] = parents[parents[variable]];
        variable = parents[variable];
    }
    variable
}
