//! Functions with a notation of their own: `n!`, `\binom{n}{k}`, `(a)_n`, `(a;q)_n` and `\prod`.

use binomia_algebra::compact::Collected;

use super::Parser;
use crate::expression::Function;
use crate::limits;
use crate::syntax::fault::{Fault, Note, Parsed};
use crate::syntax::token::{Bracket, Kind, Span};
use crate::syntax::tree::{Expr, Link, NodeId, Shape};

const RISING: &str =
    "write `pochhammer(a, n)` for a rising factorial, and `qpochhammer(a, q, n)` for a q-product";

impl Parser<'_, '_> {
    /// An operand with the subscript or the `!` that follows it.
    pub(super) fn with_postfix(&mut self, operand: NodeId, is_divisor: bool) -> Parsed<NodeId> {
        let written = self.tree.get(operand);
        match self.following() {
            Kind::Bang | Kind::DoubleBang => self.factorial(operand, is_divisor),
            Kind::Underscore if matches!(written.shape(), Shape::Group(_) | Shape::List(_)) => {
                self.pochhammer(operand)
            }
            _ => Ok(operand),
        }
    }

    fn factorial(&mut self, operand: NodeId, is_divisor: bool) -> Parsed<NodeId> {
        let is_double = self.advance()?.kind == Kind::DoubleBang;
        let shape =
            if is_double { Shape::DoubleFactorial } else { Shape::Call(Function::Factorial) };
        let (written, names) = (self.tree.get(operand), &self.lexer.names);
        let (start, head) = (written.span(), written.first());
        let is_call = head.name().is_some_and(|name| self.is_function(name));
        match (written.shape(), written.second()) {
            (Shape::Apply(Bracket::Round), Some(argument)) if !is_call => {
                // `n(n+1)!` and `a_n(n+1)!` are products.
                let letter =
                    head.name().and_then(|name| names.find(names.text(name).rsplit('_').next()?));
                let is_product = argument.mentions(letter) && written.children().count() == 2;
                if is_product && !is_divisor && self.following() != Kind::Caret {
                    let (head, argument) = (head.id(), argument.id());
                    let factorial = self.close(shape, self.span(argument), argument);
                    self.tree.append(head, factorial);
                    return Ok(self.close(Shape::Product, start, head));
                }
            }
            (Shape::Root | Shape::Shift, _) => {}
            _ => return Ok(self.close(shape, start, operand)),
        }
        let message = "it is not clear how far back this `!` reaches";
        let help = "write `a*(n+1)!` or `factorial(…)`";
        Err(Fault::refuse(start.to(self.previous.span), message, help))
    }

    /// `(a)_n`, `(a;q)_n` and `(a,b;q)_n`.
    fn pochhammer(&mut self, group: NodeId) -> Parsed<NodeId> {
        let (start, count) = (self.span(group), self.subscripts(group)?);
        let (written, span) = (self.tree.get(group), start.to(self.previous.span));
        let items: Vec<Expr> = written.children().collected();
        let has_semicolon = |pair: &[Expr]| {
            self.tree.text[pair[0].span().end as usize..pair[1].span().start as usize].contains(';')
        };
        let semicolons: Vec<bool> = items.windows(2).map(has_semicolon).collected();
        // SymPy writes its falling factorial in braces, as `{\left(a\right)}_{n}`.
        // Each first argument reads the ratio and the count again, so those must be short and plain.
        let shared =
            items.last().map_or("", |ratio| &self.tree.text[ratio.span().to(span).range()]);
        let is_costly =
            items.len() > 2 && (shared.len() > limits::NAME_LENGTH || shared.contains(';'));
        let function = match (written.shape(), &semicolons[..]) {
            _ if is_costly => None,
            _ if self.tree.get(count).onwards().nth(1).is_some() => None,
            (Shape::Group(Bracket::Round), _) => Some(Function::Pochhammer),
            (Shape::List(Bracket::Round), [others @ .., true]) if !others.contains(&true) => {
                Some(Function::QPochhammer)
            }
            _ => None,
        };
        let Some(function) = function else {
            let message = format!("`{}` has no one meaning", self.quote(span));
            return Err(Fault::refuse(span, message, RISING));
        };
        let mut items: Vec<NodeId> = items.iter().map(|item| item.id()).collected();
        let mut shared = count;
        if let Some(ratio) = items.pop_if(|_| function == Function::QPochhammer) {
            self.tree.append(ratio, count);
            shared = ratio;
        }
        let mut calls = Vec::new();
        for item in items {
            self.tree.append(item, shared);
            calls.push(self.tree.node(Shape::Call(function), span, Some(item)));
        }
        for pair in calls.windows(2) {
            self.tree.append(pair[0], pair[1]);
        }
        Ok(if calls.len() == 1 { calls[0] } else { self.close(Shape::Product, start, calls[0]) })
    }

    /// A power, unless it is SymPy's rising factorial `{a}^{\left(n\right)}`.
    pub(super) fn power_or_rising(&mut self, base: NodeId, exponent: NodeId) -> Parsed<NodeId> {
        let (lower, upper) = (self.tree.get(base), self.tree.get(exponent));
        let (span, count) = (lower.span().to(self.previous.span), upper.first().first());
        let is_bracketed = upper.shape() == Shape::Group(Bracket::Curly)
            && upper.first().shape() == Shape::Group(Bracket::Round)
            && count.first_name().is_some()
            && !count.mentions(self.lexer.names.find("x"));
        let mut shape = Shape::Power;
        if is_bracketed {
            let is_sympy = lower.shape() == Shape::Group(Bracket::Curly)
                && upper.text().strip_prefix("{\\left(").is_some_and(|rest| !rest.starts_with(' '));
            if is_sympy {
                let message = "this is read as SymPy's rising factorial";
                Note::add(&mut self.notes, span, message, "for a power, write `a^{n}`");
                shape = Shape::Call(Function::Pochhammer);
            } else if count.name().is_some() && lower.shape() != Shape::Number {
                let message =
                    format!("`{}` may be a shift, a power or a rising factorial", self.quote(span));
                let help = "write `y(n)`, `a^{n}` or `pochhammer(a, n)`; for a fixed shift, give its value with `--set`";
                return Err(Fault::refuse(span, message, help));
            }
        }
        self.tree.append(base, exponent);
        Ok(self.tree.node(shape, span, Some(base)))
    }

    pub(super) fn binomial(&mut self) -> Parsed<NodeId> {
        let start = self.advance()?.span;
        let (upper, lower) = (self.atom()?, self.atom()?);
        self.tree.append(upper, lower);
        Ok(self.close(Shape::Call(Function::Binomial), start, upper))
    }

    /// `{a \over b}` and `{n \choose k}`, after their first argument.
    pub(super) fn infix(&mut self, upper: NodeId) -> Parsed<NodeId> {
        let is_fraction = self.advance()?.kind == Kind::Over;
        let lower = self.sum()?;
        self.tree.append(upper, lower);
        self.tree.set_link(lower, if is_fraction { Link::Over } else { Link::Plain });
        let shape = if is_fraction { Shape::Product } else { Shape::Call(Function::Binomial) };
        Ok(self.close(shape, self.span(upper), upper))
    }

    /// `\prod_{k=1}^{n} f` and `Product_{k=1..n} f`. The body is all the factors that follow.
    pub(super) fn product_sign(&mut self) -> Parsed<NodeId> {
        let sign = self.advance()?.span;
        let (mut lower, mut upper) = (None, None);
        loop {
            let script = match self.token.kind {
                Kind::Underscore if lower.is_none() => &mut lower,
                Kind::Caret if upper.is_none() => &mut upper,
                _ => break,
            };
            self.advance()?;
            *script = Some(self.atom()?);
        }
        let [variable, from, to] = self.limits(lower, upper).ok_or_else(|| {
            let message = "the range of this product is not understood";
            Fault::refuse(sign.to(self.previous.span), message, "write `\\prod_{k=1}^{n}`")
        })?;
        let body = self.product()?;
        self.check_body_ends(sign, variable, body)?;
        for pair in [variable, from, to, body].windows(2) {
            self.tree.append(pair[0], pair[1]);
        }
        Ok(self.close(Shape::ProductOver, sign, variable))
    }

    fn limits(&self, lower: Option<NodeId>, upper: Option<NodeId>) -> Option<[NodeId; 3]> {
        let start = self.tree.get(lower?).ungrouped();
        let (variable, from) = (start.first(), start.second()?);
        variable
            .name()
            .filter(|_| start.shape() == Shape::Equation && start.children().count() == 2)?;
        match (from.shape(), upper) {
            (Shape::Range, None) => Some([variable.id(), from.first().id(), from.second()?.id()]),
            (_, upper) => Some([variable.id(), from.id(), upper?]),
        }
    }

    fn check_body_ends(&self, sign: Span, variable: NodeId, body: NodeId) -> Parsed<()> {
        let (name, body) = (self.tree.get(variable).name(), self.tree.get(body));
        let is_one_factor =
            body.shape() != Shape::Product || body.span().start != body.first().span().start;
        match body.children().last() {
            Some(last) if !is_one_factor && !last.mentions(name) => Err(Fault::refuse(
                sign.to(last.span()),
                format!("it is not clear whether `{}` is inside the product", last.quote()),
                "put brackets around the whole product, or around its factors",
            )),
            _ => Ok(()),
        }
    }
}
