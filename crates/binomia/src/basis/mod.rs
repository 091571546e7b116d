//! Gröbner bases of the part of bounded order of a binomial ideal in the polynomial ring.

mod perfect;

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::binomials::{Order, SPARSE_POWER, lattice_basis, require_size};
use binomia_lattice::partition::{Part, connected};
use binomia_lattice::{Control, Integer, Vector};

use crate::{
    Constant, DifferencePolynomial, Equation, Error, LaurentIdeal, PartialCharacter, Result,
    System, Term, limits,
};

/// An order on the monomials in `y1 < y2 < … < y1[1] < y2[1] < …`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// Lexicographic. The basis for one bound on the order is then the start of that for the next.
    #[default]
    Lex,
    /// By total degree, and then reverse lexicographic. The degrees are often far lower.
    DegRevLex,
}

impl MonomialOrder {
    fn on_exponents(self) -> Order {
        match self {
            Self::Lex => Order::Lex,
            Self::DegRevLex => Order::DegRevLex,
        }
    }
}

impl LaurentIdeal {
    /// The reduced Gröbner basis of the polynomials of this ideal with shifts up to `max_order`
    /// and no negative exponent: the part of that order of the normal ideal `I⁺(ρ)`.
    ///
    /// The whole ideal may need infinitely many generators. Each element is monic with its leading
    /// term first, and the leading terms increase. The unit ideal gives `1`.
    ///
    /// The method is project-and-lift, then Buchberger's algorithm on exponents. Time and size can
    /// be exponential in `max_order`.
    ///
    /// ```
    /// use binomia::{Control, LaurentIdeal, MonomialOrder};
    ///
    /// let control = Control::new();
    /// let ideal = LaurentIdeal::from_system(&"y*z[1] = y[1]*z".parse()?, &control)?;
    /// // y[i]*z[j] - y[j]*z[i] for all i < j ≤ 3
    /// assert_eq!(ideal.groebner_basis(3, MonomialOrder::Lex, &control)?.len(), 6);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    /// Past [`limits::BASIS_ORDER`], [`limits::BASIS_SIZE`] or [`limits::BASIS_EXPONENT`], or if
    /// `control` stops the work.
    pub fn groebner_basis(
        &self,
        max_order: usize,
        order: MonomialOrder,
        control: &Control,
    ) -> Result<Vec<DifferencePolynomial>> {
        require_order(max_order)?;
        let basis = match self.character() {
            Some(character) => normal_basis(character, max_order, order.on_exponents(), control)?,
            None => vec![Element::monomial(Vector::zero())],
        };
        Ok(sorted(basis, order))
    }
}

impl System {
    /// The reduced Gröbner basis of the polynomials with shifts up to `max_order` that vanish on
    /// all solutions: the part of that order of the perfect closure.
    ///
    /// It consists of binomials and monomials, in the form of [`LaurentIdeal::groebner_basis`].
    /// It is put together from the lattice ideals of the cells by binomial arithmetic alone.
    ///
    /// ```
    /// use binomia::{Control, MonomialOrder, System};
    ///
    /// let system: System = "y^2 = y".parse()?;
    /// // y^2 - y and y[1] - y
    /// assert_eq!(system.groebner_basis(1, MonomialOrder::Lex, &Control::new())?.len(), 2);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`LaurentIdeal::groebner_basis`], and past [`limits::BASIS_CELLS`].
    pub fn groebner_basis(
        &self,
        max_order: usize,
        order: MonomialOrder,
        control: &Control,
    ) -> Result<Vec<DifferencePolynomial>> {
        require_order(max_order)?;
        let unit = || sorted(vec![Element::monomial(Vector::zero())], order);
        if self.equations().iter().any(|equation| variables_of(equation).next().is_none()) {
            return Ok(unit());
        }
        // The bases of blocks that share no variable make up the basis of the whole.
        let (count, supports) = (self.variables().len(), self.equations().iter().map(variables_of));
        let blocks = connected(count, 0..count, supports.enumerate()).parts;
        let mut basis = Vec::new();
        for block in blocks.iter().filter(|block| !block.links.is_empty()) {
            for element in
                perfect::basis(&subsystem(self, block)?, max_order, order.on_exponents(), control)?
            {
                if element.lead.is_zero() {
                    return Ok(unit());
                }
                let placed = |vector: Vector| vector.map_rows(|row| Some(block.variables[row]));
                let tail = element.tail.map(|t| Term::new(t.coefficient, placed(t.exponent)));
                basis.push(Element { lead: placed(element.lead), tail });
            }
            require_size(basis.len(), SPARSE_POWER)?;
        }
        Ok(sorted(basis, order))
    }
}

/// The polynomial `Y^lead + tail`.
struct Element {
    lead: Vector,
    tail: Option<Term>,
}

impl Element {
    fn monomial(lead: Vector) -> Self {
        Self { lead, tail: None }
    }

    fn binomial(
        lead: Vector,
        tail: Vector,
        character: &PartialCharacter,
        control: &Control,
    ) -> Result<Self> {
        let value = if character.is_trivial() {
            Constant::one()
        } else {
            character.evaluate(&(&lead - &tail), control)?.expect("rewriting stays in the lattice")
        };
        Ok(Self { lead, tail: Some(Term::new(-value, tail)) })
    }
}

fn normal_basis(
    character: &PartialCharacter,
    top: usize,
    order: Order,
    control: &Control,
) -> Result<Vec<Element>> {
    let vectors = lattice_basis(character.lattice(), top, order, control)?;
    let sides = vectors.iter().map(Vector::split_signs);
    sides.map(|(lead, tail)| Element::binomial(lead, tail, character, control)).collected()
}

fn require_order(max_order: usize) -> Result<()> {
    if max_order > limits::BASIS_ORDER {
        return Err(Error::limit(format!(
            "the order of a Gröbner basis is past the limit of {}",
            limits::BASIS_ORDER
        )));
    }
    Ok(())
}

fn variables_of(equation: &Equation) -> impl Iterator<Item = usize> {
    let sides = std::iter::once(equation.left()).chain(equation.right().map(|(_, right)| right));
    sides.flat_map(|side| side.rows().map(|(row, _)| row))
}

/// The equations of a block, in just its own variables.
fn subsystem(system: &System, Part { variables, links }: &Part) -> Result<System> {
    let equations = links.iter().map(|&index| &system.equations()[index]);
    let moved = |vector: &Vector| vector.map_rows(|row| variables.binary_search(&row).ok());
    let renumbered = equations.map(|equation| match equation.right() {
        Some((c, right)) => Equation::binomial(moved(equation.left()), c.clone(), moved(right)),
        None => Equation::monomial(moved(equation.left())),
    });
    let names = variables.iter().map(|&variable| system.variables()[variable].clone());
    let is_nonzero = |&place: &usize| system.nonzero().binary_search(&variables[place]).is_ok();
    System::new(names, system.field().clone(), renumbered.collected::<Result<Vec<_>>>()?)?
        .with_nonzero((0..variables.len()).filter(is_nonzero))
}

fn sorted(mut basis: Vec<Element>, order: MonomialOrder) -> Vec<DifferencePolynomial> {
    basis.arrange_by_cached_key(|element| {
        let terms = element.lead.terms().iter();
        let mut powers: Vec<_> =
            terms.map(|t| (t.degree, t.row, t.coefficient.clone())).collected();
        powers.arrange();
        match order {
            MonomialOrder::Lex => (Integer::ZERO, powers.into_iter().rev().collected()),
            MonomialOrder::DegRevLex => {
                let degree = powers.iter().map(|power| &power.2).sum();
                (degree, powers.into_iter().map(|(k, row, e)| (k, row, -e)).collected::<Vec<_>>())
            }
        }
    });
    let polynomial = |Element { lead, tail }| {
        std::iter::once(Term::new(Constant::one(), lead)).chain(tail).collect()
    };
    basis.into_iter().map(polynomial).collected()
}
