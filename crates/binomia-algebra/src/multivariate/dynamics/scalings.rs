//! The distances at which factors with scaled variables meet.
//!
//! Fix a scaled variable in which the common factor has several exponents. Draw each polynomial's
//! Newton polygon over that variable, with the exponents of the other scaled variables and of the
//! index as the height. The terms on an edge form a polynomial `P` in one monomial `T`, and those of
//! a product are the products of those of its factors. Translating the index changes no leading
//! coefficient, so `φ^k` turns `P(T)` into a multiple of `P(γ^k·T)`, where `γ` is the ratio of `T`.
//! Hence `f_i` and `f_j` have parallel edges, with nonzero roots `ρ` and `γ^k·ρ`.
//!
//! If `γ` has a nonzero degree in the parameters, the degrees of the roots give `k`. Otherwise give
//! the parameters values at which `γ` is still no root of unity and no edge loses an end. Then
//! `|k|·h(γ)` is at most the sum of the [heights](super::heights) of the roots, and each `k` within
//! that bound is looked up among the irreducible factors of the edges modulo a prime.

use std::collections::HashMap;

use dashu_base::Gcd;

use super::distances::Meetings;
use super::polygon::{Vertex, ties, upper_edges};
use super::translations::MAX_FACTORED_DEGREE;
use super::{Direction, Substitution, dependent, heights, value_at};
use crate::compact::{Collected, SortedMap};
use crate::control::Meter;
use crate::finite_field::Residues;
use crate::integer::content;
use crate::modular::word_power;
use crate::multivariate::powers::Powers;
use crate::multivariate::reduction::{Reduction, field_of};
use crate::multivariate::{Polynomial, limits};
use crate::rational::fractional_part;
use crate::{Algebraic, Control, Integer, Rational, Result};

/// Distances tried in one direction: about ten seconds.
const MAX_TRIALS: u64 = 200_000_000;

/// The polynomial that an edge belongs to, and its terms by increasing power of `T` from 0.
type Edge<Coefficient> = (usize, Vec<(u64, Coefficient)>);

impl Substitution {
    pub(super) fn scalings(&self, all: &[Polynomial], found: &mut Meetings<'_>) -> Result<()> {
        let mut parallel = SortedMap::<_, Vec<_>>::new();
        for (i, f) in all.iter().enumerate() {
            for variable in f.variables().into_iter().filter(|&v| self.is_scaled(v)) {
                found.control.check()?;
                for (direction, terms) in self.edges(f, variable) {
                    parallel.entry((variable, direction)).or_default().push((i, terms));
                }
            }
        }
        for ((variable, mut direction), edges) in parallel {
            direction.retain(|(v, _)| self.is_scaled(*v));
            let degree = Rational::from(self.degree_of_ratio(&direction));
            if degree.is_zero() {
                self.specialize(&direction, &edges, found.control)?.scan(variable, found)?;
                continue;
            }
            let mut classes = SortedMap::<_, Vec<_>>::new();
            for (i, terms) in edges {
                for root in ties(terms.iter().map(|(t, c)| ((*t).into(), self.degree(c)))) {
                    let place = root / &degree;
                    classes.entry(fractional_part(&place)).or_default().push((i, place.floor()));
                }
            }
            found.propose_classes(classes, variable)?;
        }
        Ok(())
    }

    /// The exponents of `T`, and the terms, for each edge over one variable.
    fn edges(&self, f: &Polynomial, variable: usize) -> Vec<(Direction, Vec<(u64, Polynomial)>)> {
        // The monomials come in increasing order, so the highest in each column stays.
        let mut columns = SortedMap::new();
        for (powers, coefficient) in f.coefficients(&|v| !self.is_parameter(v)) {
            columns.insert(powers.exponent(variable), (powers, coefficient));
        }
        let columns: Vec<_> = columns.into_iter().collected();
        let axes: Vec<_> = f.variables().into_iter().filter(|&v| !self.is_parameter(v)).collected();
        let height = |powers: &Powers| axes.iter().map(|&v| powers.exponent(v).into()).collected();
        let points: Vec<Vertex> =
            columns.iter().map(|(e, (m, _))| ((*e).into(), height(m))).collected();
        let edge = |on: Vec<usize>| {
            let rise = points[on[1]].1.iter().zip(&points[on[0]].1).map(|(to, from)| to - from);
            let rise: Vec<Integer> = rise.collected();
            let length = u64::try_from(content(&rise)).expect("it divides an exponent");
            let run = (columns[on[1]].0 - columns[on[0]].0) / length;
            let direction = axes.iter().zip(rise).map(|(&v, rise)| (v, rise / length));
            let term =
                |&k: &usize| ((columns[k].0 - columns[on[0]].0) / run, columns[k].1.1.clone());
            (direction.filter(|(_, e)| !e.is_zero()).collected(), on.iter().map(term).collected())
        };
        upper_edges(&points).into_iter().map(edge).collected()
    }

    fn specialize(
        &self,
        direction: &Direction,
        edges: &[Edge<Polynomial>],
        control: &Control,
    ) -> Result<Parallels> {
        let all = || edges.iter().flat_map(|(_, terms)| terms);
        let step = all().map(|term| term.0).filter(|&t| t > 0).reduce(Gcd::gcd).unwrap_or(1);
        'points: for point in self.points(all().map(|term| &term.1)) {
            let Some(ratio) = self.ratio_at(direction, &point, control)? else { continue };
            let Some(height) = heights::lower(&ratio, control)? else { continue };
            let mut numeric = Vec::with_capacity(edges.len());
            for (i, terms) in edges {
                let value = |(t, c): &(u64, _)| Ok((t / step, value_at(c, &point, control)?));
                let terms: Vec<_> = terms.iter().map(value).collected::<Result<_>>()?;
                if terms[0].1.is_zero() || terms[terms.len() - 1].1.is_zero() {
                    continue 'points;
                }
                numeric.push((*i, terms));
            }
            return Ok(Parallels {
                edges: numeric,
                ratio,
                step,
                height: height * Rational::from(step),
            });
        }
        Err(dependent())
    }
}

/// Parallel edges with numbers for coefficients, as polynomials in `T^step`.
struct Parallels {
    edges: Vec<Edge<Algebraic>>,
    ratio: Algebraic,
    step: u64,
    /// At most the height of `ratio^step`.
    height: Rational,
}

impl Parallels {
    fn scan(&self, variable: usize, found: &mut Meetings<'_>) -> Result<()> {
        let control = found.control;
        let (mut reaches, mut trials) = (Vec::new(), 0_u64);
        for (_, terms) in &self.edges {
            let degree = terms[terms.len() - 1].0;
            let what = "the degree of a polynomial in an exponential";
            limits::at_most(control, degree, MAX_FACTORED_DEGREE, what)?;
            // Of two edges that meet, the one with the greater bound reaches the other.
            let root = heights::upper(terms.iter().map(|term| &term.1), control)? + 1;
            let reach = (Rational::from(2 * root) / &self.height).floor();
            let reach = u64::try_from(reach).unwrap_or(u64::MAX);
            trials = trials.saturating_add(reach.saturating_mul(2 * degree));
            reaches.push(reach);
        }
        let what = "the number of distances to try between polynomials in exponentials";
        limits::at_most(control, trials, MAX_TRIALS, what)?;

        let (prime, ratio, factors) = self.factors(control)?;
        let mut owners = HashMap::<&[u64], Vec<usize>>::new();
        for ((i, _), factors) in self.edges.iter().zip(&factors) {
            factors.iter().for_each(|factor| owners.entry(factor).or_default().push(*i));
        }
        let multiply_roots = |f: &mut [u64], by: u64| {
            let mut power = 1;
            for c in f.iter_mut().rev() {
                (*c, power) = (*c * power % prime, power * by % prime);
            }
        };
        let mut meter = Meter::new(control);
        for (((i, _), factors), &reach) in self.edges.iter().zip(&factors).zip(&reaches) {
            for mut factor in factors.iter().cloned() {
                multiply_roots(
                    &mut factor,
                    word_power(ratio, prime - 1 - reach % (prime - 1), prime),
                );
                for k in -i128::from(reach)..=reach.into() {
                    meter.spend(16 * factor.len())?;
                    for &j in owners.get(&factor[..]).into_iter().flatten() {
                        found.propose(*i, j, k.into(), variable)?;
                    }
                    multiply_roots(&mut factor, ratio);
                }
            }
        }
        Ok(())
    }

    /// A prime at which the ratio and the ends of all edges are units, the image of `ratio^step`,
    /// and the distinct irreducible factors of each edge.
    fn factors(&self, control: &Control) -> Result<(u64, u64, Vec<Vec<Residues>>)> {
        let numbers = self.edges.iter().flat_map(|(_, terms)| terms).map(|term| &term.1);
        let source = field_of(numbers.chain([&self.ratio]), control)?;
        'primes: for reduction in Reduction::all(&source) {
            let (field, prime) = (reduction.field, reduction.field.prime());
            let Some(ratio @ 1..) = reduction.number(&self.ratio, control)? else { continue };
            let mut factors = Vec::with_capacity(self.edges.len());
            for (_, terms) in &self.edges {
                control.check()?;
                let mut image = vec![0; terms[terms.len() - 1].0 as usize + 1];
                for (t, c) in terms {
                    let Some(c) = reduction.number(c, control)? else { continue 'primes };
                    image[*t as usize] = c;
                }
                if image[0] == 0 || image[image.len() - 1] == 0 {
                    continue 'primes;
                }
                let slope = image.iter().zip(0..).skip(1).map(|(c, t)| c * t % prime).collected();
                let radical = field.divide(image.clone(), &field.gcd(image, slope)).0;
                factors.push(field.factor(field.gcd(radical, Vec::new()), control)?);
            }
            return Ok((prime, word_power(ratio, self.step, prime), factors));
        }
        unreachable!("few primes are unlucky")
    }
}
