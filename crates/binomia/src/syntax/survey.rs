//! A first walk over the equations, to see how each name is used and which is the index.

use super::builtin::{Builtin, called, turn_of_exponential};
use super::fault::{Fault, Parsed};
use super::names::{NameId, Names, Role};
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
}

impl Survey {
    pub(super) fn new<'a>(items: impl Iterator<Item = Expr<'a>>, names: &Names) -> Parsed<Survey> {
        let mut survey = Survey {
            usage: vec![Usage::default(); names.len()],
            index: None,
            index_in_round: false,
            index_in_subscript: false,
            exponent_x: None,
        };
        for item in items {
            survey.walk(item, false, names)?;
        }
        Ok(survey)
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
            self.record(name, expr.span(), shifted).bare.get_or_insert(expr.span());
            return Ok(());
        }
        match expr.shape() {
            Shape::Bound => Ok(()),
            Shape::Power | Shape::Apply(_) if turn_of_exponential(expr, names).is_some() => Ok(()),
            Shape::Power => {
                let exponent = expr.second().unwrap_or(expr);
                let x = exponent.first_name().map(Expr::span);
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
            Some(Builtin::Unsupported | Builtin::Exp) => return Err(unsupported(call)),
            Some(Builtin::Zeta) => return Ok(()),
            Some(_) => {}
            None if call.children().count() > 2 => {
                let message = format!("`{}` has several indices or arguments", call.quote());
                return Err(Fault::refuse(
                    call.span(),
                    message,
                    "there is one shift, so one index; number variables as `y1(n)`",
                ));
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
                None if bracket == Bracket::Round => drop(self.record(head, span, shifted)),
                None => {
                    self.record(head, span, true).numbered.get_or_insert(call.span());
                    return Ok(());
                }
            },
        }
        call.children().skip(1).try_for_each(|child| self.walk(child, shifted, names))
    }

    fn set_index(&mut self, index: Expr, names: &Names) -> Parsed<()> {
        let Some(name) = index.name() else { return Ok(()) };
        if let Some(role) = names.role(name).filter(|&role| role != Role::Shift) {
            let message = format!("`{}` is {}, and cannot be an index", index.quote(), role.noun());
            return Err(Fault::refuse(
                index.span(),
                message,
                "write a shift as `y[1]` or `y(n+1)`",
            ));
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
        return argument.first_name();
    }
    possible_index(argument, names)
        .filter(|index| index.name() != Some(head) && names.role(head) != Some(Role::Shift))
}

/// The one name in `expr`, if it has no other and that one could be an index.
pub(super) fn possible_index<'a>(expr: Expr<'a>, names: &Names) -> Option<Expr<'a>> {
    fn has_only(expr: Expr, name: NameId) -> bool {
        match expr.shape() {
            Shape::Name => expr.name() == Some(name),
            Shape::Apply(_) | Shape::Shift => false,
            _ => expr.children().all(|child| has_only(child, name)),
        }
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

#[cold]
fn unsupported(call: Expr) -> Fault {
    let function = call.first().quote();
    let help = match function.to_lowercase().as_str() {
        "exp" => {
            "only roots of unity such as `exp(2*pi*I/3)` are read; declare a constant for any other"
                .to_owned()
        }
        "rsolve" | "solve" | "recurrencetable" => "give the equations alone".to_owned(),
        "pow" | "power" | "rational" => "write it with `^` and `/`".to_owned(),
        _ => format!(
            "declare a constant or a sequence for its value; to use `{function}` as a name, declare it"
        ),
    };
    Fault::refuse(call.span(), format!("the function `{function}` is not supported"), help)
}
