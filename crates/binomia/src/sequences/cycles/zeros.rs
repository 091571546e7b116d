//! Where the terms of a solution can be zero, as far as the shape of the equations tells.
//!
//! An equation says that one side has a zero factor exactly when the other has. If a side has just
//! one factor that can vanish, a zero on the other side forces that one: an edge between two
//! variables, weighted by the distance of the indices. Where the closed walks through a variable have
//! coprime lengths, its zeros spread to all indices: in a periodic sequence, or if they lead both ways.

use binomia_algebra::compact::{Collected, PushAll, SortedSet};
use binomia_lattice::{Term, Vector};
use dashu_base::Gcd;

use crate::{Binomial, Constant, Equation, System};

/// Every choice of the classes of variables that vanish is tried, for up to this many classes.
pub(super) const MAX_CLASSES: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Vanishing {
    Never,
    Always,
    /// At all indices or at none, together with the other variables of this class.
    Wholly(usize),
    /// Perhaps at some indices only.
    Anywhere,
}

/// From one variable to another, at this distance in the index.
type Edge = (usize, usize, i64);

/// How each variable can vanish in the solutions whose period divides `period`, or in all if that is
/// 0. `None` if there is plainly no solution.
pub(super) fn vanishing(system: &System, period: usize) -> Option<Vec<Vanishing>> {
    let mut kinds = vec![Vanishing::Anywhere; system.variables().len()];
    system.nonzero().iter().for_each(|&row| kinds[row] = Vanishing::Never);
    settle(system, &mut kinds, |_, [side, other]| match (side, other) {
        (Some([]), None) => None,
        (Some([]), Some(terms)) => {
            Some(terms.iter().map(|t| (t.row, Vanishing::Never)).collected())
        }
        (Some([only]), None) => Some(vec![(only.row, Vanishing::Always)]),
        _ => Some(Vec::new()),
    })?;

    let mut edges = Vec::new();
    for [left, right] in open_sides(system, &kinds) {
        for (side, other) in [(&left, &right), (&right, &left)] {
            if let (Some([only]), Some(terms)) = (side.as_deref(), other) {
                edges.push_all(terms.iter().map(|term| edge(term, only)));
            }
        }
    }
    if period == 0 {
        edges = both_ways(edges);
    }
    let (classes, potentials) = strong_components(kinds.len(), &edges);
    let mut lengths = vec![period as u64; kinds.len()];
    for &(from, to, weight) in edges.iter().filter(|edge| classes[edge.0] == classes[edge.1]) {
        let closed = (potentials[from] + weight - potentials[to]).unsigned_abs();
        if closed > 0 {
            lengths[classes[from]] = closed.gcd(lengths[classes[from]]);
        }
    }
    for (kind, class) in kinds.iter_mut().zip(classes) {
        if *kind == Vanishing::Anywhere && lengths[class] == 1 {
            *kind = Vanishing::Wholly(class);
        }
    }
    let fresh = kinds.len();
    settle(system, &mut kinds, |kinds, sides| match sides {
        [Some([only]), Some(terms)]
            if terms.iter().all(|t| kinds[t.row] != Vanishing::Anywhere) =>
        {
            Some(vec![(only.row, Vanishing::Wholly(fresh + only.row))])
        }
        _ => Some(Vec::new()),
    })?;
    Some(kinds)
}

/// The classes of the variables that vanish wholly or not at all, in increasing order.
pub(super) fn classes(kinds: &[Vanishing]) -> Vec<usize> {
    let class =
        |kind: &Vanishing| if let Vanishing::Wholly(class) = kind { Some(*class) } else { None };
    Vec::from_iter(kinds.iter().filter_map(class).collected::<SortedSet<_>>())
}

/// Which variables are zero, and the equations that are left, with 1 put for those variables.
pub(crate) type Cell = (Vec<bool>, Vec<Binomial>);

/// The choices of vanishing classes, among the first ones, in which no equation loses just one side.
pub(super) fn cells(system: &System, kinds: &[Vanishing]) -> impl Iterator<Item = Cell> {
    let classes = classes(kinds);
    (0..1_usize << classes.len().min(MAX_CLASSES)).filter_map(move |choice| {
        let is_chosen = |at: usize| at < MAX_CLASSES && choice >> at & 1 == 1;
        let is_zero = |kind: &Vanishing| match kind {
            Vanishing::Never | Vanishing::Anywhere => false,
            Vanishing::Always => true,
            Vanishing::Wholly(class) => classes.binary_search(class).is_ok_and(is_chosen),
        };
        let zero: Vec<bool> = kinds.iter().map(is_zero).collected();
        let one = |row| Binomial::new(Vector::monomial(row, 0, 1), Constant::one());
        let mut binomials: Vec<_> = (0..zero.len()).filter(|&row| zero[row]).map(one).collected();
        for equation in system.equations() {
            match sides(equation)
                .map(|side| side.is_none_or(|f| f.rows().any(|(row, _)| zero[row])))
            {
                [true, true] => {}
                [false, false] => binomials.push_all(Binomial::from_equation(equation)),
                [true, false] | [false, true] => return None,
            }
        }
        Some((zero, binomials))
    })
}

/// Up to `most` cells in which each variable is zero everywhere or nowhere, the largest one first.
pub(crate) fn first_cells(system: &System, most: usize) -> Vec<Cell> {
    vanishing(system, 0)
        .map(|kinds| cells(system, &kinds).take(most).collected())
        .unwrap_or_default()
}

/// The factors of a side that can vanish, or `None` if the side is zero.
fn open(side: Option<&Vector>, kinds: &[Vanishing]) -> Option<Vec<Term>> {
    let terms = side?.terms().iter().filter(|term| kinds[term.row] != Vanishing::Never);
    terms.map(|term| (kinds[term.row] != Vanishing::Always).then(|| term.clone())).collected()
}

fn sides(equation: &Equation) -> [Option<&Vector>; 2] {
    [Some(equation.left()), equation.right().map(|(_, right)| right)]
}

fn open_sides<'a>(
    system: &'a System,
    kinds: &'a [Vanishing],
) -> impl Iterator<Item = [Option<Vec<Term>>; 2]> {
    system.equations().iter().map(|equation| sides(equation).map(|side| open(side, kinds)))
}

/// Applies a rule to each equation, both ways round, until it tells nothing new. The rule gives what
/// it learns from the [`open`] sides, or `None` for a contradiction.
fn settle(
    system: &System,
    kinds: &mut [Vanishing],
    rule: impl Fn(&[Vanishing], [Option<&[Term]>; 2]) -> Option<Vec<(usize, Vanishing)>>,
) -> Option<()> {
    let mut uses = vec![Vec::new(); kinds.len()];
    for (place, equation) in system.equations().iter().enumerate() {
        let rows = sides(equation).into_iter().flatten().flat_map(Vector::rows);
        rows.for_each(|(row, _)| uses[row].push(place));
    }
    let mut pending: SortedSet<usize> = (0..system.equations().len()).collected();
    while let Some(place) = pending.pop_first() {
        let [left, right] = sides(&system.equations()[place]).map(|side| open(side, kinds));
        let (left, right) = (left.as_deref(), right.as_deref());
        for (row, kind) in [rule(kinds, [left, right])?, rule(kinds, [right, left])?].concat() {
            if kinds[row] == Vanishing::Anywhere {
                kinds[row] = kind;
                pending.extend(uses[row].iter().copied());
            }
        }
    }
    Some(())
}

fn edge(from: &Term, to: &Term) -> Edge {
    (from.row, to.row, to.degree as i64 - from.degree as i64)
}

/// The edges that have their reverse, and the loops at a variable that has some in each direction.
fn both_ways(edges: Vec<Edge>) -> Vec<Edge> {
    let key =
        |(from, to, weight): Edge| (from, to, if from == to { weight.signum() } else { weight });
    let known: SortedSet<Edge> = edges.iter().copied().map(key).collected();
    edges
        .into_iter()
        .filter(|&(from, to, weight)| known.contains(&key((to, from, -weight))))
        .collected()
}

/// The strongly connected component of each vertex, named by one of its members, by Kosaraju's two
/// searches. With it comes a potential, whose differences are the weights on a spanning tree of each.
fn strong_components(count: usize, edges: &[Edge]) -> (Vec<usize>, Vec<i64>) {
    let (mut forward, mut backward) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for &(from, to, weight) in edges {
        forward[from].push(to);
        backward[to].push((from, weight));
    }
    let (mut seen, mut finished) = (vec![false; count], Vec::new());
    for root in 0..count {
        let mut path = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&vertex) = path.last() {
            match forward[vertex].pop() {
                Some(next) => {
                    path.push_all((!std::mem::replace(&mut seen[next], true)).then_some(next))
                }
                None => finished.push_all(path.pop()),
            }
        }
    }
    let (mut classes, mut potentials) = (vec![None; count], vec![0; count]);
    for &root in finished.iter().rev() {
        let mut pending = vec![(root, 0)];
        while let Some((vertex, potential)) = pending.pop() {
            if classes[vertex].is_none() {
                (classes[vertex], potentials[vertex]) = (Some(root), potential);
                pending.push_all(backward[vertex].iter().map(|(from, w)| (*from, potential - w)));
            }
        }
    }
    (classes.into_iter().flatten().collected(), potentials)
}

/// Whether sequences that are zero at some indices only may solve more than those in fields do.
///
/// They do not if the equations with a variable that can vanish so are explicit: each gives a term of
/// its own variable as a monomial in earlier terms. The solutions then form an affine space over
/// those of the other equations, and the ones without a zero are dense in it.
pub(crate) fn has_stray_zeros(system: &System) -> bool {
    let Some(kinds) = vanishing(system, 0) else { return false };
    let is_stray = |term: &Term| kinds[term.row] == Vanishing::Anywhere;
    let (mut is_given, mut edges) = (vec![false; kinds.len()], Vec::new());
    let mut uses = vec![0_usize; kinds.len()];
    let all: Vec<_> = open_sides(system, &kinds).filter(|sides| *sides != [None, None]).collected();
    all.iter().flatten().flatten().flatten().for_each(|term| uses[term.row] += 1);
    for sides in all.iter().filter(|sides| sides.iter().flatten().flatten().any(is_stray)) {
        let [Some(left), Some(right)] = sides else { return true };
        let solved = [(right, left), (left, right)].into_iter().filter(|(side, _)| {
            matches!(&side[..], [only] if only.coefficient.is_one() && is_stray(only) && !is_given[only.row])
        });
        let best = solved.max_by_key(|(side, _)| (uses[side[0].row] == 1, side[0].degree));
        let Some((side, other)) = best else { return true };
        is_given[side[0].row] = true;
        edges.push_all(other.iter().map(|term| edge(term, &side[0])));
    }
    // No term may depend on itself or on a later one of its variable.
    let (classes, _) = strong_components(kinds.len(), &edges);
    edges.retain(|edge| classes[edge.0] == classes[edge.1] && edge.2 <= 0);
    let (classes, _) = strong_components(kinds.len(), &edges);
    edges.iter().any(|edge| edge.2 < 0 || classes[edge.0] == classes[edge.1])
}
