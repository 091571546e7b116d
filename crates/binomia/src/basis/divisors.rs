//! A trie of monomials that finds the divisors of a given monomial.

/// The variables of a monomial, in increasing order, with their positive exponents.
pub(super) type Powers = Vec<(usize, i64)>;

#[derive(Debug, Default)]
struct Node {
    children: Vec<((usize, i64), usize)>,
    label: Option<usize>,
}

#[derive(Debug)]
pub(super) struct Divisors {
    nodes: Vec<Node>,
    /// Kept between searches to save an allocation in each.
    pending: Vec<usize>,
}

impl Divisors {
    pub(super) fn new() -> Self {
        Self { nodes: vec![Node::default()], pending: Vec::new() }
    }

    /// Stores a monomial with a label, or with `None` forgets it.
    pub(super) fn set(&mut self, monomial: &[(usize, i64)], label: Option<usize>) {
        let mut node = 0;
        for &power in monomial {
            let known = self.nodes[node].children.iter().find(|child| child.0 == power);
            node = match known {
                Some(child) => child.1,
                None => {
                    let child = self.nodes.len();
                    self.nodes.push(Node::default());
                    self.nodes[node].children.push((power, child));
                    child
                }
            };
        }
        self.nodes[node].label = label;
    }

    /// The label of a stored divisor of the monomial with these exponents that `accept` agrees to.
    pub(super) fn find(
        &mut self,
        exponents: &[i64],
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        self.pending.clear();
        self.pending.push(0);
        while let Some(node) = self.pending.pop() {
            let node = &self.nodes[node];
            if node.label.is_some_and(&mut accept) {
                return node.label;
            }
            for &((variable, exponent), child) in &node.children {
                if exponent <= exponents[variable] {
                    self.pending.push(child);
                }
            }
        }
        None
    }
}
