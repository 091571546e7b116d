//! Newton polygons, with heights in a lexicographically ordered group.

use std::cmp::Ordering;

use crate::compact::Collected;
use crate::{Integer, Rational};

/// A position and its height.
pub(super) type Vertex = (Integer, Vec<Integer>);

/// The edges of the upper hull of points with increasing positions, each as all the points on it.
pub(super) fn upper_edges(points: &[Vertex]) -> Vec<Vec<usize>> {
    // How the slope from the first point to the second compares with that to the third.
    let bend = |[a, b, c]: [usize; 3]| -> Ordering {
        let rise = |to: usize, other: usize| {
            let run = &points[other].0 - &points[a].0;
            points[to].1.iter().zip(&points[a].1).map(move |(high, low)| (high - low) * &run)
        };
        rise(b, c).cmp(rise(c, b))
    };
    let mut hull: Vec<usize> = Vec::new();
    for next in 0..points.len() {
        while matches!(hull[..], [.., a, b] if bend([a, b, next]).is_lt()) {
            hull.pop();
        }
        hull.push(next);
    }
    let mut edges: Vec<Vec<usize>> = Vec::new();
    for pair in hull.windows(2) {
        match edges.last_mut().filter(|edge| bend([edge[0], pair[0], pair[1]]).is_eq()) {
            Some(edge) => edge.push(pair[1]),
            None => edges.push(pair.to_vec()),
        }
    }
    edges
}

/// The `x` for which `height + x·position` is greatest at several of the points, whose positions
/// must increase. For a polynomial, from the degrees of its coefficients, those of its roots.
pub(super) fn ties(points: impl Iterator<Item = (Integer, Integer)>) -> Vec<Rational> {
    let points: Vec<Vertex> = points.map(|(position, height)| (position, vec![height])).collected();
    let tie = |edge: Vec<usize>| {
        let (left, right) = (&points[edge[0]], &points[edge[1]]);
        Rational::from(&left.1[0] - &right.1[0]) / Rational::from(&right.0 - &left.0)
    };
    upper_edges(&points).into_iter().map(tie).collected()
}
