//! A first walk over the equations, to see how each name is used and which is the index.

use binomia_algebra::compact::Collected;

use super::builtin::{Builtin, called, turn_of_exponential};
use super::fault::{Fault, Parsed};
use super::names::{NameId, Names, Role};
use super::special::{Special, unsupported};
use super::token::{Bracket, Span};
use super::tree::{Expr, Shape};
use crate::limits;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Usage {
    pub(super) first: Option<Span>,
    pub(super) count: usize,
    /// The first use with nothing in brackets after it.
    pub(super) bare: Option<Span>,
    /// The first use as `y[1]`.
    pub(super) numbered: Option<Span>,
    /// Whether it has an index, as `y(n+1)` has.
    pub(super) indexed: bool,
    /// Whether that index is ever a subscript.
    pub(super) subscripted: bool,
    /// Whether it is shifted in any notation.
    pub(super) shifted: bool,
    /// Whether it is called as a function, or is the variable of a product.
    pub(super) is_reserved: bool,
}

#[derive(Debug)]
pub(super) struct Survey {
    /// By name.
    pub(super) usage: Vec<Usage>,
    /// The `n` of `y(n+1)`, and where it is first seen.
    pub(super) index: Option<(NameId, Span)>,
    /// The brackets that the index is seen in.
    pub(super) index_in_round: bool,
    pub(super) index_in_subscript: bool,
    /// The first `x` in an exponent.
    pub(super) exponent_x: Option<Span>,
    /// Whether any name has a number in round brackets after it.
    pub(super) has_round_number: bool,
    /// The variables of the products that the walk is in.
    bound: Vec<NameId>,
    x: Option<NameId>,
}

impl Survey {
    pub(super) fn new(names: &Names) -> Survey {
        Survey {
            usage: vec![Usage::default(); names.len()],
            index: None,
            index_in_round: false,
            index_in_subscript: false,
            exponent_x: None,
            has_round_number: false,
            bound: Vec::new(),
            x: names.find("x"),
        }
    }

    pub(super) fn add(&mut self, expr: Expr, names: &Names) -> Parsed<()> {
        self.walk(expr, false, names)
    }

    fn record(&mut self, name: NameId, span: Span, shifted: bool) -> &mut Usage {
        let usage = &mut self.usage[name.index()];
        usage.first.get_or_insert(span);
        usage.count += 1;
        usage.shifted |= shifted;
        usage
    }

    fn walk(&mut self, expr: Expr, shifted: bool, names: &Names) -> Parsed<()> {
        if let Some(name) = expr.name() {
            if !self.bound.contains(&name) {
                self.record(name, expr.span(), shifted).bare.get_or_insert(expr.span());
            }
            return Ok(());
        }
        match expr.shape() {
            Shape::Bound => Ok(()),
            Shape::Power | Shape::Apply(_) if turn_of_exponential(expr, names).is_some() => Ok(()),
            Shape::Power => {
                let exponent = expr.second().unwrap_or(expr);
                let is_shift = |name| {
                    Some(name) == self.x && self.index.is_none_or(|(index, _)| index != name)
                };
                let x = exponent.find_name(&is_shift).map(Expr::span);
                self.exponent_x = self.exponent_x.or(x);
                self.walk(
                    expr.first(),
                    shifted || x.is_some() || raised_shift(exponent).is_some(),
                    names,
                )
            }
            Shape::Shift => self.walk(expr.first(), true, names),
            Shape::Root => self.walk(expr.first(), shifted, names),
            Shape::Apply(bracket) => self.apply(expr, bracket, shifted, names),
            Shape::ProductOver => match Special::of(expr, names)? {
                Some(product) => self.special(product, shifted, names),
                None => Ok(()),
            },
            Shape::Labelled => {
                expr.children().skip(1).try_for_each(|item| self.walk(item, shifted, names))
            }
            _ => expr.children().try_for_each(|child| self.walk(child, shifted, names)),
        }
    }

    fn apply(&mut self, call: Expr, bracket: Bracket, shifted: bool, names: &Names) -> Parsed<()> {
        let Some(head) = call.first().name() else { return Ok(()) };
        let span = call.first().span();
        match called(call, names) {
            Some(Builtin::Exp) => return Err(unsupported(call)),
            Some(Builtin::Zeta) => return Ok(()),
            Some(_) => {
                if let Some(special) = Special::of(call, names)? {
                    self.usage[head.index()].is_reserved = true;
                    return self.special(special, shifted, names);
                }
            }
            None if self.bound.contains(&head) => {}
            None if call.children().count() > 2 => {
                let message = format!("`{}` has several indices or arguments", call.quote());
                let help = match names.text(head) {
                    "C" => "write a binomial coefficient as `binomial(n, k)`",
                    _ => "there is one shift, so one index; number variables as `y1(n)`",
                };
                return Err(Fault::refuse(call.span(), message, help));
            }
            None => match index_in(call, names) {
                Some(index) => {
                    let usage = self.record(head, span, true);
                    usage.indexed = true;
                    usage.subscripted |= bracket == Bracket::Curly;
                    self.index_in_round |= bracket == Bracket::Round;
                    self.index_in_subscript |= bracket == Bracket::Curly;
                    return self.set_index(index, names);
                }
                None if bracket == Bracket::Round => {
                    self.has_round_number |= call.second().is_some_and(Expr::is_integer);
                    self.record(head, span, shifted);
                }
                None => {
                    self.record(head, span, true).numbered.get_or_insert(call.span());
                    return Ok(());
                }
            },
        }
        call.children().skip(1).try_for_each(|child| self.walk(child, shifted, names))
    }

    fn special(&mut self, special: Special, shifted: bool, names: &Names) -> Parsed<()> {
        let parts = match special {
            Special::Function(_, arguments) => arguments,
            Special::FallingFactorial(a, n) => vec![a, n],
            Special::DoubleFactorial(n) => vec![n],
            Special::Product { body, variable, from, to } => {
                self.usage[variable.index()].is_reserved = true;
                self.bound.push(variable);
                self.walk(body, shifted, names)?;
                self.bound.pop();
                from.into_iter().chain([to]).collected()
            }
            Special::RootOf { .. } | Special::Cosine(_) => Vec::new(),
        };
        parts.into_iter().try_for_each(|part| self.walk(part, shifted, names))
    }

    fn set_index(&mut self, index: Expr, names: &Names) -> Parsed<()> {
        let Some(name) = index.name() else { return Ok(()) };
        if self.bound.contains(&name) {
            let message =
                format!("`{}` runs over a product, and cannot be an index", index.quote());
            let help = "a product over terms is no difference equation; for a factor, write `*` before the bracket";
            return Err(Fault::refuse(index.span(), message, help));
        }
        if let Some(role) = names.role(name).filter(|&role| role != Role::Shift) {
            let message = format!("`{}` is {}, and cannot be an index", index.quote(), role.noun());
            let help = "write a shift as `y[1]` or `y(n+1)`, and give a fixed delay with `--set`";
            return Err(Fault::refuse(index.span(), message, help));
        }
        match *self.index.get_or_insert((name, index.span())) {
            (first, _) if first == name => Ok(()),
            (first, _) => Err(Fault::refuse(
                index.span(),
                format!("a second index: `{}` after `{}`", index.quote(), names.text(first)),
                "use one index throughout; for a product, write `*` before the bracket",
            )),
        }
    }
}

/// The name that serves as an index in `head(…)`, `head[…]` or `head_{…}`, if one does.
/// Round brackets may also hold a factor, so they must hold nothing but that name and numbers.
pub(super) fn index_in<'a>(call: Expr<'a>, names: &Names) -> Option<Expr<'a>> {
    let (head, argument) = (call.first().name()?, call.second()?);
    if call.shape() != Shape::Apply(Bracket::Round) {
        return possible_index(argument, names)
            .filter(|_| names.has_q_shift)
            .or_else(|| argument.first_name());
    }
    possible_index(argument, names)
        .filter(|index| index.name() != Some(head) && names.role(head) != Some(Role::Shift))
}

/// The one name in `expr`, if it has no other and that one could be an index.
pub(super) fn possible_index<'a>(expr: Expr<'a>, names: &Names) -> Option<Expr<'a>> {
    fn has_only(expr: Expr, name: NameId) -> bool {
        match expr.shape() {
            Shape::Name => expr.name() == Some(name),
            Shape::Apply(_)
            | Shape::Shift
            | Shape::Call(_)
            | Shape::DoubleFactorial
            | Shape::ProductOver => false,
            _ => expr.children().all(|child| has_only(child, name)),
        }
    }
    // Under `shift: t -> q*t`, the shifts of `y(t)` are `y(q*t)` and `y(q^2*t)`.
    let is_role = |role| move |name| names.role(name) == Some(role);
    if names.has_q_shift
        && expr
            .find_name(&|name| !is_role(Role::Shift)(name) && !is_role(Role::Constant)(name))
            .is_none()
    {
        return expr.find_name(&is_role(Role::Shift));
    }
    // An index is short, and nested brackets would each search all that they hold.
    let index =
        Some(expr).filter(|expr| expr.text().len() <= 2 * limits::NAME_LENGTH)?.first_name()?;
    let name = index.name()?;
    let is_free = match names.role(name) {
        None => names.text(name).chars().all(char::is_alphabetic) && names.text(name) != "I",
        Some(role) => role == Role::Shift,
    };
    (is_free && has_only(expr, name)).then_some(index)
}

/// The `k` of LaTeX's `y^{(k)}`, which is a shift and not a power.
pub(super) fn raised_shift(exponent: Expr) -> Option<Expr> {
    let is_raised = exponent.shape() == Shape::Group(Bracket::Curly)
        && exponent.first().shape() == Shape::Group(Bracket::Round);
    is_raised.then(|| exponent.first().first()).filter(|count| count.is_integer())
}
